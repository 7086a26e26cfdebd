package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a table's row into its signals, and then its axes. */
final class RowParser {
  private static final double SECONDS_PER_DAY = 86_400;

  /** The last row that had no fault. */
  final double[] row;

  private final TextTable table;
  private final List<TextTable.Column> signals;
  private final List<TextTable.Column> axes;
  private final double[] next;

  RowParser(TextTable table) {
    this.table = table;
    signals = table.with(TextTable.Role.SIGNAL);
    axes = table.axes();
    row = new double[signals.size() + axes.size()];
    Arrays.fill(row, Double.NaN);
    next = row.clone();
  }

  /** Returns the row's fault, or null once {@link #row} holds it. */
  @Nullable String parse(List<String> cells) {
    boolean leadOff = cells.size() == 1 && cells.get(0).equals("!");
    if (!leadOff && !table.fits(cells)) {
      return "the row has "
          + cells.size()
          + " cells, but the table has "
          + table.columns.size()
          + " columns";
    }
    for (int i = 0; i < next.length; i++) {
      boolean isSignal = i < signals.size();
      TextTable.Column column = isSignal ? signals.get(i) : axes.get(i - signals.size());
      String cell = column.cellOf(cells);
      double value =
          column.clock()
              ? pastMidnight(Numbers.parseClock(cell), row[i])
              : Numbers.parse(cell, column.decimalMark());
      if (Double.isNaN(value) && !Numbers.isMissing(cell)) {
        return "cell "
            + (column.index() + 1)
            + (isSignal
                ? " is not a number like the others in its column"
                : " is not a time or a sample number");
      }
      next[i] = Numbers.sample(value);
    }
    System.arraycopy(next, 0, row, 0, row.length);
    return null;
  }

  /** The first axis of the last row. */
  double time() {
    return row[signals.size()];
  }

  /** A time of day starts again at midnight. */
  private static double pastMidnight(double time, double previous) {
    double back = previous - time;
    return back > SECONDS_PER_DAY / 2
        ? time + SECONDS_PER_DAY * Math.rint(back / SECONDS_PER_DAY)
        : time;
  }
}
