package io.github.ecgqt.interval;

import java.util.Arrays;
import java.util.List;

/** Leads in memory. */
record ArraySource(List<double[]> leads, double fs) implements LeadSource {
  @Override
  public int leadCount() {
    return leads.size();
  }

  @Override
  public long length() {
    return leads.get(0).length;
  }

  @Override
  public double[] read(int lead, long from, int count) {
    return Arrays.copyOfRange(leads.get(lead), (int) from, (int) from + count);
  }
}
