package io.github.ecgqt.delineate;

import java.util.List;

/** A method that gives more of a beat's fiducial points than its T end. */
public interface Delineator extends TEndMethod {
  /**
   * {@return the marks of each R peak's beat}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks, in rising order
   */
  List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks);

  @Override
  default double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    return delineate(signal, fs, rPeaks).stream().mapToDouble(beat -> beat.t().end()).toArray();
  }
}
