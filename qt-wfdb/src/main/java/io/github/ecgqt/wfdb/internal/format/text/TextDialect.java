package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a text file separates its cells, and what each column holds, judged from its first lines. */
public record TextDialect(char delimiter, List<Kind> kinds) {
  enum Kind {
    NUMBER,
    CLOCK,
    TEXT,
    EMPTY
  }

  static final TextDialect ONE_COLUMN = new TextDialect(Cells.NONE, List.of(Kind.NUMBER));
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');
  private static final Pattern DIGITS_COMMA_DIGITS =
      Pattern.compile("\\s*[-+\u2212]?\\d+(?:,\\d+(?:[eE][-+]?\\d+)?)?\\s*");

  /** No whole number is written with a leading zero or as minus zero. */
  private static final Pattern ONLY_AS_DECIMAL = Pattern.compile("\\s*[-\u2212]0,.*|.*,0\\d.*");

  private static final Pattern SPACED_DECIMAL_COMMAS =
      Pattern.compile("\\s*[-+\\d:,eE]*\\d(?:\\s+[-+\\d:,eE]*\\d){1,64}\\s*");
  private static final int MOST_ROWS_JUDGED = 200;
  private static final int STRIDE = 20;

  static boolean isSkipped(String line) {
    String text = line.strip();
    return text.isEmpty()
        || (text.startsWith("#") && !text.startsWith("#N/A"))
        || text.startsWith("%")
        || text.startsWith("//");
  }

  static TextDialect of(Bytes file, List<String> head, Input input) throws RecordingException {
    List<String> lines =
        head.stream().filter(line -> !isSkipped(line) && !line.strip().equals("!")).toList();
    // Titles and metadata come first, so the later lines show the table.
    List<String> rows =
        lines.subList(
            lines.size() - Math.min(MOST_ROWS_JUDGED, (lines.size() + 1) / 2), lines.size());
    char delimiter = delimiterOf(rows);
    if (delimiter == ','
        && rows.stream().allMatch(DIGITS_COMMA_DIGITS.asMatchPredicate())
        && isOneColumn(file, head, lines, input)) {
      delimiter = Cells.NONE;
    }
    List<List<String>> cells = new ArrayList<>();
    for (String row : rows) {
      cells.add(Cells.split(row, delimiter));
    }
    int width =
        cells.stream().mapToInt(List::size).sorted().skip(cells.size() / 2).findFirst().orElse(0);
    // A lead that ends early leaves the later rows short.
    char parting = delimiter;
    width =
        Math.max(
            width,
            IntStream.range(0, lines.size() / STRIDE)
                .map(i -> Cells.split(lines.get(STRIDE * i), parting).size())
                .sorted()
                .skip(Math.max(STRIDE, lines.size() / STRIDE * 3 / 4))
                .findFirst()
                .orElse(0));
    if (width > Limits.CHANNELS) {
      throw Problems.atLine(
          file,
          head.size(),
          "the row has more than "
              + Limits.CHANNELS
              + " cells; put each lead in a column and each sample on a row");
    }
    return new TextDialect(
        delimiter,
        IntStream.range(0, width).mapToObj(column -> commonKind(cells, column)).toList());
  }

  /** Empty cells past the last column are common, and harmless. */
  public static void requireWidth(List<String> cells, int width, Bytes file, long line)
      throws RecordingException {
    if (cells.size() < width
        || (cells.size() > width && !cells.stream().skip(width).allMatch(String::isEmpty))) {
      throw Problems.atLine(
          file,
          line,
          "the row has "
              + cells.size()
              + " cells, but the table has "
              + width
              + " columns; complete or remove it");
    }
  }

  public static char delimiterOf(List<String> rows) {
    for (char candidate : DELIMITERS) {
      boolean decimal = candidate == ',' && mostly(rows, SPACED_DECIMAL_COMMAS.asMatchPredicate());
      if (!decimal && mostly(rows, row -> Cells.split(row, candidate).size() > 1)) {
        return candidate;
      }
    }
    return mostly(rows, row -> Cells.split(row, Cells.SPACES).size() > 1)
        ? Cells.SPACES
        : Cells.NONE;
  }

