package io.github.ecgqt.bench.training;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import io.github.ecgqt.interval.QtCorrection;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The average beat of an example before noise and filters, on which its later T ends are
 * constructed. Times are samples of the window.
 *
 * @param wave with the PQ level at 0
 * @param rr the time to the next beat
 * @param nextWave where the next P wave starts
 */
@SuppressWarnings("ArrayRecordComponent")
record CleanBeat(float[] wave, double rr, double nextWave) {
  static final CleanBeat NONE = new CleanBeat(new float[0], 0, 0);

  /**
   * The default end starts to move where this share of the height remains. After a short QT it
   * takes more, since what follows is then mostly a U wave.
   */
  private static final double LONG_QT_SHARE = 0.15;

  private static final double SHORT_QT_SHARE = 0.45;
  private static final double LONG_QTC_MS = 440;
  private static final double SHORT_QTC_MS = 400;

  /** With this much more, it is the tangent's. */
  private static final double RAMP_SHARE = 0.2;

  private static final int COMPLEX_REACH = samples(0.05);
  private static final double LEAST_SHARE_OF_COMPLEX = 0.04;
  private static final double HUMP_SHARE = 0.25;
  private static final double NOTCH_SHARE = 0.08;
  private static final int STEEPNESS_POWER = 32;
  private static final int HALF_SLOPE = samples(0.008);
  private static final int PAST_END = samples(0.02);
  private static final int LONGEST_WAVE = samples(0.26);
  private static final int LONGEST_TAIL = samples(0.3);

  /** A tangent that ends further from the first end is on the wrong slope or nearly level. */
  private static final int MOST_EARLIER = samples(0.04);

  private static final int MOST_LATER = samples(0.16);

  /**
   * The two constructed ends.
   *
   * @param tangent where the steepest tangent of the last slope meets the PQ level
   * @param remainingShare of the wave's height, at the first end, above the lowest level after it
   */
  record Ends(double first, double tangent, double remainingShare) {
    double byDefault(double qrsOnset, double rr) {
      double qtcMs =
          QtCorrection.FRIDERICIA.correct(
              Window.MS_PER_SAMPLE * (first - qrsOnset), Window.MS_PER_SAMPLE * rr);
      double least =
          LONG_QT_SHARE
              + (SHORT_QT_SHARE - LONG_QT_SHARE) * (1 - ramp(qtcMs, SHORT_QTC_MS, LONG_QTC_MS));
      double gate = ramp(remainingShare, least, least + RAMP_SHARE);
      return first + gate * Math.max(0, tangent - first);
    }

    private static double ramp(double value, double from, double to) {
      return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }
  }

  private static int samples(double seconds) {
    return Samples.count(seconds, Window.FS);
  }

  /** Takes a reader's marks. Without a T end or a wave, the tangent is NaN. */
  Ends ends(double qrsEnd, double firstEnd) {
    int edge = HALF_SLOPE + PAST_END + 3;
    int end = (int) Math.round(firstEnd);
    int from = Math.max(Math.max(Window.CENTRE, (int) qrsEnd) + 2 * HALF_SLOPE, end - LONGEST_WAVE);
    if (end < from + HALF_SLOPE || end >= wave.length - edge) {
      return new Ends(firstEnd, Double.NaN, 0);
    }
    int last =
        (int) Math.max(end, Math.min(nextWave, Math.min(end + LONGEST_TAIL, wave.length - edge)));
    double[] x = smoothed(from - HALF_SLOPE, last + PAST_END + HALF_SLOPE);
    int hump = turnLastHumpUp(x, from, end, last);
    double rest = x[Samples.extreme(x, end, last + 1, -1)];
    double height = x[Samples.extreme(x, from, end + 1, 1)] - rest;
    int descended = end;
    while (descended < last && x[descended] - rest > height / 2) {
      descended++;
    }
    double tangent = tangent(x, hump, descended + PAST_END);
    return new Ends(
        firstEnd,
        Math.max(firstEnd - MOST_EARLIER, Math.min(firstEnd + MOST_LATER, tangent)),
        height > 0 && isPlainHump(x, from, end) ? (x[end] - rest) / height : 0);
  }

  /** A flat wave, or the overshoot of an inverted one, has no height to remain of. */
  private boolean isPlainHump(double[] x, int from, int end) {
    double top = x[Samples.extreme(x, from, end + 1, 1)];
    double complex =
        IntStream.rangeClosed(Window.CENTRE - COMPLEX_REACH, Window.CENTRE + COMPLEX_REACH)
            .mapToDouble(i -> Math.abs(wave[i]))
            .max()
            .orElseThrow();
    return top > LEAST_SHARE_OF_COMPLEX * complex
        && x[Samples.extreme(x, from, end + 1, -1)] > -top;
  }

  /** A mean over 20 ms, which also removes mains hum. */
  private double[] smoothed(int from, int to) {
    double[] x = new double[to + 1];
    for (int i = from; i <= to; i++) {
      x[i] = (wave[i - 2] + wave[i - 1] + wave[i] + wave[i + 1] + wave[i + 2]) / 5;
    }
    return x;
  }

  /** Negates the wave if its last hump points down, and returns the top of that hump. */
  private static int turnLastHumpUp(double[] x, int from, int end, int last) {
    double range = Samples.range(x, from, end + 1);
    double after = (x[end] + x[last]) / 2;
    int top = end;
    while (top > from && Math.abs(x[top] - after) < HUMP_SHARE * range) {
      top--;
    }
    double sign = x[top] < after ? -1 : 1;
    Arrays.setAll(x, i -> sign * x[i]);
    for (int i = top; i >= from && x[i] > x[top] - NOTCH_SHARE * range; i--) {
      top = x[i] > x[top] ? i : top;
    }
    return top;
  }

  /**
   * A mean of the tangents' feet in which the steepest counts most, so that two like slopes give no
   * jump.
   */
  private static double tangent(double[] x, int from, int to) {
    double range = Samples.range(x, from, to + 1);
    double sum = 0;
    double total = 0;
    for (int i = from; i <= to; i++) {
      double fall = (x[i - HALF_SLOPE] - x[i + HALF_SLOPE]) / (2 * HALF_SLOPE);
      if (fall > 0) {
        double weight = Math.pow(fall / range, STEEPNESS_POWER);
        sum += weight * (i + x[i] / fall);
        total += weight;
      }
    }
    return sum / total;
  }
}
