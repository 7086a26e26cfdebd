package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.OddValues;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.TextLines;
import io.github.ecgqt.wfdb.internal.format.text.layout.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Reads a table's rows: first the signals of each, and then its axes. */
final class TextRows {
  /** Takes the rows. The lead is empty unless the table has one row for each sample and lead. */
  interface Sink {
    void add(String lead, double[] row, long line) throws RecordingException;
  }

  private static final int MOST_HEADER_LINES = 64;
  private final Input input;
  private final TextTable table;
  private final Sink sink;
  private final RowParser parser;
  private final double[] missing;
  private final TextLines lines;
  private final OddValues odd = new OddValues();
  private final ColumnCounts counts;
  private final int interleaved;
  private BiConsumer<List<String>, Double> watcher = (cells, time) -> {};
  private long rows;
  private boolean wasShort;

  /** Rows without samples since the last one with them. At the file's end they are no gap. */
  private long skipped;

  private TextRows(Input input, TextTable table, Sink sink) throws RecordingException {
    this.input = input;
    this.table = table;
    this.sink = sink;
    parser = new RowParser(table);
    counts = new ColumnCounts(table.with(TextTable.Role.SIGNAL));
    interleaved =
        table.leadColumn().isPresent() || input.options().leadColumn().isPresent()
            ? 1
            : Interleaving.leadsIn(table);
    missing = parser.row.clone();
    lines = new TextLines(input.file(), input.charset(), true);
  }

  /** Returns which of the table's signals turned out to be ones. */
  static List<Integer> read(Input input, TextTable table, Sink sink) throws RecordingException {
    TextRows reader = new TextRows(input, table, sink);
    reader.readAll();
    reader.odd.report(input, reader.rows);
    if (table.header.filter(header -> reader.rows < header.announcedRows()).isPresent()) {
      input.warn(
          "it announces "
              + (long) table.header.get().announcedRows()
              + " samples and holds "
              + reader.rows
              + ", so it may be cut short");
    }
    return reader.counts.signals(input, table);
  }

  /** Shows each row's cells and time. */
  static void survey(Input input, TextTable table, BiConsumer<List<String>, Double> watcher)
      throws RecordingException {
    TextRows reader = new TextRows(input, table, (lead, row, line) -> {});
    reader.watcher = watcher;
    reader.readAll();
  }

  private void readAll() throws RecordingException {
    for (int i = 0; i < table.preamble; i++) {
      lines.next();
    }
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (table.header.isPresent() && Header.startsBlock(line)) {
        line = firstRowOfBlock(line);
        skipped = 0;
      }
      List<String> cells = table.dialect.split(line);
      if (cells.stream().allMatch(String::isEmpty)) {
        skipped += rows > 0 && table.isMissingSample(line, cells) ? 1 : 0;
      } else if (!TextDialect.isSkipped(line) || cells.get(0).matches("#[A-Z/0]{3,6}[!?]")) {
        take(cells);
      }
    }
  }

  private void take(List<String> cells) throws RecordingException {
    String fault = parser.parse(cells);
    // Where a lead ends early, the rows stay short. One alone may be cut inside a number.
    boolean isShort = fault == null && table.lacksSignals(cells) && !cells.get(0).equals("!");
    fault = isShort && !wasShort ? "the row has fewer cells than the one before" : fault;
    wasShort = isShort;
    if (fault != null) {
      odd.add("line " + lines.number() + ": " + fault);
      // With nothing else to count time by, it stands for a sample.
      skipped += table.axes().isEmpty() && table.leadColumn().isEmpty() ? 1 : 0;
      return;
    }
    for (; skipped > 0; skipped--) {
      sink.add("", missing, lines.number());
      input.warn("empty rows between the samples are read as missing samples");
    }
    sink.add(
        table
            .leadColumn()
            .map(column -> column.cellOf(cells))
            .orElse(interleaved > 1 ? String.valueOf(rows % interleaved + 1) : ""),
        parser.row,
        lines.number());
    counts.add(parser, lines.number());
    watcher.accept(cells, parser.time());
    rows++;
  }

  /** Blocks were recorded apart, so a gap keeps any interval from spanning two. */
  private String firstRowOfBlock(String first) throws RecordingException {
    long number = lines.number();
    List<String> block = new ArrayList<>();
    String line = first;
    for (;
        line != null && line.matches("\\w+=.*") && block.size() < MOST_HEADER_LINES;
        line = lines.next()) {
      block.add(line);
    }
    Optional<Header> header = Header.of(block);
    if (header.isEmpty()
        || Input.differ(header.get().fs(), table.fs)
        || !names(header.get()).equals(names(table.header.orElseThrow()))) {
      throw Problems.atLine(
          input.file(),
          number,
          "this block has another rate or other channels than the first; export each block to a file of its own");
    }
    for (int i = 0; i < Math.min(Limits.SAMPLES_PER_FRAME, table.fs); i++) {
      sink.add("", missing, number);
    }
    input.warn("its blocks are read one after another, with a gap of 1 s between them");
    return line == null ? "" : line;
  }

  private static List<String> names(Header header) {
    return header.signals().stream().map(Header.Signal::name).toList();
  }
}
