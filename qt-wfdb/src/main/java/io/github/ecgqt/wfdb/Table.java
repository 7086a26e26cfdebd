package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.TextLines;
import io.github.ecgqt.wfdb.internal.format.text.TextDialect;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/**
 * A small delimited table with named columns, such as the intervals of a drug study. It is read as
 * people save it: in any common encoding and delimiter, with decimal commas, or under a title.
 */
public final class Table {
  private final Bytes file;
  private final char decimalMark;
  private final boolean guessedEncoding;
  private final List<String> columns;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Integer> lines = new ArrayList<>();

  private Table(Bytes file, ReadOptions options) throws RecordingException {
    this.file = file;

    NavigableMap<Integer, String> text = new TreeMap<>();
    byte[] content = file.all(Limits.TABLE_BYTES);
    Charset charset = TextLines.charsetOf(content, options.charset());
    guessedEncoding = options.charset() == null && !charset.name().startsWith("UTF");
    TextLines reader = new TextLines(Bytes.of(file.toString(), content), charset, true);
    for (String line = reader.next(); line != null; line = reader.next()) {
      if (!line.matches("[\\s,;\"]*")) {
        text.put((int) reader.number(), line);
      }
    }
    char delimiter =
        TextDialect.delimiterOf(
            text.descendingMap().values().stream()
                .limit(Math.min(100, (text.size() + 1) / 2))
                // A quoted cell may hold any other delimiter.
                .map(line -> line.replaceAll("\"[^\"]*\"", "x"))
                .toList());
    ToLongFunction<String> filled =
        line -> Cells.split(line, delimiter).stream().filter(cell -> !cell.isEmpty()).count();
    long widest = text.values().stream().mapToLong(filled).max().orElse(0);
    // A title or a comment fills few cells.
    int heading =
        text.entrySet().stream()
            .filter(line -> 2 * filled.applyAsLong(line.getValue()) > widest)
            .findFirst()
            .orElseThrow(() -> Problems.atLine(file, 1, "the table is empty; export it again"))
            .getKey();
    columns = List.copyOf(Cells.split(Objects.requireNonNull(text.get(heading)), delimiter));
    for (Map.Entry<Integer, String> line : text.tailMap(heading, false).entrySet()) {
      List<String> cells = Cells.split(line.getValue(), delimiter);
      TextDialect.requireWidth(cells, columns.size(), file, line.getKey());
      rows.add(cells);
      lines.add(line.getKey());
    }
    decimalMark =
        options.decimalMark() == Numbers.UNKNOWN_MARK
            ? settledMark(delimiter)
            : options.decimalMark();
  }

  /**
   * The mark that the whole table shows, if it shows just one. Between commas, a point needs no
   * proof.
   */
  private char settledMark(char delimiter) {
    Set<Character> shown = new HashSet<>();
    for (List<String> row : rows) {
      for (String cell : row) {
        char mark = lastMark(cell);
        if (mark != Numbers.UNKNOWN_MARK
            && !Numbers.couldBeGrouped(cell, mark)
            && !Double.isNaN(Numbers.parse(cell, mark))) {
          shown.add(mark);
        }
      }
    }
    boolean anyComma =
        rows.stream().flatMap(List::stream).anyMatch(cell -> Numbers.couldBeGrouped(cell, ','));
    return shown.size() == 1
        ? shown.iterator().next()
        : shown.isEmpty() && delimiter == ',' && !anyComma ? '.' : Numbers.UNKNOWN_MARK;
  }

  private static char lastMark(String cell) {
    int at = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return at < 0 ? Numbers.UNKNOWN_MARK : cell.charAt(at);
  }

  /**
   * {@return what was odd, such as an encoding that had to be guessed}
   *
   * @since 0.2.0
   */
  public List<String> warnings() {
    return guessedEncoding ? List.of(file + ": " + TextLines.LEGACY_WARNING) : List.of();
  }

  /**
   * Reads a table into memory.
   *
   * @param path the file
   * @param options its encoding and decimal mark, if need be
   * @return the table
   * @throws RecordingException if it is missing, empty or ragged
   */
  public static Table read(Path path, ReadOptions options) throws RecordingException {
    Arguments.notNull("path", path);
    Arguments.notNull("options", options);
    Bytes file = Bytes.of(path);
    try {
      return new Table(file, options);
    } finally {
      file.release();
    }
  }

  /** {@return the columns' names} */
  public List<String> columns() {
    return columns;
  }

  /** {@return the number of rows below the names} */
  public int rowCount() {
    return rows.size();
  }

  /**
   * {@return the line of the file that a row is on, from 1}
   *
   * @param row its index
   */
  public int line(int row) {
    return lines.get(row);
  }

  /**
   * {@return a cell, trimmed and unquoted}
   *
   * @param row its row's index
   * @param column its column's index
   */
  public String text(int row, int column) {
    return rows.get(row).get(column);
  }

  /**
   * Reads a cell as a number.
   *
   * @param row its row's index
   * @param column its column's index
   * @return the number, or NaN if the cell is empty or says so, as {@code NA} does
   * @throws RecordingException if it holds anything else, or a number like {@code 1,610} whose mark
   *     the table does not settle
   */
  public double number(int row, int column) throws RecordingException {
    String cell = text(row, column);
    if (decimalMark == Numbers.UNKNOWN_MARK
        && cell.matches("[^.,]*[.,]\\d{3}")
        && Numbers.couldBeGrouped(cell, lastMark(cell))) {
      throw Problems.decimalOrThousands(file, line(row), cell);
    }
    return Numbers.cell(cell, decimalMark, file, line(row));
  }
}
