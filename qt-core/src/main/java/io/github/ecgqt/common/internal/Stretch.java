package io.github.ecgqt.common.internal;

import io.github.ecgqt.wavelet.internal.Lists;
import java.util.Arrays;
import java.util.List;

/**
 * Some leads over one span of time, made ready once for all stages.
 *
 * @param leads at least one, all of one length and rate
 */
public record Stretch(List<Lead> leads) {
  /** Checks and prepares raw leads. */
  public static Stretch of(double[][] leads, double fs) {
    EcgChecks.leads(leads);
    EcgChecks.rate(fs);
    return new Stretch(
        Arrays.stream(leads).map(lead -> new Lead(lead, fs)).collect(Lists.unmodifiable()));
  }

  public double fs() {
    return leads.get(0).fs();
  }

  public int length() {
    return leads.get(0).samples().length;
  }
}
