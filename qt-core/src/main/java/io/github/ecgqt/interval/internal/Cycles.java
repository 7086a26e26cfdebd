package io.github.ecgqt.interval.internal;

import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;
import java.util.List;

/** What a summary takes from the interval before each beat, which is NaN where there is none. */
public final class Cycles {
  private static final int INTERVALS_PER_SIDE = 4;

  private Cycles() {}

  public static boolean coverTooLittle(double[] intervalsMs, double seconds) {
    double covered = Arrays.stream(Stats.finite(intervalsMs)).sum() / 1000;
    return covered < Math.min(seconds / 3, Math.min(10 + seconds / 20, 60));
  }

  /** The median, over some beats, of the mean interval around each. */
  public static double prevailing(double[] intervals, List<Integer> at) {
    double[] means = new double[at.size()];
    for (int i = 0; i < means.length; i++) {
      means[i] = meanAround(intervals, at.get(i));
    }
    return Stats.median(Stats.finite(means));
  }

  static double meanAround(double[] intervals, int beat) {
    double sum = 0;
    int count = 0;
    int last = Math.min(intervals.length - 1, beat + INTERVALS_PER_SIDE);
    for (int i = Math.max(0, beat - INTERVALS_PER_SIDE + 1); i <= last; i++) {
      if (Double.isFinite(intervals[i])) {
        sum += intervals[i];
        count++;
      }
    }
    return sum / count;
  }
}