  private static boolean mostly(List<String> rows, Predicate<String> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  /** Decides whether lines like {@code 12,5} are one decimal or two whole numbers. */
  private static boolean isOneColumn(Bytes file, List<String> head, List<String> lines, Input input)
      throws RecordingException {
    if (input.decimalMark() != Numbers.UNKNOWN_MARK) {
      return input.decimalMark() == ',';
    }
    List<String> data = lines.stream().filter(DIGITS_COMMA_DIGITS.asMatchPredicate()).toList();
    if (data.stream().anyMatch(ONLY_AS_DECIMAL.asMatchPredicate())) {
      return true;
    }
    int first = lines.indexOf(data.get(0));
    if (first > 0 && !TextMetadata.describes(lines.get(first - 1))) {
      return Cells.split(lines.get(first - 1), ',').size() == 1;
    }
    if (TextTable.rises(
            data.stream()
                .mapToDouble(line -> Numbers.parse(Cells.split(line, ',').get(0), '.'))
                .toArray())
        || lines.stream().anyMatch(line -> line.matches("-?\\d+,-\\d+"))) {
      return false;
    }
    throw Problems.atLine(
        file,
        head.indexOf(data.get(0)) + 1L,
        Problems.quote(data.get(0))
            + " may be one decimal or two whole numbers; say which with --decimal , or --decimal ."
            + " (ReadOptions.withDecimalMark)");
  }

  private static Kind commonKind(List<List<String>> rows, int column) {
    int[] counts = new int[Kind.values().length];
    List<Kind> all = List.of(Kind.values());
    for (List<String> row : rows) {
      if (column < row.size()) {
        counts[all.indexOf(kindOf(row.get(column)))]++;
      }
    }
    // A column that few rows fill says nothing of what a row is.
    return Stream.of(Kind.NUMBER, Kind.CLOCK, Kind.TEXT)
        .filter(
            kind ->
                4 * counts[all.indexOf(kind)] > rows.size()
                    || (column == 0 && counts[all.indexOf(kind)] > 0))
        .max(Comparator.comparingInt(kind -> counts[all.indexOf(kind)]))
        .orElse(Kind.EMPTY);
  }

  static Kind kindOf(String cell) {
    if (Numbers.isMissing(cell)) {
      return Kind.EMPTY;
    }
    if (!Double.isNaN(Numbers.parse(cell, Numbers.UNKNOWN_MARK))) {
      return Kind.NUMBER;
    }
    return Double.isNaN(Numbers.parseClock(cell)) ? Kind.TEXT : Kind.CLOCK;
  }

  /** The columns up to the last that holds anything. */
  int filledWidth() {
    int width = kinds.size();
    while (width > 1 && kinds.get(width - 1) == Kind.EMPTY) {
      width--;
    }
    return width;
  }

  List<String> split(String line) {
    return Cells.split(line, delimiter);
  }

  /** Whether a line has this table's shape: values where they belong, or marks of missing ones. */
  boolean isData(String line) {
    List<String> cells = split(line);
    if (isSkipped(line)
        || cells.size() < filledWidth()
        || cells.stream().allMatch(cell -> cell.isEmpty() || cell.startsWith("--"))) {
      return false;
    }
    for (int column = 0; column < Math.min(cells.size(), kinds.size()); column++) {
      Kind kind = kindOf(cells.get(column));
      Kind expected = kinds.get(column);
      if (expected != Kind.TEXT
          && expected != Kind.EMPTY
          && kind != expected
          && kind != Kind.EMPTY) {
        return false;
      }
    }
    return true;
  }

  /** Whether a line is a row, with a fault in some later cell. */
  boolean startsAsData(String line) {
    List<String> cells = split(line);
    return cells.size() > 1
        && cells.size() >= filledWidth()
        && kinds.get(0) != Kind.TEXT
        && kindOf(cells.get(0)) == kinds.get(0);
  }
}
