package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.Boundary;
import io.github.ecgqt.wavelet.internal.Require;

/**
 * Statistics of the window around each sample.
 *
 * <p>Output i covers the samples from {@code i - width / 2} to {@code i + (width - 1) / 2}. Beyond
 * its ends the signal is mirrored ({@code c b a | a b c}), which is the default of {@code
 * scipy.ndimage}. A NaN spoils only the outputs whose window holds it.
 */
public final class MovingWindow {
  private static final int BLOCK = 2048;
  private final int width;

  private MovingWindow(int width) {
    this.width = width;
  }

  /**
   * {@return a window}
   *
   * @param width the number of samples in it, at least 1
   */
  public static MovingWindow of(int width) {
    return new MovingWindow(Require.within("width", width, 1, 1 << 28));
  }

  /**
   * Sums each window, at a cost per sample that does not depend on the width. Nothing is ever
   * subtracted, so rounding errors do not build up.
   *
   * @param signal the input
   * @return the sums
   */
  public double[] sum(double[] signal) {
    double[] out = new double[Require.notNull("signal", signal).length];
    sum(signal, out);
    return out;
  }

  /**
   * As {@link #sum(double[])}, into the caller's array.
   *
   * @param signal the input
   * @param out another array, as long as the input
   */
  public void sum(double[] signal, double[] out) {
    sums(signal, out, false);
  }

  /**
   * {@return each window's mean, at the same cost as its sum}
   *
   * @param signal the input
   */
  public double[] mean(double[] signal) {
    double[] out = sum(signal);
    for (int i = 0; i < out.length; i++) {
      out[i] /= width;
    }
    return out;
  }

  /** {@return a causal run of the sum, whose window ends at each sample} */
  public CausalFilter causalSum() {
    return new CausalSum(width, 1, false);
  }

  /** {@return a causal run of the mean} */
  public CausalFilter causalMean() {
    return new CausalSum(width, 1.0 / width, false);
  }

  /** {@return a causal run of the root mean square} */
  public CausalFilter causalRms() {
    return new CausalSum(width, 1.0 / width, true);
  }

  /** {@return a causal run of the median} */
  public CausalFilter causalMedian() {
    return new RunningMedian(width);
  }

  /**
   * {@return each window's root mean square, at the same cost as its sum}
   *
   * @param signal the input
   */
  public double[] rms(double[] signal) {
    double[] out = new double[Require.notNull("signal", signal).length];
    rms(signal, out);
    return out;
  }

  /**
   * As {@link #rms(double[])}, into the caller's array.
   *
   * @param signal the input
   * @param out another array, as long as the input
   */
  public void rms(double[] signal, double[] out) {
    sums(signal, out, true);
    double share = 1.0 / width;
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(out[i] * share);
    }
  }

  /**
   * Finds each window's median, at a cost per sample that grows with the logarithm of the width.
   * For an even width it is the upper of the two middle values, as in SciPy.
   *
   * @param signal the input
   * @return the medians
   */
  public double[] median(double[] signal) {
    double[] out = new double[Require.notNull("signal", signal).length];
    median(signal, out);
    return out;
  }

  /**
   * As {@link #median(double[])}, into the caller's array.
   *
   * @param signal the input
   * @param out another array, as long as the input
   */
  public void median(double[] signal, double[] out) {
    Require.output(signal, out, false);
    BlockMedian.apply(signal, width, out);
  }

  /**
   * Cut into pieces of one width, any window is the end of one piece plus the start of the next.
   */
  private void sums(double[] signal, double[] out, boolean squared) {
    Require.output(signal, out, false);
    int block = Math.max(1, BLOCK / width) * width;
    double[] x = new double[block + width];
    for (int done = 0; done < signal.length; done += block) {
      Boundary.SYMMETRIC.copy(signal, done - width / 2, x);
      if (squared) {
        for (int i = 0; i < x.length; i++) {
          x[i] *= x[i];
        }
      }
      for (int piece = 0; piece < block && done + piece < signal.length; piece += width) {
        sumPiece(x, piece, out, done + piece);
      }
    }
  }

  private void sumPiece(double[] x, int piece, double[] out, int outFrom) {
    double end = 0;
    for (int i = piece + width - 1; i >= piece; i--) {
      end += x[i];
      x[i] = end;
    }
    double start = 0;
    for (int i = 0, count = Math.min(width, out.length - outFrom); i < count; i++) {
      out[outFrom + i] = x[piece + i] + start;
      start += x[piece + width + i];
    }
  }
}
