package io.github.ecgqt.wfdb.internal;

import java.util.ArrayList;
import java.util.List;

/** Splits a line of delimited text into trimmed, unquoted cells. */
public final class Cells {
  /** As a delimiter, any run of blanks. */
  public static final char SPACES = ' ';

  /** As a delimiter, none: the line is one cell. */
  public static final char NONE = '\0';

  private Cells() {}

  /**
   * {@return the cells, of which there is at least one}
   *
   * @param line one row
   * @param delimiter the character between cells
   */
  public static List<String> split(String line, char delimiter) {
    String row = delimiter == SPACES ? trim(line.replace('\t', ' ')) : line;
    List<String> cells = new ArrayList<>();
    int at = 0;
    do {
      while (at < row.length() && row.charAt(at) == ' ') {
        at++;
      }
      int close = closingQuote(row, at);
      int end = row.indexOf(delimiter, Math.max(at, close));
      end = end < 0 ? row.length() : end;
      String cell = trim(row.substring(at, end));
      cells.add(
          close > at && cell.length() == close - at + 1
              ? trim(cell.substring(1, cell.length() - 1).replace("\"\"", "\""))
              : cell);
      at = end + 1;
    } while (at <= row.length());
    return cells;
  }

  /** Where the quotes that open at an index close, or -1. PhysioNet's exports use single ones. */
  private static int closingQuote(String row, int open) {
    char quote = open < row.length() ? row.charAt(open) : NONE;
    if (quote != '"' && quote != '\'') {
      return -1;
    }
    int close = row.indexOf(quote, open + 1);
    while (close > 0 && close + 1 < row.length() && row.charAt(close + 1) == quote) {
      close = row.indexOf(quote, close + 2);
    }
    boolean endsCell =
        close > 0 && (close + 1 == row.length() || ",;|\t ".indexOf(row.charAt(close + 1)) >= 0);
    return endsCell ? close : -1;
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || c == '\u00a0' || c == '\u200b' || c == '\ufeff';
  }
}
