package io.github.ecgqt.delineate.internal.steps;

import io.github.ecgqt.common.internal.Samples;

/**
 * The undecimated quadratic-spline wavelet transform. Each scale is the slope of a smoothed signal.
 */
public final class SplineScales {
  /** Value n of a scale is the slope between the samples n and n + 1. */
  public static final double OFFSET = 0.5;

  private SplineScales() {}

  /** Returns the scales 2¹ to 2^count at the indices 1 to count, without their delay. */
  public static double[][] of(double[] x, int count) {
    int margin = 2 << count;
    double[] smooth = x.length == 0 ? x : Samples.window(x, -margin, x.length + 2 * margin);
    double[][] scales = new double[count + 1][];
    for (int k = 1; k <= count; k++) {
      int step = 1 << (k - 1);
      int ahead = margin + 2 * step - 1;
      scales[k] = new double[x.length];
      for (int n = 0; n < x.length; n++) {
        scales[k][n] = 2 * (smooth[n + ahead] - smooth[n + ahead - step]);
      }
      for (int n = smooth.length - 1; n >= 3 * step; n--) {
        smooth[n] =
            (smooth[n] + 3 * smooth[n - step] + 3 * smooth[n - 2 * step] + smooth[n - 3 * step])
                / 8;
      }
    }
    return scales;
  }
}
