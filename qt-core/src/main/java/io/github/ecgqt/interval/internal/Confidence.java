package io.github.ecgqt.interval.internal;

import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.UncertaintyLimit;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * What must be shown before a QT is called confident. The guide lists the same. A value that is
 * unknown shows nothing, so each test is written to fail on NaN.
 */
enum Confidence {
  /** Two thirds of the peaks are QRS complexes, and the intervals between them give a rate. */
  PEAKS_ARE_BEATS {
    @Override
    boolean isShown(List<Beat> beats, QtSummary summary) {
      int whole = beats.size() - count(beats, BeatStatus.INCOMPLETE);
      int complexes =
          count(
              beats,
              beat ->
                  beat.status() != BeatStatus.INCOMPLETE
                      && !Double.isNaN(beat.marks().qrs().onset()));
      return summary.rrMs() > 0 && 3 * complexes >= 2 * whole;
    }
  },

  /** The leads hold one heart at one time. */
  LEADS_SHARE_THEIR_BEATS {
    @Override
    boolean isShown(List<Beat> beats, QtSummary summary) {
      return !SummaryNotes.leadsDisagree(beats);
    }
  },

  /** Enough beats are neither noisy nor unclear. */
  ENOUGH_BEATS_ARE_CLEAN {
    @Override
    boolean isShown(List<Beat> beats, QtSummary summary) {
      int noisy = count(beats, BeatStatus.NOISY) + count(beats, BeatStatus.RATE_OUT_OF_RANGE);
      int doubtful =
          noisy + count(beats, BeatStatus.UNCERTAIN) + count(beats, BeatStatus.NO_T_WAVE);
      // Noise passes for ectopy too. At half weight, a clean bigeminy stays below the limit.
      double disturbed = noisy + count(beats, BeatStatus.ECTOPIC) / 2.0;
      return (hasPlenty(beats)
              || disturbed <= SummaryLimit.MOST_SHARE_DISTURBED.value * beats.size())
          && doubtful <= SummaryLimit.MOST_SHARE_DOUBTFUL.value * beats.size();
    }
  },

  /**
   * The T end is sure enough, no second hump may be a U or a blocked P wave, and no high-pass has
   * bent the wave. Some methods give no uncertainty.
   */
  T_END_IS_CLEAR {
    @Override
    boolean isShown(List<Beat> beats, QtSummary summary) {
      return !UncertaintyLimit.CONFIDENT.isPassedBy(summary.uncertaintyMs(), summary.qtMs())
          && !SummaryNotes.hasUWave(summary)
          && !SummaryNotes.isHighPassed(beats);
    }
  },

  /** QT changes little from one counted beat to the next. A reader may have marked only one. */
  BEATS_AGREE {
    @Override
    boolean isShown(List<Beat> beats, QtSummary summary) {
      return summary.countedBeats().size() == 1
          || SummaryNotes.typicalChange(summary.countedBeats(), Beat::qtMs)
              <= (hasPlenty(beats)
                  ? SummaryLimit.MOST_SCATTER_OF_PLENTY_MS.value
                  : SummaryLimit.MOST_SCATTER_MS.value);
    }
  },

  /**
   * QT is shorter than its cycle, and the complexes are as broad as a human heart's. Briefer ones
   * pass for pacing spikes, at a rate that no pacemaker gives.
   */
  WAVES_FIT_THE_RATE {
    @Override
    boolean isShown(List<Beat> beats, QtSummary summary) {
      return summary.qtMs() < summary.rrMs()
          && (summary.heartRateBpm() <= SummaryLimit.FASTEST_PACING_BPM.value
              || !SummaryNotes.isPaced(beats));
    }
  };

  abstract boolean isShown(List<Beat> beats, QtSummary summary);

  static boolean isEarned(List<Beat> beats, QtSummary summary) {
    return Arrays.stream(values()).allMatch(need -> need.isShown(beats, summary));
  }

  private static boolean hasPlenty(List<Beat> beats) {
    return count(beats, BeatStatus.OK)
        >= Math.max(SummaryLimit.PLENTY.value, SummaryLimit.PLENTY_SHARE.value * beats.size());
  }

  private static int count(List<Beat> beats, BeatStatus status) {
    return count(beats, beat -> beat.status() == status);
  }

  private static int count(List<Beat> beats, Predicate<Beat> test) {
    return (int) beats.stream().filter(test).count();
  }
}
