package io.github.ecgqt.internal.pipeline;

/** The RR interval that QT has adapted to: an exponential mean in time, and not in beats. */
public final class RrLag {
  private final double timeConstantMs;
  private double mean;
  private double weight;

  public RrLag(double secondsTo95Percent) {
    timeConstantMs = 1000 * secondsTo95Percent / Math.log(20);
  }

  /** Takes the next interval. After a gap, which is NaN, the mean carries on. */
  public double next(double rrMs) {
    if (timeConstantMs == 0 || Double.isNaN(rrMs)) {
      return rrMs;
    }
    double kept = Math.exp(-rrMs / timeConstantMs);
    // Dividing by the weight so far keeps the first interval from standing for all of the past.
    mean = kept * mean + (1 - kept) * rrMs;
    weight = kept * weight + 1 - kept;
    return mean / weight;
  }
}
