package io.github.ecgqt.study;

import io.github.ecgqt.wavelet.internal.Require;

/**
 * One ECG of a drug study. ECGs with the same subject, treatment and time are replicates.
 *
 * @param subject who
 * @param treatment the drug, or the placebo
 * @param timeHours the nominal time after the dose
 * @param qtcMs the corrected QT, or NaN if it was not measurable
 * @param concentration the drug's plasma concentration in any one unit, or NaN
 */
public record StudyEcg(
    String subject, String treatment, double timeHours, double qtcMs, double concentration) {
  /**
   * Checks the values.
   *
   * @param subject who
   * @param treatment what
   * @param timeHours a finite time
   * @param qtcMs the QTc
   * @param concentration the concentration
   */
  public StudyEcg {
    Require.notNull("subject", subject);
    Require.notNull("treatment", treatment);
    Require.that(Double.isFinite(timeHours), "timeHours", timeHours, "finite");
    // Minus zero would be a time point of its own.
    timeHours += 0.0;
  }
}
