package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import java.util.Arrays;
import java.util.List;

/**
 * Consecutive marked beats, as the rules of rhythm and status see them.
 *
 * @param beats in order of time
 * @param rrMs the interval before each, or NaN
 * @param fs the sampling rate in Hz
 */
@SuppressWarnings("ArrayRecordComponent")
record BeatRun(List<MarkedBeat> beats, double[] rrMs, double fs) {
  int size() {
    return rrMs.length;
  }

  BeatMarks marks(int beat) {
    return beats.get(beat).marks();
  }

  MarkedBeat beat(int index) {
    return beats.get(index);
  }

  double seconds(int beat) {
    return marks(beat).rPeak() / fs;
  }

  double qrsMs(int beat) {
    return beats.get(beat).qrsMs(fs);
  }

  /** The known ones among a range of values, both ends included. */
  static double[] known(double[] values, int first, int last) {
    int from = Math.min(values.length, Math.max(0, first));
    return Stats.finite(
        Arrays.copyOfRange(values, from, Math.max(from, Math.min(values.length, last + 1))));
  }

  /**
   * The means of successive intervals. A premature beat and its pause add up to two cycles, so
   * these give the cycle even in bigeminy.
   */
  static double[] pairMeans(double[] intervals) {
    double[] means = new double[Math.max(0, intervals.length - 1)];
    Arrays.setAll(means, k -> (intervals[k] + intervals[k + 1]) / 2);
    return means;
  }
}
