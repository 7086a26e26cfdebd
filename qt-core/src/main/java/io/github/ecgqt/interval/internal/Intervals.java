package io.github.ecgqt.interval.internal;

import io.github.ecgqt.common.internal.RrLag;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.rhythm.internal.BeatKind;
import io.github.ecgqt.rhythm.internal.QrsFamilies;
import io.github.ecgqt.rhythm.internal.QrsFamily;
import io.github.ecgqt.rhythm.internal.Rhythm;
import java.util.EnumSet;
import java.util.Set;

/**
 * The last stage, which makes each {@link Beat}. It remembers the recording so far: the families of
 * QRS shapes, the beat before, and the RR interval that QT has adapted to. Not thread-safe.
 */
public final class Intervals {
  /** Most leads pass this under a second-order high-pass at 2 Hz, and few at 1 Hz. */
  private static final double STRONG_DROOP = 0.62;

  private static final double PREVIEW_SECONDS = 8;

  private final double fs;
  private final String method;
  private final QrsFamilies families;
  private final RrLag lag;
  private boolean wasEctopic;

  public Intervals(double fs, double rrLagSeconds, double familyMemorySeconds, String method) {
    this.method = method;
    this.fs = fs;
    families = new QrsFamilies(familyMemorySeconds);
    lag = new RrLag(rrLagSeconds);
  }

  /**
   * Takes the recording's beats in order. The offset is their stretch's first sample, and the notes
   * are those of the whole stretch.
   */
  public Beat next(Rhythm rhythm, int index, long offset, Set<QtNote> stretchNotes) {
    if (families.isEmpty()) {
      preview(rhythm, index, offset);
    }
    MarkedBeat beat = rhythm.beat(index);
    double seconds = (offset + beat.marks().rPeak()) / fs;
    double rrMs = rhythm.rrMs(index);
    BeatKind kind = rhythm.kind(index);
    int family = Beat.NO_FAMILY;
    if (!Double.isNaN(beat.qrsMs(fs))) {
      QrsFamily own = families.join(beat, seconds, beat.qrsMs(fs), rrMs, kind);
      family = own.number;
      kind = kind == BeatKind.USUAL ? families.kindOf(own) : kind;
    }
    boolean followsPause = rhythm.followsPause(index);
    BeatStatus status =
        StatusRules.of(beat, fs, kind, wasEctopic && !Double.isNaN(rrMs), followsPause);
    wasEctopic = status == BeatStatus.ECTOPIC;
    double laggedMs = lag.next(followsPause ? Double.NaN : rrMs, 1000 * seconds);
    Set<QtNote> notes = notes(rhythm, index);
    notes.addAll(stretchNotes);
    return new MeasuredBeat(beat, offset, fs, rrMs, laggedMs, status, notes, family, method);
  }

  /** One of the complexes that come too fast to be marked. */
  public Beat tooFast(int rPeak, int leads, long offset) {
    return new MeasuredBeat(
        MarkedBeat.at(rPeak, leads),
        offset,
        fs,
        Double.NaN,
        Double.NaN,
        BeatStatus.RATE_OUT_OF_RANGE,
        Set.of(),
        Beat.NO_FAMILY,
        method);
  }

  /** The first beats have no past, so those that follow them show which family prevails. */
  private void preview(Rhythm rhythm, int first, long offset) {
    double start = rhythm.beat(first).marks().rPeak();
    for (int i = first;
        i < rhythm.size() && rhythm.beat(i).marks().rPeak() < start + PREVIEW_SECONDS * fs;
        i++) {
      MarkedBeat beat = rhythm.beat(i);
      if (!Double.isNaN(beat.qrsMs(fs))) {
        families.join(beat, (offset + start) / fs, beat.qrsMs(fs), rhythm.rrMs(i), rhythm.kind(i));
      }
    }
  }

  private static Set<QtNote> notes(Rhythm rhythm, int index) {
    Set<QtNote> notes = EnumSet.noneOf(QtNote.class);
    if (rhythm.isFibrillating(index)) {
      notes.add(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER);
    }
    if (rhythm.lacksPWave(index)) {
      notes.add(QtNote.NO_P_WAVE);
    }
    if (!Double.isNaN(rhythm.beat(index).spike())) {
      notes.add(QtNote.PACED);
    }
    if (rhythm.followsPause(index)) {
      notes.add(QtNote.PAUSE);
    }
    if (rhythm.beat(index).droop() > STRONG_DROOP) {
      notes.add(QtNote.HIGH_PASS);
    }
    if (rhythm.alternates(index)) {
      notes.add(QtNote.ALTERNANS);
    }
    if (rhythm.beat(index).uWave() && !rhythm.isFibrillating(index)) {
      notes.add(QtNote.U_WAVE);
    }
    return notes;
  }
}
