package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Spool;
import io.github.ecgqt.wfdb.internal.TextLines;
import io.github.ecgqt.wfdb.internal.format.text.layout.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a table's rows into a spool: first its signals, and then its axes. */
final class TextRows {
  private static final double SECONDS_PER_DAY = 86_400;
  private static final int MOST_HEADER_LINES = 64;
  private final Input input;
  private final TextTable table;
  private final List<TextTable.Column> signals;
  private final List<TextTable.Column> axes;
  private final Spool spool;
  private final double[] row;
  private final double[] missing;
  private final TextLines lines;

  TextRows(Input input, TextTable table, Spool spool) throws RecordingException {
    this.input = input;
    this.table = table;
    this.spool = spool;
    signals = table.with(TextTable.Role.SIGNAL);
    axes = table.axes();
    missing = new double[signals.size() + axes.size()];
    Arrays.fill(missing, Double.NaN);
    row = missing.clone();
    lines = new TextLines(input.file(), input.charset(), true);
  }

  void readAll() throws RecordingException {
    for (int i = 0; i < table.preamble; i++) {
      lines.next();
    }
    long emptyRows = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (table.header.isPresent() && Header.startsBlock(line)) {
        line = firstRowOfBlock(line);
        emptyRows = 0;
      }
      List<String> cells = table.dialect.split(line);
      if (cells.stream().allMatch(String::isEmpty)) {
        // With nothing else to count time by, an empty row between samples is a missing sample.
        emptyRows +=
            axes.isEmpty()
                    && spool.rows() > 0
                    && cells.size() >= table.columns.size()
                    && !(table.doubleSpaced && line.isBlank())
                ? 1
                : 0;
      } else if (!TextDialect.isSkipped(line)) {
        for (; emptyRows > 0; emptyRows--) {
          spool.add(missing);
          input.warn("empty rows between the samples are read as missing samples");
        }
        parse(cells);
        spool.add(row);
      }
    }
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
      spool.add(missing);
    }
    input.warn("its blocks are read one after another, with a gap of 1 s between them");
    return line == null ? "" : line;
  }

  private static List<String> names(Header header) {
    return header.signals().stream().map(Header.Signal::name).toList();
  }

  private void parse(List<String> cells) throws RecordingException {
    boolean leadOff = cells.size() == 1 && cells.get(0).equals("!");
    if (!leadOff) {
      table.requireFit(cells, lines.number());
    }
    for (int i = 0; i < signals.size(); i++) {
      row[i] =
          Numbers.cell(
              cellOf(cells, signals.get(i)),
              signals.get(i).decimalMark(),
              input.file(),
              lines.number());
    }
    for (int i = 0; i < axes.size(); i++) {
      row[signals.size() + i] =
          timeOf(cellOf(cells, axes.get(i)), axes.get(i), row[signals.size() + i]);
    }
  }

  private static String cellOf(List<String> cells, TextTable.Column column) {
    return column.index() < cells.size() ? cells.get(column.index()) : "";
  }

  private double timeOf(String cell, TextTable.Column axis, double previous)
      throws RecordingException {
    double time = axis.clock() ? Numbers.parseClock(cell) : Numbers.parse(cell, axis.decimalMark());
    if (!Double.isFinite(time) && !Numbers.isMissing(cell)) {
      throw Problems.atLine(
          input.file(),
          lines.number(),
          Problems.quote(cell) + " is not a time or a sample number; correct or remove the row");
    }
    // A time of day starts again at midnight.
    double back = previous - time;
    return axis.clock() && back > SECONDS_PER_DAY / 2
        ? time + SECONDS_PER_DAY * Math.rint(back / SECONDS_PER_DAY)
        : time;
  }
}
