package io.github.ecgqt.study;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.List;

/**
 * An ECG of a study with several periods or days. Rows are replicates only if they agree in those
 * too. Immutable.
 */
public final class StudyRow {
  private final StudyEcg ecg;
  private final String period;
  private final int day;
  private final String dose;
  private final double qtMs;
  private final double rrMs;

  private StudyRow(StudyEcg ecg, String period, int day, String dose, double qtMs, double rrMs) {
    this.dose = dose;
    this.qtMs = qtMs;
    this.rrMs = rrMs;
    this.ecg = ecg;
    this.period = period;
    this.day = day;
  }

  /**
   * {@return the ECG in an unnamed period, on day 1}
   *
   * @param ecg whose time counts from that day's dose. Its value may be any interval, or the heart
   *     rate.
   * @throws IllegalArgumentException if it is null
   */
  public static StudyRow of(StudyEcg ecg) {
    return new StudyRow(Require.notNull("ecg", ecg), "", 1, "", Double.NaN, Double.NaN);
  }

  /**
   * {@return a copy in another period, which has a baseline of its own}
   *
   * @param name any
   * @throws IllegalArgumentException if it is null
   */
  public StudyRow withPeriod(String name) {
    return new StudyRow(ecg, Require.notNull("name", name), day, dose, qtMs, rrMs);
  }

  /**
   * {@return a copy on another day}
   *
   * @param number of the period or of the study; days before the first dose are 0 or below
   */
  public StudyRow withDay(int number) {
    return new StudyRow(ecg, period, number, dose, qtMs, rrMs);
  }

  /**
   * {@return a copy at one of its treatment's doses}
   *
   * @param name any; a row without one goes with the dose of its subject's period
   * @throws IllegalArgumentException if it is null
   */
  public StudyRow withDose(String name) {
    return new StudyRow(ecg, period, day, Require.notNull("name", name), qtMs, rrMs);
  }

  /**
   * {@return a copy whose QTc a {@link StudyPlan} computes, if the ECG's is NaN}
   *
   * @param qtMs the QT interval, or NaN
   * @param rrMs the RR interval that corrects it, or NaN
   * @throws IllegalArgumentException if that is 0 or negative
   */
  public StudyRow withIntervals(double qtMs, double rrMs) {
    return new StudyRow(
        ecg, period, day, dose, qtMs, Double.isNaN(rrMs) ? rrMs : Require.positive("rrMs", rrMs));
  }

  /**
   * {@return a copy with another value in place of the ECG's QTc}
   *
   * @param value a QTc, any other interval, the heart rate, or NaN
   */
  public StudyRow withValue(double value) {
    return new StudyRow(
        new StudyEcg(ecg.subject(), ecg.treatment(), ecg.timeHours(), value, ecg.concentration()),
        period,
        day,
        dose,
        qtMs,
        rrMs);
  }

  /** {@return the dose's name, which may be empty} */
  public String dose() {
    return dose;
  }

  /** {@return the QT interval, or NaN} */
  public double qtMs() {
    return qtMs;
  }

  /** {@return the RR interval, or NaN} */
  public double rrMs() {
    return rrMs;
  }

  /** The rows of one subject's period share it. */
  List<String> periodKey() {
    return List.of(ecg.treatment(), ecg.subject(), period);
  }

  /** {@return the ECG} */
  public StudyEcg ecg() {
    return ecg;
  }

  /** {@return the period's name} */
  public String period() {
    return period;
  }

  /** {@return the day's number} */
  public int day() {
    return day;
  }

  @Override
  public String toString() {
    return ecg + " in period '" + period + "' on day " + day;
  }
}
