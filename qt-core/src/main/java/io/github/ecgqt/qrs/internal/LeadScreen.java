package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.common.internal.Bits;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Tells the leads that hold ECG beats from counters, ramps, test pulses, other sensors and noise.
 * It looks at the tallest peak of the QRS band in each second, and judges a second by the ten
 * before and after it.
 */
final class LeadScreen {
  private static final double REACH_SECONDS = 0.1;

  /** A step of this share of the range is a jump, as when a counter wraps. */
  private static final double JUMP_SHARE = 0.4;

  private static final double LEAST_GRADUAL_SHARE = 1e-3;

  /** A QRS complex turns back within its width. A pulse wave or a step does not. */
  private static final double LEAST_RETURN = 0.3;

  /** The height of the QRS band as a share of the signal's range around it. */
  private static final double LEAST_SHARPNESS = 0.15;

  /** A lead has a quality if this share of its seconds do. */
  private static final double LEAST_SHARE_OF_SECONDS = 0.2;

  /** A resting ECG is judged as a whole. */
  private static final int SIDE_SECONDS = 10;

  private final int seconds;

  /** The seconds that have a peak to judge, and those of them that pass each test. */
  private final BitSet judged = new BitSet();

  private final BitSet gradual = new BitSet();
  private final BitSet complexes = new BitSet();

  LeadScreen(Lead lead, Envelope envelope) {
    seconds = envelope.level.length;
    int reach = Samples.count(REACH_SECONDS, lead.fs());
    for (int block = 0; block < envelope.level.length; block++) {
      int frame = envelope.tallestPeak(block);
      if (frame >= 0
          && envelope.usable.get(block)
          && envelope.height[frame] > 0.3 * envelope.level[block]) {
        int centre = Envelope.sampleOf(frame, lead.fs());
        judge(
            block,
            lead.samples(),
            Math.max(0, centre - reach),
            Math.min(lead.samples().length - 1, centre + reach),
            envelope.height[frame]);
      }
    }
  }

  /**
   * Returns by lead the seconds in which to take beats from it. The envelopes lack what is
   * artificial.
   */
  static List<BitSet> sourcesOfBeats(List<LeadScreen> screens, List<Envelope> envelopes) {
    List<BitSet> sources = new ArrayList<>();
    List<BitSet> withComplexes = new ArrayList<>();
    List<BitSet> plain = new ArrayList<>();
    List<BitSet> everDistinct = new ArrayList<>();
    for (int lead = 0; lead < screens.size(); lead++) {
      LeadScreen screen = screens.get(lead);
      Envelope envelope = envelopes.get(lead);
      BitSet distinct = new BitSet();
      Bits.indices(envelope.usable).filter(envelope::isDistinct).forEach(distinct::set);
      sources.add(screen.where(envelope.usable, envelope.usable, 0));
      withComplexes.add(screen.where(screen.complexes, screen.judged, LEAST_SHARE_OF_SECONDS));
      plain.add(screen.where(distinct, envelope.usable, 0.5));
      everDistinct.add(screen.where(distinct, envelope.usable, 0));
    }
    prefer(withComplexes, withComplexes, sources);
    // Beside a lead with plain beats, one in which none stands out adds only noise.
    prefer(everDistinct, plain, sources);
    return sources;
  }

  /** In the seconds in which some source is good, keeps only the sources that pass. */
  private static void prefer(List<BitSet> passing, List<BitSet> good, List<BitSet> sources) {
    BitSet anyGood = new BitSet();
    for (int lead = 0; lead < sources.size(); lead++) {
      Bits.indices(good.get(lead)).filter(sources.get(lead)::get).forEach(anyGood::set);
    }
    for (int lead = 0; lead < sources.size(); lead++) {
      BitSet failing = (BitSet) anyGood.clone();
      failing.andNot(passing.get(lead));
      sources.get(lead).andNot(failing);
    }
  }

  /** The seconds that a program made: a ramp, a counter or square pulses. */
  BitSet artificialSeconds() {
    BitSet abrupt = (BitSet) judged.clone();
    abrupt.andNot(gradual);
    return where(abrupt, judged, 1 - LEAST_SHARE_OF_SECONDS);
  }

  /**
   * The seconds around which over a share of the known ones have a quality. One side is enough for
   * a second that has it, or is unknown, so the verdict changes right where the signal does.
   */
  private BitSet where(BitSet quality, BitSet known, double share) {
    int width = Math.min(seconds, SIDE_SECONDS);
    boolean[] holds = new boolean[seconds - width + 1];
    for (int second = 0, having = 0, counted = 0; second < seconds; second++) {
      having += bit(quality, second) - bit(quality, second - width);
      counted += bit(known, second) - bit(known, second - width);
      holds[Math.max(0, second - width + 1)] = having > share * counted;
    }
    BitSet found = new BitSet();
    for (int second = 0; second < seconds; second++) {
      boolean before = holds[Math.max(0, second - width + 1)];
      boolean after = holds[Math.min(holds.length - 1, second)];
      found.set(
          second,
          (quality.get(second) || !known.get(second)) ? (before || after) : (before && after));
    }
    return found;
  }

  private static int bit(BitSet bits, int index) {
    return index >= 0 && bits.get(index) ? 1 : 0;
  }

  private void judge(int second, double[] x, int from, int to, double bandHeight) {
    double lowest = x[from];
    double highest = x[from];
    double rise = 0;
    double fall = 0;
    for (int i = from + 1; i <= to; i++) {
      lowest = Math.min(lowest, x[i]);
      highest = Math.max(highest, x[i]);
      rise = Math.max(rise, x[i] - lowest);
      fall = Math.max(fall, highest - x[i]);
    }
    double range = highest - lowest;
    judged.set(second);
    gradual.set(second, movesGraduallyBothWays(x, from, to, range));
    complexes.set(
        second,
        Math.min(rise, fall) > LEAST_RETURN * range && bandHeight > LEAST_SHARPNESS * range);
  }

  private static boolean movesGraduallyBothWays(double[] x, int from, int to, double range) {
    double up = 0;
    double down = 0;
    for (int i = from + 1; i <= to; i++) {
      double step = x[i] - x[i - 1];
      if (Math.abs(step) < JUMP_SHARE * range) {
        up += step > 0 ? step : 0;
        down -= step < 0 ? step : 0;
        if (up > LEAST_GRADUAL_SHARE * range && down > LEAST_GRADUAL_SHARE * range) {
          return true;
        }
      }
    }
    return false;
  }
}
