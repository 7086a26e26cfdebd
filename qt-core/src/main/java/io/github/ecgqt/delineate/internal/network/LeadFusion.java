package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;
import java.util.Arrays;
import java.util.List;

/** Makes one reading from those of several leads. Each counts by how sure the network is of it. */
public final class LeadFusion {
  /** A lead this many of the best lead's spreads from the weighted median counts half. */
  private static final double OUTLIER_SPREADS = 3;

  /**
   * A complex starts when it does in any lead, so its onset leans this many SDs toward the
   * earliest.
   */
  private static final double ONSET_LEAN = 0.4;

  /**
   * On held-out train records, errors fell with this power of the leads that count, from 2 to 8.
   */
  private static final double GAIN_OF_MORE_LEADS = -0.2;

  private LeadFusion() {}

  /**
   * {@return the joint reading of one beat}
   *
   * @param all its readings, at least one
   * @param fs the sampling rate in Hz
   */
  public static Reading fuse(List<Reading> all, double fs) {
    // A lead that shows no complex has no say, unless none does.
    List<Reading> leads = all;
    if (all.size() > 1 && all.stream().anyMatch(LeadFusion::hasASay)) {
      leads = all.stream().filter(LeadFusion::hasASay).toList();
    }
    if (leads.size() == 1) {
      return leads.get(0);
    }
    Reading fused = new Reading();
    double[] weights = new double[leads.size()];
    for (Fiducial point : Fiducial.ALL) {
      fusePoint(leads, point, fs, weights, fused);
    }
    fused.positions[Fiducial.T_END.index()] =
        TEndOdds.jointEnd(leads, fused.position(Fiducial.T_END), fs);
    // The T end is the last point, so the weights are its own.
    fused.kneeMove = meanKneeMove(leads, weights);
    fused.measureQt(fs);
    Reading best = leads.get(Samples.extreme(weights, 0, weights.length, 1));
    fused.tUp = best.tUp;
    fused.tDown = best.tDown;
    fused.upFirst = best.upFirst;
    double total = 0;
    for (Reading lead : leads) {
      double weight = weight(lead, Fiducial.QRS_ONSET) + Double.MIN_NORMAL;
      total += weight;
      fused.centre += weight * lead.centre;
      fused.likeness += weight * lead.likeness;
      fused.droop += weight * lead.droop;
      fused.atrialLogOdds += lead.atrialLogOdds / leads.size();
      // A lead that has come off says nothing about whether the beat is whole.
      fused.intact |= lead.intact && lead.presence(Fiducial.QRS_ONSET) > 0.5;
    }
    fused.centre /= total;
    fused.likeness /= total;
    fused.droop /= total;
    fused.intact |= leads.stream().allMatch(lead -> lead.intact);
    return fused;
  }

  private static double meanKneeMove(List<Reading> leads, double[] weights) {
    double total = Double.MIN_NORMAL;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i];
      sum += weights[i] * leads.get(i).kneeMove;
    }
    return sum / total;
  }

  private static boolean hasASay(Reading lead) {
    return lead.showsComplex() && !Double.isNaN(lead.position(Fiducial.QRS_END));
  }

  private static double weight(Reading lead, Fiducial point) {
    double spread = lead.spreadMs(point);
    return Double.isNaN(lead.position(point))
        ? 0
        : lead.presence(Fiducial.QRS_ONSET) * lead.presence(point) / (spread * spread);
  }

  private static void fusePoint(
      List<Reading> leads, Fiducial point, double fs, double[] weights, Reading fused) {
    Arrays.setAll(weights, i -> weight(leads.get(i), point));
    double[] positions = new double[weights.length];
    Arrays.setAll(positions, i -> leads.get(i).position(point));
    double median = Stats.weightedMedian(positions, weights);
    double scale =
        OUTLIER_SPREADS
            * leads.get(Samples.extreme(weights, 0, weights.length, 1)).spreadMs(point)
            * fs
            / 1000;
    double total = 0;
    double squaredWeights = 0;
    double offset = 0;
    double squares = 0;
    double spread = 0;
    double presence = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        Reading lead = leads.get(i);
        double distance = lead.position(point) - median;
        double weight = weights[i] / (1 + distance * distance / (scale * scale));
        total += weight;
        squaredWeights += weight * weight;
        offset += weight * distance;
        squares += weight * distance * distance;
        spread += weight * lead.spreadMs(point);
        presence += weight * lead.presence(point);
      }
    }
    offset /= total;
    double disagreementMs = Math.sqrt(Math.max(0, squares / total - offset * offset)) * 1000 / fs;
    fused.positions[point.index()] =
        median
            + offset
            + (point == Fiducial.QRS_ONSET ? -ONSET_LEAN * disagreementMs * fs / 1000 : 0);
    double effectiveLeads = Math.max(2, Math.min(8, total * total / squaredWeights));
    fused.spreadsMs[point.index()] =
        Math.pow(effectiveLeads / 2, GAIN_OF_MORE_LEADS)
            * Math.sqrt(spread * spread / (total * total) + disagreementMs * disagreementMs);
    fused.presence[point.wave] =
        Math.max(fused.presence[point.wave], total > 0 ? presence / total : 0);
  }
}
