package io.github.ecgqt.interval.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What a summary takes from the interval before each beat, which is NaN where there is none. */
public final class Cycles {
  public static final int INTERVALS_PER_SIDE = 4;

  private Cycles() {}

  public static boolean coverTooLittle(double[] intervalsMs, double seconds) {
    double covered = Arrays.stream(Stats.finite(intervalsMs)).sum() / 1000;
    return covered < Math.min(seconds / 3, Math.min(10 + seconds / 20, 60));
  }

  /**
   * The interval before each beat, where both of its ends are known to be beats. A peak that shows
   * no complex may be a false one. If that leaves none, they are all taken as they are.
   */
  public static double[] betweenComplexes(List<Beat> beats, ToDoubleFunction<Beat> interval) {
    double[] all = MeasuredBeat.values(beats, interval);
    double[] sure = all.clone();
    for (int i = 0; i < all.length; i++) {
      Beat beat = beats.get(i).automatic();
      if (beat.status() == BeatStatus.NOISY
          && Double.isNaN(beat.marks().qrs().onset())
          && !Double.isNaN(beat.rrMs())) {
        Arrays.fill(sure, i, Math.min(all.length, i + 2), Double.NaN);
      }
    }
    return Arrays.stream(sure).allMatch(Double::isNaN) ? all : sure;
  }

  /** The median, over some beats, of the mean interval around each. */
  public static double prevailing(double[] intervals, List<Integer> at) {
    double[] means = new double[at.size()];
    for (int i = 0; i < means.length; i++) {
      means[i] = meanAround(intervals, at.get(i));
    }
    return Stats.median(Stats.finite(means));
  }

  private static double meanAround(double[] intervals, int beat) {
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
