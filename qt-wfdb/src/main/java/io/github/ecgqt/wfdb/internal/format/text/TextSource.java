package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.Encodings;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Spool;
import io.github.ecgqt.wfdb.internal.TextLines;
import io.github.ecgqt.wfdb.internal.Timeline;
import io.github.ecgqt.wfdb.internal.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A recording in delimited text, with a row for each time. It is parsed once, when opened. */
public final class TextSource implements SampleSource {
  private static final int LINES_JUDGED = 2000;

  /** A stream with fewer rows, beside the longest, is a rate or an event. */
  private static final double LEAST_SHARE_OF_ROWS = 0.05;

  /** Where a channel's samples are kept. */
  private record Place(Spool spool, int column, Timeline timeline, Content content) {}

  /** The rows by lead; one spool for all, unless the table has a row for each sample and lead. */
  private final Map<String, Spool> spools = new LinkedHashMap<>();

  private final List<Channel> channels = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();

  public static SampleSource open(Input input) throws RecordingException {
    return SampleLists.recognizes(input) ? SampleLists.open(input) : new TextSource(input);
  }

  private TextSource(Input input) throws RecordingException {
    TextTable table = new TextTable(input, head(input));
    findLongForm(input, table);
    for (TextTable.Column column : table.with(TextTable.Role.TEXT)) {
      input.warn("column " + (column.index() + 1) + " holds text, and is not read");
    }
    try {
      List<Integer> signals =
          TextRows.read(
              input, table, (lead, row, line) -> spoolOf(lead, row.length, input, line).add(row));
      long longest = spools.values().stream().mapToLong(Spool::rows).max().orElse(0);
      for (Map.Entry<String, Spool> lead : spools.entrySet()) {
        if (LeadNames.isStandard(lead.getKey())
            || lead.getValue().rows() >= LEAST_SHARE_OF_ROWS * longest) {
          addChannels(input, table, signals, lead.getKey(), lead.getValue());
        } else {
          input.warn("the few rows of another stream are not read");
        }
      }
      if (channels.isEmpty()) {
        throw Problems.atLine(
            input.file(),
            table.preamble + 1L,
            "no column holds samples; export the leads as well as the times");
      }
    } catch (RecordingException e) {
      close();
      throw e;
    }
  }

  private static void findLongForm(Input input, TextTable table) throws RecordingException {
    LongForm form = new LongForm(input, table);
    if (form.hasCandidates()) {
      TextRows.survey(input, table, form::see);
    }
    Optional<TextTable.Column> leadColumn = form.leadColumn(table);
    if (leadColumn.isPresent()) {
      table.setRole(leadColumn.get(), TextTable.Role.LEAD);
      table.with(TextTable.Role.SIGNAL).stream()
          .filter(form::isConstant)
          .forEach(column -> table.setRole(column, TextTable.Role.IGNORED));
    }
  }

  private Spool spoolOf(String lead, int width, Input input, long line) throws RecordingException {
    Spool spool = spools.get(lead);
    if (spool == null) {
      if (spools.size() == LongForm.MOST_LEADS) {
        throw Problems.atLine(
            input.file(),
            line,
            "the table names over "
                + LongForm.MOST_LEADS
                + " leads; give each lead a column of its own");
      }
      spool = new Spool(input.file(), width, spools.isEmpty());
      spools.put(lead, spool);
    }
    return spool;
  }

  private void addChannels(
      Input input, TextTable table, List<Integer> kept, String lead, Spool spool)
      throws RecordingException {
    List<TextTable.Column> signals = table.with(TextTable.Role.SIGNAL);
    TextClock clock = new TextClock(input, table, spool, row -> lineOf(input, table, lead, row));
    double fs = chooseRate(input, table, clock.fs());
    for (int i : kept) {
      TextTable.Column column = signals.get(i);
      boolean titledByUnit = !lead.isEmpty() && Units.millivoltsPer(column.name()) > 0;
      places.add(
          new Place(
              spool,
              i,
              clock.timeline(),
              column.content() == Content.UNKNOWN ? ColumnContent.of(spool, i) : column.content()));
      channels.add(
          new Channel(
              LeadNames.orNumber(nameOf(lead, column, kept.size()), channels.size()),
              titledByUnit ? column.name() : column.unit(),
              fs,
              clock.timeline().length()));
    }
  }

  /**
   * Beside other columns, a label goes with that of the samples. One that may be a person's is not
   * shown.
   */
  private static String nameOf(String label, TextTable.Column column, int columns) {
    String lead = PersonalLines.mayBePersonal(List.of(label), false) ? "" : label;
    if (label.isEmpty()) {
      return column.name();
    }
    return columns == 1 || PersonalLines.namesColumn(column.name())
        ? lead
        : lead + " " + column.name();
  }

  /** Only a message needs it, so the file is read again. */
  private static long lineOf(Input input, TextTable table, String lead, long row)
      throws RecordingException {
    long[] seenAndLine = new long[2];
    TextRows.read(
        input,
        table,
        (itsLead, values, line) -> {
          if (itsLead.equals(lead) && seenAndLine[0]++ == row) {
            seenAndLine[1] = line;
          }
        });
    return seenAndLine[1];
  }

  private static List<String> head(Input input) throws RecordingException {
    TextLines lines = new TextLines(input.file(), input.charset(), true);
    List<String> head = new ArrayList<>();
    for (String line = lines.next();
        line != null && head.size() < LINES_JUDGED;
        line = lines.next()) {
      head.add(line);
    }
    Encodings.warnOfGuess(input, lines.charset());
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
    return places.get(channel).content();
  }

  @Override
  public void read(int channel, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    Place place = places.get(channel);
    place
        .timeline()
        .read(
            (first, target, at, length) ->
                place.spool().read(place.column(), first, target, at, length),
            from,
            out,
            outFrom,
            count);
  }

  @Override
  public void close() {
    spools.values().forEach(Spool::close);
  }
}
