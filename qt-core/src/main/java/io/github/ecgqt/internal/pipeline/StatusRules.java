package io.github.ecgqt.internal.pipeline;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.interval.BeatStatus;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Decides from a beat and its neighbours whether its QT deserves to be counted. */
final class StatusRules {
  private static final int NEIGHBOURS = 4;

  /** A beat's status looks at the beat before it, and so at that one's neighbours. */
  static final int CONTEXT_BEATS = NEIGHBOURS + 1;

  private static final double MOST_UNCERTAINTY_MS = 60;

  /** Below this likeness a beat has a shape of its own. Each half of a bigeminy has 0.5. */
  private static final double LEAST_LIKENESS = 0.36;

  private static final double PREMATURE_SHARE_OF_CYCLE = 0.85;
  private static final double PREMATURE_SHARE_OF_PREVIOUS = 0.82;
  private static final double REGULAR_VARIATION = 0.05;
  private static final double LEAST_SHARE_WITH_P = 0.3;
  private final List<JointBeat<BeatMarks>> beats;
  private final double[] rrMs;
  private final boolean[] ectopic;

  StatusRules(List<JointBeat<BeatMarks>> beats, double[] rrMs) {
    this.beats = beats;
    this.rrMs = rrMs;
    ectopic = new boolean[rrMs.length];
    for (int i = 0; i < ectopic.length; i++) {
      ectopic[i] = isPremature(i) || (hasOwnShape(i) && !isAmongUnlikeBeats(i));
    }
  }

  BeatStatus status(int i) {
    JointBeat<BeatMarks> beat = beats.get(i);
    if (!beat.evidence().intact()) {
      return BeatStatus.INCOMPLETE;
    }
    if (Double.isNaN(beat.marks().qrs().onset()) || (hasOwnShape(i) && isAmongUnlikeBeats(i))) {
      return BeatStatus.NOISY;
    }
    if (ectopic[i]) {
      return BeatStatus.ECTOPIC;
    }
    if (Double.isNaN(beat.marks().t().end())) {
      return BeatStatus.NO_T_WAVE;
    }
    if (beat.marks().tEndUncertaintyMs() > MOST_UNCERTAINTY_MS) {
      return BeatStatus.UNCERTAIN;
    }
    return i > 0 && ectopic[i - 1] && !Double.isNaN(rrMs[i])
        ? BeatStatus.AFTER_ECTOPIC
        : BeatStatus.OK;
  }

  private boolean hasOwnShape(int i) {
    return beats.get(i).evidence().likeness() < LEAST_LIKENESS;
  }

  /** Where no shape prevails, the cause is noise rather than ectopy. */
  private boolean isAmongUnlikeBeats(int i) {
    return shareAround(i, this::hasOwnShape) > 0.7;
  }

  private boolean isPremature(int i) {
    if (i == 0
        || !(rrMs[i]
            < PREMATURE_SHARE_OF_PREVIOUS
                * (Double.isNaN(rrMs[i - 1]) && i + 1 < rrMs.length ? rrMs[i + 1] : rrMs[i - 1]))) {
      return false;
    }
    double[] around =
        Stats.finite(
            Arrays.copyOfRange(
                rrMs, Math.max(0, i - NEIGHBOURS + 1), Math.min(rrMs.length, i + NEIGHBOURS + 1)));
    // In atrial fibrillation a short interval is no ectopic beat.
    boolean hasRhythm =
        shareAround(i, k -> beats.get(k).marks().p().isPresent()) >= LEAST_SHARE_WITH_P
            || Stats.robustSd(around) < REGULAR_VARIATION * Stats.median(around);
    // A premature beat and its pause add up to two cycles, so pairs give the cycle even in
    // bigeminy.
    double cycle =
        Stats.median(
            IntStream.range(1, around.length)
                .mapToDouble(k -> (around[k - 1] + around[k]) / 2)
                .toArray());
    return hasRhythm && rrMs[i] < PREMATURE_SHARE_OF_CYCLE * cycle;
  }

  private double shareAround(int i, IntPredicate test) {
    return IntStream.rangeClosed(
            Math.max(0, i - NEIGHBOURS), Math.min(rrMs.length - 1, i + NEIGHBOURS))
        .map(k -> test.test(k) ? 1 : 0)
        .average()
        .orElse(0);
  }
}
