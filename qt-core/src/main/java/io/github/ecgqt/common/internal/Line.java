package io.github.ecgqt.common.internal;

/**
 * A straight line.
 *
 * @param intercept its value at 0
 * @param slope its rise per unit
 */
public record Line(double intercept, double slope) {
  /**
   * {@return the least-squares line; NaN if x does not vary}
   *
   * @param x the abscissas
   * @param y the ordinates
   */
  public static Line fit(double[] x, double[] y) {
    double meanX = Stats.mean(x);
    double meanY = Stats.mean(y);
    double products = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      products += (x[i] - meanX) * (y[i] - meanY);
      squares += (x[i] - meanX) * (x[i] - meanX);
    }
    double slope = squares > 1e-20 * meanX * meanX * x.length ? products / squares : Double.NaN;
    return new Line(meanY - slope * meanX, slope);
  }

  /**
   * {@return the line's value}
   *
   * @param x where
   */
  public double at(double x) {
    return intercept + slope * x;
  }
}
