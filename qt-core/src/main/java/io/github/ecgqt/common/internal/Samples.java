package io.github.ecgqt.common.internal;

import java.util.Arrays;
import java.util.List;

/** Small operations on sampled signals. Ranges include both ends and are cut to the array. */
public final class Samples {
  private Samples() {}

  /**
   * {@return the whole number of samples nearest to a duration}
   *
   * @param seconds the duration
   * @param fs the sampling rate in Hz
   */
  public static int count(double seconds, double fs) {
    return (int) Math.round(seconds * fs);
  }

  /**
   * {@return a sample, or the nearer end's value outside the signal}
   *
   * @param x the signal
   * @param index the sample number
   */
  public static double held(double[] x, int index) {
    return x[Math.max(0, Math.min(x.length - 1, index))];
  }

  /**
   * {@return the signal between samples, interpolated linearly and held beyond the ends}
   *
   * @param x the signal
   * @param position a fractional sample number
   */
  public static double at(double[] x, double position) {
    int below = (int) position;
    if (position < 0 || below >= x.length - 1) {
      return held(x, below);
    }
    return x[below] + (position - below) * (x[below + 1] - x[below]);
  }

  /**
   * {@return a copy of a stretch, held beyond the ends}
   *
   * @param x the signal
   * @param from the first sample
   * @param length how many samples
   */
  public static double[] window(double[] x, int from, int length) {
    double[] window = new double[length];
    for (int i = 0; i < length; i++) {
      window[i] = held(x, from + i);
    }
    return window;
  }

  /**
   * {@return the sample-by-sample mean}
   *
   * @param rows at least one signal, all of one length
   */
  public static double[] average(List<double[]> rows) {
    double[] mean = new double[rows.get(0).length];
    for (double[] row : rows) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += row[i] / rows.size();
      }
    }
    return mean;
  }

  /**
   * {@return a copy with a mean of 0}
   *
   * @param x the signal
   */
  public static double[] centred(double[] x) {
    double mean = Stats.mean(x);
    double[] out = x.clone();
    for (int i = 0; i < out.length; i++) {
      out[i] -= mean;
    }
    return out;
  }

  /**
   * {@return a copy with a mean of 0 and a sum of squares of 1, or zeros if it is flat}
   *
   * @param x the signal
   */
  public static double[] standardized(double[] x) {
    double[] out = centred(x);
    double norm = Stats.rms(out) * Math.sqrt(out.length);
    double scale = norm > 0 ? 1 / norm : 0;
    for (int i = 0; i < out.length; i++) {
      out[i] *= scale;
    }
    return out;
  }

  /**
   * {@return the sum of the products}
   *
   * @param x a signal
   * @param y another of the same length
   */
  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /**
   * {@return the sum of the squared differences}
   *
   * @param x a signal
   * @param y another of the same length
   */
  public static double squaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum;
  }

  /**
   * {@return where {@code sign * x} is first greatest, or -1 for an empty range}
   *
   * @param x the signal
   * @param from the first sample
   * @param to the last sample
   * @param sign 1 for the maximum and -1 for the minimum
   */
  public static int extreme(double[] x, int from, int to, double sign) {
    int best = -1;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(0, from), last = Math.min(x.length - 1, to); i <= last; i++) {
      if (sign * x[i] > greatest) {
        greatest = sign * x[i];
        best = i;
      }
    }
    return best;
  }

  /**
   * {@return the greatest value less the least, or 0 for an empty range}
   *
   * @param x the signal
   * @param from the first sample
   * @param to the last sample
   */
  public static double range(double[] x, int from, int to) {
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (int i = Math.max(0, from), last = Math.min(x.length - 1, to); i <= last; i++) {
      top = x[i] > top ? x[i] : top;
      bottom = x[i] < bottom ? x[i] : bottom;
    }
    return top < bottom ? 0 : top - bottom;
  }

  /** Whether that range is 0, which is mostly clear from its first samples. */
  public static boolean isFlat(double[] x, int from, int to) {
    for (int i = Math.max(0, from), last = Math.min(x.length - 1, to); i < last; i++) {
      if (x[i] != x[i + 1]) {
        return false;
      }
    }
    return true;
  }

  /**
   * {@return the vertex of the parabola through an extreme and its neighbours}
   *
   * @param x the signal
   * @param index the extreme's sample
   */
  public static double vertex(double[] x, int index) {
    if (index <= 0 || index >= x.length - 1) {
      return index;
    }
    double shift =
        0.5 * (x[index - 1] - x[index + 1]) / (x[index - 1] - 2 * x[index] + x[index + 1]);
    return Math.abs(shift) <= 0.5 ? index + shift : index;
  }

  /**
   * {@return whether a sample is a local maximum of {@code sign * x}}
   *
   * @param x the signal
   * @param index the sample
   * @param sign 1 or -1
   */
  public static boolean isPeak(double[] x, int index, double sign) {
    return index > 0
        && index < x.length - 1
        && sign * x[index] > sign * x[index - 1]
        && sign * x[index] >= sign * x[index + 1];
  }

  /** How many of some rising samples lie before a position. */
  public static int countBefore(int[] rising, double position) {
    int found = Arrays.binarySearch(rising, (int) Math.ceil(position));
    return found < 0 ? -found - 1 : found;
  }
}
