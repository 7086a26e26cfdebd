package io.github.ecgqt.study;

import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * One subject at one time whose QTc passes a limit of ICH E14's categorical analysis. Immutable.
 */
public final class StudyOutlier {
  /** The limits for QTc. */
  public static final List<Integer> QTC_LIMITS_MS = List.of(450, 480, 500);

  /** The limits for its change from baseline. */
  public static final List<Integer> CHANGE_LIMITS_MS = List.of(30, 60);

  private final double timeHours;
  private final Change change;
  private final boolean hasBaseline;

  StudyOutlier(double timeHours, Change change, boolean hasBaseline) {
    this.timeHours = timeHours;
    this.change = change;
    this.hasBaseline = hasBaseline;
  }

  /** How far it lies beyond the highest limit for QTc or for its change; negative if under both. */
  double gravityMs() {
    double byQtc = qtcMs() - Collections.max(QTC_LIMITS_MS);
    return hasBaseline ? Math.max(byQtc, change.ms() - Collections.max(CHANGE_LIMITS_MS)) : byQtc;
  }

  boolean passesALimit() {
    return qtcMs() > QTC_LIMITS_MS.get(0) + DrugStudy.ROUNDING_MS
        || changeMs() > CHANGE_LIMITS_MS.get(0) + DrugStudy.ROUNDING_MS;
  }

  /**
   * {@return the indices of its replicates among the study's rows, which name the subject and the
   * treatment}
   */
  public List<Integer> rows() {
    return change.rows();
  }

  /** {@return the time after the first dose} */
  public double timeHours() {
    return timeHours;
  }

  /** {@return the mean of its replicates} */
  public double qtcMs() {
    return change.baselineMs() + change.ms();
  }

  /** {@return its change from baseline; NaN in a study without one} */
  public double changeMs() {
    return hasBaseline ? change.ms() : Double.NaN;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "QTc %.0f ms at %s, in rows %s", qtcMs(), E14Result.hours(timeHours), rows());
  }
}
