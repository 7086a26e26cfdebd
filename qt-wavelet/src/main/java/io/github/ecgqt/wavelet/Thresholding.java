package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Require;
import io.github.ecgqt.wavelet.internal.Selection;

/** Sets small coefficients to 0, which removes noise. NaN stays NaN. */
public enum Thresholding {
  /** Keeps the coefficients above the threshold as they are. */
  HARD,
  /** Also moves those toward 0 by the threshold. */
  SOFT;

  /**
   * {@return a thresholded copy}
   *
   * @param coefficients the values
   * @param threshold at least 0
   */
  public double[] apply(double[] coefficients, double threshold) {
    Require.that(threshold >= 0, "threshold", threshold, "at least 0");
    double[] out = new double[Require.notNull("coefficients", coefficients).length];
    for (int i = 0; i < out.length; i++) {
      double c = coefficients[i];
      out[i] = Math.abs(c) <= threshold ? 0 : this == HARD ? c : c - Math.copySign(threshold, c);
    }
    return out;
  }

  /**
   * {@return Donoho and Johnstone's universal threshold, sigma √(2 ln n)}
   *
   * @param sigma the noise's SD
   * @param count n, the number of samples
   */
  public static double universal(double sigma, int count) {
    check(sigma, count);
    return sigma * Math.sqrt(2 * Math.log(count));
  }

  /**
   * {@return the minimax threshold, sigma (0.3936 + 0.1829 log₂ n), or 0 for n up to 32}
   *
   * @param sigma the noise's SD
   * @param count n, the number of samples
   */
  public static double minimax(double sigma, int count) {
    check(sigma, count);
    return count <= 32 ? 0 : sigma * (0.3936 + 0.1829 * Math.log(count) / Math.log(2));
  }

  /**
   * {@return the noise's SD, as the median magnitude over 0.6745; NaN for no values}
   *
   * @param details the finest details
   */
  public static double noiseSigma(double[] details) {
    double[] sizes = new double[Require.notNull("details", details).length];
    int count = 0;
    for (double detail : details) {
      sizes[count] = Math.abs(detail);
      count += Double.isFinite(detail) ? 1 : 0;
    }
    if (count == 0) {
      return Double.NaN;
    }
    Selection.partition(sizes, 0, count, count / 2);
    double upper = sizes[count / 2];
    Selection.partition(sizes, 0, count / 2 + 1, (count - 1) / 2);
    return (upper + sizes[(count - 1) / 2]) / 2 / 0.6745;
  }

  private static void check(double sigma, int count) {
    Require.that(sigma >= 0, "sigma", sigma, "at least 0");
    Require.that(count > 0, "count", count, "at least 1");
  }
}
