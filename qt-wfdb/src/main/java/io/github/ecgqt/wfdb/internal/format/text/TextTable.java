package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Units;
import io.github.ecgqt.wfdb.internal.format.text.layout.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layout of a text recording: where its samples start, and each column's name and role. */
final class TextTable {
  enum Role {
    SIGNAL,
    TIME,
    INDEX,
    /** Names the lead, in a table with one row for each sample and lead. */
    LEAD,
    TEXT,
    IGNORED
  }

  record Column(
      int index,
      Role role,
      String name,
      String unit,
      Content content,
      boolean clock,
      char decimalMark) {
    String cellOf(List<String> cells) {
      return index < cells.size() ? cells.get(index) : "";
    }

    /** As its heading or its form states; else NaN. */
    double secondsPerUnit() {
      return clock ? 1 : Units.secondsPer(unit.isEmpty() ? name : unit);
    }

    boolean namesLead() {
      return LeadNames.isStandard(name)
          || name.matches("(?i)(?:.*\\P{L})?(?:e[ck]g|ml?i{1,3})[\\W_]*(?:\\d*|i{1,3})");
    }

    /** Only where numbers leave it open does a heading tell a channel's number from a counter. */
    boolean namesChannels() {
      return !name.matches("(?i).*(?:seq|count|packet|frame|sample|index|status).*|");
    }

    Column as(Role newRole, String newName, String newUnit) {
      return new Column(index, newRole, newName, newUnit, content, clock, decimalMark);
    }
  }

  private static final Pattern NAME_AND_UNIT =
      Pattern.compile(
          "(?i)(.*?\\S)\\s*(?:[(\\[]([^()\\[\\]]{1,12})[)\\]]|(?:[_ /]| in"
              + " )([muµμ]v|[muµμn]?s|m?sec|min|(?:milli)?seconds))");
  static final Pattern TIME_NAME =
      Pattern.compile(
          "(?i)t|m?s|m?secs?|(?:milli)?seconds?|millis|micros|[uµn]s|ts|min|minutes|.*(?:time|zeit|temps|tiempo|tempo|tijd|elapsed|時間|時刻|时间).*");
  static final Pattern INDEX_NAME =
      Pattern.compile(
          "(?i)|#|n|nr\\.?|no\\.?|id|idx|index|row|frame|counter|unnamed: 0|samples?(?:["
              + " _]?(?:#|no\\.?|nr|number|index|interval))?");
  private static final int FEWEST_ROWS_FOR_A_TREND = 3;
  private static final int FEWEST_STEPS = 20;
  private static final int MOST_AXES = 4;
  final TextDialect dialect;
  final Optional<Header> header;
  final List<Column> columns = new ArrayList<>();

  /** How many lines stand above the samples. */
  final int preamble;

  /** The rate that the file states, or NaN. */
  final double fs;

  final boolean doubleSpaced;
  private final Bytes file;
  private final Input input;
  private final List<List<String>> rows;
  private final List<Column> axes;

  /** Rows may go on to this many cells, of which those past the columns are not read. */
  private final int namedWidth;

  TextTable(Input input, List<String> head) throws RecordingException {
    this.input = input;
    file = input.file();
    header = Header.of(head);
    int skipped = header.map(Header::lines).orElse(0);
    List<String> body =
        head.stream()
            .skip(skipped)
            .takeWhile(line -> header.isEmpty() || !Header.startsBlock(line))
            .toList();
    dialect =
        header.isPresent()
                && header.get().signals().size() == 1
                && !Header.startsBlock(head.get(0))
                && isOneColumn(body)
            ? TextDialect.ONE_COLUMN
            : TextDialect.of(file, body, input);
    int first =
        IntStream.range(0, body.size())
            .filter(i -> dialect.isData(body.get(i)))
            .findFirst()
            .orElse(-1);
    if (first < 0
        || !(dialect.kinds().contains(TextDialect.Kind.NUMBER)
            || dialect.kinds().contains(TextDialect.Kind.CLOCK))) {
      throw Problems.atLine(
          file,
          Math.max(1, head.size()),
          "no rows of samples up to here, and this is of no other format that is read; name a recording");
    }
    Headings headings = new Headings(dialect, body, first);
    preamble = skipped + headings.lines;
    namedWidth = headings.names.size();
    List<String> below = body.subList(headings.lines, body.size());
    doubleSpaced = below.stream().filter(String::isBlank).count() * 3 > below.size();
    rows =
        below.stream()
            .filter(line -> dialect.isData(line) || dialect.startsAsData(line))
            .map(dialect::split)
            .toList();
    if (header.isPresent()) {
      fs = header.get().fs();
      addKnownColumns(header.get().signals());
    } else {
      TextMetadata metadata = new TextMetadata(file, head.subList(0, preamble), input);
      fs = metadata.fs();
      addJudgedColumns(headings, metadata);
    }
    axes =
        Stream.concat(with(Role.TIME).stream(), with(Role.INDEX).stream())
            .limit(MOST_AXES)
            .toList();
  }

