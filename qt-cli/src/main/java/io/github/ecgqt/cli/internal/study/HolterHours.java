package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.result.Measurement;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.StudyRow;
import io.github.ecgqt.wfdb.RecordingException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Cuts a Holter into hours before and after its dose. Each stands at its middle. */
final class HolterHours {
  private static final double SECONDS_PER_HOUR = 3600;

  /** The ends of a recording give part of an hour. Less than this is too little to stand for it. */
  private static final double LEAST_SECONDS = 300;

  private HolterHours() {}

  /**
   * The rows are those that name the recording. Any with a time and a concentration are its blood
   * samples.
   */
  static List<Visit> of(Measurement result, StudyTable table, List<Integer> rows)
      throws RecordingException {
    int first =
        rows.stream()
            .filter(row -> !table.grid.text(row, table.keys.doseTime()).isEmpty())
            .findFirst()
            .orElse(rows.get(0));
    double doseSeconds = doseSeconds(result, table, first);
    NavigableMap<Double, Double> samples = new TreeMap<>();
    for (int row : rows) {
      if (!Double.isNaN(
          table.grid.number(row, table.keys.time()) + table.key(row).ecg().concentration())) {
        samples.put(table.key(row).ecg().timeHours(), table.key(row).ecg().concentration());
      }
    }
    Map<Double, List<Beat>> byHour =
        result.analysis().beats().stream()
            .collect(
                Collectors.groupingBy(
                    beat -> Math.floor((beat.timeSeconds() - doseSeconds) / SECONDS_PER_HOUR)));
    List<Visit> visits = new ArrayList<>();
    for (int hour = (int) Math.floor(-doseSeconds / SECONDS_PER_HOUR);
        doseSeconds + hour * SECONDS_PER_HOUR < result.seconds();
        hour++) {
      double start = doseSeconds + hour * SECONDS_PER_HOUR;
      double seconds = Math.min(result.seconds(), start + SECONDS_PER_HOUR) - Math.max(0, start);
      if (seconds >= LEAST_SECONDS) {
        StudyRow key =
            Visit.at(table.key(first), hour + 0.5, Double.NaN, concentration(samples, hour));
        visits.add(
            Visit.measured(
                table.grid.line(first),
                key,
                QtSummary.of(byHour.getOrDefault((double) hour, List.of()), seconds)));
      }
    }
    return visits;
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

  private static double doseSeconds(Measurement result, StudyTable table, int row)
      throws RecordingException {
    int column = table.keys.doseTime();
    String cell = table.grid.text(row, column);
    double seconds =
        cell.contains(":")
            ? byTheClock(result, table, row)
            : SECONDS_PER_HOUR * table.grid.number(row, column);
    boolean near = seconds > -24 * SECONDS_PER_HOUR && seconds < result.seconds();
    if (!near) {
      throw table.grid.failure(
          row,
          column,
          "must be a time from a day before the recording to its end: a clock time, or hours after its start");
    }
    return seconds;
  }

  /**
   * A time of day is the first such from two hours before the start on, since a Holter may be put
   * on just after the dose.
   */
  private static double byTheClock(Measurement result, StudyTable table, int row) {
    String cell = table.grid.text(row, table.keys.doseTime());
    LocalDateTime start =
        result
            .recording()
            .start()
            .orElseThrow(
                () ->
                    table.grid.failure(
                        row,
                        table.keys.doseTime(),
                        "the recording does not say when it starts; give the hours from its start to the dose"));
    try {
      if (cell.contains("-")) {
        return (double)
            Duration.between(start, LocalDateTime.parse(cell.replace(' ', 'T'))).toSeconds();
      }
      long seconds =
          Duration.between(
                  start.toLocalTime(), LocalTime.parse(cell.indexOf(':') == 1 ? "0" + cell : cell))
              .toSeconds();
      return Math.floorMod(seconds + 7200, 86_400) - 7200;
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }
}
