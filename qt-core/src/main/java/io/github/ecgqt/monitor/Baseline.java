package io.github.ecgqt.monitor;

import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;

/**
 * The QTc that a rise counts from. It is the median of the first minute's confident readings, and
 * later that of the first five minutes' if that is lower, so that it cannot hide an early rise.
 */
final class Baseline {
  private static final int FIRST_READINGS = 6;
  private static final int ALL_READINGS = 30;

  private final double[] readings = new double[ALL_READINGS];
  private int count;
  private double ms;

  /** One that is given stays as it is. NaN gives none. */
  Baseline(double ms) {
    this.ms = ms;
    count = Double.isNaN(ms) ? 0 : ALL_READINGS;
  }

  /** NaN while there is none. */
  double ms() {
    return ms;
  }

  void learn(double qtcMs) {
    if (count < ALL_READINGS) {
      readings[count++] = qtcMs;
      if (count == FIRST_READINGS || count == ALL_READINGS) {
        double median = Stats.median(Arrays.copyOf(readings, count));
        ms = ms < median ? ms : median;
      }
    }
  }
}
