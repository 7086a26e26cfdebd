package io.github.ecgqt.delineate;

/** A way to find where T waves end. Implement it to run your own wherever ours run. */
@FunctionalInterface
public interface TEndMethod {
  /**
   * Finds the T ends. The library may call this from several threads at once.
   *
   * @param signal the raw lead, which must not be changed; NaN is a gap
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks, in rising order
   * @return for each R peak, the 0-based sample of its T end with decimals, or NaN if it has none
   */
  double[] findTEnds(double[] signal, double fs, int[] rPeaks);
}
