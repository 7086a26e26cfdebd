package io.github.ecgqt.delineate;

/** A method whose paper has a reader mark one beat, from which it learns where the others end. */
public interface MarkableMethod extends TEndMethod {
  /**
   * {@return a copy that has learnt from a reader's marks on one beat}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks, in rising order
   * @param qrsOnset the marked QRS onset, or NaN; not every method needs it
   * @param tEnd the marked T end, which belongs to the last R peak before it
   * @throws IllegalArgumentException if the method cannot work with these marks in this lead
   */
  MarkableMethod withReadersMarks(
      double[] signal, double fs, int[] rPeaks, double qrsOnset, double tEnd);
}
