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

  private final double fs;
  private final QrsFamilies families;
  private final RrLag lag;
  private boolean wasEctopic;

  public Intervals(double fs, double rrLagSeconds, double familyMemorySeconds) {
    this.fs = fs;
    families = new QrsFamilies(familyMemorySeconds);
    lag = new RrLag(rrLagSeconds);
  }

  /** Takes the recording's beats in order. The offset is their stretch's first sample. */
  public Beat next(Rhythm rhythm, int index, long offset) {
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
    return new MeasuredBeat(beat, offset, fs, rrMs, laggedMs, status, notes(rhythm, index), family);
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
    return notes;
  }
}
