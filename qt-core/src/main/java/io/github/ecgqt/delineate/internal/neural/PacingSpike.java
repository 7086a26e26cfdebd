package io.github.ecgqt.delineate.internal.neural;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import java.util.Arrays;
import java.util.List;

/** Finds a pacemaker's spike: a deflection too brief for the heart, and too tall for noise. */
final class PacingSpike {
  /** Below this rate, a sharp R wave is as brief as a spike. */
  private static final double LOWEST_FS = 240;

  /**
   * An atrial spike lies up to this long before the QRS onset, and that of a fused beat after it.
   */
  private static final double BEFORE_SECONDS = 0.28;

  private static final double AFTER_SECONDS = 0.03;
  private static final double HALF_WIDTH_SECONDS = 0.004;

  /**
   * Tape and monitors smear a spike to about this. A Q wave can be as brief, so such a spike counts
   * only at the start of a wide complex.
   */
  private static final double SMEARED_HALF_WIDTH_SECONDS = 0.008;

  private static final double SMEARED_BEFORE_SECONDS = 0.05;
  private static final double WIDE_SECONDS = 0.115;

  /** A spike is about as tall above its neighbours as above samples three times as far away. */
  private static final double LEAST_BRIEFNESS = 0.55;

  private static final double LEAST_SHARE_OF_QRS = 0.2;
  private static final double LEAST_NOISE_MULTIPLE = 12;

  private static final double MOST_UNREST = 0.25;
  private static final double MOST_STEP = 1.5;

  /** Spikes in two leads are one if they are this near. */
  private static final double SAME_SPIKE_SECONDS = 0.012;

  private PacingSpike() {}

  /**
   * The sample of the latest spike that enough leads show at once, or NaN: one of up to three
   * leads, and two of more.
   */
  static double inLeads(Stretch stretch, List<BeatMarks> marksByLead) {
    double[] spikes = new double[marksByLead.size()];
    Arrays.setAll(spikes, lead -> near(stretch.leads().get(lead), marksByLead.get(lead).qrs()));
    double latest = Double.NaN;
    for (double spike : spikes) {
      int shown = 0;
      for (int lead = 0; lead < spikes.length && !Double.isNaN(spike); lead++) {
        shown += Math.abs(spikes[lead] - spike) < SAME_SPIKE_SECONDS * stretch.fs() ? 1 : 0;
      }
      if (shown >= (spikes.length > 3 ? 2 : 1) && (Double.isNaN(latest) || spike > latest)) {
        latest = spike;
      }
    }
    return latest;
  }

  private static double near(Lead lead, Wave qrs) {
    if (lead.fs() < LOWEST_FS || Double.isNaN(qrs.onset())) {
      return Double.NaN;
    }
    double sharp = find(lead, qrs.onset(), HALF_WIDTH_SECONDS);
    if (!Double.isNaN(sharp) || qrs.end() - qrs.onset() < WIDE_SECONDS * lead.fs()) {
      return sharp;
    }
    double smeared = find(lead, qrs.onset(), SMEARED_HALF_WIDTH_SECONDS);
    boolean startsIt =
        qrs.onset() - smeared < SMEARED_BEFORE_SECONDS * lead.fs()
            && qrs.end() - smeared >= WIDE_SECONDS * lead.fs();
    return startsIt ? smeared : Double.NaN;
  }

  private static double find(Lead lead, double onset, double halfWidthSeconds) {
    double[] x = lead.samples();
    double fs = lead.fs();
    int half = Samples.count(halfWidthSeconds, fs);
    int from = Math.max(3 * half, (int) (onset - BEFORE_SECONDS * fs));
    int to = Math.min(x.length - 3 * half, (int) (onset + AFTER_SECONDS * fs));
    int sharpest = from;
    double height = 0;

    for (int i = from; i < to; i++) {
      double above = heightAbove(x, i, half);

      if (above > height) {
        height = above;
        sharpest = i;
      }
    }
    boolean isSpike =
        height > 0
            && height > LEAST_BRIEFNESS * heightAbove(x, sharpest, 3 * half)
            && height
                > LEAST_SHARE_OF_QRS * Samples.range(x, (int) onset, (int) (onset + 0.14 * fs))
            && isOutOfQuiet(x, sharpest, half, height)
            && height > LEAST_NOISE_MULTIPLE * noise(x, from, to, half)
            && !lead.gaps().touch(sharpest - 3.0 * half, sharpest + 3.0 * half);
    return isSpike ? sharpest : Double.NaN;
  }

  /**
   * A notch of the QRS complex has a slope before it, a filter's ringing has more ringing, and a
   * step does not come back.
   */
  private static boolean isOutOfQuiet(double[] x, int at, int half, double height) {
    double before = x[at - 3 * half];
    return Samples.range(x, at - 7 * half, at - 2 * half) < MOST_UNREST * height
        && Math.abs(x[at + 3 * half] - before) < MOST_STEP * height;
  }

  private static double heightAbove(double[] x, int at, int reach) {
    return Math.abs(x[at] - (x[at - reach] + x[at + reach]) / 2);
  }

  private static double noise(double[] x, int from, int to, int half) {
    double[] heights = new double[to - from];
    Arrays.setAll(heights, i -> heightAbove(x, from + i, half));
    return Stats.select(heights, heights.length, heights.length * 2 / 3);
  }
}
