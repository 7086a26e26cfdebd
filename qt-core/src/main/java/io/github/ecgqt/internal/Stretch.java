package io.github.ecgqt.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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
    return new Stretch(Arrays.stream(leads).map(lead -> new Lead(lead, fs)).toList());
  }

  public double fs() {
    return leads.get(0).fs();
  }

  public int length() {
    return leads.get(0).samples().length;
  }

  /** A copy in which the other leads are one long gap, so that each keeps its index. */
  public Stretch withOnly(IntPredicate kept) {
    if (IntStream.range(0, leads.size()).allMatch(kept)) {
      return this;
    }
    double[] nothing = new double[length()];
    Arrays.fill(nothing, Double.NaN);
    Lead blank = new Lead(nothing, fs());
    return new Stretch(
        IntStream.range(0, leads.size())
            .mapToObj(i -> kept.test(i) ? leads.get(i) : blank)
            .toList());
  }
}
