package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Tells the leads that hold ECG beats from counters, ramps, test pulses, other sensors and noise.
 * It looks at the tallest peak of the QRS band in each second.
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

  private int seconds;
  private int gradual;
  private int complexes;

  LeadScreen(Lead lead, Envelope envelope) {
    int reach = Samples.count(REACH_SECONDS, lead.fs());
    for (int block = 0; block < envelope.level.length; block++) {
      int frame = envelope.tallestPeak(block);
      if (frame >= 0
          && envelope.usable.get(block)
          && envelope.height[frame] > 0.3 * envelope.level[block]) {
        int centre = Envelope.sampleOf(frame, lead.fs());
        judge(
            lead.samples(),
            Math.max(0, centre - reach),
            Math.min(lead.samples().length - 1, centre + reach),
            envelope.height[frame]);
      }
    }
  }

  /** Returns the indices of the leads to take beats from, which may be none. */
  static int[] sourcesOfBeats(List<LeadScreen> screens, List<Envelope> envelopes) {
    int[] analogue =
        IntStream.range(0, screens.size()).filter(i -> screens.get(i).isAnalogue()).toArray();
    int[] leads = preferring(analogue, i -> screens.get(i).hasComplexes());
    // Beside a lead with plain beats, one in which none ever stands out adds only noise.
    boolean anyPlain = Arrays.stream(leads).anyMatch(i -> envelopes.get(i).distinctShare() > 0.5);
    return anyPlain ? preferring(leads, i -> envelopes.get(i).distinctShare() > 0) : leads;
  }

  /** Those that pass a test, or all if none does. */
  private static int[] preferring(int[] leads, IntPredicate test) {
    int[] passing = Arrays.stream(leads).filter(test).toArray();
    return passing.length > 0 ? passing : leads;
  }

  /** False for what a program made: a ramp, a counter or square pulses. */
  boolean isAnalogue() {
    return gradual >= LEAST_SHARE_OF_SECONDS * seconds;
  }

  private boolean hasComplexes() {
    return seconds > 0 && complexes >= LEAST_SHARE_OF_SECONDS * seconds;
  }

  private void judge(double[] x, int from, int to, double bandHeight) {
    double lowest = x[from];
    double highest = x[from];
    double rise = 0;
    double fall = 0;
    for (int i = from + 1; i <= to; i++) {
      lowest = x[i] < lowest ? x[i] : lowest;
      highest = x[i] > highest ? x[i] : highest;
      rise = x[i] - lowest > rise ? x[i] - lowest : rise;
      fall = highest - x[i] > fall ? highest - x[i] : fall;
    }
    double range = highest - lowest;
    seconds++;
    gradual += movesGraduallyBothWays(x, from, to, range) ? 1 : 0;
    complexes +=
        Math.min(rise, fall) > LEAST_RETURN * range && bandHeight > LEAST_SHARPNESS * range ? 1 : 0;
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
