package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Numbers;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows of names and of units right above a table of no known layout. */
final class Headings {
  static final Pattern UNIT_CELL =
      Pattern.compile(
          "(?i)[(\\[]?(?:|-|[nmuµμ]?v|(?:milli|micro)?volts?|[muµμn]?s|m?sec\\w*|milliseconds?|[hms:.]{5,12}|[ymdhs]{1,4}(?:[-/.: T][ymdhsf0]{1,9}){2,7}|[\\d.]+"
              + " sec|mmhg|bpm|%|adu|adc|nu|a\\.?u\\.?|counts?|samples?|g|min|no_units|kpa)[)\\]]?");

  private static final int ROWS_FOR_A_TREND = 100;

  List<String> names = List.of();
  List<String> units = List.of();

  /** How many lines stand above the samples. */
  int lines;

  private final TextDialect dialect;
  private final int widestRow;

  /** Looks upward from the first row, as far as the lines can be its headings. */
  Headings(TextDialect dialect, List<String> head, int firstRow) {
    this.dialect = dialect;
    lines = firstRow;
    widestRow =
        head.stream().skip(firstRow).mapToInt(line -> dialect.split(line).size()).max().orElse(0);
    List<String> first = dialect.split(head.get(firstRow));
    if (first.size() > 1
        && first.get(0).isEmpty()
        && IntStream.range(1, first.size())
            .allMatch(i -> first.get(i).equals(String.valueOf(i - 1)))) {
      // A data frame without names is saved under the heading ",0,1".
      names = first;
      lines++;
      return;
    }
    boolean overTimes =
        TextTable.rises(
            head.stream()
                .skip(firstRow)
                .filter(dialect::isData)
                .limit(ROWS_FOR_A_TREND)
                .mapToDouble(row -> Numbers.parse(dialect.split(row).get(0), Numbers.UNKNOWN_MARK))
                .toArray());
    for (int i = firstRow - 1; i >= 0 && names.isEmpty(); i--) {
      String line = head.get(i);
      if (line.matches("[-=\\s,;|]*")) {
        continue;
      }
      List<String> whole = headingCells(line);
      // What stands beside the table has no say in what a line is.
      List<String> cells = isBeside(whole) ? whole.subList(0, dialect.filledWidth()) : whole;
      if (!startsWithNumber(cells) && PersonalLines.mayBePersonal(cells, overTimes)) {
        break;
      }
      if (units.isEmpty()
          && fits(cells)
          && cells.stream().allMatch(UNIT_CELL.asMatchPredicate())
          && !cells.equals(List.of("V"))) {
        units = whole;
      } else if (isDamagedRow(line, cells)) {
        // A damaged row, and no heading: reading it says so.
        lines = i;
      } else if (fits(cells) && !TextMetadata.describes(line)) {
        names = whole;
      } else if (line.matches(".*[:=].*") || !TextDialect.isSkipped(line)) {
        // What lies beyond a field or a title is about something else.
        break;
      }
    }
  }

  /** A heading may hold whole numbers, as names of channels, but starts with none. */
  private boolean isDamagedRow(String line, List<String> cells) {

    boolean holdsSamples =
        fits(cells) && cells.stream().anyMatch(cell -> cell.matches("-?\\d+[.,]\\d+"));
    return !TextDialect.isSkipped(line)
        && !TextMetadata.describes(line)
        && (holdsSamples || startsWithNumber(cells));
  }

  private boolean isBeside(List<String> cells) {
    int width = dialect.filledWidth();
    return cells.size() > width
        && dialect.delimiter() != Cells.SPACES
        && (cells.size() <= dialect.kinds().size()
            || cells.subList(0, width).stream().allMatch(PersonalLines::namesColumn));
  }

  private static boolean startsWithNumber(List<String> cells) {
    TextDialect.Kind first = TextDialect.kindOf(cells.get(0));
    return first == TextDialect.Kind.NUMBER || first == TextDialect.Kind.CLOCK;
  }

  private List<String> headingCells(String line) {
    String text = line.replaceFirst("^\\s*[#%]+\\s*(?=\\w)", "");
    if (dialect.delimiter() != Cells.SPACES) {
      return dialect.split(text);
    }
    List<String> wide = List.of(text.strip().split("\\s{2,}|\\t", -1));
    return fits(wide) ? wide : dialect.split(text.replaceAll("(?<=\\w) (?=[(\\[])", ""));
  }

  /** A heading may also name columns that only a few rows fill. */
  private boolean fits(List<String> cells) {
    int width = dialect.kinds().size();
    boolean keyAndValue = dialect.delimiter() == Cells.NONE && cells.get(0).matches(".*[,;:=].*");
    long named = cells.stream().filter(cell -> !cell.isEmpty()).count();
    return !keyAndValue
        && cells.size() >= dialect.filledWidth()
        && (cells.stream().skip(width).allMatch(String::isEmpty)
            || (widestRow > width && named == cells.size() && width > 1));
  }
}
