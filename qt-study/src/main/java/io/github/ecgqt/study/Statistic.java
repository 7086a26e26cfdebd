package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import org.hipparchus.distribution.continuous.TDistribution;

/** A value with what its confidence bounds follow from. */
record Statistic(double value, double standardError, double degreesOfFreedom) {
  private static final double ONE_SIDED_RISK = 0.05;

  static Statistic ofMean(double[] values) {
    return new Statistic(
        Stats.mean(values), Stats.sd(values) / Math.sqrt(values.length), values.length - 1);
  }

  static Statistic ofDifference(double[] one, double[] other) {
    return ofTwoGroups(
        Stats.mean(one) - Stats.mean(other),
        Math.pow(Stats.sd(one), 2) / one.length,
        one.length,
        Math.pow(Stats.sd(other), 2) / other.length,
        other.length);
  }

  /** By Welch, from the variance that each of two separate groups adds, and its size. */
  static Statistic ofTwoGroups(double value, double a, int sizeA, double b, int sizeB) {
    return new Statistic(
        value,
        Math.sqrt(a + b),
        a + b == 0 ? 1 : (a + b) * (a + b) / (a * a / (sizeA - 1) + b * b / (sizeB - 1)));
  }

  Estimate estimate() {
    double half = margin(1);
    return new Estimate(value, value - half, value + half);
  }

  /** From the value to a bound that holds over so many looks, by Bonferroni. */
  double margin(int looks) {
    return degreesOfFreedom > 0
        ? standardError
            * new TDistribution(degreesOfFreedom)
                .inverseCumulativeProbability(1 - ONE_SIDED_RISK / looks)
        : Double.NaN;
  }
}
