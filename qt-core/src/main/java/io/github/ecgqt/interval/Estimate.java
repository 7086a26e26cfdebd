package io.github.ecgqt.interval;

/**
 * A value with its two-sided 90 % confidence interval, as ICH E14 uses. The limits are NaN if there
 * is too little data.
 *
 * @param value the estimate
 * @param lower the interval's lower limit
 * @param upper its upper limit
 */
public record Estimate(double value, double lower, double upper) {}
