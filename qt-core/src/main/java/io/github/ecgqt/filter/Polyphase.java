package io.github.ecgqt.filter;

import java.util.Arrays;

/**
 * Resamples by a ratio of whole numbers. A block of the input is dealt into one row for each place
 * in the period of the ratio, so that each tap is a product over a whole row, which the JIT
 * vectorizes.
 */
final class Polyphase {
  private static final int FEWEST_PERIODS = 24;
  private static final int BLOCK_SAMPLES = 12_288;

  private Polyphase() {}

  static boolean suits(int length, int down, int taps) {
    return length > FEWEST_PERIODS * down + 2 * taps;
  }

  /** Returns the range of the outputs that it gave: those whose taps all lie inside the signal. */
  static int[] apply(double[] x, double[][] phases, int down, int reach, double[] out) {
    int up = phases.length - 1;
    int taps = phases[0].length;
    int first = (reach + down - 1) / down;
    int end = (x.length - taps + reach) / down;
    int periods = Math.min(end - first, Math.max(64, BLOCK_SAMPLES / (down + taps)));
    double[][] rows = new double[down + taps][periods];
    double[] sums = new double[periods];
    for (int start = first; start < end; start += periods) {
      int count = Math.min(periods, end - start);
      for (int row = 0; row < rows.length; row++) {
        deal(x, start * down - reach + row, down, rows[row], count);
      }
      for (int place = 0; place < up; place++) {
        Arrays.fill(sums, 0);
        for (int k = 0; k < taps; k += 2) {
          double[] own = phases[place * down % up];
          int row = place * down / up + k;
          addTwo(own[k], rows[row], own[k + 1], rows[row + 1], sums, count);
        }
        for (int i = 0, at = start * up + place; i < count; i++, at += up) {
          out[at] = sums[i];
        }
      }
    }
    return new int[] {first * up, end * up};
  }

  private static void deal(double[] x, int from, int stride, double[] row, int count) {
    for (int i = 0, at = from; i < count; i++, at += stride) {
      row[i] = x[at];
    }
  }

  private static void addTwo(double a, double[] x, double b, double[] y, double[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += a * x[i] + b * y[i];
    }
  }
}
