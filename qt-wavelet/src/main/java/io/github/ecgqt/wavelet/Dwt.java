package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.HalvingBank;
import io.github.ecgqt.wavelet.internal.Kernels;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/**
 * The discrete wavelet transform of a signal of any length, as {@code pywt.wavedec}.
 *
 * <p>Its coefficients change when the signal is shifted by a sample. To locate events in time, use
 * {@link UndecimatedDwt} or {@link Cwt}. An empty signal has empty coefficients.
 */
public final class Dwt {
  static final int MOST_LEVELS = 30;

  private static final int INVERSE_BLOCK = 8192;

  private final Wavelet wavelet;
  private final Boundary boundary;
  private final double[] low;
  private final double[] high;

  private Dwt(Wavelet wavelet, Boundary boundary) {
    this.wavelet = wavelet;
    this.boundary = boundary;
    low = Wavelet.reversed(wavelet.analysisLowPass());
    high = Wavelet.reversed(wavelet.analysisHighPass());
  }

  /**
   * {@return a transform with the {@link Boundary#SYMMETRIC} boundary}
   *
   * @param wavelet its filters
   */
  public static Dwt of(Wavelet wavelet) {
    return new Dwt(Require.notNull("wavelet", wavelet), Boundary.SYMMETRIC);
  }

  /**
   * {@return a copy with another boundary}
   *
   * @param boundary how the signal continues
   */
  public Dwt withBoundary(Boundary boundary) {
    return new Dwt(wavelet, Require.notNull("boundary", boundary));
  }

  /**
   * {@return how many coefficients of each kind one level gives}
   *
   * @param signalLength the number of samples
   */
  public int outputLength(int signalLength) {
    Require.within("signalLength", signalLength, 0, Integer.MAX_VALUE - 1000);
    return boundary == Boundary.PERIODIZATION || signalLength == 0
        ? (signalLength + 1) / 2
        : (signalLength + low.length - 1) / 2;
  }

  /**
   * {@return the decomposition}
   *
   * @param signal the input
   * @param levels from 1 to 30
   */
  public Decomposition forward(double[] signal, int levels) {
    Require.within("levels", levels, 1, MOST_LEVELS);
    PiecewiseDwt pieces = new PiecewiseDwt(low, high, delay(), levels);
    return pieces.suits(Require.notNull("signal", signal))
        ? pieces.forward(signal, ends -> levelByLevel(ends, levels))
        : levelByLevel(signal, levels);
  }

  private Decomposition levelByLevel(double[] signal, int levels) {
    double[][] details = new double[levels][];
    double[] current = signal;
    for (int level = 0; level < levels; level++) {
      double[] approximation = new double[outputLength(current.length)];
      details[level] = new double[approximation.length];
      forward(current, approximation, details[level]);
      current = approximation;
    }
    return new Decomposition(signal.length, current, details);
  }

  /**
   * Computes one level into the caller's arrays.
   *
   * @param signal the input
   * @param approximation another array, of {@link #outputLength}
   * @param detail a third array, of the same length
   */
  public void forward(double[] signal, double[] approximation, double[] detail) {
    Require.notNull("approximation", approximation);
    Require.notNull("detail", detail);
    int length = outputLength(Require.notNull("signal", signal).length);
    Require.within("approximation.length", approximation.length, length, length);
    Require.within("detail.length", detail.length, length, length);
    Require.that(
        approximation != signal && detail != signal && detail != approximation,
        "an array",
        "given twice",
        "given once");
    double[] x = signal;
    if (boundary == Boundary.PERIODIZATION && x.length % 2 == 1) {
      x = new double[signal.length + 1];
      Boundary.CONSTANT.copy(signal, 0, x);
    }
    new HalvingBank(low, high, length).apply(x, boundary::copy, -delay(), approximation, detail, 0);
  }

  /** How far before sample 2i the filters of coefficient i start. */
  private int delay() {
    return boundary == Boundary.PERIODIZATION ? low.length / 2 - 1 : low.length - 2;
  }

  /**
   * {@return the signal, at its original length}
   *
   * @param decomposition from this transform's {@link #forward(double[], int)}
   */
  public double[] inverse(Decomposition decomposition) {
    double[] current = Require.notNull("decomposition", decomposition).approximation;
    for (int level = decomposition.levels() - 1; level >= 0; level--) {
      int length =
          level == 0 ? decomposition.signalLength : decomposition.details[level - 1].length;
      Require.that(
          current.length == outputLength(length),
          "decomposition",
          "of another transform",
          "of this one");
      current = inverse(current, decomposition.details[level], length);
    }
    return current;
  }

  private double[] inverse(double[] approximation, double[] detail, int length) {
    double[] x = new double[length];
    for (int parity = 0; parity < 2; parity++) {
      addBranch(approximation, wavelet.synthesisLowPass(), parity, x);
      addBranch(detail, wavelet.synthesisHighPass(), parity, x);
    }
    return x;
  }

  /**
   * Every second sample takes every second tap, which is a plain correlation of the coefficients.
   */
  private void addBranch(double[] coefficients, double[] filter, int parity, double[] x) {
    int start = parity + delay();
    double[] taps = new double[filter.length / 2];
    Arrays.setAll(taps, k -> filter[filter.length - 2 + (start & 1) - 2 * k]);
    int total = (x.length + 1 - parity) / 2;
    double[] sums = new double[Math.min(total, INVERSE_BLOCK)];
    double[] block = new double[sums.length + taps.length - 1];
    for (int done = 0; done < total; done += sums.length) {
      int count = Math.min(sums.length, total - done);
      Boundary.PERIODIC.copy(coefficients, done + (start >> 1) - taps.length + 1, block);
      Kernels.BEST.correlate(block, 0, taps, sums, 0, count);
      for (int i = 0, at = 2 * done + parity; i < count; i++, at += 2) {
        x[at] += sums[i];
      }
    }
  }
}
