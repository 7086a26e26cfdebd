package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.study.StudyRow;
import io.github.ecgqt.study.internal.Holter;
import io.github.ecgqt.wfdb.RecordingException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Joins a table's rows to the hours or strips that the study takes from their Holter. */
final class HolterVisits {
  private static final double SECONDS_PER_HOUR = 3600;

  private HolterVisits() {}

  private static int rowWithDose(StudyTable table, List<Integer> rows) {
    return rows.stream()
        .filter(row -> !table.grid.text(row, table.keys.doseTime()).isEmpty())
        .findFirst()
        .orElse(rows.get(0));
  }

  /**
   * For each row with a time, the steadiest strips of the ten minutes before it. One that has none
   * gives a visit without a value.
   */
  static List<Visit> replicates(VisitMaker maker, StudyTable table, List<Integer> rows, int count)
      throws RecordingException {
    int first = rowWithDose(table, rows);
    Holter holter = holter(maker.result(), table, first);
    List<Visit> visits = new ArrayList<>();
    Set<Double> times = new HashSet<>();
    for (int row : rows) {
      double hours = table.hours(row);
      if (!Double.isNaN(hours) && times.add(hours)) {

        StudyRow key = Visit.at(table.key(first), hours, table.key(row).ecg().concentration());
        List<TrendWindow> strips = holter.replicates(hours, count);
        strips.forEach(
            strip ->
                visits.add(
                    maker.of(
                        table.grid.line(row),
                        key,
                        strip.summary(),
                        " at " + Words.clock(strip.startSeconds()))));
        if (strips.isEmpty()) {
          visits.add(maker.of(table.grid.line(row), key, QtSummary.of(List.of(), 0), ""));
        }
      }
    }
    if (visits.isEmpty()) {
      throw table.grid.failure(
          first,
          table.values.recording(),
          "no row gives it a time; for --replicates, add a row for each nominal time");
    }
    return visits;
  }

  /**
   * The rows are those that name the recording. Any with a time and a concentration are its blood
   * samples.
   */
  static List<Visit> of(VisitMaker maker, StudyTable table, List<Integer> rows)
      throws RecordingException {

    int first = rowWithDose(table, rows);
    Holter holter = holter(maker.result(), table, first);
    NavigableMap<Double, Double> samples = new TreeMap<>();
    for (int row : rows) {
      if (!Double.isNaN(table.hours(row) + table.key(row).ecg().concentration())) {
        samples.put(table.key(row).ecg().timeHours(), table.key(row).ecg().concentration());
      }
    }
    List<Visit> visits = new ArrayList<>();
    for (Holter.Hour hour : holter.hours(samples)) {
      StudyRow key = Visit.at(table.key(first), hour.hours(), hour.concentration());
      visits.add(
          maker.of(
              table.grid.line(first),
              key,
              hour.summary(),
              " at " + Words.clock(hour.startSeconds())));
    }
    return visits;
  }

  private static Holter holter(Result result, StudyTable table, int row) throws RecordingException {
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
    return new Holter(result.analysis().beats(), result.seconds(), seconds);
  }

  /**
   * A time of day is the first such from two hours before the start on, since a Holter may be put
   * on just after the dose.
   */
  private static double byTheClock(Result result, StudyTable table, int row) {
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
