package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Encodings;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.OddValues;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.SampleStore;
import io.github.ecgqt.wfdb.internal.TextLines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Text in which a signal's samples follow each other on one line. Each such line is a lead. In a
 * table whose rows each hold a list in one cell, as Withings writes, the rows follow each other.
 */
final class SampleLists implements SampleSource {
  private static final int SNIFFED_BYTES = 1 << 17;
  private static final int LONGEST_LINE = 1 << 23;
  private static final int FEWEST_IN_A_CELL = 200;
  private static final Pattern RATE_COLUMN =
      Pattern.compile("(?i)fs|freq\\w*|sampl\\w*[ _]?(?:rate|freq\\w*)");
  private static final Pattern LIST_CELL =
      Pattern.compile("\"\\[?([-+\\d.eE, ;]{" + 2 * FEWEST_IN_A_CELL + ",}+)");
  private static final Pattern BARE_LIST = Pattern.compile("(?<=[,;\\t])\\[[-+\\d.eE, ;]++\\]");

  /** Wellue's and ViHealth's line starts with a tag, the rate, the lead, and the steps per mV. */
  private static final Pattern WELLUE =
      Pattern.compile("F-[\\d-]{1,12},(\\d{2,5}),(\\w{1,12}),(\\d{1,6}),");

  private static final Pattern TOKEN = Pattern.compile("[^\\s,;\"'\\[\\]]+");
  private static final Pattern TOKEN_WITH_COMMA = Pattern.compile("[^\\s;\"'\\[\\]]+");
  private final Input input;
  private final SampleStore store;
  private final List<SampleStore.Run> leads = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> head = new ArrayList<>();
  private final List<Channel> channels;
  private double statedFs = Double.NaN;
  private String statedUnit = "";
  private final OddValues odd = new OddValues();

  /** A line has more numbers than a table may have columns, or a quoted cell has hundreds. */
  static boolean recognizes(Input input) throws RecordingException {
    byte[] bytes = input.file().head(SNIFFED_BYTES);
    return new String(bytes, Encodings.of(bytes, input.charset()))
        .lines()
        .filter(line -> line.length() > 2 * FEWEST_IN_A_CELL && !TextDialect.isSkipped(line))
        .anyMatch(line -> LIST_CELL.matcher(line).find() || isList(line));
  }

  private static boolean isList(String line) {
    return tokens(line, TOKEN)
            .limit(2L * Limits.CHANNELS)
            .filter(token -> TextDialect.kindOf(token) != TextDialect.Kind.TEXT)
            .count()
        > Limits.CHANNELS;
  }

  private static Stream<String> tokens(String line, Pattern token) {
    return token.matcher(line).results().map(MatchResult::group);
  }

  static SampleSource open(Input input) throws RecordingException {
    return SampleStore.decode(input, store -> new SampleLists(input, store));
  }

  private SampleLists(Input input, SampleStore store) throws RecordingException {
    this.input = input;
    this.store = store;
    TextLines lines =
        new TextLines(input.file(), input.charset(), false).withLongestLine(LONGEST_LINE);
    for (String text = lines.next(); text != null; text = lines.next()) {
      String line =
          head.isEmpty() || !head.get(head.size() - 1).matches(".*[,;\\t].*")
              ? text
              : BARE_LIST.matcher(text).replaceFirst("\"$0\"");
      Matcher wellue = WELLUE.matcher(line);
      if (wellue.lookingAt()) {
        statedFs = Integer.parseInt(wellue.group(1));
        statedUnit = "mV";
        addLead(
            wellue.group(2),
            addNumbers(
                line.substring(wellue.end()),
                lines.number(),
                Math.max(1, Integer.parseInt(wellue.group(3)))),
            lines.number());
      } else if (!head.isEmpty()
          && !line.matches("(?s)\"?\\[?[-+\\d.eE, ;]*+\\]?\"?")
          && LIST_CELL.matcher(line).find()) {
        addRow(line, lines.number());
      } else if (isList(line) || LIST_CELL.matcher(line).find()) {
        addLead(line, lines.number());
      } else if (!leads.isEmpty()
          && tokens(line, TOKEN)
              .limit(2)
              .allMatch(token -> TextDialect.kindOf(token) == TextDialect.Kind.TEXT)
          && !TextDialect.isSkipped(line)) {
        input.warn("the lines of text below the samples are not read");
      } else if (!leads.isEmpty() && !TextDialect.isSkipped(line)) {
        throw Problems.atLine(
            input.file(),
            lines.number(),
            "the line is no list of samples like the one before it; remove it");
      } else if (!line.isBlank() && head.size() < Limits.CHANNELS) {
        head.add(line);
      }
    }
    if (leads.isEmpty()) {
      throw Problems.atLine(
          input.file(), lines.number(), "no rows of samples up to here; name a recording");
    }
    odd.report(input, store.size());
    TextMetadata metadata = new TextMetadata(input.file(), head, input);
    double fs =
        input.rateOr(Double.isNaN(statedFs) ? metadata.fs() : statedFs, "the file states none");
    channels =
        IntStream.range(0, leads.size())
            .mapToObj(
                i ->
                    new Channel(
                        LeadNames.orNumber(names.get(i), i),
                        statedUnit.isEmpty() ? metadata.unit() : statedUnit,
                        fs,
                        leads.get(i).length()))
            .toList();
  }

