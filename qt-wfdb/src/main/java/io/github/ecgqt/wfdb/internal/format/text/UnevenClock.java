package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Spool;
import io.github.ecgqt.wfdb.internal.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean rate of times that jitter, drift, or stamp each packet of samples once. The clock must
 * keep to that rate over every part of the file.
 */
final class UnevenClock {
  private static final int FEWEST_TICKS = 10;
  private static final int PARTS = 4;
  private static final double MOST_DEVIATION = 0.04;

  /** A step of this many long ones, and of about this many rows, is lost time and no jitter. */
  private static final double GAP_STEPS = 4;

  private static final int LEAST_GAP_ROWS = 50;
  private static final int MOST_TICKS = 1 << 16;

  /** A row at which the time moves on. */
  private record Tick(long row, double time) {}

  private final List<Tick> ticks = new ArrayList<>();
  private final Timeline timeline = new Timeline();
  private double period = Double.NaN;

  /** Of a long file, every so many ticks are kept. */
  UnevenClock(Spool spool, int column) throws RecordingException {
    long spacing = spool.rows() / MOST_TICKS + 1;
    double[] previous = {Double.NaN};
    TimeColumn.forEachTime(
        spool,
        column,
        (row, time) -> {
          // The first packet may be cut, so it gives no tick.
          if (!Double.isNaN(previous[0])
              && time != previous[0]
              && (ticks.isEmpty() || row >= ticks.get(ticks.size() - 1).row() + spacing)) {
            ticks.add(new Tick(row, time));
          }
          previous[0] = time;
        });
    if (ticks.size() >= FEWEST_TICKS) {
      fit(spool.rows());
    }
  }

  private void fit(long rows) {
    double[] steps = IntStream.range(1, ticks.size()).mapToDouble(this::step).sorted().toArray();
    double rough =
        (ticks.get(ticks.size() - 1).time() - ticks.get(0).time())
            / (ticks.get(ticks.size() - 1).row() - ticks.get(0).row());
    double longest = Math.max(GAP_STEPS * steps[steps.length * 9 / 10], LEAST_GAP_ROWS * rough);
    double mean = periodOf(1, ticks.size(), longest);
    for (int part = 0; part < PARTS; part++) {
      double local =
          periodOf(
              1 + part * (ticks.size() - 1) / PARTS,
              1 + (part + 1) * (ticks.size() - 1) / PARTS,
              longest);
      boolean keeps = Math.abs(local / mean - 1) < MOST_DEVIATION;
      if (!keeps || steps[0] < -longest) {
        return;
      }
    }
    period = mean;
    long from = 0;
    long gap = 0;
    for (int i = 1; i < ticks.size(); i++) {
      if (step(i) > longest) {
        timeline.append(gap, ticks.get(i).row() - from);
        from = ticks.get(i).row();
        gap =
            Math.max(
                0,
                Math.min(
                    Limits.SAMPLES,
                    Math.round(step(i) / period) - (from - ticks.get(i - 1).row())));
      }
    }
    timeline.append(gap, rows - from);
  }

  private double step(int tick) {
    return ticks.get(tick).time() - ticks.get(tick - 1).time();
  }

  private double periodOf(int from, int to, double longest) {
    double time = 0;
    double rows = 0;
    for (int i = from; i < to; i++) {
      if (step(i) <= longest) {
        time += step(i);
        rows += (double) (ticks.get(i).row() - ticks.get(i - 1).row());
      }
    }
    return time / rows;
  }

  /** In the column's unit; NaN if the times keep to no rate. */
  double period() {
    return period;
  }

  Timeline timeline() {
    return timeline;
  }
}
