package io.github.ecgqt.wfdb.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Writer;
import java.math.BigDecimal;

/** Formats the cells of a comma-separated table, whatever the locale. */
public final class CsvCells {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private CsvCells() {}

  /** A cell that a spreadsheet of another locale would split is quoted too. */
  private static final QuoteStrategy OTHER_DELIMITERS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
      };

  /** Writes straight through, so it needs no closing of its own. */
  public static CsvWriter writer(Writer out) {
    return CsvWriter.builder()
        .lineDelimiter(LineDelimiter.LF)
        .quoteStrategy(OTHER_DELIMITERS)
        .bufferSize(0)
        .build(out);
  }

  /** An apostrophe keeps a spreadsheet from running text as a formula. */
  public static String text(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }

  /** With all its digits and no exponent, or nothing if it is not finite. */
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

  /** Rounded, and without trailing zeros. */
  public static String number(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return number(Math.rint(value * scale) / scale);
  }
}
