package io.github.ecgqt.interval.internal;

import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.UncertaintyLimit;
import java.util.Arrays;
import java.util.List;

/**
 * The rules by which a {@link QtSummary} chooses its beats, as numbers. The report's scripts get
 * them as data, and so show a correction's effect without the library.
 *
 * <p>Each status has a tier. The beats of the first tier count if they are enough; else those of
 * the next join them, and so on. With the last tier, their QTs must also agree. If that all fails,
 * the beats that a reader has marked count by themselves.
 */
public final class CountingRules {
  /** That of doubtful beats. */
  public static final int LAST_TIER = 3;

  /** The largest robust SD of QT with which the last tier counts. */
  public static final double MOST_SPREAD_MS = 25;

  /** How far a correction's R peak may lie from its beat's. */
  public static final double CORRECTION_REACH_SECONDS = 0.15;

  private static final int FEWEST = 3;
  private static final double LEAST_SHARE = 0.15;

  private CountingRules() {}

  /** From 0; above the last tier for a status that never counts. */
  public static int tier(BeatStatus status) {
    return switch (status) {
      case OK -> 0;
      case AFTER_PAUSE -> 1;
      case AFTER_ECTOPIC -> 2;
      case UNCERTAIN, NOISY -> LAST_TIER;
      default -> LAST_TIER + 1;
    };
  }

  /** Once a reader has given both ends of a beat's QT, only the rhythm's objections stay. */
  public static BeatStatus onceMarked(BeatStatus status) {
    return switch (status) {
      case INCOMPLETE, NOISY, NO_T_WAVE, UNCERTAIN -> BeatStatus.OK;
      default -> status;
    };
  }

  /**
   * The shortest QT at which a beat's T end is more than a {@link UncertaintyLimit#GUESS guess}.
   */
  static double shortestQtMs(Beat beat) {
    double uncertaintyMs = beat.marks().tEndUncertaintyMs();
    return uncertaintyMs > UncertaintyLimit.GUESS.leastMs()
        ? uncertaintyMs / UncertaintyLimit.GUESS.shareOfQt()
        : 0;
  }

  /** More than there are, if they cover too little of the time that was searched. */
  public static int beatsNeeded(List<Beat> beats, double seconds) {
    boolean sparse = Cycles.coverTooLittle(MeasuredBeat.values(beats, Beat::cycleMs), seconds);
    return sparse ? beats.size() + 1 : needed(beats.size());
  }

  /** The index of the R peak that is nearest to a sample; -1 if there is none. */
  public static int nearest(double[] rPeaks, double sample) {
    int found = Arrays.binarySearch(rPeaks, sample);
    int after = found < 0 ? -found - 1 : found;
    return after == rPeaks.length
            || (after > 0 && sample - rPeaks[after - 1] <= rPeaks[after] - sample)
        ? after - 1
        : after;
  }

  /** Whether other beats follow the one that a correction marks. */
  public static boolean leads(Correction correction) {
    return correction.scope() == Correction.Scope.TEMPLATE
        || correction.scope() == Correction.Scope.WINDOW;
  }

  /** Whether a correction can change a beat from one sample up to another. */
  public static boolean reaches(Correction correction, long from, long to, double fs) {
    double reach = CORRECTION_REACH_SECONDS * fs;
    return leads(correction)
        ? correction.from() < to && correction.to() > from
        : correction.rPeak() >= from - reach && correction.rPeak() < to + reach;
  }

  /** Whether it does so from a beat that lies elsewhere. */
  public static boolean reachesFromOutside(Correction correction, long from, long to, double fs) {
    return leads(correction)
        && reaches(correction, from, to, fs)
        && (correction.rPeak() < from || correction.rPeak() >= to);
  }

  /** The time of a trend's window that was searched, which ends with the recording's last beat. */
  public static double secondsOfWindow(List<Beat> all, double startSeconds, double windowSeconds) {
    return Math.max(
        0, Math.min(windowSeconds, all.get(all.size() - 1).timeSeconds() - startSeconds));
  }

  static int needed(int beats) {
    return (int) Math.max(FEWEST, Math.ceil(LEAST_SHARE * beats));
  }
}
