package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Makes one estimate of a beat from those of several leads.
 *
 * <p>The leads' distributions of a point are averaged, each as far as it shows the wave. The median
 * of that mix is the mark: a vague lead hardly moves it, and a stray one cannot pull it far.
 */
public final class Fusion {
  private static final double WIDEST_MS = 512;
  private static final double PRECISION_MS = 2;

  private final List<BeatEstimate> leads;
  private final double msPerSample;

  /** By trait and lead, how far the lead shows its wave, or else a complex. */
  private final double[][] shown = new double[Trait.ALL.size()][];

  private Fusion(List<BeatEstimate> leads, double fs) {
    this.leads = leads;
    msPerSample = 1000 / fs;
    for (Trait trait : Trait.ALL) {
      Trait wave = trait == Trait.P_WAVE || trait == Trait.T_WAVE ? trait : Trait.QRS_COMPLEX;
      shown[trait.index()] = byLead(lead -> lead.probability(wave));
    }
  }

  /**
   * Takes at least one lead. One that shows no complex has no say in the marks, and if none does,
   * there is no beat.
   */
  public static BeatEstimate of(List<BeatEstimate> all, double fs) {
    List<BeatEstimate> leads = new ArrayList<>();
    List<BeatEstimate> others = new ArrayList<>();
    for (BeatEstimate lead : all) {
      (lead.shows(Trait.QRS_COMPLEX) && isRecorded(lead) ? leads : others).add(lead);
    }
    others.sort(Comparator.comparing(BeatEstimate::intact).reversed());
    if (leads.isEmpty()) {
      return others.get(0);
    }
    others.removeIf(lead -> !isRecorded(lead));
    if (isOutvoted(leads, others.size())) {
      return others.get(0);
    }
    return leads.size() > 1 ? new Fusion(leads, fs).fuse() : leads.get(0);
  }

  private static boolean isRecorded(BeatEstimate lead) {
    return !Double.isNaN(lead.sample(Fiducial.QRS_END));
  }

  /**
   * Among many leads, a P wave or noise looks like a complex in one. So a minority needs clear
   * odds, times the number of leads against it.
   */
  private static boolean isOutvoted(List<BeatEstimate> leads, int against) {
    return against > leads.size()
        && leads.stream()
            .allMatch(
                lead ->
                    lead.logOdds(Trait.QRS_COMPLEX)
                        < BeatEstimate.CLEAR_LOG_ODDS + Math.log(against));
  }

  private BeatEstimate fuse() {
    double[] samples = new double[Fiducial.ALL.size()];
    double[] spreadsMs = new double[samples.length];
    for (Fiducial point : Fiducial.ALL) {
      samples[point.index()] = median(point);
      spreadsMs[point.index()] = spreadMs(point, samples[point.index()]);
    }

    double[] logOdds = new double[Trait.ALL.size()];
    // A wave is there if the leads that show it best say so.
    Arrays.setAll(logOdds, i -> mean(shown[i], byLead(lead -> lead.logOdds()[i])));
    double[] sureness = sureness(Fiducial.T_END);
    BeatEstimate best = leads.get(Samples.extreme(sureness, 0, sureness.length, 1));
    double equalLeads = sureness.length * Math.pow(Stats.mean(sureness) / Stats.rms(sureness), 2);
    // Atrial waves are in step in all leads, so their errors do not average out.
    boolean hidden = 2 * leads.stream().filter(BeatEstimate::hidden).count() > leads.size();
    return new BeatEstimate(
        samples,
        spreadsMs,
        best.distributions(),
        logOdds,
        mean(shown[Trait.QRS_COMPLEX.index()], byLead(BeatEstimate::centreSample)),
        best.lobes(),
        mean(sureness(Fiducial.QRS_ONSET), byLead(BeatEstimate::likeness)),
        leads.stream().anyMatch(BeatEstimate::intact),
        hidden,
        equalLeads,
        mean(sureness, byLead(BeatEstimate::ownShiftMs)),
        mean(sureness, byLead(BeatEstimate::ownNoiseMs)) / Math.sqrt(equalLeads));
  }

  /** By bisection; NaN if no lead has the point. */
  private double median(Fiducial point) {
    double[] weights = shown[point.wave.index()];
    double[] marks = byLead(lead -> lead.sample(point));
    double[] shares = new double[marks.length];
    double low = mean(weights, marks) - WIDEST_MS / msPerSample;
    double high = low + 2 * WIDEST_MS / msPerSample;
    double atLow = 0;
    double atHigh = 1;
    for (double ms = 2 * WIDEST_MS; ms > PRECISION_MS; ms /= 2) {
      double half = (low + high) / 2;
      for (int i = 0; i < shares.length; i++) {
        shares[i] =
            leads
                .get(i)
                .distributions()
                .get(point.index())
                .shareBefore(msPerSample * (half - marks[i]));
      }
      double atHalf = mean(weights, shares);
      if (atHalf < 0.5) {
        low = half;
        atLow = atHalf;
      } else {
        high = half;
        atHigh = atHalf;
      }
    }
    return low + (high - low) * (0.5 - atLow) / (atHigh - atLow);
  }

  /** That of the sure leads, widened by how far they lie from the mark. */
  private double spreadMs(Fiducial point, double mark) {
    return Math.sqrt(
        mean(
            sureness(point),
            byLead(
                lead ->
                    Math.pow(lead.spreadMs(point), 2)
                        + Math.pow(msPerSample * (lead.sample(point) - mark), 2))));
  }

  private double[] sureness(Fiducial point) {
    double[] weights =
        byLead(
            lead -> Double.isNaN(lead.sample(point)) ? 0 : 1 / Math.pow(lead.spreadMs(point), 2));
    Arrays.setAll(weights, i -> weights[i] * shown[point.wave.index()][i]);
    return weights;
  }

  private double[] byLead(ToDoubleFunction<BeatEstimate> value) {
    double[] values = new double[leads.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.applyAsDouble(leads.get(i));
    }
    return values;
  }

  /** Of the values that are not NaN. */
  private static double mean(double[] weights, double[] values) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        sum += weights[i] * values[i];
        total += weights[i];
      }
    }
    return sum / total;
  }
}
