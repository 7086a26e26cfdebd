package io.github.ecgqt.study;

/** What a study's changes are counted from, within each subject's period. Immutable. */
public final class Baseline {
  enum Kind {
    BEFORE_DOSE,
    TIME_MATCHED,
    NONE
  }

  private static final Baseline NONE = new Baseline(Kind.NONE, Double.NaN);
  final Kind kind;
  final double lastHours;

  private Baseline(Kind kind, double lastHours) {
    this.kind = kind;
    this.lastHours = lastHours;
  }

  /**
   * {@return the mean of the times before the dose, on the first day from day 1 on} If that day has
   * none, the days before it stand in.
   *
   * @param lastHours the last time that counts as before the dose
   */
  public static Baseline beforeDose(double lastHours) {
    // Minus zero would sort before the time 0.
    return new Baseline(Kind.BEFORE_DOSE, lastHours + 0.0);
  }

  /** {@return the same time on the period's first day, which is a day without treatment} */
  public static Baseline timeMatched() {
    return new Baseline(Kind.TIME_MATCHED, Double.NaN);
  }

  /**
   * {@return no baseline: drug and placebo are compared as they are, as for Holters that start with
   * the dose}
   */
  public static Baseline none() {
    return NONE;
  }

  /** {@return English words for it} */
  @Override
  public String toString() {
    return switch (kind) {
      case BEFORE_DOSE -> "the mean of the times up to " + lastHours + " h";
      case TIME_MATCHED -> "the same time on each period's first day";
      case NONE -> "none";
    };
  }
}
