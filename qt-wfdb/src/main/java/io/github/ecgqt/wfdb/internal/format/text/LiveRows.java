package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's rows as they arrive. Its first lines settle the layout, by the rules for files.
 */
public final class LiveRows {
  private static final int LINES_JUDGED = 200;
  private static final Pattern NO_VALUE = Pattern.compile("(?i)\\bnan\\b");

  /** A time this many periods after the last one shows lost rows. */
  private static final double LOST_PERIODS = 2.5;

  private static final double ROUGH_SHARE = 0.02;

  private final Reader text;
  private final Consumer<String> warnings;
  private final String name;
  private final Deque<String> judged = new ArrayDeque<>();
  private final Input input;
  private TextTable table;
  private RowParser parser;
  private final List<Channel> channels = new ArrayList<>();
  private double period;

  /** Whether no sample has come yet, so that the layout is a guess. */
  private boolean isGuessed;

  private long line;
  private boolean afterReturn;
  private boolean warned;
  private double lastTime = Double.NaN;
  private long lost;
  private boolean holdsRow;

  /** The input stands for the stream's name and options; its content is not used. */
  public LiveRows(InputStream in, Input input, Consumer<String> warnings) throws IOException {
    text =
        new BufferedReader(
            new InputStreamReader(
                in, Objects.requireNonNullElse(input.charset(), StandardCharsets.UTF_8)));
    this.warnings = warnings;
    this.input = input;
    name = input.name();
    table = judge();
    parser = new RowParser(table);
    double fs = input.rateOr(table.fs, "a stream's times cannot settle it");
    for (TextTable.Column column : table.with(TextTable.Role.SIGNAL)) {
      channels.add(
          new Channel(LeadNames.orNumber(column.name(), channels.size()), column.unit(), fs, 0));
    }
    startRows();
  }

  /** A stream may start with its lead off, and then stand-ins show the layout. */
  private TextTable judge() throws IOException {
    for (String next = readLine();
        next != null;
        next = judged.size() < LINES_JUDGED ? readLine() : null) {
      judged.add(next);
    }
    List<String> head = List.copyOf(judged);
    String last = head.isEmpty() ? "" : head.get(head.size() - 1);
    isGuessed =
        !last.isBlank() && !hasValue(last) && 2 * Collections.frequency(head, last) > head.size();
    String heading =
        head.stream().takeWhile(row -> !row.equals(last)).reduce("", (earlier, later) -> later);
    String standIn = heading.replaceAll("[^,;\\t|]+|^$", "0.5");
    TextTable judgedTable =
        new TextTable(
            input,
            head.stream()
                .map(
                    row ->
                        isGuessed && row.equals(last)
                            ? standIn
                            : NO_VALUE.matcher(row).replaceAll("0.5"))
                .toList());
    if (isLongForm(judgedTable, head) || judgedTable.with(TextTable.Role.SIGNAL).isEmpty()) {
      throw new RecordingException(
          name, "no column holds one lead; send a column for each lead and a row for each time");
    }
    return judgedTable;
  }

  private boolean isLongForm(TextTable candidate, List<String> head) throws RecordingException {
    LongForm form = new LongForm(input, candidate);
    RowParser trial = new RowParser(candidate);
    head.stream()
        .skip(candidate.preamble)
        .map(candidate.dialect::split)
        .filter(cells -> trial.parse(cells) == null)
        .forEach(cells -> form.see(cells, trial.time()));
    return (form.hasCandidates() && form.leadColumn(candidate).isPresent())
        || Interleaving.leadsIn(candidate) > 1;
  }

  private static boolean hasValue(String row) {
    return row.chars().anyMatch(Character::isDigit) || NO_VALUE.matcher(row).find();
  }

  private void startRows() throws RecordingException {
    for (int i = 0; i < table.preamble; i++, line++) {
      judged.remove();
    }
    period = evenPeriod();
    if (period > 0) {
      double ofTimes = 1 / (period * table.axes().get(0).secondsPerUnit());
      // Times that were taken on arrival are only roughly even.
      if (Math.abs(ofTimes / channels.get(0).fs() - 1) > ROUGH_SHARE) {
        warnings.accept(
            name
                + ": the times give "
                + Math.round(ofTimes)
                + " Hz, but the given rate of "
                + CsvCells.number(channels.get(0).fs())
                + " Hz is used");
      }
    }
  }

