package io.github.ecgqt.interval;

/**
 * Where a QTc lies against its {@link QtcLimits}. It is a measurement against a limit, and no
 * diagnosis.
 */
public enum QtcCategory {
  /** 340 ms or less. */
  SHORT,
  /** Between short and borderline, and measured with confidence. */
  NORMAL,
  /** In the 20 ms below the limit. */
  BORDERLINE,
  /** At the limit or above. */
  PROLONGED,
  /** 500 ms or more. */
  VERY_LONG
}
