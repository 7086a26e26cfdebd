package io.github.ecgqt.eval;

import io.github.ecgqt.delineate.BeatMarks;

/** What is compared: a fiducial point's time after the manual R peak, or the QT interval. */
public enum Measure {
  /** The P wave's onset. */
  P_ONSET,
  /** The P wave's peak. */
  P_PEAK,
  /** The P wave's end. */
  P_END,
  /** The QRS onset. */
  QRS_ONSET,
  /** The QRS end. */
  QRS_END,
  /** The T wave's onset. */
  T_ONSET,
  /** The T wave's peak. */
  T_PEAK,
  /** The T wave's end. */
  T_END,
  /** The QT interval. */
  QT;

  double samples(BeatMarks beat, double origin) {
    return switch (this) {
      case P_ONSET -> beat.p().onset() - origin;
      case P_PEAK -> beat.p().peak() - origin;
      case P_END -> beat.p().end() - origin;
      case QRS_ONSET -> beat.qrs().onset() - origin;
      case QRS_END -> beat.qrs().end() - origin;
      case T_ONSET -> beat.t().onset() - origin;
      case T_PEAK -> beat.t().peak() - origin;
      case T_END -> beat.t().end() - origin;
      case QT -> beat.t().end() - beat.qrs().onset();
    };
  }
}
