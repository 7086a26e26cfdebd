package io.github.ecgqt.interval.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.UncertaintyLimit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** The rules by which a summary gets its notes. */
public final class SummaryNotes {
  public static final double WIDE_QRS_MS = 120;
  private static final double IRREGULAR_SHARE = 0.1;

  /** By convention, fibrillation is an episode once it lasts this long. */
  private static final double EPISODE_SECONDS = 30;

  private static final double LEAST_SHARE_PACED = 0.1;
  private static final double TANGENT_LATER_MS = 20;
  private static final double MOST_SHARE_DISTURBED = 0.25;

  /** So many usable beats, as a number and as a share, make up for the disturbed ones. */
  private static final int PLENTY = 15;

  private static final double PLENTY_SHARE = 0.35;
  private static final double MOST_SHARE_DOUBTFUL = 0.7;

  private static final double MOST_SCATTER_MS = 20;

  /** The median of many beats bears more. */
  private static final double MOST_SCATTER_OF_PLENTY_MS = 35;

  private SummaryNotes() {}

  /** The summary's intervals must be known by now. */
  public static Set<QtNote> of(List<Beat> beats, QtSummary summary) {
    Set<QtNote> notes = EnumSet.noneOf(QtNote.class);
    BiConsumer<QtNote, Boolean> note =
        (which, holds) -> {
          if (holds) {
            notes.add(which);
          }
        };
    boolean highPass = summary.isMeasurable() && 2 * count(beats, QtNote.HIGH_PASS) > beats.size();
    boolean hasRate = !Double.isNaN(summary.rrMs());
    note.accept(
        QtNote.IRREGULAR_RHYTHM,
        typicalChange(beats, Beat::cycleMs) > IRREGULAR_SHARE * summary.rrMs());
    note.accept(QtNote.WIDE_QRS, summary.qrsMs() >= WIDE_QRS_MS);
    note.accept(
        QtNote.LOW_CONFIDENCE, highPass || (summary.isMeasurable() && isDoubtful(beats, summary)));
    note.accept(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER, hasRate && fibrillates(beats));
    note.accept(
        QtNote.NO_P_WAVE,
        hasRate && !fibrillates(beats) && 2 * count(beats, QtNote.NO_P_WAVE) >= beats.size());
    note.accept(
        QtNote.PACED, count(beats, QtNote.PACED) >= Math.max(2, LEAST_SHARE_PACED * beats.size()));
    note.accept(QtNote.PAUSE, hasRate && count(beats, QtNote.PAUSE) > 0);
    note.accept(
        QtNote.TANGENT_DIFFERS, summary.qtTangentMs() - summary.qtFirstEndMs() > TANGENT_LATER_MS);
    note.accept(QtNote.IMPLAUSIBLE, isImplausible(summary));
    note.accept(QtNote.HIGH_PASS, highPass);
    note.accept(QtNote.CORRECTED, beats.stream().anyMatch(beat -> beat.correction().isPresent()));
    return notes;
  }

  private static int count(List<Beat> beats, QtNote note) {
    int count = 0;
    for (Beat beat : beats) {
      count += beat.notes().contains(note) ? 1 : 0;
    }
    return count;
  }

  private static int count(List<Beat> beats, BeatStatus status) {
    int count = 0;
    for (Beat beat : beats) {
      count += beat.status() == status ? 1 : 0;
    }
    return count;
  }

  /** The median size of a value's change from one beat to the next. */
  private static double typicalChange(List<Beat> beats, ToDoubleFunction<Beat> value) {
    double[] values = MeasuredBeat.values(beats, value);
    double[] changes = new double[Math.max(0, values.length - 1)];
    for (int i = 0; i < changes.length; i++) {
      changes[i] = Math.abs(values[i + 1] - values[i]);
    }
    return Stats.median(Stats.finite(changes));
  }

  private static boolean isDoubtful(List<Beat> beats, QtSummary summary) {
    int noisy = count(beats, BeatStatus.NOISY);
    int doubtful = noisy + count(beats, BeatStatus.UNCERTAIN) + count(beats, BeatStatus.NO_T_WAVE);
    // Noise passes for ectopy too. At half weight, a clean bigeminy stays below the limit.
    double disturbed = noisy + count(beats, BeatStatus.ECTOPIC) / 2.0;
    boolean plenty = count(beats, BeatStatus.OK) >= Math.max(PLENTY, PLENTY_SHARE * beats.size());
    return (!plenty && disturbed > MOST_SHARE_DISTURBED * beats.size())
        || doubtful > MOST_SHARE_DOUBTFUL * beats.size()
        || UncertaintyLimit.CONFIDENT.isPassedBy(summary.uncertaintyMs(), summary.qtMs())
        || typicalChange(summary.countedBeats(), Beat::qtMs)
            > (plenty ? MOST_SCATTER_OF_PLENTY_MS : MOST_SCATTER_MS);
  }

  private static boolean fibrillates(List<Beat> beats) {
    double seconds = 0;
    for (Beat beat : beats) {
      double cycleSeconds = Double.isNaN(beat.cycleMs()) ? 0 : beat.cycleMs() / 1000;
      seconds =
          beat.notes().contains(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER) ? seconds + cycleSeconds : 0;
      if (seconds >= EPISODE_SECONDS) {
        return true;
      }
    }
    return 2 * count(beats, QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER) >= beats.size();
  }

  /**
   * A wrong rate scales every interval alike, which no disease does. Bazett's formula spares fast
   * infants.
   */
  private static boolean isImplausible(QtSummary summary) {
    double qtc = summary.qtcMs(QtCorrection.FRIDERICIA);
    double qrs = summary.qrsMs();
    double bpm = summary.heartRateBpm();
    boolean tooShort =
        summary.qtcMs(QtCorrection.BAZETT) < 345 && (qtc < 300 || (qrs < 65 && qtc < 330));
    boolean tooLong = qtc > 750 || qrs > 240 || bpm < 22 || (bpm < 50 && qtc > 540 && qrs > 140);
    return tooShort || tooLong;
  }
}
