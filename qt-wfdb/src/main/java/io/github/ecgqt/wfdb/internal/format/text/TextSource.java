package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Spool;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.TextLines;
import io.github.ecgqt.wfdb.internal.Timeline;
import io.github.ecgqt.wfdb.internal.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording in delimited text. It is parsed once, when opened. */
public final class TextSource implements SampleSource {
  private static final int LINES_JUDGED = 2000;
  private static final double LOWEST_ECG_HZ = 50;
  private static final double HIGHEST_ECG_HZ = 20_000;
  private static final double SECONDS_PER_DAY = 86_400;
  private final Bytes file;
  private final Input input;
  private final Storage storage;
  private final TextTable table;
  private final List<TextTable.Column> signals;

  /** The column of times or else of sample numbers. The spool holds it after the signals. */
  private final TextTable.@Nullable Column axis;

  private final Spool spool;
  private final List<Channel> channels;
  private Timeline timeline = new Timeline();

  public TextSource(Input input) throws RecordingException {
    file = input.file();
    this.input = input;
    storage = input.storage();
    TextLines lines = new TextLines(file, input.charset(), true);
    List<String> head = new ArrayList<>();
    for (String line = lines.next();
        line != null && head.size() < LINES_JUDGED;
        line = lines.next()) {
      head.add(line);
    }
    if (lines.assumedLegacy()) {
      storage.warn(
          file,
          "the text is not Unicode and is read as Windows-1252; if names look wrong, give"
              + " --encoding (ReadOptions.withCharset)");
    }
    table = new TextTable(file, head, input);
    signals = table.with(TextTable.Role.SIGNAL);
    for (TextTable.Column column : table.with(TextTable.Role.IGNORED)) {
      if (table.dialect.kinds().get(column.index()) == TextDialect.Kind.TEXT) {
        storage.warn(file, "column " + (column.index() + 1) + " holds text, and is not read");
      }
    }
    if (signals.isEmpty()) {
      throw Problems.atLine(
          file,
          table.preamble + 1L,
          "no column holds samples; export the leads as well as the times");
    }
    axis =
        Stream.of(TextTable.Role.TIME, TextTable.Role.INDEX)
            .flatMap(role -> table.with(role).stream())
            .findFirst()
            .orElse(null);
    spool = new Spool(file, signals.size() + 1);
    try {
      readRows(
          head.stream().skip(table.preamble).filter(String::isBlank).count() * 3
              > head.size() - table.preamble);
      double fs = chooseRate(axis == null ? Double.NaN : rateOfAxis(axis));
      if (timeline.length() == 0) {
        timeline.append(0, spool.rows());
      }
      channels = IntStream.range(0, signals.size()).mapToObj(i -> channel(i, fs)).toList();
    } catch (RecordingException e) {
      spool.close();
      throw e;
    }
  }

  private Channel channel(int index, double fs) {
    TextTable.Column column = signals.get(index);
    String name =
        column.name().isEmpty() && signals.size() == 1 ? table.metadata.lead() : column.name();
    return new Channel(
        LeadNames.orNumber(name, index),
        column.unit().isEmpty() ? table.metadata.unit() : column.unit(),
        fs,
        timeline.length());
  }

