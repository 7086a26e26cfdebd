package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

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
    return Arrays.stream(Require.notNull("coefficients", coefficients))
        .map(c -> Math.abs(c) <= threshold ? 0 : this == HARD ? c : c - Math.copySign(threshold, c))
        .toArray();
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
    double[] sizes =
        Arrays.stream(Require.notNull("details", details))
            .filter(Double::isFinite)
            .map(Math::abs)
            .sorted()
            .toArray();
    return sizes.length == 0
        ? Double.NaN
        : (sizes[sizes.length / 2] + sizes[(sizes.length - 1) / 2]) / 2 / 0.6745;
  }

  private static void check(double sigma, int count) {
    Require.that(sigma >= 0, "sigma", sigma, "at least 0");
    Require.that(count > 0, "count", count, "at least 1");
  }
}
