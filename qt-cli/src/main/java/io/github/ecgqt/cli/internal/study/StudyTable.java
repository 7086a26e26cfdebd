package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.study.StudyEcg;
import io.github.ecgqt.study.StudyRow;
import io.github.ecgqt.study.internal.TableChecks;
import io.github.ecgqt.twave.TWaveShape;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** The rows of a study's table, checked, with their names spelt one way. */
public final class StudyTable {

  public final StudyGrid grid;
  public final StudyColumns.Keys keys;
  public final StudyColumns.Values values;
  public final List<String> warnings = new ArrayList<>();

  /** Faults that could hide an effect. */
  final List<String> reservations = new ArrayList<>();

  final Concentrations concentrations;
  final Spellings treatments;
  private final Spellings subjects;
  private final Spellings periods;
  private final Spellings doses;
  private final StudyDesign design;
  private final Set<Integer> warnedColumns = new HashSet<>();

  public StudyTable(Path file, ReadOptions options, StudyColumns columns, StudyDesign design)
      throws RecordingException {
    this.design = design;
    Table table = Table.read(file, options);
    warnings.addAll(table.warnings());
    grid = new StudyGrid(table, file);
    StudyColumns.Keys found = columns.keysIn(grid);
    keys = usable(found, columns);
    grid.widen(
        keys.subject(), keys.treatment(), keys.dose(), keys.period(), keys.day(), keys.time());
    values = columns.valuesIn(grid, keys, design.usualQtcColumn(), design.endpoint());
    subjects = spellings(keys.subject());
    treatments = spellings(keys.treatment());
    periods = spellings(keys.period());
    doses = spellings(keys.dose());
    concentrations =
        new Concentrations(
            grid,
            values.concentration(),
            row -> treatments.usual(grid.text(row, keys.treatment())),
            this::warn);
    if (!grid.derivedLines().isEmpty()) {
      warn(Words.lines(grid.derivedLines()) + " left out: derived from other rows, as DTYPE says");
    }
    checkReplicates(
        found.day() == keys.day()
            ? grid.indexOf("AVISIT", "VISIT", "AVISITN", "VISITNUM", "date", "ADT")
            : found.day());
    checkReplicates(found.period() == keys.period() ? -1 : found.period());
    checkDoses();
    requireMs(values.qt());
    requireMs(values.qtc());
    requireMs(values.qt() < 0 ? -1 : values.rr());
  }

  private void warn(String warning) {
    warnings.add(grid.file + ": " + warning);
  }

  /** Drops a column that was picked by its name alone, and cannot be what that suggests. */
  private StudyColumns.Keys usable(StudyColumns.Keys found, StudyColumns columns)
      throws RecordingException {
    int day = found.day();
    int period = found.period();
    if (day >= 0 && !columns.namesDay() && !StudyKeys.holdsDays(grid, day)) {
      warn(
          "the column "
              + grid.columns().get(day)
              + " is ignored, as it does not number each row's day");
      day = -1;
    }
    if (period >= 0 && !columns.namesPeriod() && partsBaselines(found)) {
      warn(
          "the column "
              + grid.columns().get(period)
              + " is ignored, as it would part the baselines from the later ECGs");
      period = -1;
    }
    return new StudyColumns.Keys(
        found.subject(),
        found.treatment(),
        found.dose(),
        period,
        day,
        found.time(),
        found.doseTime());
  }

  private boolean partsBaselines(StudyColumns.Keys found) throws RecordingException {
    BitSet later = new BitSet();
    for (int row = 0; row < grid.rowCount(); row++) {
      later.set(
          row,
          StudyKeys.hours(grid, row, found.time(), design.lastBaselineHours())
              > design.lastBaselineHours());
    }
    return TableChecks.partsBaselines(
        grid.keys(found.subject(), found.treatment()), grid.column(found.period()), later::get);
  }

  private Spellings spellings(int column) {
    Spellings spellings = new Spellings(grid.column(column).stream());
    spellings.merges().forEach(this::warn);
    return spellings;
  }

