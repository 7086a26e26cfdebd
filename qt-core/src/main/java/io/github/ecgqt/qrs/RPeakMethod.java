package io.github.ecgqt.qrs;

/** A way to find the R peaks of one lead. */
@FunctionalInterface
public interface RPeakMethod {
  /**
   * {@return the 0-based samples of the R peaks, in rising order}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   */
  int[] findRPeaks(double[] signal, double fs);
}
