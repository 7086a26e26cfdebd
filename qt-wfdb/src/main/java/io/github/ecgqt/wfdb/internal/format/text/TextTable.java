package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The layout of a text recording: where its samples start, and each column's name and role. */
final class TextTable {
  enum Role {
    SIGNAL,
    TIME,
    INDEX,
    IGNORED
  }

  record Column(int index, Role role, String name, String unit, boolean clock, char decimalMark) {}

  private static final Pattern UNIT_CELL =
      Pattern.compile(
          "(?i)[(\\[]?(?:|-|[nmuµμ]?v|(?:milli|micro)?volts?|[muµμn]?s|m?sec\\w*|milliseconds?|[hms:.]{5,12}|[\\d.]+"
              + " sec|mmhg|bpm|%|adu|adc|nu|a\\.?u\\.?|counts?|samples?|g)[)\\]]?");
  private static final Pattern NAME_AND_UNIT =
      Pattern.compile(
          "(?i)(.*?\\S)\\s*(?:[(\\[]([^()\\[\\]]{1,12})[)\\]]|(?:[_ /]| in"
              + " )([muµμ]v|[muµμn]?s|m?sec|(?:milli)?seconds))");
  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(?i)t|m?s|m?secs?|(?:milli)?seconds?|millis|.*(?:time|zeit|temps|tiempo|tempo|tijd|elapsed).*");
  private static final Pattern INDEX_NAME =
      Pattern.compile(
          "(?i)|#|n|nr\\.?|no\\.?|id|idx|index|row|frame|counter|unnamed: 0|samples?(?:["
              + " _]?(?:#|no\\.?|nr|number|index|interval))?");
  private static final int FEWEST_ROWS_FOR_A_TREND = 3;
  final TextDialect dialect;
  final TextMetadata metadata;
  final List<Column> columns = new ArrayList<>();

  /** How many lines stand above the samples. */
  final int preamble;

  private final Bytes file;
  private final List<List<String>> rows;
  private List<String> names = List.of();
  private List<String> units = List.of();

  TextTable(Bytes file, List<String> head, Input input) throws RecordingException {
    this.file = file;
    dialect = TextDialect.of(file, head, input);
    int first =
        IntStream.range(0, head.size())
            .filter(i -> dialect.isData(head.get(i)))
            .findFirst()
            .orElse(-1);
    if (first < 0
        || !(dialect.kinds().contains(TextDialect.Kind.NUMBER)
            || dialect.kinds().contains(TextDialect.Kind.CLOCK))) {
      throw Problems.atLine(
          file,
          Math.max(1, head.size()),
          "no rows of samples up to here, and this is no WFDB, EDF, BDF or ISHNE file; name a"
              + " recording");
    }
    preamble = readHeadings(head, first);
    metadata = new TextMetadata(file, head.subList(0, preamble), input);
    rows = head.stream().skip(preamble).filter(dialect::isData).map(dialect::split).toList();
    for (int index = 0; index < dialect.kinds().size(); index++) {
      columns.add(column(index, input));
    }
  }

  /** Looks upward from the first row for units and names. Returns where the samples start. */
  private int readHeadings(List<String> head, int firstRow) {
    int start = firstRow;
    List<String> first = dialect.split(head.get(firstRow));
    if (first.size() > 1
        && first.get(0).isEmpty()
        && IntStream.range(1, first.size())
            .allMatch(i -> first.get(i).equals(String.valueOf(i - 1)))) {
      // A data frame without names is saved under the heading ",0,1".
      names = first;
      return firstRow + 1;
    }
    for (int i = firstRow - 1; i >= 0 && names.isEmpty(); i--) {
      String line = head.get(i);
      if (line.matches("[-=\\s,;|]*")) {
        continue;
      }
      List<String> cells = headingCells(line);
      if (units.isEmpty()
          && fits(cells)
          && cells.stream().allMatch(UNIT_CELL.asMatchPredicate())
          && !cells.equals(List.of("V"))) {
        units = cells;
      } else if (isDamagedRow(line, cells)) {
        // A damaged row, and no heading: reading it gives the error.
        start = i;
      } else if (fits(cells) && !TextMetadata.describes(line)) {
        names = cells;
      }
    }
    return start;
  }