  /**
   * A column such as VISIT may stand for the period, the day or the time, so it is not taken for
   * any.
   */
  private void checkReplicates(int visit) {
    OptionalInt row =
        TableChecks.firstFalseReplicate(
            grid.keys(
                keys.subject(),
                keys.treatment(),
                keys.dose(),
                keys.period(),
                keys.day(),
                keys.time()),
            grid.column(visit));
    if (row.isPresent()) {
      String fault =
          "rows that differ in "
              + grid.columns().get(visit)
              + " are averaged as replicates; name the column that parts them with --period or --day";
      warn("line " + grid.line(row.getAsInt()) + ": " + fault);
      reservations.add(fault);
    }
  }

  private void checkDoses() {
    int column =
        keys.dose() >= 0
            ? keys.dose()
            : grid.indexOf("dose", "EXDOSE", "dose_arm", "dose_mg", "dose_group", "dose_level");
    boolean varies =
        TableChecks.hasSeveralDoses(
            grid.column(keys.treatment()),
            grid.column(column),
            name -> Spellings.keyOf(name).equals("placebo"));
    if (keys.dose() >= 0 && !varies) {
      warn(
          "no treatment has several doses, so --dose changes nothing; give all doses of a drug one treatment name");
    } else if (keys.dose() < 0 && varies) {
      String fault =
          "several doses are pooled under one name; give --dose " + grid.columns().get(column);
      warn(fault);
      reservations.add(fault);
    }
  }

  private void requireMs(int column) throws RecordingException {
    double[] ms = new double[grid.rowCount()];
    for (int row = 0; row < ms.length; row++) {
      ms[row] = grid.number(row, column);
    }
    OptionalInt outside = TableChecks.firstInAnotherUnit(ms);
    if (outside.isPresent()) {
      throw grid.failure(
          outside.getAsInt(),
          column,
          "must be from 100 to 5000 ms; convert it to ms, or empty the cell");
    }
  }

  /** NaN for a Holter's row without a time. */
  double hours(int row) throws RecordingException {
    return StudyKeys.hours(grid, row, keys.time(), design.lastBaselineHours());
  }

  /** Who and when. A Holter's row needs no time, and then has 0. */
  StudyRow key(int row) throws RecordingException {
    double hours = hours(row);
    String subject = grid.text(row, keys.subject());
    String treatment = grid.text(row, keys.treatment());
    if ((Double.isNaN(hours) && keys.doseTime() < 0) || subject.isEmpty() || treatment.isEmpty()) {
      throw CommandFailure.of(
          grid.file,
          "line "
              + grid.line(row)
              + ": the subject, the treatment or the time is missing; fill it in");
    }
    int day =
        keys.day() < 0
            ? 1
            : StudyKeys.day(grid.text(row, keys.day()))
                .orElseThrow(
                    () ->
                        grid.failure(
                            row,
                            keys.day(),
                            "must be the number of a day, such as -1 or 7; correct it, or name the column with --period"));
    StudyEcg ecg =
        new StudyEcg(
            subjects.usual(subject),
            treatments.usual(treatment),
            Double.isNaN(hours) ? 0 : hours,
            Double.NaN,
            concentrations.of(row));
    return StudyRow.of(ecg)
        .withPeriod(periods.usual(grid.text(row, keys.period())))
        .withDay(day)
        .withDose(doses.usual(grid.text(row, keys.dose())));
  }

  /** A row whose intervals are in the table. */
  public Visit visit(int row) throws RecordingException {
    double given =
        values.rr() < 0 ? 60_000 / aside(row, values.heartRate()) : aside(row, values.rr());
    double rrMs = TableChecks.isInterval(given) ? given : Double.NaN;
    double value =
        switch (design.endpoint()) {
          case QTC -> grid.number(row, values.qtc());
          case J_TPEAKC -> TWaveShape.correctJTPeak(grid.number(row, values.interval()), rrMs);
          case TPEAK_TEND -> grid.number(row, values.interval());
        };
    return new Visit(
        grid.line(row),
        key(row).withValue(value).withIntervals(grid.number(row, values.qt()), rrMs),
        aside(row, values.pr()),
        aside(row, values.qrs()),
        "",
        List.of(),
        Optional.empty());
  }

  /** A column that the endpoint does not need is no reason to refuse the table. */
  private double aside(int row, int column) {
    try {
      double value = grid.number(row, column);
      return value > 0 ? value : Double.NaN;
    } catch (RecordingException e) {
      if (warnedColumns.add(column)) {
        warnings.add(
            e.getMessage()
                + "; it and any others like it in "
                + grid.columns().get(column)
                + " are taken to be missing");
      }
      return Double.NaN;
    }
  }
}
