package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.Boundary;
import io.github.ecgqt.wavelet.internal.Correlator;
import io.github.ecgqt.wavelet.internal.Require;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Smooths or differentiates by fitting a polynomial to the window around each sample.
 *
 * <p>Near each end the polynomial of the outermost full window is evaluated, as {@code
 * scipy.signal.savgol_filter} does by default. A signal shorter than the window is fitted whole. A
 * NaN spoils the outputs whose window holds it.
 */
public final class SavitzkyGolay {
  private static final int HIGHEST_DEGREE = 12;
  private final int window;
  private final int degree;
  private final int derivative;
  private final double fs;

  /** Turns a window's samples into the coefficients of its polynomial, on a time from -1 to 1. */
  private final DMatrixRMaj fit;

  private final Correlator middle;

  private SavitzkyGolay(int window, int degree, int derivative, double fs) {
    this.window = window;
    this.degree = degree;
    this.derivative = derivative;
    this.fs = fs;
    DMatrixRMaj powers = new DMatrixRMaj(window, degree + 1);
    for (int i = 0; i < window; i++) {
      for (int p = 0; p <= degree; p++) {
        powers.set(i, p, Math.pow(time(i), p));
      }
    }
    fit = new DMatrixRMaj(degree + 1, window);
    CommonOps_DDRM.pinv(powers, fit);
    double[] taps = new double[window];
    for (int k = 0; k < window; k++) {
      taps[k] = evaluate(CommonOps_DDRM.extractColumn(fit, k, null).data, 0);
    }
    middle = new Correlator(taps);
  }

  /**
   * {@return a smoothing filter}
   *
   * @param window the number of samples fitted, odd
   * @param degree the polynomial's degree: below the window, and at most 12
   */
  public static SavitzkyGolay of(int window, int degree) {
    Require.that(window > 0 && window % 2 == 1, "window", window, "odd and above 0");
    return new SavitzkyGolay(
        window, Require.within("degree", degree, 0, Math.min(window - 1, HIGHEST_DEGREE)), 0, 1);
  }

  /**
   * {@return a copy that gives a derivative with respect to seconds}
   *
   * @param order from 0 to the degree
   * @param fs the sampling rate in Hz; 1 gives a derivative per sample
   */
  public SavitzkyGolay withDerivative(int order, double fs) {
    return new SavitzkyGolay(
        window, degree, Require.within("order", order, 0, degree), Require.positive("fs", fs));
  }

  /**
   * {@return the filtered copy}
   *
   * @param signal the input
   */
  public double[] apply(double[] signal) {
    double[] out = new double[Require.notNull("signal", signal).length];
    apply(signal, out);
    return out;
  }

  /**
   * As {@link #apply(double[])}, into the caller's array.
   *
   * @param signal the input
   * @param out another array, as long as the input
   */
  public void apply(double[] signal, double[] out) {
    Require.output(signal, out, false);
    int n = signal.length;
    int half = window / 2;
    if (n >= window) {
      middle.centred(signal, Boundary.CONSTANT::copy, out);
      fitEdge(signal, 0, 0, half, out);
      fitEdge(signal, n - window, half + 1, window, out);
    } else if (n > 0) {
      new SavitzkyGolay(n, Math.min(degree, n - 1), derivative, fs).fitEdge(signal, 0, 0, n, out);
    }
  }

  private void fitEdge(double[] signal, int start, int from, int to, double[] out) {
    double[] coefficients = new double[degree + 1];
    for (int p = 0; p <= degree; p++) {
      for (int k = 0; k < window; k++) {
        coefficients[p] += fit.get(p, k) * signal[start + k];
      }
    }
    for (int i = from; i < to; i++) {
      out[start + i] = evaluate(coefficients, time(i));
    }
  }

  private double evaluate(double[] coefficients, double time) {
    double sum = 0;
    for (int p = degree; p >= derivative; p--) {
      double term = coefficients[p];
      for (int k = 0; k < derivative; k++) {
        term *= (p - k) * fs / halfSpan();
      }
      sum = sum * time + term;
    }
    return sum;
  }

  private double time(int index) {
    return (index - (window - 1) / 2.0) / halfSpan();
  }

  private double halfSpan() {
    return Math.max(1, window - 1) / 2.0;
  }
}
