package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Compares each beat with the four on either side. */
final class Neighbours {
  private static final int NEIGHBOURS = 4;

  /** A beat's kind looks at its neighbours and their pauses. */
  static final int CONTEXT_BEATS = NEIGHBOURS + Pauses.REACH_BEATS;

  /** Below this likeness a beat has a shape of its own. Each half of a bigeminy has 0.5. */
  private static final double LEAST_LIKENESS = 0.36;

  private static final double PREMATURE_SHARE_OF_CYCLE = 0.85;
  private static final double PREMATURE_SHARE_OF_PREVIOUS = 0.82;
  private static final double REGULAR_VARIATION = 0.05;
  private static final double LEAST_SHARE_WITH_P = 0.3;
  private static final double LEAST_SHARE_PACED = 0.3;

  /** A beat is on time, and as wide as its neighbours, within these limits. */
  private static final double ON_TIME_SHARE = 0.08;

  private static final double LIKE_WIDTH_MS = 25;
  private static final double WIDE_QRS_MS = 120;
  private static final double SHORTEST_CYCLE_MS = 60_000.0 / Rhythm.HIGHEST_BPM;
  private final BeatRun run;
  private final Rhythm rhythm;

  /** The intervals without the pauses. */
  private final double[] cyclesMs;

  private final double[] widthsMs;

  Neighbours(BeatRun run, Rhythm rhythm) {
    this.run = run;
    this.rhythm = rhythm;
    cyclesMs = new double[run.size()];
    widthsMs = new double[run.size()];

    Arrays.setAll(cyclesMs, i -> rhythm.followsPause(i) ? Double.NaN : run.rrMs()[i]);
    Arrays.setAll(widthsMs, run::qrsMs);
  }

  BeatKind kind(int i) {
    if (!(cyclesMs[i] > 2 * SHORTEST_CYCLE_MS) && usual(cyclesMs, i) < SHORTEST_CYCLE_MS) {
      return BeatKind.TOO_FAST;
    }
    if (hasOwnShape(i) && isAmongUnlikeBeats(i)) {
      return BeatKind.DISTURBED;
    }
    boolean premature = isPremature(i);
    if (!premature && !hasOwnShape(i)) {
      return BeatKind.USUAL;
    }
    if (isConductedOtherwise(i, premature)) {
      return BeatKind.OTHER_CONDUCTION;
    }
    return !premature && keepsTheRhythm(i) ? BeatKind.DISTURBED : BeatKind.ECTOPIC;
  }

  private boolean hasOwnShape(int i) {
    return run.beat(i).likeness() < LEAST_LIKENESS;
  }

  /** Where no shape prevails, the cause is noise rather than ectopy. */
  private boolean isAmongUnlikeBeats(int i) {
    return shareAround(i, this::hasOwnShape) > 0.7;
  }

  /**
   * A paced beat among conducted ones, or the reverse. Spikes are often filtered out, so width
   * tells too.
   */
  private boolean isConductedOtherwise(int i, boolean premature) {
    if (rhythm.isPacedInVentricles(i)) {
      return true;
    }
    double usualMs = usual(widthsMs, i);
    boolean narrower = usualMs >= WIDE_QRS_MS && widthsMs[i] < usualMs - LIKE_WIDTH_MS;
    return shareAround(i, rhythm::isPacedInVentricles) >= LEAST_SHARE_PACED
        ? narrower || widthsMs[i] < WIDE_QRS_MS || run.marks(i).p().isPresent()
        : narrower
            && (!premature
                || shareAround(i, k -> run.marks(k).p().isPresent()) < LEAST_SHARE_WITH_P);
  }

  /**
   * An odd shape that is on time and of the usual width is a disturbed beat, and not another kind.
   */
  private boolean keepsTheRhythm(int i) {
    double cycle = usual(cyclesMs, i);
    boolean offTime = Math.abs(cyclesMs[i] - cycle) > ON_TIME_SHARE * cycle;
    return !offTime && Math.abs(widthsMs[i] - usual(widthsMs, i)) < LIKE_WIDTH_MS;
  }

  private static double usual(double[] values, int i) {
    return Stats.median(BeatRun.known(values, i - NEIGHBOURS, i + NEIGHBOURS));
  }

  private boolean isPremature(int i) {
    if (i == 0 || rhythm.isFibrillating(i)) {
      return false;
    }
    double previous =
        Double.isNaN(cyclesMs[i - 1]) && i + 1 < cyclesMs.length
            ? cyclesMs[i + 1]
            : cyclesMs[i - 1];
    boolean sooner = cyclesMs[i] < PREMATURE_SHARE_OF_PREVIOUS * previous;
    if (!sooner) {
      return false;
    }
    double[] around = BeatRun.known(cyclesMs, i - NEIGHBOURS + 1, i + NEIGHBOURS);
    // Without P waves or a steady rate, a short interval is no ectopic beat.
    boolean hasRhythm =
        shareAround(i, k -> run.marks(k).p().isPresent()) >= LEAST_SHARE_WITH_P
            || Stats.robustSd(around) < REGULAR_VARIATION * Stats.median(around);
    return hasRhythm
        && cyclesMs[i] < PREMATURE_SHARE_OF_CYCLE * Stats.median(BeatRun.pairMeans(around));
  }

  private double shareAround(int i, IntPredicate test) {
    int first = Math.max(0, i - NEIGHBOURS);
    int last = Math.min(run.size() - 1, i + NEIGHBOURS);
    int count = 0;
    for (int k = first; k <= last; k++) {
      count += test.test(k) ? 1 : 0;
    }
    return count / (last - first + 1.0);
  }
}
