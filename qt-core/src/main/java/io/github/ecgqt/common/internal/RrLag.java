package io.github.ecgqt.common.internal;

/** The RR interval that QT has adapted to: an exponential mean in time, and not in beats. */
public final class RrLag {
  private final double timeConstantMs;
  private double mean;
  private double weight;
  private double lastMs;

  public RrLag(double secondsTo95Percent) {
    timeConstantMs = 1000 * secondsTo95Percent / Math.log(20);
  }

  /** Takes the interval that ends at a time. One that is NaN adds nothing, but its time passes. */
  public double next(double rrMs, double atMs) {
    if (timeConstantMs == 0 || Double.isNaN(rrMs)) {
      return rrMs;
    }
    double kept = Math.exp(-(atMs - lastMs) / timeConstantMs);
    double added = 1 - Math.exp(-rrMs / timeConstantMs);
    lastMs = atMs;
    // Dividing by the weight so far keeps the first interval from standing for all of the past.
    mean = kept * mean + added * rrMs;
    weight = kept * weight + added;
    return mean / weight;
  }
}
