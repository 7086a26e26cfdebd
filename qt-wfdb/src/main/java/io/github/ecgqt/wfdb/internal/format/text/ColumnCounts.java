package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.OddValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts what each column of samples holds in the whole file, and so tells signals from what lies
 * beside them.
 */
final class ColumnCounts {
  /** A column that few rows fill needs so many numbers, with a name and without. */
  private static final int FEWEST_NAMED = 8;

  private static final int FEWEST_UNNAMED = 100;

  private final List<TextTable.Column> signals;
  private final long[] numbers;
  private final List<OddValues> odd;
  private long rows;

  ColumnCounts(List<TextTable.Column> signals) {
    this.signals = signals;
    numbers = new long[signals.size()];
    odd = signals.stream().map(column -> new OddValues()).toList();
  }

  void add(RowParser parser, long line) {
    rows++;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] += Double.isNaN(parser.row[i]) ? 0 : 1;
      if (parser.odd.get(i)) {
        odd.get(i).add("line " + line + ": " + parser.whyOdd(i));
      }
    }
  }

  /**
   * Returns the signals that are ones. Much text in one that may be a lead shows that the file is
   * misread.
   */
  List<Integer> signals(Input input, TextTable table) throws RecordingException {
    List<Integer> kept = new ArrayList<>();
    boolean anyLead = signals.stream().anyMatch(TextTable.Column::namesLead);
    int full = (int) Arrays.stream(numbers).filter(count -> 2 * count >= rows).count();
    boolean isBeside = false;
    for (int i = 0; i < numbers.length; i++) {
      TextTable.Column column = signals.get(i);
      boolean isFull =
          2 * numbers[i] >= rows
              || table.dialect.kinds().get(column.index()) == TextDialect.Kind.NUMBER;
      boolean isNamed =
          !column.name().isEmpty() && TextDialect.kindOf(column.name()) == TextDialect.Kind.TEXT;
      boolean mayBeLead = column.namesLead() || (isFull && !anyLead && (!isNamed || full <= 1));
      boolean isInside =
          !isBeside
              && isNamed
              && (numbers[i] >= FEWEST_NAMED || column.index() < table.dialect.filledWidth());
      boolean hasSamples =
          isFull || isInside || numbers[i] >= FEWEST_UNNAMED || table.header.isPresent();
      if (mayBeLead || (hasSamples && !odd.get(i).areManyAmong(numbers[i]))) {
        odd.get(i).report(input, rows);
        kept.add(i);
      } else {
        isBeside = true;
        if (numbers[i] > 0 || odd.get(i).areManyAmong(0) || !column.name().isEmpty()) {
          input.warn(
              "column " + (column.index() + 1) + " holds text or next to nothing, and is not read");
        }
      }
    }
    return kept;
  }
}
