package io.github.ecgqt.cli.internal.text;

import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * What scaling a plot needs to know of its values. Each function skips those that are not finite.
 */
public final class Series {
  private Series() {}

  public static DoubleStream known(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite);
  }

  /** NaN for no values. */
  public static double mean(double[] values) {
    return known(values).average().orElse(Double.NaN);
  }

  /** Interpolated between ranks; NaN for no values. */
  public static double quantile(double[] values, double share) {
    return Stats.quantile(Stats.finite(values), share);
  }

  /** 0 for no values. */
  public static double range(double[] values) {
    DoubleSummaryStatistics all = known(values).summaryStatistics();
    return all.getCount() == 0 ? 0 : all.getMax() - all.getMin();
  }
}
