package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.internal.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells leads that take turns in one column, with nothing to label them, from times that are
 * rounded.
 */
final class Interleaving {
  private static final int ROWS_JUDGED = 2000;

  private Interleaving() {}

  /**
   * How many rows share each time, if the samples run more smoothly that many rows apart than from
   * row to row; else 1.
   */
  static int leadsIn(TextTable table) {
    double[] times = table.firstTimes();
    int repeats = (int) Arrays.stream(times).takeWhile(time -> time == times[0]).count();
    if (repeats < 2
        || repeats > LongForm.MOST_LEADS
        || times.length < 20 * repeats
        || IntStream.range(1, times.length)
            .anyMatch(i -> (times[i] == times[i - 1]) == (i % repeats == 0))) {
      return 1;
    }
    for (TextTable.Column column : table.with(TextTable.Role.SIGNAL)) {
      double[] x =
          table.cells(column.index()).stream()
              .limit(ROWS_JUDGED)
              .mapToDouble(cell -> Numbers.parse(cell, column.decimalMark()))
              .toArray();
      if (roughness(x, repeats) < roughness(x, 1)) {
        return repeats;
      }
    }
    return 1;
  }

  private static double roughness(double[] x, int lag) {
    return IntStream.range(lag, x.length)
        .mapToDouble(i -> Math.abs(x[i] - x[i - lag]))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }
}