  /** Under a header of one signal, a comma is a decimal mark unless times come before it. */
  private static boolean isOneColumn(List<String> body) {
    List<String> lines = body.stream().filter(line -> !line.isBlank()).toList();
    return lines.stream().allMatch(line -> line.matches("\"?[-\u2212]?\\d+(?:[.,]\\d+)?\"?"));
  }

  private void addKnownColumns(List<Header.Signal> signals) throws RecordingException {
    int width = dialect.filledWidth();
    while (width > signals.size() && dialect.kinds().get(width - 1) == TextDialect.Kind.TEXT) {
      width--;
    }
    int times = Math.max(0, width - signals.size());
    for (int index = 0; index < dialect.kinds().size(); index++) {
      if (index >= times && index - times < signals.size()) {
        Header.Signal signal = signals.get(index - times);
        columns.add(
            new Column(
                index,
                Role.SIGNAL,
                signal.name(),
                signal.unit(),
                signal.content(),
                false,
                decimalMark(cells(index))));
      } else {
        columns.add(new Column(index, Role.IGNORED, "", "", Content.OTHER, false, '.'));
      }
    }
  }

  private void addJudgedColumns(Headings headings, TextMetadata metadata)
      throws RecordingException {
    for (int index = 0; index < dialect.kinds().size(); index++) {
      columns.add(column(index, headings));
    }
    List<Column> signals = with(Role.SIGNAL);
    List<String> labels = metadata.labels(signals.size());
    for (int i = 0; i < signals.size(); i++) {
      Column c = signals.get(i);
      String name = c.name().isEmpty() && !labels.isEmpty() ? labels.get(i) : c.name();
      columns.set(c.index(), c.as(c.role(), name, c.unit().isEmpty() ? metadata.unit() : c.unit()));
    }
  }

  /** Of the rows that were judged. */
  List<String> cells(int index) {
    return rows.stream().map(row -> index < row.size() ? row.get(index) : "").toList();
  }

  private Column column(int index, Headings headings) throws RecordingException {
    String name =
        index < headings.names.size()
            ? headings.names.get(index).replaceFirst("^'(?=[=+@-])", "")
            : "";
    String unit =
        index < headings.units.size()
            ? headings.units.get(index).replaceAll("[()\\[\\]]|^-$|^no_units$", "")
            : "";
    Matcher both = NAME_AND_UNIT.matcher(name);
    if (name.length() < 200
        && both.matches()
        && (both.group(2) == null || Headings.UNIT_CELL.matcher(both.group(2)).matches())) {
      name = both.group(1);
      unit = both.group(2) != null ? both.group(2) : both.group(3);
    }
    List<String> cells = cells(index);
    char mark = decimalMark(cells);
    TextDialect.Kind kind = dialect.kinds().get(index);
    Role role =
        role(
            kind,
            name,
            unit,
            cells.stream().mapToDouble(cell -> Numbers.parse(cell, mark)).toArray());
    return new Column(
        index, role, name, unit, Content.UNKNOWN, kind == TextDialect.Kind.CLOCK, mark);
  }

