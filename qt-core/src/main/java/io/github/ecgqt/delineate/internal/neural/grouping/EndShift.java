package io.github.ecgqt.delineate.internal.neural.grouping;

import io.github.ecgqt.common.internal.Samples;

/**
 * Measures how far one beat's T end lies from its template's, with no pull toward it. Not
 * thread-safe.
 *
 * <p>A least-squares fit lets the wave both shift and stretch from the J point, and change its
 * height, level and tilt. So the end follows either kind of change in full.
 */
final class EndShift {
  private static final int STRIDE = 2;
  private static final int TERMS = 5;
  private static final int SHIFT = 0;
  private static final int HEIGHT = 1;

  /**
   * Muscle noise is smooth, so it moves the end this many times as far as white noise with the same
   * residual would.
   */
  private static final double SMOOTHNESS = 1.6;

  /** Of the last fit, in samples; NaN if it failed. */
  double shift;

  /** The SD that noise gives the shift. */
  double noise;

  private final int from;

  /** The terms, made orthonormal from the last to the first. */
  private final double[][] basis;

  private final double[] norms = new double[TERMS];

  /** How much of the height's term the shift's term held. */
  private double overlap;

  private final double[] along = new double[TERMS];

  EndShift(float[] template, int from, int to, int jPoint, int end) {
    this.from = from;
    basis = new double[TERMS][Math.max(0, (to - from) / STRIDE)];
    for (int i = 0, at = from; i < basis[0].length; i++, at += STRIDE) {
      double slope = (template[at + STRIDE] - template[at - STRIDE]) / (2.0 * STRIDE);
      basis[SHIFT][i] = -slope;
      basis[HEIGHT][i] = template[at];
      basis[2][i] = slope * Math.max(0, end - at) / (end - jPoint);
      basis[3][i] = i;
      basis[4][i] = 1;
    }
    for (int term = TERMS - 1; term >= 0; term--) {
      for (int done = TERMS - 1; done > term; done--) {
        overlap = Samples.dot(basis[term], basis[done]);
        for (int i = 0; i < basis[term].length; i++) {
          basis[term][i] -= overlap * basis[done][i];
        }
      }
      norms[term] = Math.sqrt(Samples.dot(basis[term], basis[term]));
      for (int i = 0; i < basis[term].length; i++) {
        basis[term][i] /= norms[term];
      }
    }
  }

  /**
   * Fits the window that starts at an index, whose wave must lie within a few samples of the
   * template's.
   */
  void fit(float[] x, int start) {
    int count = basis[0].length;
    double rest = 0;
    for (int i = 0; i < count; i++) {
      rest += Math.pow(x[start + from + i * STRIDE], 2);
    }
    for (int term = 0; term < TERMS; term++) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += basis[term][i] * x[start + from + i * STRIDE];
      }
      along[term] = sum;
      rest -= sum * sum;
    }
    double moved = along[SHIFT] / norms[SHIFT];
    double height = (along[HEIGHT] - overlap * moved) / norms[HEIGHT];
    boolean found = height > 0 && count > 2 * TERMS;
    shift = found ? moved / height : Double.NaN;
    noise =
        found
            ? SMOOTHNESS * Math.sqrt(Math.max(0, rest) / (count - TERMS)) / norms[SHIFT] / height
            : Double.NaN;
  }
}