  private void readRows(boolean doubleSpaced) throws RecordingException {
    TextLines lines = new TextLines(file, input.charset(), true);
    for (int i = 0; i < table.preamble; i++) {
      lines.next();
    }
    double[] row = new double[signals.size() + 1];
    double[] missing = new double[row.length];
    Arrays.fill(missing, Double.NaN);
    long emptyRows = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> cells = table.dialect.split(line);
      if (cells.stream().allMatch(String::isEmpty)) {
        // With nothing else to count time by, an empty row between samples is a missing sample.
        emptyRows +=
            axis == null
                    && cells.size() >= table.columns.size()
                    && !(doubleSpaced && line.isBlank())
                ? 1
                : 0;
      } else if (!TextDialect.isSkipped(line)) {
        for (; emptyRows > 0; emptyRows--) {
          spool.add(missing);
          storage.warn(file, "empty rows between the samples are read as missing samples");
        }
        parseRow(cells, lines.number(), row);
        spool.add(row);
      }
    }
  }

  private void parseRow(List<String> cells, long line, double[] row) throws RecordingException {
    TextDialect.requireWidth(cells, table.columns.size(), file, line);
    for (int i = 0; i < signals.size(); i++) {
      row[i] =
          Numbers.cell(cells.get(signals.get(i).index()), signals.get(i).decimalMark(), file, line);
    }
    if (axis != null) {
      String cell = cells.get(axis.index());
      double time =
          axis.clock() ? Numbers.parseClock(cell) : Numbers.parse(cell, axis.decimalMark());
      if (!Double.isFinite(time)) {
        throw Problems.atLine(
            file,
            line,
            Problems.quote(cell) + " is not a time or a sample number; correct or remove the row");
      }
      double back = spool.rows() == 0 ? 0 : row[signals.size()] - time;
      // A time of day starts again at midnight.
      row[signals.size()] =
          axis.clock() && back > SECONDS_PER_DAY / 2
              ? time + SECONDS_PER_DAY * Math.rint(back / SECONDS_PER_DAY)
              : time;
    }
  }

  /** Takes the gaps from the axis, and returns its rate or NaN. */
  private double rateOfAxis(TextTable.Column column) throws RecordingException {
    TimeColumn times = new TimeColumn(spool, signals.size());
    boolean known = !Double.isNaN(input.fs()) || !Double.isNaN(table.metadata.fs());
    if (times.unevenRow() >= 0) {
      String problem =
          "sample "
              + (times.unevenRow() + 1)
              + ", near line "
              + (table.preamble + times.unevenRow() + 1)
              + ": the times are not evenly spaced";
      if (!known) {
        throw new RecordingException(
            file, problem + "; if the samples are, " + TimeColumn.GIVE_RATE);
      }
      storage.warn(file, problem + ", so they are not used");
      return Double.NaN;
    }
    double seconds =
        column.role() == TextTable.Role.INDEX
            ? Double.NaN
            : secondsPerUnit(column, times.period(), known);
    timeline = times.timeline();
    if (times.longestGap() * seconds > Limits.LONGEST_TIME_JUMP_SECONDS
        || timeline.length() > Limits.SAMPLES) {
      throw Problems.atLine(
          file,
          table.preamble + 1L,
          "the times from here on jump by over a day; split the file there");
    }
    return times.rate(seconds);
  }

  /** Units differ by a factor of 1000, so at most one of them gives the rate of an ECG. */
  private double secondsPerUnit(TextTable.Column column, double period, boolean rateKnown) {
    double stated =
        column.clock()
            ? 1
            : Units.secondsPer(column.unit().isEmpty() ? column.name() : column.unit());
    // Steps of 1 may as well count samples.
    if (!Double.isNaN(stated) || period == 1 || rateKnown) {
      return stated;
    }
    for (String unit : List.of("s", "ms")) {
      double rate = 1 / (period * Units.secondsPer(unit));
      if (rate >= LOWEST_ECG_HZ && rate <= HIGHEST_ECG_HZ) {
        storage.warn(
            file,
            "the times have no unit and are read as "
                + unit
                + ", the only one that gives the rate of an ECG");
        return Units.secondsPer(unit);
      }
    }
    return Double.NaN;
  }

  private double chooseRate(double ofTimes) throws RecordingException {
    double stated = table.metadata.fs();
    double own = Double.isNaN(stated) ? ofTimes : stated;
    if (!Double.isNaN(input.fs())) {
      if (differ(input.fs(), own)) {
        storage.warn(
            file,
            "the file gives " + own + " Hz, but the given rate of " + input.fs() + " Hz is used");
      }
      return input.fs();
    }
    if (differ(stated, ofTimes)) {
      throw Problems.atLine(
          file,
          table.preamble + 1L,
          "the file states "
              + stated
              + " Hz, but its times give "
              + ofTimes
              + " Hz; "
              + TimeColumn.GIVE_RATE);
    }
    if (!(own > 0 && Double.isFinite(own))) {
      throw new RecordingException(
          file,
          "the rate is unknown, as the file states none and has no times with a unit; "
              + TimeColumn.GIVE_RATE);
    }
    return own;
  }

  private static boolean differ(double rate, double other) {
    return Math.abs(rate / other - 1) > 0.005;
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public void read(int channel, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    timeline.read(
        (first, target, at, length) -> spool.read(channel, first, target, at, length),
        from,
        out,
        outFrom,
        count);
  }

  @Override
  public void close() {
    spool.close();
  }
}