  /** The first samples after a lead that was off from the start may not fit the guess. */
  private void judgeAgain(String row) throws IOException {
    judged.addFirst(row);
    line--;
    table = judge();
    parser = new RowParser(table);
    int found = table.with(TextTable.Role.SIGNAL).size();
    if (found < channels.size()) {
      throw new RecordingException(
          name, "line " + (line + 1) + ": the rows have fewer columns than the heading");
    }
    if (found > channels.size()) {
      warnings.accept(
          name
              + ": the stream began without samples or names, so only "
              + channels.size()
              + " of its "
              + found
              + " columns are read");
    }
    startRows();
  }

  /** The step of the first axis, unless there is none or it is uneven. */
  private double evenPeriod() {
    RowParser trial = new RowParser(table);
    DoubleStream.Builder times = DoubleStream.builder();
    for (String row : judged) {
      if (!table.axes().isEmpty() && trial.parse(table.dialect.split(row)) == null) {
        times.add(trial.time());
      }
    }
    double[] known = times.build().toArray();
    double[] steps =
        IntStream.range(1, known.length)
            .mapToDouble(i -> known[i] - known[i - 1])
            .sorted()
            .toArray();
    double median = steps.length == 0 ? Double.NaN : steps[steps.length / 2];
    return median > 0 && steps[steps.length * 19 / 20] < LOST_PERIODS * median && steps[0] > 0
        ? Arrays.stream(steps).filter(step -> step < LOST_PERIODS * median).average().orElse(median)
        : Double.NaN;
  }

  public List<Channel> channels() {
    return Collections.unmodifiableList(channels);
  }

  /** Fills in the next sample of each channel, or returns false at the end. */
  public boolean next(double[] samples) throws IOException {
    while (lost == 0 && !holdsRow) {
      String row = judged.isEmpty() ? readLine() : judged.remove();
      if (row == null) {
        return false;
      }
      line++;
      take(row);
    }
    if (lost > 0) {
      lost--;
      Arrays.fill(samples, Double.NaN);
    } else {
      holdsRow = false;
      System.arraycopy(parser.row, 0, samples, 0, samples.length);
    }
    return true;
  }

  private void take(String row) throws IOException {
    List<String> cells = table.dialect.split(row);
    if (TextDialect.isSkipped(row) && !(row.isBlank() && table.isMissingSample(row, cells))) {
      return;
    }
    String fault = parser.parse(cells);
    String oddCell =
        fault == null && !parser.odd.isEmpty() ? parser.whyOdd(parser.odd.nextSetBit(0)) : fault;
    if (isGuessed && hasValue(row)) {
      isGuessed = false;
      if (fault != null || table.columns.size() == 1) {
        judgeAgain(row);
        return;
      }
    }
    double time = fault == null && period > 0 ? parser.time() : Double.NaN;
    double periods = (time - lastTime) / period;
    if (oddCell != null && !warned) {
      warnings.accept(
          name + ": line " + line + ": " + oddCell + "; this and any others like it are gaps");
      warned = true;
    }
    if (fault != null) {
      lost = 1;
    } else {
      holdsRow = true;
      lost =
          periods > LOST_PERIODS
              ? (long)
                  Math.min(
                      Math.rint(periods) - 1,
                      Limits.LONGEST_TIME_JUMP_SECONDS * channels.get(0).fs())
              : 0;
    }
    lastTime = Double.isNaN(time) ? lastTime + period : time;
  }

  /**
   * An endless line is cut. Nothing is read beyond the break, which would wait for the next row.
   */
  private @Nullable String readLine() throws IOException {
    StringBuilder row = new StringBuilder();
    for (int c = text.read(); c >= 0; c = text.read()) {
      boolean endsEarlierBreak = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (afterReturn || c == '\n') {
        if (!endsEarlierBreak) {
          return row.toString();
        }
      } else if (row.length() < Limits.LINE_CHARS && c != '\ufeff') {
        row.append((char) c);
      }
    }
    return row.length() == 0 ? null : row.toString();
  }
}
