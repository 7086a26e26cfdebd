package io.github.ecgqt.interval;

import io.github.ecgqt.wavelet.internal.Require;

/**
 * An ECG of a study with several periods or days. Rows are replicates only if they agree in those
 * too. Immutable.
 *
 * @since 0.2.0
 */
public final class StudyRow {
  private final StudyEcg ecg;
  private final String period;
  private final int day;

  private StudyRow(StudyEcg ecg, String period, int day) {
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
    return new StudyRow(Require.notNull("ecg", ecg), "", 1);
  }

  /**
   * {@return a copy in another period, which has a baseline of its own}
   *
   * @param name any
   * @throws IllegalArgumentException if it is null
   */
  public StudyRow withPeriod(String name) {
    return new StudyRow(ecg, Require.notNull("name", name), day);
  }

  /**
   * {@return a copy on another day}
   *
   * @param number of the period or of the study; days before the first dose are 0 or below
   */
  public StudyRow withDay(int number) {
    return new StudyRow(ecg, period, number);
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
