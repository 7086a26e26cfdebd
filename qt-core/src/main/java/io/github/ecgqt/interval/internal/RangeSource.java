package io.github.ecgqt.interval.internal;

import io.github.ecgqt.interval.LeadSource;

/** Leads in memory, whose ranges a function copies. */
public record RangeSource(int leadCount, long length, double fs, Copier copier)
    implements LeadSource {
  /** Gives a lead's samples from one up to another, in a new array. */
  public interface Copier {
    double[] copy(int lead, int from, int to);
  }

  @Override
  public double[] read(int lead, long from, int count) {
    return copier.copy(lead, (int) from, (int) from + count);
  }
}
