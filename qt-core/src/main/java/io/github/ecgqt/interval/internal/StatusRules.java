package io.github.ecgqt.interval.internal;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.BeatType;
import io.github.ecgqt.interval.UncertaintyLimit;
import io.github.ecgqt.rhythm.internal.BeatKind;

/** Decides whether a beat's QT deserves to be counted. The guide's table has the same order. */
public final class StatusRules {
  private StatusRules() {}

  /** The kind is what the beat's neighbours say of it, or else its family. */
  static BeatStatus of(
      MarkedBeat beat, double fs, BeatKind kind, boolean followsEctopic, boolean followsPause) {
    BeatMarks marks = beat.marks();
    if (kind == BeatKind.TOO_FAST) {
      return BeatStatus.RATE_OUT_OF_RANGE;
    }
    if (!beat.intact()) {
      return BeatStatus.INCOMPLETE;
    }
    if (!beat.hasComplex() || kind == BeatKind.DISTURBED) {
      return BeatStatus.NOISY;
    }
    if (kind == BeatKind.OTHER_CONDUCTION) {
      return BeatStatus.OTHER_CONDUCTION;
    }
    if (kind == BeatKind.ECTOPIC) {
      return BeatStatus.ECTOPIC;
    }
    if (Double.isNaN(marks.t().end())) {
      return BeatStatus.NO_T_WAVE;
    }
    if (UncertaintyLimit.USABLE.isPassedBy(marks.tEndUncertaintyMs(), marks.qtMs(fs))) {
      return BeatStatus.UNCERTAIN;
    }
    if (followsEctopic) {
      return BeatStatus.AFTER_ECTOPIC;
    }
    return followsPause ? BeatStatus.AFTER_PAUSE : BeatStatus.OK;
  }

  /** With what the caller has called the beat, and the one before it. */
  public static BeatStatus withTypes(BeatStatus status, BeatType own, BeatType before) {
    if (own != BeatType.NORMAL && status != BeatStatus.REJECTED) {
      return own == BeatType.OTHER ? BeatStatus.OTHER_CONDUCTION : BeatStatus.ECTOPIC;
    }
    boolean followsEctopic = before == BeatType.SUPRAVENTRICULAR || before == BeatType.VENTRICULAR;
    return followsEctopic && (status == BeatStatus.OK || status == BeatStatus.AFTER_PAUSE)
        ? BeatStatus.AFTER_ECTOPIC
        : status;
  }
}
