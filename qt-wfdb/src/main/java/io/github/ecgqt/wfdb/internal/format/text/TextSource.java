package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Spool;
import io.github.ecgqt.wfdb.internal.TextLines;
import io.github.ecgqt.wfdb.internal.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A recording in delimited text, with a row for each time. It is parsed once, when opened. */
public final class TextSource implements SampleSource {
  private static final int LINES_JUDGED = 2000;
  private final Spool spool;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Content> contents = new ArrayList<>();
  private final Timeline timeline;

  public static SampleSource open(Input input) throws RecordingException {
    return SampleLists.recognizes(input) ? SampleLists.open(input) : new TextSource(input);
  }

  private TextSource(Input input) throws RecordingException {
    TextTable table = new TextTable(input, head(input));
    List<TextTable.Column> signals = table.with(TextTable.Role.SIGNAL);
    for (TextTable.Column column : table.with(TextTable.Role.TEXT)) {
      input.warn("column " + (column.index() + 1) + " holds text, and is not read");
    }
    if (signals.isEmpty()) {
      throw Problems.atLine(
          input.file(),
          table.preamble + 1L,
          "no column holds samples; export the leads as well as the times");
    }
    spool = new Spool(input.file(), signals.size() + table.axes().size());
    try {
      new TextRows(input, table, spool).readAll();
      TextClock clock = new TextClock(input, table, spool, signals.size());
      timeline = clock.timeline();
      double fs = chooseRate(input, table, clock.fs());
      for (TextTable.Column column : signals) {
        contents.add(
            column.content() == Content.UNKNOWN
                ? ColumnContent.of(spool, channels.size())
                : column.content());
        channels.add(
            new Channel(
                LeadNames.orNumber(column.name(), channels.size()),
                column.unit(),
                fs,
                timeline.length()));
      }
    } catch (RecordingException e) {
      spool.close();
      throw e;
    }
  }

  private static List<String> head(Input input) throws RecordingException {
    TextLines lines = new TextLines(input.file(), input.charset(), true);
    List<String> head = new ArrayList<>();
    for (String line = lines.next();
        line != null && head.size() < LINES_JUDGED;
        line = lines.next()) {
      head.add(line);
    }
    if (lines.assumedLegacy()) {
      input.warn(TextLines.LEGACY_WARNING);
    }
    return head;
  }

  private static double chooseRate(Input input, TextTable table, double ofTimes)
      throws RecordingException {
    if (Double.isNaN(input.fs()) && Input.differ(table.fs, ofTimes)) {
      throw Problems.atLine(
          input.file(),
          table.preamble + 1L,
          "the file states "
              + table.fs
              + " Hz, but its times give "
              + ofTimes
              + " Hz; "
              + Input.GIVE_RATE);
    }
    return input.rateOr(
        Double.isNaN(table.fs) ? ofTimes : table.fs,
        "the file states none and has no times with a unit");
  }

  @Override
  public List<Channel> channels() {
    return Collections.unmodifiableList(channels);
  }

  @Override
  public Content content(int channel) {
    return contents.get(channel);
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
