package io.github.ecgqt.common.internal;

/**
 * Finds the middle of a QRS complex from any point near it, so that marks do not depend on which.
 */
public final class QrsCentre {
  private static final double REACH_SECONDS = 0.1;
  private static final double SLOPE_SECONDS = 0.008;
  private static final int MOST_STEPS = 12;

  private QrsCentre() {}

  /**
   * {@return the sample at which the squared slope is centred, by mean shift}
   *
   * @param x the signal
   * @param fs the sampling rate in Hz
   * @param near a position within or close to the complex
   */
  public static int near(double[] x, double fs, double near) {
    double reach = REACH_SECONDS * fs;
    double perSample = 1 / reach;
    int lag = Samples.count(SLOPE_SECONDS, fs);
    double centre = near;
    for (int step = 0; step < MOST_STEPS; step++) {
      double mass = 0;
      double moment = 0;
      int last = Math.min(x.length - 1 - lag, (int) (centre + reach));
      for (int i = Math.max(lag, (int) Math.ceil(centre - reach)); i <= last; i++) {
        double distance = (i - centre) * perSample;
        double slope = x[i + lag] - x[i - lag];
        double weight = (1 - distance * distance) * slope * slope;
        mass += weight;
        moment += weight * distance;
      }
      double shift = mass > 0 ? reach * moment / mass : 0;
      centre = Math.max(near - reach, Math.min(near + reach, centre + shift));
      if (Math.abs(shift) < 0.001 * reach) {
        break;
      }
    }
    return (int) Math.max(0, Math.min(x.length - 1, Math.round(centre)));
  }
}