  private Role role(TextDialect.Kind kind, String name, String unit, double[] values) {
    if (kind == TextDialect.Kind.TEXT) {
      return Role.TEXT;
    }
    if (kind == TextDialect.Kind.EMPTY
        && name.isEmpty()
        && columns.size() == dialect.kinds().size() - 1) {
      return Role.IGNORED;
    }
    // An RR interval is in ms too, but does not run on.
    boolean timed = !Double.isNaN(Units.secondsPer(unit)) && !name.matches("(?i)rr.*|ibi.*");
    if (kind == TextDialect.Kind.CLOCK || TIME_NAME.matcher(name).matches() || timed) {
      return Role.TIME;
    }
    boolean leading =
        columns.stream()
                .noneMatch(column -> column.role() == Role.SIGNAL || column.role() == Role.TIME)
            && columns.size() < dialect.kinds().size() - 1;
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    boolean unnamed = name.isEmpty() || name.equalsIgnoreCase("x");
    if (!leading || !(unnamed || INDEX_NAME.matcher(name).matches())) {
      return Role.SIGNAL;
    }
    if (rises(known)) {
      return unnamed && known[1] - known[0] != 1 ? Role.TIME : Role.INDEX;
    }
    return unnamed && risesInSteps(known) ? Role.TIME : Role.SIGNAL;
  }

  static boolean rises(double[] values) {
    return values.length >= FEWEST_ROWS_FOR_A_TREND
        && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  /** As times do that are rounded, or given once for each packet. */
  private static boolean risesInSteps(double[] values) {
    return Arrays.stream(values).distinct().count() >= FEWEST_STEPS
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
  }

  private char decimalMark(List<String> cells) throws RecordingException {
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
      throw Problems.decimalOrThousands(
          file, preamble + 1L + cells.indexOf(marked.get(0)), marked.get(0));
    }
    return Numbers.UNKNOWN_MARK;
  }

  List<Column> with(Role role) {
    return columns.stream().filter(column -> column.role() == role).toList();
  }

  /** The columns of times, and then those of sample numbers. */
  List<Column> axes() {
    return axes;
  }

  Optional<Column> leadColumn() {
    return with(Role.LEAD).stream().findFirst();
  }

  void setRole(Column column, Role role) {
    columns.set(column.index(), column.as(role, "", ""));
  }

  /** Those of the rows that were judged; none without an axis. */
  double[] firstTimes() {
    RowParser parser = new RowParser(this);
    return rows.stream()
        .filter(row -> parser.parse(row) == null)
        .mapToDouble(row -> parser.time())
        .filter(Double::isFinite)
        .toArray();
  }

  /** With nothing else to count time by, an empty row between samples is a missing sample. */
  boolean isMissingSample(String line, List<String> emptyCells) {
    return axes.isEmpty()
        && leadColumn().isEmpty()
        && emptyCells.size() >= columns.size()
        && !(doubleSpaced && line.isBlank());
  }

  /**
   * A row may lack empty cells at its end, and may go on with a comment or cells that have a name.
   */
  boolean fits(List<String> cells) {
    int width = columns.size();
    if (cells.size() <= width || cells.stream().skip(width).allMatch(String::isEmpty)) {
      // A lead that is shorter than the others, or a remark, may be left off a timed row.
      return cells.size() >= dialect.filledWidth()
          || !lacksSignals(cells)
          || (!axes.isEmpty()
              && cells.size() > axes.size()
              && dialect.delimiter() != Cells.SPACES
              && leadColumn().isEmpty());
    }
    boolean comment =
        cells.get(width).isEmpty()
            || cells.get(width).startsWith("#")
            || TextDialect.kindOf(cells.get(width)) == TextDialect.Kind.TEXT;
    if (comment || cells.size() <= namedWidth) {
      input.warn("some rows go on past column " + width + ", and those cells are not read");
      return true;
    }
    return false;
  }

  boolean lacksSignals(List<String> cells) {
    return cells.size() < dialect.filledWidth()
        && columns.stream().skip(cells.size()).anyMatch(column -> column.role() == Role.SIGNAL);
  }
}
