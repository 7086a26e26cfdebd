package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.study.StudyEcg;
import io.github.ecgqt.study.StudyRow;
import java.util.List;
import java.util.Optional;

/**
 * One ECG of a study, or one hour or strip of a Holter. What is unknown is NaN or empty.
 *
 * @param line of the table
 * @param row who and when, with the concentration, QT and RR; its value is the table's own QTc, or
 *     another endpoint
 * @param prMs the PR interval
 * @param qrsMs the width of the QRS complex
 * @param recording its file, and for a Holter the time in it
 * @param notes of its summary, or why it has no QT
 * @param trace its median beat, if a report may show it
 */
public record Visit(
    int line,
    StudyRow row,
    double prMs,
    double qrsMs,
    String recording,
    List<String> notes,
    Optional<Trace> trace) {
  /** One lead's median beat in mV. */
  public record Trace(MedianBeat beat, String lead, double fs) {}

  static StudyRow at(StudyRow key, double hours, double concentration) {
    return StudyRow.of(
            new StudyEcg(
                key.ecg().subject(), key.ecg().treatment(), hours, Double.NaN, concentration))
        .withPeriod(key.period())
        .withDay(key.day())
        .withDose(key.dose());
  }
}
