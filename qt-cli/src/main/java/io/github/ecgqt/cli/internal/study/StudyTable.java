package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.StudyEcg;
import io.github.ecgqt.interval.StudyRow;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rows of a study's table, checked, with their names spelt one way. */
public final class StudyTable {
  public final StudyGrid grid;
  public final StudyColumns.Keys keys;
  public final StudyColumns.Values values;
  public final List<String> warnings = new ArrayList<>();
  private final Spellings subjects;
  private final Spellings treatments;
  private final Spellings periods;

  public StudyTable(Path file, ReadOptions options, StudyColumns columns, String usualQtc)
      throws RecordingException {
    Table table = Table.read(file, options);
    warnings.addAll(table.warnings());
    grid = new StudyGrid(table, file);
    keys = columns.keysIn(grid);
    grid.widen(keys.subject(), keys.treatment(), keys.period(), keys.day(), keys.time());
    values = columns.valuesIn(grid, keys, usualQtc);
    subjects = spellings(keys.subject());
    treatments = spellings(keys.treatment());
    periods = spellings(keys.period());
    if (!grid.derivedLines().isEmpty()) {
      warnings.add(
          file
              + ": "
              + Words.lines(grid.derivedLines())
              + " left out: derived from other rows, as DTYPE says");
    }
    refuseMergedVisits();
  }

  private Spellings spellings(int column) {
    Spellings spellings =
        new Spellings(IntStream.range(0, grid.rowCount()).mapToObj(row -> grid.text(row, column)));
    spellings.merges().forEach(merge -> warnings.add(grid.file + ": " + merge));
    return spellings;
  }

  /**
   * A column such as VISIT may stand for the period, the day or the time, so it is not taken for
   * any.
   */
  private void refuseMergedVisits() {
    int visit = grid.indexOf("AVISIT", "VISIT", "AVISITN", "VISITNUM", "date", "ADT");
    Map<List<String>, String> visits = new HashMap<>();
    for (int row = 0; row < grid.rowCount() && visit >= 0; row++) {
      int at = row;
      List<String> key =
          IntStream.of(keys.subject(), keys.treatment(), keys.period(), keys.day(), keys.time())
              .mapToObj(column -> grid.text(at, column))
              .toList();
      if (!visits
          .computeIfAbsent(key, absent -> grid.text(at, visit))
          .equals(grid.text(row, visit))) {
        throw grid.failure(
            row,
            visit,
            "an earlier row of this subject, treatment and time has another; they are no replicates, so name the column that parts them with --period or --day");
      }
    }
  }

  /** Who and when. A Holter's row needs no time, and then has 0. */
  StudyRow key(int row) throws RecordingException {
    double hours = grid.number(row, keys.time());
    String subject = grid.text(row, keys.subject());
    String treatment = grid.text(row, keys.treatment());
    if ((Double.isNaN(hours) && keys.doseTime() < 0) || subject.isEmpty() || treatment.isEmpty()) {
      throw CommandFailure.of(
          grid.file,
          "line "
              + grid.line(row)
              + ": the subject, the treatment or the time is missing; fill it in");
    }
    StudyEcg ecg =
        new StudyEcg(
            subjects.usual(subject),
            treatments.usual(treatment),
            Double.isNaN(hours) ? 0 : hours,
            interval(row, values.qtc()),
            grid.number(row, values.concentration()));
    return StudyRow.of(ecg)
        .withPeriod(periods.usual(grid.text(row, keys.period())))
        .withDay(day(row));
  }

  private int day(int row) {
    String day =
        keys.day() < 0
            ? "1"
            : grid.text(row, keys.day())
                .replaceFirst("(?i)^d(?:ay)? ?", "")
                .replace('\u2212', '-')
                .replaceFirst("[.,]0+$", "");
    if (!day.matches("-?\\d{1,5}")) {
      throw grid.failure(
          row,
          keys.day(),
          "must be the number of a day, such as -1 or 7; correct it, or name the column with --period");
    }
    return Integer.parseInt(day);
  }

  /** A row whose intervals are in the table. */
  public Visit visit(int row) throws RecordingException {
    double rrMs =
        values.rr() < 0
            ? 60_000 / grid.number(row, values.heartRate())
            : values.qtc() < 0 ? interval(row, values.rr()) : aside(row, values.rr());
    return new Visit(
        grid.line(row),
        key(row),
        interval(row, values.qt()),
        rrMs >= 100 && rrMs <= 5000 ? rrMs : Double.NaN,
        aside(row, values.pr()),
        aside(row, values.qrs()));
  }

  /** A column that the QTc does not need is no reason to refuse the table. */
  private double aside(int row, int column) {
    try {
      return grid.number(row, column) > 0 ? grid.number(row, column) : Double.NaN;
    } catch (RecordingException e) {
      warnings.add(e.getMessage() + "; it is taken to be missing");
      return Double.NaN;
    }
  }

  private double interval(int row, int column) throws RecordingException {
    double ms = grid.number(row, column);
    if (ms < 100 || ms > 5000) {
      throw grid.failure(
          row, column, "must be from 100 to 5000 ms; convert it to ms, or empty the cell");
    }
    return ms;
  }
}
