package io.github.ecgqt.interval;

import io.github.ecgqt.internal.Stats;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A value with its two-sided 90 % confidence interval, as ICH E14 uses. The limits are NaN if there
 * is too little data.
 *
 * @param value the estimate
 * @param lower the interval's lower limit
 * @param upper its upper limit
 */
public record Estimate(double value, double lower, double upper) {
  static Estimate of(double value, double standardError, double degreesOfFreedom) {
    double half =
        degreesOfFreedom > 0
            ? standardError * TDistribution.of(degreesOfFreedom).inverseCumulativeProbability(0.95)
            : Double.NaN;
    return new Estimate(value, value - half, value + half);
  }

  static Estimate ofMean(double[] values) {
    return of(Stats.mean(values), Stats.sd(values) / Math.sqrt(values.length), values.length - 1);
  }

  static Estimate ofDifference(double[] one, double[] other) {
    return ofTwoGroups(
        Stats.mean(one) - Stats.mean(other),
        Math.pow(Stats.sd(one), 2) / one.length,
        one.length,
        Math.pow(Stats.sd(other), 2) / other.length,
        other.length);
  }

  /** Welch's interval, from the variance that each of two separate groups adds, and its size. */
  static Estimate ofTwoGroups(double value, double a, int sizeA, double b, int sizeB) {
    return of(
        value,
        Math.sqrt(a + b),
        a + b == 0 ? 1 : (a + b) * (a + b) / (a * a / (sizeA - 1) + b * b / (sizeB - 1)));
  }
}
