package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.internal.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of a table's row into its signals, and then its axes. A cell that is no number is
 * missing, and costs no other column anything.
 */
final class RowParser {
  private static final double SECONDS_PER_DAY = 86_400;

  /** The last row that had no fault. */
  final double[] row;

  /** The signals of that row whose cells hold text. */
  final BitSet odd = new BitSet();

  private final TextTable table;
  private final List<TextTable.Column> signals;
  private final List<TextTable.Column> axes;

  RowParser(TextTable table) {
    this.table = table;
    signals = table.with(TextTable.Role.SIGNAL);
    axes = table.axes();
    row = new double[signals.size() + axes.size()];
    Arrays.fill(row, Double.NaN);
  }

  /** Returns why this is no row of the table, or null once {@link #row} holds it. */
  @Nullable String parse(List<String> cells) {
    boolean leadOff = cells.size() == 1 && cells.get(0).equals("!");
    if (!leadOff && !table.fits(cells)) {
      return "the row has "
          + cells.size()
          + " cells, but the table has "
          + table.columns.size()
          + " columns";
    }
    for (int i = 0; i < axes.size(); i++) {
      TextTable.Column axis = axes.get(i);
      String cell = axis.cellOf(cells);
      int at = signals.size() + i;
      double value =
          axis.clock()
              ? pastMidnight(Numbers.parseClock(cell), row[at])
              : Numbers.parse(cell, axis.decimalMark());
      // A footer has a word there. A spreadsheet's error starts with a hash.
      if (i == 0
          && Double.isNaN(value)
          && !Numbers.isMissing(cell)
          && !cell.matches("#[A-Z/0]+[!?]")) {
        return "cell " + (axis.index() + 1) + " is not a time or a sample number";
      }
      row[at] = Numbers.sample(value);
    }
    for (int i = 0; i < signals.size(); i++) {
      String cell = signals.get(i).cellOf(cells);
      double value = Numbers.parse(cell, signals.get(i).decimalMark());
      odd.set(i, Double.isNaN(value) && !Numbers.isMissing(cell));
      row[i] = Numbers.sample(value);
    }
    return null;
  }

  String whyOdd(int signal) {
    return "cell "
        + (signals.get(signal).index() + 1)
        + " is not a number like the others in its column";
  }

  /** The first axis of the last row; NaN if there is none. */
  double time() {
    return axes.isEmpty() ? Double.NaN : row[signals.size()];
  }

  /** A time of day starts again at midnight. */
  private static double pastMidnight(double time, double previous) {
    double back = previous - time;
    return back > SECONDS_PER_DAY / 2
        ? time + SECONDS_PER_DAY * Math.rint(back / SECONDS_PER_DAY)
        : time;
  }
}
