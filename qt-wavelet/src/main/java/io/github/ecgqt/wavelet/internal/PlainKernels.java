package io.github.ecgqt.wavelet.internal;

import java.util.Arrays;

/**
 * Kernels in plain Java, shaped for HotSpot's auto-vectorizer.
 *
 * <p>On Java 17 it takes a loop only if all its arrays share one index and the body is small. Hence
 * rows are separate arrays, shifted inputs are copied, and each pass takes only a few terms.
 */
public final class PlainKernels implements Kernels {
  static final int TERMS = 4;

  /** Five rows of this many doubles fit a 32 KiB first-level cache. */
  private static final int BLOCK = 640;

  /** So do this many output rows of this many floats, beside the three input rows. */
  private static final int ROWS = 6;

  private static final int COLUMNS = 700;

  private static final int SHORTEST_WORTH_COPYING = 96;

  /** Creates the stateless kernels. */
  public PlainKernels() {}

  @Override
  public void correlate(double[] x, int from, double[] taps, double[] out, int outFrom, int count) {
    if (count < SHORTEST_WORTH_COPYING) {
      correlateOneByOne(x, from, taps, out, outFrom, count);
      return;
    }
    double[][] shifted = newRows(TERMS + 1, Math.min(BLOCK, count) + taps.length);
    double[] sums = shifted[TERMS];
    for (int done = 0; done < count; done += BLOCK) {
      int length = Math.min(BLOCK, count - done);
      for (int term = 0; term < Math.min(TERMS, taps.length); term++) {
        System.arraycopy(x, from + done + term, shifted[term], 0, length + taps.length - 1 - term);
      }
      sumByHorner(shifted, taps, TERMS, sums, length);
      System.arraycopy(sums, 0, out, outFrom + done, length);
    }
  }

  /**
   * Sums all taps, {@link #TERMS} at a time from the last. Each group's inputs lie {@code shift}
   * places after those of the group before, and moving the sums instead takes one copy for all of
   * its rows.
   */
  static void sumByHorner(double[][] x, double[] taps, int shift, double[] sums, int count) {
    int last = (taps.length - 1) / TERMS;
    for (int group = last; group >= 0; group--) {
      int length = count + group * shift;
      // With this case before the loop, Java 17 leaves one of the two kernels scalar.
      if (group == last) {
        startSums(x, taps, group * TERMS, sums, length);
      } else {
        System.arraycopy(sums, shift, sums, 0, length);
        addFour(x, 0, taps, group * TERMS, sums, length);
      }
    }
  }

  /** Rows that are aligned alike, as {@link Kernels#newRow} explains. */
  public static double[][] newRows(int count, int length) {
    return new double[count][Kernels.roundUp(length + 2, 8) - 2];
  }

  static void correlateOneByOne(
      double[] x, int from, double[] taps, double[] out, int outFrom, int count) {
    for (int i = 0; i < count; i++) {
      double sum = 0;
      for (int k = 0; k < taps.length; k++) {
        sum += taps[k] * x[from + i + k];
      }
      out[outFrom + i] = sum;
    }
  }

  @Override
  public void multiply(float[][] weights, float[] bias, float[][] x, float[][] out, int count) {
    int tile = Kernels.roundUp(count / (count / COLUMNS + 1) + 1, 16);
    for (int from = 0; from < count; from += tile) {
      int to = Math.min(count, from + tile);
      for (int first = 0; first < weights.length; first += ROWS) {
        int end = Math.min(weights.length, first + ROWS);
        for (int row = first; row < end; row++) {
          startRow(weights[row], bias[row], x, out[row], from, to);
        }
        for (int k = TERM_MULTIPLE; k < weights[0].length; k += TERM_MULTIPLE) {
          for (int row = first; row < end; row += 2) {
            addThreeToTwo(weights, row, k, x, out, from, to);
          }
        }
      }
    }
  }

  /** Sums the first rows of {@code x}, each times one of the last taps, from {@code k} on. */
  private static void startSums(double[][] x, double[] taps, int k, double[] sums, int count) {
    if (taps.length - k == TERMS) {
      setFour(x, taps, k, sums, count);
    } else {
      Arrays.fill(sums, 0);
      for (int term = 0; k + term < taps.length; term++) {
        addOne(x[term], taps[k + term], sums, count);
      }
    }
  }

  private static void addOne(double[] x, double weight, double[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += weight * x[i];
    }
  }

  private static void setFour(double[][] x, double[] taps, int k, double[] sums, int count) {
    double[] a = x[0];
    double[] b = x[1];
    double[] c = x[2];
    double[] d = x[3];
    double wa = taps[k];
    double wb = taps[k + 1];
    double wc = taps[k + 2];
    double wd = taps[k + 3];
    for (int i = 0; i < count; i++) {
      sums[i] = (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  /** Adds four rows from one on, each times one of the taps from {@code k} on. */
  public static void addFour(
      double[][] x, int row, double[] taps, int k, double[] sums, int count) {
    double[] a = x[row];
    double[] b = x[row + 1];
    double[] c = x[row + 2];
    double[] d = x[row + 3];
    double wa = taps[k];
    double wb = taps[k + 1];
    double wc = taps[k + 2];
    double wd = taps[k + 3];
    for (int i = 0; i < count; i++) {
      sums[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  private static void startRow(
      float[] weights, float bias, float[][] x, float[] out, int from, int to) {
    float[] a = x[0];
    float[] b = x[1];
    float[] c = x[2];
    float wa = weights[0];
    float wb = weights[1];
    float wc = weights[2];
    for (int i = from; i < to; i++) {
      out[i] = bias + wa * a[i] + wb * b[i] + wc * c[i];
    }
  }

  private static void addThreeToTwo(
      float[][] weights, int row, int k, float[][] x, float[][] out, int from, int to) {
    float[] a = x[k];
    float[] b = x[k + 1];
    float[] c = x[k + 2];
    float[] upper = out[row];
    float[] lower = out[row + 1];
    float ua = weights[row][k];
    float ub = weights[row][k + 1];
    float uc = weights[row][k + 2];
    float la = weights[row + 1][k];
    float lb = weights[row + 1][k + 1];
    float lc = weights[row + 1][k + 2];
    for (int i = from; i < to; i++) {
      float xa = a[i];
      float xb = b[i];
      float xc = c[i];
      upper[i] = upper[i] + ua * xa + ub * xb + uc * xc;
      lower[i] = lower[i] + la * xa + lb * xb + lc * xc;
    }
  }
}
