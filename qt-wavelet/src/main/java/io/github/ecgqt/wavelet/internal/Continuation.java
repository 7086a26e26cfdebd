package io.github.ecgqt.wavelet.internal;

/** How a signal goes on beyond its ends. */
@FunctionalInterface
public interface Continuation {
  /**
   * Fills an array with a stretch of the continued signal.
   *
   * @param signal the samples
   * @param from the first sample number, which may lie outside the signal
   * @param out the array to fill
   */
  void copy(double[] signal, int from, double[] out);
}
