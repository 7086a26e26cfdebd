package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.PlainKernels;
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
    double[][] rows = PlainKernels.newRows(down + taps + 1, periods);
    double[] sums = rows[down + taps];
    for (int start = first; start < end; start += periods) {
      int count = Math.min(periods, end - start);
      for (int row = 0; row < down + taps; row++) {
        int from = start * down - reach + row;
        if (row < down) {
          deal(x, from, down, rows[row], count);
        } else {
          // It is an earlier row, one period on.
          System.arraycopy(rows[row - down], 1, rows[row], 0, count - 1);
          rows[row][count - 1] = x[from + (count - 1) * down];
        }
      }
      for (int place = 0; place < up; place++) {
        Arrays.fill(sums, 0);
        double[] own = phases[place * down % up];
        int row = place * down / up;
        int k = 0;
        for (; k + 4 <= taps; k += 4) {
          PlainKernels.addFour(rows, row + k, own, k, sums, count);
        }
        if (k < taps) {
          addTwo(own[k], rows[row + k], own[k + 1], rows[row + k + 1], sums, count);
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
