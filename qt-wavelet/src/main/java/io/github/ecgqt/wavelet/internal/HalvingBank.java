package io.github.ecgqt.wavelet.internal;

import java.util.Arrays;

/**
 * Two filters whose outputs are wanted at every other sample. Not thread-safe.
 *
 * <p>The even and odd samples are parted first, which lets {@link PlainKernels}' loops run on them.
 */
public final class HalvingBank {
  /** Few enough outputs for all rows to stay in the first-level cache. */
  private static final int BLOCK = 320;

  private final double[] low;
  private final double[] high;
  private final double[] stretch;
  private final double[][] phases;
  private final double[][] shifted;
  private final double[] smooth;
  private final double[] rough;

  /**
   * Prepares the bank.
   *
   * @param low the first filter's taps, an even number
   * @param high as many of the second's
   * @param outputs how many outputs each will give
   */
  public HalvingBank(double[] low, double[] high, int outputs) {
    this.low = low;
    this.high = high;
    int block = Math.min(BLOCK, outputs);
    stretch = new double[2 * block + low.length];
    phases = new double[2][stretch.length / 2];
    shifted = PlainKernels.newRows(PlainKernels.TERMS + 2, block);
    smooth = shifted[PlainKernels.TERMS];
    rough = shifted[PlainKernels.TERMS + 1];
  }

  /**
   * Sets output i of each filter to the sum over k of its tap k times {@code x[from + 2i + k]}.
   *
   * @param x the signal
   * @param boundary how it continues
   * @param from the first sample, which may be negative
   * @param lowOut takes the first filter's outputs
   * @param highOut takes the second's
   */
  public void apply(
      double[] x, Continuation boundary, int from, double[] lowOut, double[] highOut) {
    double[] even = phases[0];
    double[] odd = phases[1];
    for (int done = 0; done < lowOut.length; done += BLOCK) {
      int count = Math.min(BLOCK, lowOut.length - done);
      boundary.copy(x, from + 2 * done, stretch);
      for (int i = 0; i < even.length; i++) {
        even[i] = stretch[2 * i];
        odd[i] = stretch[2 * i + 1];
      }
      filterBlock(count);
      System.arraycopy(smooth, 0, lowOut, done, count);
      System.arraycopy(rough, 0, highOut, done, count);
    }
  }

  private void filterBlock(int count) {
    Arrays.fill(smooth, 0);
    Arrays.fill(rough, 0);
    for (int k = 0; k < low.length; k += PlainKernels.TERMS) {
      int terms = Math.min(PlainKernels.TERMS, low.length - k);
      for (int term = 0; term < terms; term++) {
        System.arraycopy(phases[term % 2], (k + term) / 2, shifted[term], 0, count);
      }
      PlainKernels.addTerms(shifted, terms, low, k, smooth, count);
      PlainKernels.addTerms(shifted, terms, high, k, rough, count);
    }
  }
}
