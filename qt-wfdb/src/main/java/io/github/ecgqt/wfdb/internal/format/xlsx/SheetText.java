package io.github.ecgqt.wfdb.internal.format.xlsx;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.cart.Element;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Turns a sheet of an Excel workbook into tab-separated text, with one line for each row, so that
 * the rules for text hold for it.
 */
final class SheetText implements Xml.Plan {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;

  private static final Pattern WITH_COMMA =
      Pattern.compile("(?<![^\t])\"([-+]?\\d++),(\\d++(?:[eE][-+]?\\d++)?)\"(?![^\t])");

  private final Bytes file;
  private final CellValues values;
  private final List<String> rows = new ArrayList<>();
  private final StringBuilder row = new StringBuilder();
  private int cells;
  private int width;
  private long chars;

  SheetText(Bytes file, CellValues values) {
    this.file = file;
    this.values = values;
  }

  @Override
  public boolean keeps(Element closed) throws RecordingException {
    if (closed.is("c")) {
      addCell(columnOf(closed.attribute("r")), values.of(closed));
    } else if (closed.is("row")) {
      endRow(closed.number("r"));
    }
    // Only what is inside a cell is needed, until the cell is closed.
    return closed.is("v") || closed.is("is") || closed.is("t") || closed.is("r");
  }

  /** From 0; the next one if the cell does not say. */
  private int columnOf(String reference) {
    int column = 0;
    for (int i = 0;
        i < Math.min(3, reference.length())
            && reference.charAt(i) >= 'A'
            && reference.charAt(i) <= 'Z';
        i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return Math.max(cells, column - 1);
  }

  private void addCell(int column, String value) throws RecordingException {
    if (value.isEmpty() && cells < column) {
      return;
    }
    if (column >= MOST_COLUMNS) {
      throw Problems.pastLimit(file, MOST_COLUMNS, "columns");
    }
    String flat = value.replaceAll("[\t\r\n]+", " ");
    boolean quoted = flat.chars().anyMatch(c -> ",;|\"".indexOf(c) >= 0);
    row.append("\t".repeat(column - Math.max(0, cells - 1)))
        .append(quoted ? '"' + flat.replace("\"", "\"\"") + '"' : flat);
    cells = column + 1;
    width = value.isEmpty() ? width : Math.max(width, cells);
    requireRoom(row.length());
  }

  private void endRow(double number) throws RecordingException {
    if (number > MOST_ROWS || rows.size() == MOST_ROWS) {
      throw Problems.pastLimit(file, MOST_ROWS, "rows");
    }
    while (rows.size() + 1 < number) {
      rows.add("");
    }
    rows.add(row.toString().stripTrailing());
    chars += row.length();
    row.setLength(0);
    cells = 0;
  }

  private static boolean showsDecimalComma(String line) {
    return WITH_COMMA
        .matcher(line)
        .results()
        .anyMatch(number -> !Numbers.couldBeGrouped(number.group(1) + "," + number.group(2), ','));
  }

  private void requireRoom(long more) throws RecordingException {
    if (chars + more > Limits.TABLE_BYTES) {
      throw Problems.pastLimit(file, Limits.TABLE_BYTES, "characters in a sheet");
    }
  }

  /**
   * Each row is filled up to the widest. Numbers that are stored as text get a decimal point too.
   */
  byte[] text(char decimalMark) throws RecordingException {
    if (decimalMark == ','
        || (decimalMark == Numbers.UNKNOWN_MARK
            && rows.stream().anyMatch(SheetText::showsDecimalComma))) {
      rows.replaceAll(line -> WITH_COMMA.matcher(line).replaceAll("$1.$2"));
    }
    requireRoom((long) rows.size() * width);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (String line : rows) {
      int tabs = (int) line.chars().filter(c -> c == '\t').count();
      text.writeBytes(
          (line + "\t".repeat(Math.max(0, width - 1 - tabs)) + "\n")
              .getBytes(StandardCharsets.UTF_8));
    }
    return text.toByteArray();
  }
}
