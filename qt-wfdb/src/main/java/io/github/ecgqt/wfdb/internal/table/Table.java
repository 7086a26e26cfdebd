package io.github.ecgqt.wfdb.internal.table;

import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Encodings;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.TextLines;
import io.github.ecgqt.wfdb.internal.format.text.TextDialect;
import io.github.ecgqt.wfdb.internal.format.xlsx.Workbook;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A delimited table or an Excel sheet with named columns, such as the intervals of a drug study. It
 * is read as people save it: in any common encoding and delimiter, with decimal commas, or under a
 * title.
 */
public final class Table {
  private static final Pattern EMPTY = Pattern.compile("[\\s,;\"]*");

  private final Bytes file;
  private final char decimalMark;
  private final char delimiter;
  private final List<String> warnings;
  private final List<String> columns;

  /** The rows stay text until they are asked for, since as cells they take ten times the room. */
  private final List<String> rows = new ArrayList<>();

  private final int[] lines;
  private volatile Row lastRow = new Row(-1, List.of());

  private record Row(int index, List<String> cells) {}

  private Table(Input input) throws RecordingException {
    file = input.file();
    int[] numbers = readLines(input);
    delimiter =
        TextDialect.delimiterOf(
            rows.subList(rows.size() - Math.min(100, (rows.size() + 1) / 2), rows.size()).stream()
                // A quoted cell may hold any other delimiter.
                .map(line -> line.replaceAll("\"[^\"]*\"", "x"))
                .toList());
    int[] filled =
        rows.stream()
            .mapToInt(
                line ->
                    (int)
                        Cells.split(line, delimiter).stream()
                            .filter(cell -> !cell.isEmpty())
                            .count())
            .toArray();
    int widest = Arrays.stream(filled).max().orElse(0);
    // A title or a comment fills few cells.
    int heading =
        IntStream.range(0, filled.length)
            .filter(i -> 2 * filled[i] > widest)
            .findFirst()
            .orElseThrow(() -> Problems.atLine(file, 1, "the table is empty; export it again"));
    columns = List.copyOf(Cells.split(rows.get(heading), delimiter));
    rows.subList(0, heading + 1).clear();
    lines = Arrays.copyOfRange(numbers, heading + 1, numbers.length);
    for (int row = 0; row < lines.length; row++) {
      TextDialect.requireWidth(cells(row), columns.size(), file, lines[row]);
    }
    decimalMark = input.decimalMark() == Numbers.UNKNOWN_MARK ? settledMark() : input.decimalMark();
    warnings = input.storage().warnings();
  }

  /** Takes the lines that hold anything, and returns their numbers. */
  private int[] readLines(Input input) throws RecordingException {
    Charset charset = Encodings.of(file.all(Limits.TABLE_BYTES), input.charset());
    Encodings.warnOfGuess(input, charset);
    IntStream.Builder numbers = IntStream.builder();
    TextLines reader = new TextLines(file, charset, true);
    for (String line = reader.next(); line != null; line = reader.next()) {
      if (!EMPTY.matcher(line).matches()) {
        rows.add(line);
        numbers.add((int) reader.number());
      }
    }
    return numbers.build().toArray();
  }

  private List<String> cells(int row) {
    Row known = lastRow;
    if (known.index() != row || row < 0) {
      known = new Row(row, Cells.split(rows.get(row), delimiter));
      lastRow = known;
    }
    return known.cells();
  }

  /**
   * The mark that the whole table shows, if it shows just one. Between commas, a point needs no
   * proof.
   */
  private char settledMark() {
    boolean anyComma = false;
    Set<Character> shown = new HashSet<>();
    for (int row = 0; row < rows.size(); row++) {
      for (String cell : cells(row)) {
        char mark = lastMark(cell);
        anyComma = anyComma || (cell.contains(",") && Numbers.couldBeGrouped(cell, ','));
        if (mark != Numbers.UNKNOWN_MARK
            && !shown.contains(mark)
            && !Numbers.couldBeGrouped(cell, mark)
            && !Double.isNaN(Numbers.parse(cell, mark))) {
          shown.add(mark);
        }
      }
    }

    return shown.size() == 1
        ? shown.iterator().next()
        : shown.isEmpty() && delimiter == ',' && !anyComma ? '.' : Numbers.UNKNOWN_MARK;
  }

  private static char lastMark(String cell) {
    int at = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return at < 0 ? Numbers.UNKNOWN_MARK : cell.charAt(at);
  }

  /** What was odd, such as an encoding that had to be guessed. */
  public List<String> warnings() {
    return warnings;
  }

  /** Reads a table into memory. */
  public static Table read(Path path, ReadOptions options) throws RecordingException {

    if (path.getFileName() == null) {
      throw new RecordingException(path, "not a regular file; name a file on disk");
    }
    Storage storage = Storage.beside(path);
    try {
      Input input = Input.of(String.valueOf(path.getFileName()), storage, options);
      return new Table(Workbook.recognizes(input) ? Workbook.asText(input, false) : input);
    } finally {
      storage.close();
    }
  }

  /** The columns' names. */
  public List<String> columns() {
    return columns;
  }

  /** The number of rows below the names. */
  public int rowCount() {
    return rows.size();
  }

  /** The line of the file that a row is on, from 1. */
  public int line(int row) {
    return lines[row];
  }

  /** A cell, trimmed and unquoted. */
  public String text(int row, int column) {
    return cells(row).get(column);
  }

  /**
   * NaN if the cell is empty or says so, as {@code NA} does. It fails for any other text, and for a
   * number like {@code 1,610} whose mark the table does not settle.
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
