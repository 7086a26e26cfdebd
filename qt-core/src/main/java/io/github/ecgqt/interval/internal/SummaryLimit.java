package io.github.ecgqt.interval.internal;

/**
 * The numbers in the rules of a summary's notes, confidence and category. A report's scripts get
 * them as data.
 */
public enum SummaryLimit {
  WIDE_QRS_MS(120),
  TANGENT_LATER_MS(20),
  IRREGULAR_SHARE(0.1),
  LEAST_SHARE_WITH_P(1.0 / 3),

  FASTEST_PACING_BPM(190),
  MOST_SHARE_DISTURBED(0.25),
  /** So many usable beats, as a number and as a share, make up for the disturbed ones. */
  PLENTY(15),
  PLENTY_SHARE(0.35),
  MOST_SHARE_DOUBTFUL(0.7),
  MOST_SCATTER_MS(20),
  /** The median of many beats bears more. */
  MOST_SCATTER_OF_PLENTY_MS(35),

  // Intervals that are implausible together.
  TOO_SHORT_QTCB_MS(345),
  TOO_SHORT_QTCF_MS(330),
  TOO_SHORT_QRS_MS(65),
  TOO_SHORT_PR_MS(95),
  TOO_LONG_QTCF_MS(540),
  TOO_LONG_QRS_MS(140),
  TOO_SLOW_BPM(22),

  SHORT_QTC_MS(340),
  /** How far below the limit a QTc is borderline. */
  BORDERLINE_MS(20),
  VERY_LONG_QTC_MS(500);

  public final double value;

  SummaryLimit(double value) {
    this.value = value;
  }
}
