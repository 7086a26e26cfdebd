package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import java.util.HashMap;
import java.util.Map;

/**
 * How well the signal between the QRS complexes repeats itself at the rate of atrial flutter, 230
 * to 350 a minute. It compares slopes, so the baseline does not matter. Not thread-safe.
 */
final class FlutterWaves {
  private static final double STEP_SECONDS = 0.008;
  private static final int SHORTEST_LAG = 21;
  private static final int LAGS = 12;
  private static final int SLOPE_STEPS = 3;

  /** A complex hides the atria from this long before its R peak to this long after. */
  private static final double HIDDEN_BEFORE_SECONDS = 0.06;

  private static final double HIDDEN_AFTER_SECONDS = 0.08;
  private static final int FIRST_STEP = (int) Math.round(HIDDEN_AFTER_SECONDS / STEP_SECONDS);

  /** Of the products, of either side's squares, and of the pairs. */
  private static final int SUMS = 4;

  /** Fewer pairs than this share of the time prove nothing. */
  private static final double LEAST_SHARE_SEEN = 0.15;

  private final BeatRun run;
  private final Stretch stretch;

  /** By beat, once needed: {@link #SUMS} values for each lead and lag. */
  private final Map<Integer, double[]> sums = new HashMap<>();

  FlutterWaves(BeatRun run, Stretch stretch) {
    this.run = run;
    this.stretch = stretch;
  }

  /**
   * The highest correlation in any lead and at any lag, over the cycles from one beat up to
   * another; at least 0.
   */
  double correlation(int from, int to) {
    double[] total = new double[stretch.leads().size() * LAGS * SUMS];
    for (int beat = from; beat < to - 1; beat++) {
      add(sums.computeIfAbsent(beat, this::sumsOfCycle), total);
    }
    double leastPairs = LEAST_SHARE_SEEN * (run.seconds(to - 1) - run.seconds(from)) / STEP_SECONDS;
    double highest = 0;
    for (int at = 0; at < total.length; at += SUMS) {
      if (total[at + 3] > leastPairs && total[at] > 0) {
        highest = Math.max(highest, total[at] / Math.sqrt(total[at + 1] * total[at + 2]));
      }
    }
    return highest;
  }

  private static void add(double[] values, double[] total) {
    for (int i = 0; i < total.length; i++) {
      total[i] += values[i];
    }
  }

  private double[] sumsOfCycle(int beat) {
    double cycleSeconds = run.seconds(beat + 1) - run.seconds(beat);
    int steps = (int) (Math.min(2, cycleSeconds) / STEP_SECONDS);
    int hiddenFrom = (int) ((cycleSeconds - HIDDEN_BEFORE_SECONDS) / STEP_SECONDS) + 1;
    int hiddenTo = (int) Math.ceil((cycleSeconds + HIDDEN_AFTER_SECONDS) / STEP_SECONDS);
    int end = Math.min(steps, hiddenFrom);
    double[] own = new double[stretch.leads().size() * LAGS * SUMS];
    int at = 0;
    for (Lead lead : stretch.leads()) {
      double[] slopes = slopes(lead, run.seconds(beat), end + SHORTEST_LAG + LAGS);
      for (int lag = SHORTEST_LAG; lag < SHORTEST_LAG + LAGS; lag++, at += SUMS) {
        // The later slope of a pair lies before the next complex, or after it.
        addPairs(slopes, FIRST_STEP, Math.min(end, hiddenFrom - lag), lag, own, at);
        addPairs(slopes, Math.max(FIRST_STEP, hiddenTo - lag), end, lag, own, at);
      }
    }
    return own;
  }

  private static void addPairs(double[] slopes, int from, int to, int lag, double[] sums, int at) {
    double products = 0;
    double squares = 0;
    double laterSquares = 0;
    for (int i = from; i < to; i++) {
      double later = slopes[i + lag];
      products += slopes[i] * later;
      squares += slopes[i] * slopes[i];
      laterSquares += later * later;
    }
    sums[at] += products;
    sums[at + 1] += squares;
    sums[at + 2] += laterSquares;
    sums[at + 3] += Math.max(0, to - from);
  }

  /** At each step from a time on, the sum of the next few values less that of the last few. */
  private static double[] slopes(Lead lead, double seconds, int count) {
    double[] x = new double[count + 2 * SLOPE_STEPS];
    for (int i = 0; i < x.length; i++) {
      x[i] = Samples.at(lead.samples(), (seconds + (i - SLOPE_STEPS) * STEP_SECONDS) * lead.fs());
    }
    double[] slopes = new double[count];
    for (int i = 0; i < count; i++) {
      slopes[i] = sumFrom(i + SLOPE_STEPS + 1, x) - sumFrom(i, x);
    }
    return slopes;
  }

  private static double sumFrom(int first, double[] x) {
    double sum = 0;
    for (int i = first; i < first + SLOPE_STEPS; i++) {
      sum += x[i];
    }
    return sum;
  }
}