  private void addLead(String line, long number) throws RecordingException {
    String first = tokens(line, TOKEN).findFirst().orElse("");
    boolean named = TextDialect.kindOf(first) == TextDialect.Kind.TEXT;
    addLead(
        named ? first : "",
        addNumbers(named ? line.substring(line.indexOf(first) + first.length()) : line, number, 1),
        number);
  }

  private void addLead(String name, SampleStore.Run run, long number) throws RecordingException {
    if (leads.size() == Limits.CHANNELS
        || (!leads.isEmpty() && run.length() != leads.get(0).length())) {
      throw Problems.atLine(
          input.file(),
          number,
          "the lines differ in length, or are too many to be leads; save each recording in a file of its own");
    }
    leads.add(run);
    names.add(name);
  }

  private void addRow(String line, long number) throws RecordingException {
    String heading = head.get(head.size() - 1);
    char delimiter = TextDialect.delimiterOf(List.of(heading));
    List<String> columns = Cells.split(heading, delimiter);
    List<String> cells = Cells.split(line, delimiter);
    int list =
        IntStream.range(0, cells.size())
            .boxed()
            .max(Comparator.comparingInt(i -> cells.get(i).length()))
            .orElseThrow();
    for (int i = 0; i < Math.min(columns.size(), cells.size()); i++) {
      double fs =
          RATE_COLUMN.matcher(columns.get(i)).matches()
              ? Numbers.parse(cells.get(i), Numbers.UNKNOWN_MARK)
              : Double.NaN;
      if (Input.differ(fs, statedFs)) {
        throw Problems.atLine(
            input.file(), number, "the rows differ in rate; save each in a file of its own");
      }
      statedFs = Double.isNaN(fs) ? statedFs : fs;
    }
    if (!leads.isEmpty()) {
      input.warn(
          "its rows are separate recordings, and are read one after another with a gap between them");
      for (int i = 0; i < FEWEST_IN_A_CELL; i++) {
        store.add(Double.NaN);
      }
    }
    addNumbers(cells.get(list), number, 1);
    leads.clear();
    leads.add(new SampleStore.Run(0, store.size()));
    names.add(list < columns.size() ? columns.get(list) : "");
  }

  /** A comma is a decimal mark if something else parts the numbers. */
  private SampleStore.Run addNumbers(String list, long line, double gain)
      throws RecordingException {
    boolean decimalCommas =
        input.decimalMark() != '.' && Pattern.compile("\\d,\\d+[\\s;]+-?\\d").matcher(list).find();
    long from = store.size();
    for (Matcher token = (decimalCommas ? TOKEN_WITH_COMMA : TOKEN).matcher(list); token.find(); ) {
      double value = Numbers.parse(token.group(), decimalCommas ? ',' : '.');
      if (Double.isNaN(value) && !Numbers.isMissing(token.group())) {
        odd.add(
            "line "
                + line
                + ": value "
                + (store.size() - from + 1)
                + " is not a number like the others");
      }
      store.add(value / gain);
    }
    return new SampleStore.Run(from, store.size() - from);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public void read(int channel, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    store.read(leads.get(channel).from() + from, 1, out, outFrom, count);
  }

  @Override
  public void close() {
    store.close();
  }
}
