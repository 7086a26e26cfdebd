package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import java.math.BigDecimal;

/**
 * Formats the cells of a comma-separated table, whatever the locale. {@link Table} reads them back.
 */
public final class CsvCells {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private CsvCells() {}

  /**
   * {@return text as a cell; an apostrophe keeps a spreadsheet from running it as a formula}
   *
   * @param text any text
   * @throws IllegalArgumentException if it is null
   */
  public static String text(String text) {
    Arguments.notNull("text", text);
    String start = text.stripLeading();
    String safe =
        !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    boolean quoted = safe.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0);
    return quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /**
   * {@return a number with all its digits and no exponent, or nothing if it is not finite}
   *
   * @param value any number
   */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    String text = Double.toString(value);
    if (text.indexOf('E') >= 0) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return value == 0 ? "0" : text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /**
   * {@return a rounded number without trailing zeros, or nothing if it is not finite}
   *
   * @param value any number
   * @param decimals the most digits after the point
   */
  public static String number(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return number(Math.rint(value * scale) / scale);
  }
}
