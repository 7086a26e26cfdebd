package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Samples;
import java.util.Arrays;

/**
 * Ends a T wave where the steepest tangent of its last limb meets the baseline. Positions are
 * indices into a wave at the network's rate, whose baseline is 0. Not thread-safe.
 */
final class Tangent {
  /** The index of the network's own T end. */
  static final int KNEE = Samples.count(0.26, BeatWindows.FS);

  static final int LENGTH = KNEE + Samples.count(0.2, BeatWindows.FS);

  /** With the smoothing, a slope over twice this many samples is as local as a fit over 31 ms. */
  private static final int HALF_SLOPE = 2;

  private static final int EDGE = 2 + HALF_SLOPE + 1;
  private static final int PAST_KNEE = Samples.count(0.02, BeatWindows.FS);
  private static final int LATEST_END = Samples.count(0.2, BeatWindows.FS);

  /**
   * A tangent that ends before this was drawn on an earlier limb than the last, and would make QT
   * short.
   */
  private static final int EARLIEST_END = KNEE - Samples.count(0.06, BeatWindows.FS);

  /** A wave that is still this high at the knee has another hump to come, and not a U wave. */
  private static final double NOTCH_SHARE = 0.5;

  /** Above a low PQ level a hump stays high, and has come down if it falls by this share. */
  private static final double LEAST_FALL_SHARE = 1.0 / 3;

  /** A later limb counts if it has these shares of the steepest slope and of the wave's height. */
  private static final double LEAST_SLOPE_SHARE = 0.4;

  private static final double LEAST_HEIGHT_SHARE = 0.2;

  /**
   * A hump rises by this share of the wave's height. A mere shoulder is part of the limb before it.
   */
  private static final double LEAST_RISE_SHARE = 0.08;

  /** How fast the wave nears the baseline. */
  private final double[] returns = new double[LENGTH];

  /** A mean over 20 ms, in place, which also removes mains hum. */
  static void smooth(float[] x) {
    float second = x[0];
    float first = x[1];
    for (int i = 2; i < x.length - 2; i++) {
      float here = x[i];
      x[i] = (second + first + here + x[i + 1] + x[i + 2]) * 0.2f;
      second = first;
      first = here;
    }
  }

  /**
   * Returns the end, or NaN if the wave has no limb. No limb is sought from {@code nextWave} on.
   */
  double end(double[] wave, double qrsEnd, double peak, double nextWave) {
    // The network may put the peak outside the signal, where it is NaN.
    int from = Math.max(EDGE, Math.min(KNEE - EDGE, Math.max((int) peak, (int) (qrsEnd + EDGE))));
    int last = (int) Math.max(KNEE, Math.min(LENGTH - 1 - EDGE, nextWave));
    double end = endOnEitherLevel(wave, from, last);
    return end < EARLIEST_END ? endOnEitherLevel(wave, EARLIEST_END, last) : end;
  }

  private double endOnEitherLevel(double[] wave, int from, int last) {
    double end = endOnBaseline(wave, from, last);
    if (Double.isNaN(end)) {
      // The wave does not head for the PQ level, so the level after its last hump stands in.
      double level = wave[searchEnd(wave, Math.abs(wave[highest(wave, from)]), last)];
      end = endOnBaseline(Arrays.stream(wave).map(value -> value - level).toArray(), from, last);
    }
    return end;
  }

  private double endOnBaseline(double[] wave, int peak, int last) {
    // No limb before the wave's largest deflection can be its last.
    int from = highest(wave, peak);
    double height = Math.abs(wave[from]);
    int to = searchEnd(wave, height, last);
    for (int i = from; i <= to; i++) {
      double fall = (wave[i - HALF_SLOPE] - wave[i + HALF_SLOPE]) / (2 * HALF_SLOPE);
      returns[i] = wave[i] < 0 ? -fall : fall;
    }
    int limb = lastLimb(wave, from, to, height);
    double end = limb + Math.abs(wave[limb]) / returns[limb];
    return returns[limb] > 0 && end < KNEE + LATEST_END ? end : Double.NaN;
  }

  private static int highest(double[] wave, int from) {
    int highest = from;
    for (int i = from; i <= KNEE; i++) {
      highest = Math.abs(wave[i]) > Math.abs(wave[highest]) ? i : highest;
    }
    return highest;
  }

  /** Just past the knee; or, if the wave stays high and then comes down, past that. */
  private static int searchEnd(double[] wave, double height, int last) {
    int lowest = KNEE;
    for (int i = KNEE; i < last; i++) {
      if (Math.abs(wave[i]) <= NOTCH_SHARE * height) {
        return Math.min(last, i + PAST_KNEE);
      }
      lowest = Math.abs(wave[i]) < Math.abs(wave[lowest]) ? i : lowest;
    }
    boolean comesDown = Math.abs(wave[KNEE]) - Math.abs(wave[lowest]) > LEAST_FALL_SHARE * height;
    return Math.min(last, (comesDown ? lowest : KNEE) + PAST_KNEE);
  }

  private int lastLimb(double[] wave, int from, int to, double height) {
    int limb = Samples.extreme(returns, from, to, 1);
    double steepest = returns[limb];
    double notch = Math.abs(wave[limb]);
    double rise = 0;
    for (int i = limb + 1; i <= to; i++) {
      notch = Math.min(notch, Math.abs(wave[i]));
      rise = Math.max(rise, Math.abs(wave[i]) - notch);
      if (rise > LEAST_RISE_SHARE * height
          && returns[i] > LEAST_SLOPE_SHARE * steepest
          && Math.abs(wave[i]) > LEAST_HEIGHT_SHARE * height) {
        return lastLimb(wave, i, to, height);
      }
    }
    return limb;
  }
}
