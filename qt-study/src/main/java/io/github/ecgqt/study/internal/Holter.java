package io.github.ecgqt.study.internal;

import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.study.StudyRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Collectors;

/**
 * A subject's Holter, from which the study takes its ECGs.
 *
 * @param beats in order of time
 * @param seconds its length
 * @param doseSeconds the time of the dose after its start
 */
public record Holter(List<Beat> beats, double seconds, double doseSeconds) {
  /**
   * QT follows a change of rate over about this time, so it is corrected with RR lagged by as much.
   */
  public static final double RR_LAG_SECONDS = 120;

  private static final double SECONDS_PER_HOUR = 3600;

  /** The ends of a recording give part of an hour. Less than this is too little to stand for it. */
  private static final double LEAST_SECONDS = 300;

  /** Subjects rest before each nominal time, and blood is drawn after it. */
  private static final double REST_SECONDS = 600;

  /** One hour, which stands at its middle, so many hours after the dose. */
  public record Hour(double hours, double concentration, double startSeconds, QtSummary summary) {}

  /** Whether no Holter starts before its dose, which leaves a study without a baseline. */
  public static boolean startAtDose(List<StudyRow> rows, double lastBaselineHours) {
    return rows.stream()
        .allMatch(row -> row.day() >= 1 && row.ecg().timeHours() > lastBaselineHours);
  }

  /** So many of the steadiest strips from the ten minutes before a nominal time, or fewer. */
  public List<TrendWindow> replicates(double hours, int count) {
    double end = doseSeconds + hours * SECONDS_PER_HOUR;
    return SteadyStrips.of(beats, end - REST_SECONDS, end, count);
  }

  /**
   * Cuts it into hours around the dose. The blood samples are concentrations by the hours after it.
   */
  public List<Hour> hours(NavigableMap<Double, Double> samples) {
    Map<Double, List<Beat>> byHour =
        beats.stream()
            .collect(
                Collectors.groupingBy(
                    beat -> Math.floor((beat.timeSeconds() - doseSeconds) / SECONDS_PER_HOUR)));
    List<Hour> hours = new ArrayList<>();
    for (int hour = (int) Math.floor(-doseSeconds / SECONDS_PER_HOUR);
        doseSeconds + hour * SECONDS_PER_HOUR < seconds;
        hour++) {
      double start = doseSeconds + hour * SECONDS_PER_HOUR;
      double recorded = Math.min(seconds, start + SECONDS_PER_HOUR) - Math.max(0, start);
      if (recorded >= LEAST_SECONDS) {
        hours.add(
            new Hour(
                hour + 0.5,
                concentration(samples, hour),
                Math.max(0, start),
                QtSummary.of(byHour.getOrDefault((double) hour, List.of()), recorded)));
      }
    }
    return hours;
  }

  /**
   * At the middle of an hour, on the line between the samples around it; beyond them, a sample
   * within the hour.
   */
  private static double concentration(NavigableMap<Double, Double> samples, int hour) {
    Map.Entry<Double, Double> before = samples.floorEntry(hour + 0.5);
    Map.Entry<Double, Double> after = samples.higherEntry(hour + 0.5);
    if (before != null && after != null) {
      return before.getValue()
          + (after.getValue() - before.getValue())
              * (hour + 0.5 - before.getKey())
              / (after.getKey() - before.getKey());
    }
    Map.Entry<Double, Double> nearest = before == null ? after : before;
    return nearest != null && Math.abs(nearest.getKey() - hour - 0.5) <= 0.5
        ? nearest.getValue()
        : Double.NaN;
  }
}
