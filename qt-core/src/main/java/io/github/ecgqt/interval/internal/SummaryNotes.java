package io.github.ecgqt.interval.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** The rules by which a summary gets its notes. */
public final class SummaryNotes {

  /** By convention, fibrillation is an episode once it lasts this long. */
  private static final double EPISODE_SECONDS = 30;

  private static final int ALTERNANS_BEATS = 16;
  private static final double LEAST_SHARE_DISAGREEING = 0.1;
  private static final double LEAST_SHARE_PACED = 0.1;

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

    note.accept(
        QtNote.IRREGULAR_RHYTHM,
        typicalChange(beats, Beat::cycleMs) > SummaryLimit.IRREGULAR_SHARE.value * summary.rrMs());
    note.accept(QtNote.WIDE_QRS, summary.qrsMs() >= SummaryLimit.WIDE_QRS_MS.value);
    note.accept(
        QtNote.LOW_CONFIDENCE, summary.isMeasurable() && !Confidence.isEarned(beats, summary));
    notes.addAll(Double.isNaN(summary.rrMs()) ? Set.of() : ofRhythm(beats));
    note.accept(QtNote.PACED, isPaced(beats));
    note.accept(
        QtNote.TANGENT_DIFFERS,
        summary.qtTangentMs() - summary.qtFirstEndMs() > SummaryLimit.TANGENT_LATER_MS.value);
    note.accept(QtNote.IMPLAUSIBLE, isImplausible(beats, summary));
    note.accept(QtNote.HIGH_PASS, summary.isMeasurable() && isHighPassed(beats));
    note.accept(QtNote.U_WAVE, hasUWave(summary));
    note.accept(QtNote.ALTERNANS, lasts(beats, QtNote.ALTERNANS, beat -> 1, ALTERNANS_BEATS));
    note.accept(QtNote.LEADS_DISAGREE, leadsDisagree(beats));
    note.accept(QtNote.CORRECTED, beats.stream().anyMatch(beat -> beat.correction().isPresent()));
    return notes;
  }

  /** Those that hold once the beats give a rate. */
  public static Set<QtNote> ofRhythm(List<Beat> beats) {
    Set<QtNote> notes = EnumSet.noneOf(QtNote.class);
    if (fibrillates(beats)) {
      notes.add(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER);
    } else if (2 * count(beats, QtNote.NO_P_WAVE) >= beats.size()) {
      notes.add(QtNote.NO_P_WAVE);
    }
    if (count(beats, QtNote.PAUSE) > 0) {
      notes.add(QtNote.PAUSE);
    }
    return notes;
  }

  private static int count(List<Beat> beats, QtNote note) {
    int count = 0;
    for (Beat beat : beats) {
      count += beat.notes().contains(note) ? 1 : 0;
    }
    return count;
  }

  /** The median size of a value's change from one beat to the next. */
  public static double typicalChange(List<Beat> beats, ToDoubleFunction<Beat> value) {
    double[] values = MeasuredBeat.values(beats, value);
    double[] changes = new double[Math.max(0, values.length - 1)];
    for (int i = 0; i < changes.length; i++) {
      changes[i] = Math.abs(values[i + 1] - values[i]);
    }
    return Stats.median(Stats.finite(changes));
  }

  public static boolean isSlowed(List<Beat> beats) {
    return 2 * count(beats, QtNote.IMPLAUSIBLE) > beats.size();
  }

  public static boolean isHighPassed(List<Beat> beats) {
    return 2 * count(beats, QtNote.HIGH_PASS) > beats.size();
  }

  static boolean hasUWave(QtSummary summary) {
    return 2 * count(summary.countedBeats(), QtNote.U_WAVE) > summary.countedBeats().size();
  }

  static boolean isPaced(List<Beat> beats) {
    return count(beats, QtNote.PACED) >= Math.max(2, LEAST_SHARE_PACED * beats.size());
  }

  static boolean leadsDisagree(List<Beat> beats) {
    return count(beats, QtNote.LEADS_DISAGREE) > LEAST_SHARE_DISAGREEING * beats.size();
  }

  private static boolean fibrillates(List<Beat> beats) {
    return lasts(
        beats,
        QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER,
        beat -> beat.cycleMs() > 0 ? beat.cycleMs() / 1000 : 0,
        EPISODE_SECONDS);
  }

  /** Whether half of the beats have a note, or a run of them that is so long. */
  private static boolean lasts(
      List<Beat> beats, QtNote note, ToDoubleFunction<Beat> length, double least) {
    double run = 0;
    for (Beat beat : beats) {
      run = beat.notes().contains(note) ? run + length.applyAsDouble(beat) : 0;
      if (run >= least) {
        return true;
      }
    }
    return 2 * count(beats, note) >= Math.max(1, beats.size());
  }

  /**
   * A wrong rate scales every interval alike, which no disease does. Bazett's formula spares fast
   * infants.
   */
  private static boolean isImplausible(List<Beat> beats, QtSummary summary) {
    double qtc = summary.qtcMs(QtCorrection.FRIDERICIA);
    boolean allShort =
        summary.qtcMs(QtCorrection.BAZETT) < SummaryLimit.TOO_SHORT_QTCB_MS.value
            && qtc < SummaryLimit.TOO_SHORT_QTCF_MS.value
            && (summary.qrsMs() < SummaryLimit.TOO_SHORT_QRS_MS.value
                || summary.prMs() < SummaryLimit.TOO_SHORT_PR_MS.value);
    boolean allLong =
        qtc > SummaryLimit.TOO_LONG_QTCF_MS.value
            && summary.qrsMs() > SummaryLimit.TOO_LONG_QRS_MS.value
            && summary.heartRateBpm() < SummaryLimit.TOO_SLOW_BPM.value;
    return allShort || allLong || (summary.isMeasurable() && isSlowed(beats));
  }
}
