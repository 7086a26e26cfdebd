package io.github.ecgqt.qrs.internal;

import java.util.List;
import java.util.function.IntPredicate;

/** Merges the envelopes of several leads, each weighted by how distinct its beats are. */
final class LeadMix {
  /** The contrast of noise alone, and one above which a lead is as good as any. */
  private static final double NOISE_CONTRAST = 2.3;

  private static final double CLEAN_CONTRAST = 10;

  /** An artefact in one lead counts no more than a beat of this many times the usual height. */
  private static final double HIGHEST_COUNTED = 2;

  private final List<Envelope> leads;

  LeadMix(List<Envelope> leads) {
    this.leads = leads;
  }

  private double weight(int lead, int block) {
    Envelope envelope = leads.get(lead);
    double level = envelope.level[block];
    if (level == 0 || !envelope.usable.get(block)) {
      return 0;
    }
    double contrast =
        Math.min(envelope.contrast[block], level / (envelope.floor[block] + 0.01 * level));
    double merit = Math.max(0.01, Math.min(contrast, CLEAN_CONTRAST) - NOISE_CONTRAST);
    return merit * merit;
  }

  Envelope envelope() {
    if (leads.size() == 1) {
      return leads.get(0);
    }
    int frames = leads.get(0).height.length;
    double[] height = new double[frames];
    double[] slope = new double[frames];
    double[] totals = new double[leads.get(0).level.length];
    for (int block = 0; block < totals.length; block++) {
      for (int lead = 0; lead < leads.size(); lead++) {
        totals[block] += weight(lead, block);
      }
      for (int lead = 0; lead < leads.size(); lead++) {
        double share = weight(lead, block) / totals[block];
        if (share > 0) {
          add(leads.get(lead), block, share, height, slope);
        }
      }
    }
    return new Envelope(height, slope, block -> totals[block] > 0);
  }

  private static void add(Envelope lead, int block, double share, double[] height, double[] slope) {
    for (int frame = Envelope.firstFrame(block),
            end = Math.min(height.length, Envelope.firstFrame(block + 1));
        frame < end;
        frame++) {
      double scale = share / (lead.level[block] + lead.height[frame] / (2 * HIGHEST_COUNTED));
      height[frame] += scale * lead.height[frame];
      slope[frame] += scale * lead.slope[frame];
    }
  }

  /** The first intact lead that is nearly as good as the best. Staying with it keeps RR steady. */
  int cleanLead(int frame, IntPredicate intact) {
    int block = Envelope.blockOf(frame);
    double best = 0;
    for (int lead = 0; lead < leads.size(); lead++) {
      best = Math.max(best, intact.test(lead) ? weight(lead, block) : 0);
    }
    for (int lead = 0; lead < leads.size(); lead++) {
      if (intact.test(lead) && weight(lead, block) >= best / 8) {
        return lead;
      }
    }
    return 0;
  }
}
