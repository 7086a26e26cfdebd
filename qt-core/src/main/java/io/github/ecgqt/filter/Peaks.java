package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds local maxima, as {@code scipy.signal.find_peaks} does. It is immutable and thread-safe.
 *
 * <p>A flat top counts at its middle, and the first and last samples never do. A NaN is an end of
 * the signal to its neighbours. Of equal peaks that are too near each other the later stays, where
 * SciPy leaves the choice to its sort.
 */
public final class Peaks {
  private static final Peaks DEFAULTS = new Peaks(Double.NEGATIVE_INFINITY, 1, 0, 0);

  private final double height;
  private final int distance;
  private final double prominence;
  private final double width;

  private Peaks(double height, int distance, double prominence, double width) {
    this.height = height;
    this.distance = distance;
    this.prominence = prominence;
    this.width = width;
  }

  /** {@return a search for every local maximum} */
  public static Peaks withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return a copy that keeps the peaks of some height or more}
   *
   * @param least any number
   */
  public Peaks withHeight(double least) {
    return new Peaks(
        Require.within("least", least, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
        distance,
        prominence,
        width);
  }

  /**
   * {@return a copy that keeps only the higher of two peaks that are nearer than this}
   *
   * @param samples at least 1
   */
  public Peaks withDistance(int samples) {
    return new Peaks(
        height, Require.within("samples", samples, 1, Integer.MAX_VALUE), prominence, width);
  }

  /**
   * {@return a copy that keeps the peaks that stand so far above the higher of their two bases}
   *
   * @param least at least 0
   */
  public Peaks withProminence(double least) {
    return new Peaks(height, distance, Require.within("least", least, 0, Double.MAX_VALUE), width);
  }

  /**
   * {@return a copy that keeps the peaks that are so wide at half their prominence}
   *
   * @param samples at least 0
   */
  public Peaks withWidth(double samples) {
    return new Peaks(
        height, distance, prominence, Require.within("samples", samples, 0, Double.MAX_VALUE));
  }

  /**
   * {@return the peaks' samples, in rising order}
   *
   * @param signal the input, which may be empty
   */
  public int[] find(double[] signal) {
    int[] peaks = maxima(Require.notNull("signal", signal));
    boolean[] dropped = new boolean[peaks.length];
    for (int k = 0; k < peaks.length; k++) {
      dropped[k] = signal[peaks[k]] < height;
    }
    if (distance > 2) {
      dropNear(signal, peaks, dropped);
    }
    if (prominence > 0 || width > 0) {
      double[] left = bases(signal, peaks, -1);
      double[] right = bases(signal, peaks, 1);
      for (int k = 0; k < peaks.length; k++) {
        double own = signal[peaks[k]] - Math.max(left[k], right[k]);
        dropped[k] =
            dropped[k]
                || own < prominence
                || (width > 0
                    && reach(signal, peaks[k], own, -1) + reach(signal, peaks[k], own, 1) < width);
      }
    }
    int count = 0;
    for (int k = 0; k < peaks.length; k++) {
      peaks[count] = peaks[k];
      count += dropped[k] ? 0 : 1;
    }
    return Arrays.copyOf(peaks, count);
  }

  private static int[] maxima(double[] x) {
    int[] peaks = new int[x.length / 2 + 1];
    int count = 0;
    for (int i = 1; i < x.length - 1; i++) {
      int first = i;
      while (x[i + 1] == x[i] && i < x.length - 2) {
        i++;
      }
      // Without a branch, which noise would defeat.
      peaks[count] = (first + i) >>> 1;
      count += (x[first - 1] < x[i] ? 1 : 0) & (x[i + 1] < x[i] ? 1 : 0);
    }
    return Arrays.copyOf(peaks, count);
  }

  /** From the highest peak down, each that is left drops its near neighbours. */
  private void dropNear(double[] x, int[] peaks, boolean[] dropped) {
    // Most go to a peak that tops all near it, so only the rest need sorting.
    for (int k = 0; k < peaks.length; k++) {
      if (!dropped[k] && topsAllNear(x, peaks, dropped, k)) {
        dropAround(peaks, dropped, k);
      }
    }
    int[] left = IntStream.range(0, peaks.length).filter(k -> !dropped[k]).toArray();
    double[] heights = Arrays.stream(left).mapToDouble(k -> x[peaks[k]] + 0.0).sorted().toArray();
    long[] byHeight =
        Arrays.stream(left)
            .mapToLong(k -> (long) Arrays.binarySearch(heights, x[peaks[k]] + 0.0) << 32 | k)
            .sorted()
            .toArray();
    for (int i = byHeight.length - 1; i >= 0; i--) {
      if (!dropped[(int) byHeight[i]]) {
        dropAround(peaks, dropped, (int) byHeight[i]);
      }
    }
  }

  /** It looks to both sides in turn, so that a ramp in either direction ends the search at once. */
  private boolean topsAllNear(double[] x, int[] peaks, boolean[] dropped, int own) {
    double top = x[peaks[own]];
    for (int step = 1; ; step++) {
      boolean nearLeft = own >= step && peaks[own] - peaks[own - step] < distance;
      boolean nearRight = own + step < peaks.length && peaks[own + step] - peaks[own] < distance;
      if (!nearLeft && !nearRight) {
        return true;
      }
      if ((nearLeft && !dropped[own - step] && x[peaks[own - step]] > top)
          || (nearRight && !dropped[own + step] && x[peaks[own + step]] >= top)) {
        return false;
      }
    }
  }

  private void dropAround(int[] peaks, boolean[] dropped, int own) {
    for (int side = -1; side <= 1; side += 2) {
      for (int k = own + side;
          k >= 0 && k < peaks.length && Math.abs(peaks[k] - peaks[own]) < distance;
          k += side) {
        dropped[k] = true;
      }
    }
  }

  /** By peak, the lowest sample on one side before a higher one, a NaN or the end. */
  private static double[] bases(double[] x, int[] peaks, int side) {
    double[] bases = new double[peaks.length];
    int[] higher = new int[peaks.length];
    int depth = 0;
    for (int n = 0; n < peaks.length; n++) {
      int k = side < 0 ? n : peaks.length - 1 - n;
      int stop = n > 0 ? peaks[k + side] : side < 0 ? -1 : x.length;
      double top = x[peaks[k]];
      double lowest = top;
      int i = peaks[k];
      for (; i != stop && x[i] <= top; i += side) {
        lowest = Math.min(x[i], lowest);
      }
      // The peaks beyond a NaN are out of sight, and so are those beyond its higher flank.
      int beyond = i;
      while (beyond != stop && !Double.isNaN(x[beyond])) {
        beyond += side;
      }
      depth = beyond == stop ? depth : 0;
      while (depth > 0 && x[peaks[higher[depth - 1]]] <= top) {
        lowest = Math.min(lowest, bases[higher[--depth]]);
      }
      bases[k] = lowest;
      higher[depth++] = k;
    }
    return bases;
  }

  /** How far to one side the signal stays above half a peak's prominence, as far as it matters. */
  private double reach(double[] x, int peak, double ownProminence, int side) {
    double level = x[peak] - ownProminence / 2;
    int i = peak;
    while (x[i] > level && Math.abs(i - peak) <= width) {
      i += side;
    }
    return Math.abs(i - peak) - (x[i] < level ? (level - x[i]) / (x[i - side] - x[i]) : 0);
  }
}
