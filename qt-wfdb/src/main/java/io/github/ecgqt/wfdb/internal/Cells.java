package io.github.ecgqt.wfdb.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Splits a line of delimited text into trimmed, unquoted cells. FastCSV does that wherever one
 * character parts them.
 */
public final class Cells {
  /** As a delimiter, any run of blanks. */
  public static final char SPACES = ' ';

  /** As a delimiter, none: the line is one cell. */
  public static final char NONE = '\0';

  private Cells() {}

  private static final Pattern BETWEEN_BLANKS =
      Pattern.compile("\"(?:[^\"]|\"\")*+\"(?=[ \t]|$)|'[^']*+'(?=[ \t]|$)|[^ \t]++");
  private static final Pattern BLANKS_BEFORE_QUOTE = Pattern.compile("(?<=^|[,;|\t]) ++(?=[\"'])");

  /** Returns at least one cell. */
  public static List<String> split(String line, char delimiter) {
    if (delimiter == NONE || line.isEmpty()) {
      return List.of(unquoted(line));
    }
    if (delimiter == SPACES) {
      return trim(line).isEmpty()
          ? List.of("")
          : BETWEEN_BLANKS
              .matcher(trim(line))
              .results()
              .map(cell -> unquoted(cell.group()))
              .toList();
    }
    String row = line.indexOf(' ') < 0 ? line : BLANKS_BEFORE_QUOTE.matcher(line).replaceAll("");
    // PhysioNet's exports use single quotes.
    char quote = row.startsWith("'") && row.indexOf("'" + delimiter) > 0 ? '\'' : '"';
    List<String> cells = new ArrayList<>();
    CsvReader.builder()
        .fieldSeparator(delimiter)
        .quoteCharacter(quote)
        .allowExtraCharsAfterClosingQuote(true)
        .ofSingleCsvRecord(row)
        .getFields()
        .forEach(
            cell -> cells.add(cell.startsWith("\"") && quote == '"' ? trim(cell) : unquoted(cell)));
    return cells;
  }

  private static String unquoted(String text) {
    String cell = trim(text);
    boolean isQuoted =
        cell.length() > 1
            && "\"'".indexOf(cell.charAt(0)) >= 0
            && cell.charAt(0) == cell.charAt(cell.length() - 1);
    return isQuoted ? trim(cell.substring(1, cell.length() - 1).replace("\"\"", "\"")) : cell;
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
