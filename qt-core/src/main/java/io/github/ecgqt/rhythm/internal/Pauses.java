package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Stats;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Finds the intervals that hold a pause, a dropped beat or one that was not detected. */
final class Pauses {
  static final int REACH_BEATS = 5;
  private static final int INTERVALS_PER_SIDE = 3;

  /** Sinus arrhythmia stays below this multiple of the cycle, and a dropped beat gives 2. */
  private static final double LEAST_CYCLES = 1.6;

  /** The pause that makes up for a premature beat stays below this one. */
  private static final double LEAST_CYCLES_AFTER_PREMATURE = 1.9;

  private static final double LEAST_CYCLES_IN_FIBRILLATION = 2.6;
  private static final double PREMATURE_SHARE = 0.85;

  /** 15 bpm. */
  private static final double LONGEST_CYCLE_MS = 4000;

  private Pauses() {}

  /** Returns the beats that end such an interval. */
  static BitSet find(double[] rrMs, IntPredicate fibrillating) {
    BitSet pauses = new BitSet();
    for (int i = 1; i < rrMs.length; i++) {
      pauses.set(i, rrMs[i] > LONGEST_CYCLE_MS || isLong(rrMs, i, fibrillating.test(i)));
    }
    return pauses;
  }

  private static boolean isLong(double[] rrMs, int i, boolean fibrillating) {
    // Most intervals are near the two before them, which settles it.
    if (i > 1 && rrMs[i] <= LEAST_CYCLES * Math.min(rrMs[i - 1], rrMs[i - 2])) {
      return false;
    }
    // It must stand out on both sides, as the first interval of a slower rhythm does not.
    double cycle =
        Math.max(
            lowMedian(rrMs, i - INTERVALS_PER_SIDE, i - 1),
            lowMedian(rrMs, i + 1, i + INTERVALS_PER_SIDE));
    if (cycle == 0 || Double.isNaN(rrMs[i]) || rrMs[i] <= LEAST_CYCLES * cycle) {
      return false;
    }
    double paired =
        Stats.quantile(
            BeatRun.pairMeans(BeatRun.known(rrMs, i - REACH_BEATS, i + REACH_BEATS)), 1.0 / 3);
    if (fibrillating) {
      return rrMs[i] > LEAST_CYCLES_IN_FIBRILLATION * paired;
    }
    boolean maybeAfterPremature =
        Double.isNaN(rrMs[i - 1])
            ? cycle < PREMATURE_SHARE * paired
            : rrMs[i - 1] < PREMATURE_SHARE * paired;
    return !maybeAfterPremature || rrMs[i] > LEAST_CYCLES_AFTER_PREMATURE * paired;
  }

  private static double lowMedian(double[] rrMs, int first, int last) {
    double[] side = BeatRun.known(rrMs, first, last);
    return side.length == 0 ? 0 : Stats.select(side, side.length, (side.length - 1) / 2);
  }
}