  /** A heading may hold whole numbers, as names of channels, but starts with none. */
  private boolean isDamagedRow(String line, List<String> cells) {
    TextDialect.Kind first = TextDialect.kindOf(cells.get(0));
    boolean holdsSamples =
        fits(cells) && cells.stream().anyMatch(cell -> cell.matches("-?\\d+[.,]\\d+"));
    return !TextDialect.isSkipped(line)
        && !TextMetadata.describes(line)
        && (holdsSamples || first == TextDialect.Kind.NUMBER || first == TextDialect.Kind.CLOCK);
  }

  private List<String> headingCells(String line) {
    String text = line.replaceFirst("^\\s*[#%]+\\s*(?=\\w)", "");
    if (dialect.delimiter() != Cells.SPACES) {
      return dialect.split(text);
    }
    List<String> wide = List.of(text.strip().split("\\s{2,}|\\t", -1));
    return fits(wide) ? wide : dialect.split(text.replaceAll("(?<=\\w) (?=[(\\[])", ""));
  }

  private boolean fits(List<String> cells) {
    int width = dialect.kinds().size();
    boolean keyAndValue = dialect.delimiter() == Cells.NONE && cells.get(0).matches(".*[,;:=].*");
    return !keyAndValue
        && cells.size() >= width
        && cells.stream().skip(width).allMatch(String::isEmpty);
  }

  private Column column(int index, Input input) throws RecordingException {
    String name = index < names.size() ? names.get(index).replaceFirst("^'(?=[=+@-])", "") : "";
    String unit = index < units.size() ? units.get(index).replaceAll("[()\\[\\]]|^-$", "") : "";
    Matcher both = NAME_AND_UNIT.matcher(name);
    if (name.length() < 200
        && both.matches()
        && (both.group(2) == null || UNIT_CELL.matcher(both.group(2)).matches())) {
      name = both.group(1);
      unit = both.group(2) != null ? both.group(2) : both.group(3);
    }
    List<String> cells = rows.stream().map(row -> row.get(index)).toList();
    char mark = decimalMark(cells, input);
    TextDialect.Kind kind = dialect.kinds().get(index);
    Role role =
        role(
            kind,
            name,
            unit,
            cells.stream().mapToDouble(cell -> Numbers.parse(cell, mark)).toArray());
    return new Column(index, role, name, unit, kind == TextDialect.Kind.CLOCK, mark);
  }

  private Role role(TextDialect.Kind kind, String name, String unit, double[] values) {
    if (kind == TextDialect.Kind.TEXT
        || (kind == TextDialect.Kind.EMPTY
            && name.isEmpty()
            && columns.size() == dialect.kinds().size() - 1)) {
      return Role.IGNORED;
    }
    if (kind == TextDialect.Kind.CLOCK
        || TIME_NAME.matcher(name).matches()
        || !Double.isNaN(Units.secondsPer(unit))) {
      return Role.TIME;
    }
    boolean leading =
        columns.stream()
                .noneMatch(column -> column.role() == Role.SIGNAL || column.role() == Role.TIME)
            && columns.size() < dialect.kinds().size() - 1;
    boolean unnamed = name.isEmpty() || name.equalsIgnoreCase("x");
    if (!leading || !rises(values) || !(unnamed || INDEX_NAME.matcher(name).matches())) {
      return Role.SIGNAL;
    }
    return unnamed && values[1] - values[0] != 1 ? Role.TIME : Role.INDEX;
  }

  static boolean rises(double[] values) {
    return values.length >= FEWEST_ROWS_FOR_A_TREND
        && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  private char decimalMark(List<String> cells, Input input) throws RecordingException {
    if (input.decimalMark() != Numbers.UNKNOWN_MARK) {
      return input.decimalMark();
    }
    List<String> marked =
        cells.stream().filter(cell -> cell.contains(".") || cell.contains(",")).toList();
    for (String cell : marked) {
      char last = cell.charAt(Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(',')));
      if (!Numbers.couldBeGrouped(cell, last)) {
        return last;
      }
    }
    // Values such as 1.024 beside 987 are more likely thousands than decimals.
    if (!marked.isEmpty() && cells.stream().anyMatch(cell -> cell.matches("-?\\d{3}"))) {
      throw Problems.atLine(
          file,
          preamble + 1L + cells.indexOf(marked.get(0)),
          Problems.quote(marked.get(0))
              + " may be a decimal or a number of thousands; give the decimal mark with --decimal"
              + " (ReadOptions.withDecimalMark)");
    }
    return Numbers.UNKNOWN_MARK;
  }

  List<Column> with(Role role) {
    return columns.stream().filter(column -> column.role() == role).toList();
  }
}
