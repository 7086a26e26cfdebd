package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Spool;
import io.github.ecgqt.wfdb.internal.Timeline;
import io.github.ecgqt.wfdb.internal.Units;
import java.util.List;

/** The rate and the gaps that a text file's times give. Of several columns, the evenest counts. */
final class TextClock {
  /** Finds the line of the file that a row is on. */
  interface Lines {
    long of(long row) throws RecordingException;
  }

  private static final double LOWEST_ECG_HZ = 50;
  private static final double HIGHEST_ECG_HZ = 20_000;

  /** A mean rate this near to a whole one is that one. */
  private static final double NEAR_WHOLE = 0.001;

  private final Input input;
  private final boolean rateKnown;
  private final Lines lines;
  private double fs = Double.NaN;
  private Timeline timeline = new Timeline();

  /** The spool holds the axes' values after the signals'. */
  TextClock(Input input, TextTable table, Spool spool, Lines lines) throws RecordingException {
    this.input = input;
    rateKnown = !Double.isNaN(input.fs()) || !Double.isNaN(table.fs);
    this.lines = lines;
    int firstColumn = table.with(TextTable.Role.SIGNAL).size();
    List<TextTable.Column> axes = table.axes();
    long unevenRow = -1;
    boolean anyEven = false;
    for (int i = 0; i < axes.size() && Double.isNaN(fs); i++) {
      TimeColumn times = new TimeColumn(spool, firstColumn + i);
      if (times.unevenRow() >= 0) {
        unevenRow = unevenRow < 0 ? times.unevenRow() : unevenRow;
      } else {
        double seconds = secondsPerUnit(axes.get(i), times.period());
        if (!anyEven || !Double.isNaN(seconds)) {
          take(
              times.timeline(),
              times.rate(seconds),
              times.longestGap() * seconds,
              times.longestGapRow());
        }
        anyEven = true;
      }
    }
    for (int i = 0; i < axes.size() && Double.isNaN(fs) && !rateKnown && unevenRow >= 0; i++) {
      takeMeanRate(axes.get(i), new UnevenClock(spool, firstColumn + i));
    }
    if (unevenRow >= 0 && Double.isNaN(fs) && !anyEven) {
      String problem =
          "sample "
              + (unevenRow + 1)
              + ", near line "
              + lines.of(unevenRow)
              + ": the times are not evenly spaced";
      if (!rateKnown) {
        throw new RecordingException(
            input.file(), problem + "; if the samples are, " + Input.GIVE_RATE);
      }
      input.warn(problem + ", so they are not used");
    }
    if (timeline.length() == 0) {
      timeline.append(0, spool.rows());
    }
  }

  private void takeMeanRate(TextTable.Column axis, UnevenClock clock) throws RecordingException {
    double rate =
        Double.isNaN(clock.period())
            ? Double.NaN
            : 1 / (clock.period() * secondsPerUnit(axis, clock.period()));
    if (rate > 0) {
      double rounded =
          Math.abs(rate - Math.rint(rate)) < NEAR_WHOLE * rate
              ? Math.rint(rate)
              : Math.rint(100 * rate) / 100;
      take(clock.timeline(), rounded, 0, clock.longestGapRow());
      input.warn(
          "the times jitter or come in packets, so their mean rate of "
              + CsvCells.number(rounded)
              + " Hz is used; if you know better, "
              + Input.GIVE_RATE);
    }
  }

  private void take(Timeline rows, double rate, double longestGapSeconds, long gapRow)
      throws RecordingException {
    if (longestGapSeconds > Limits.LONGEST_TIME_JUMP_SECONDS || rows.length() > Limits.SAMPLES) {
      throw Problems.atLine(
          input.file(), lines.of(gapRow), "the times jump by over a day; split the file there");
    }
    timeline = rows;
    fs = rate;
  }

  /** Units differ by a factor of 1000, so at most one of them gives the rate of an ECG. */
  private double secondsPerUnit(TextTable.Column column, double period) {
    if (column.role() == TextTable.Role.INDEX) {
      return Double.NaN;
    }
    double stated = column.secondsPerUnit();
    // Steps of 1 may as well count samples.
    if (!Double.isNaN(stated) || period == 1 || rateKnown) {
      return stated;
    }
    for (String unit : List.of("s", "ms", "µs", "ns")) {
      double rate = 1 / (period * Units.secondsPer(unit));
      if (rate >= LOWEST_ECG_HZ && rate <= HIGHEST_ECG_HZ) {
        input.warn(
            "the times have no unit and are read as "
                + unit
                + ", the only one that gives the rate of an ECG");
        return Units.secondsPer(unit);
      }
    }
    return Double.NaN;
  }

  /** NaN if the times give none. */
  double fs() {
    return fs;
  }

  Timeline timeline() {
    return timeline;
  }
}
