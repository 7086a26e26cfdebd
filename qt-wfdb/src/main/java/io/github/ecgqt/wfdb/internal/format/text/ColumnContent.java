package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.Spool;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Tells counters, clocks and status lines from signals, by samples from all over a column. */
final class ColumnContent {
  private static final int PLACES = 16;
  private static final int ROWS_PER_PLACE = 1024;
  private static final int FEWEST_STEPS = 32;
  private static final int MOST_STILL_VALUES = 3;

  /** A counter falls only when it wraps; the smallest has four values. */
  private static final double LEAST_SHARE_OF_COUNTS = 0.7;

  private ColumnContent() {}

  static Content of(Spool spool, int column) throws RecordingException {
    Set<Double> values = new HashSet<>();
    int steps = 0;
    int rises = 0;
    int gradualFalls = 0;
    int falls = 0;
    int counts = 0;
    long stride = Math.max(ROWS_PER_PLACE, spool.rows() / PLACES);
    for (long from = 0; from < spool.rows(); from += stride) {
      double[] x = new double[(int) Math.min(ROWS_PER_PLACE, spool.rows() - from)];
      spool.read(column, from, x, 0, x.length);
      x = Arrays.stream(x).filter(Double::isFinite).toArray();
      for (int i = 1; i < x.length; i++) {
        steps++;
        rises += x[i] > x[i - 1] ? 1 : 0;
        falls += x[i] < x[i - 1] ? 1 : 0;
        counts += x[i] - x[i - 1] == 1 ? 1 : 0;
        gradualFalls += i > 1 && x[i] < x[i - 1] && x[i - 1] < x[i - 2] ? 1 : 0;
        if (values.size() <= MOST_STILL_VALUES) {
          values.add(x[i]);
        }
      }
    }
    if (steps >= FEWEST_STEPS && values.size() <= MOST_STILL_VALUES) {
      return Content.STILL;
    }
    boolean isCounter =
        gradualFalls == 0 && (counts > LEAST_SHARE_OF_COUNTS * steps || 100 * falls < rises);
    return steps >= FEWEST_STEPS && isCounter ? Content.OTHER : Content.UNKNOWN;
  }
}
