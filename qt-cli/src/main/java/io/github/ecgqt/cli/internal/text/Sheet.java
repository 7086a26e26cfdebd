package io.github.ecgqt.cli.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A table for people, aligned on a terminal or as HTML. The first columns hold text, the rest
 * numbers.
 */
public final class Sheet {
  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  public Sheet(int textColumns, String... headings) {
    this.textColumns = textColumns;
    add((Object[]) headings);
  }

  public void add(Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> Words.printable(cell.toString())).toList());
  }

  private boolean isEmpty() {
    return rows.size() == 1;
  }

  public String text() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder out = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.append("  ")
            .append(column < textColumns ? row.get(column) + padding : padding + row.get(column));
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }

  /** For the template {@code sheet}; empty if there are no rows. */
  public Optional<Fields> fields() {
    return isEmpty()
        ? Optional.empty()
        : Optional.of(
            Fields.of("headings", cells(rows.get(0)))
                .and(
                    "rows",
                    rows.stream().skip(1).map(row -> Fields.of("cells", cells(row))).toList()));
  }

  private List<Fields> cells(List<String> row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> Fields.of("text", row.get(i)).and("isText", i < textColumns))
        .toList();
  }
}
