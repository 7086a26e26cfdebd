package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.StudyEcg;
import io.github.ecgqt.interval.StudyRow;

/**
 * One ECG of a study, or one hour of a Holter, before its QT is corrected. What is unknown is NaN.
 *
 * @param line of the table
 * @param key who and when, with the concentration; its value is the table's own QTc, if it has one
 * @param qtMs the QT interval
 * @param rrMs the RR interval that corrects it
 * @param prMs the PR interval
 * @param qrsMs the width of the QRS complex
 */
public record Visit(int line, StudyRow key, double qtMs, double rrMs, double prMs, double qrsMs) {
  static Visit measured(int line, StudyRow key, QtSummary summary) {
    // Bazett's formula gives back the RR that the summary corrects with, which may be a lagged one.
    double rrMs = 1000 * Math.pow(summary.qtMs() / summary.qtcMs(QtCorrection.BAZETT), 2);
    return new Visit(line, key, summary.qtMs(), rrMs, summary.prMs(), summary.median(Beat::qrsMs));
  }

  StudyRow withValue(double value) {
    return at(key, key.ecg().timeHours(), value, key.ecg().concentration());
  }

  static StudyRow at(StudyRow key, double hours, double value, double concentration) {
    return StudyRow.of(
            new StudyEcg(key.ecg().subject(), key.ecg().treatment(), hours, value, concentration))
        .withPeriod(key.period())
        .withDay(key.day());
  }
}
