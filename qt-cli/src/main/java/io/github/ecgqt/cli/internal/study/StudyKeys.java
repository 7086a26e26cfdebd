package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.wfdb.RecordingException;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the cells that say when an ECG was taken. */
final class StudyKeys {
  private static final Pattern BEFORE_DOSE =
      Pattern.compile("(?i)pre\\W?(?:dose|dosing)?|baseline");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?i)([-+]?\\d+(?:[.,]\\d+)?) ?(h|hrs?|hours?|mins?|minutes?)\\W*(?:(pre|post)\\W?(?:dose)?)?");

  private StudyKeys() {}

  /** NaN for an empty cell. */
  static double hours(StudyGrid grid, int row, int column, double lastBaselineHours)
      throws RecordingException {
    if (!grid.holdsWords(row, column)) {
      return grid.number(row, column);
    }
    if (BEFORE_DOSE.matcher(grid.text(row, column)).matches()) {
      return lastBaselineHours < 0 ? lastBaselineHours : 0;
    }
    Matcher amount = AMOUNT.matcher(grid.text(row, column));
    if (!amount.matches()) {
      throw grid.failure(
          row,
          column,
          "must be the nominal hours after the dose, and not a visit's code or a clock time; name that column with --time");
    }
    double hours =
        Double.parseDouble(amount.group(1).replace(',', '.'))
            / (amount.group(2).matches("(?i)m.*") ? 60 : 1);
    return "pre".equalsIgnoreCase(amount.group(3)) ? -Math.abs(hours) : hours;
  }

  static OptionalInt day(String cell) {
    String day =
        cell.replaceFirst("(?i)^d(?:ay)? ?", "").replace('\u2212', '-').replaceFirst("[.,]0+$", "");
    return day.matches("-?\\d{1,5}") ? OptionalInt.of(Integer.parseInt(day)) : OptionalInt.empty();
  }

  /** Whether every cell is the number of a day. */
  static boolean holdsDays(StudyGrid grid, int column) {
    return IntStream.range(0, grid.rowCount())
        .mapToObj(row -> grid.text(row, column))
        .distinct()
        .allMatch(cell -> day(cell).isPresent());
  }
}
