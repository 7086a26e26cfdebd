package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.Arrays;

/**
 * Looks for a copy of the P wave half a cycle later, as in 2:1 block. Over a P wave's length, a T
 * wave is nearly a polynomial, so the copy must explain what a polynomial leaves.
 *
 * <p>The copy is not subtracted, since a notched T wave can match too, and would then read short.
 */
final class BlockedP {
  /** As shares of the cycle. The P wave after a complex tends to come a little early. */
  private static final double EARLIEST = 0.45;

  private static final double LATEST = 0.52;

  private static final int DEGREE = 4;
  private static final double MOST_UNEXPLAINED = 0.15;

  /** A lower P wave hardly moves the T end, and often matches the bend of a tall T wave. */
  private static final double LEAST_SHARE_OF_T = 1.0 / 3;

  /** A P wave this near to the T end can have moved it. */
  private static final int REACH = Samples.count(0.008, Window.FS);

  private static final int SHORTEST_P = Samples.count(0.04, Window.FS);
  private static final int FOOT = Samples.count(0.008, Window.FS);
  private static final int MARGIN = Samples.count(0.024, Window.FS);

  private BlockedP() {}

  /** Takes a template, its marks, and its cycle in samples. */
  static boolean liesOnTEnd(double[] x, Prediction marks, int cycle) {
    int from = (int) marks.median(Fiducial.P_ONSET) - FOOT;
    int to = (int) Math.min(marks.median(Fiducial.P_END) + FOOT, marks.median(Fiducial.QRS_ONSET));
    int tEnd = (int) marks.median(Fiducial.T_END);
    int firstLag = Math.max((int) (EARLIEST * cycle), tEnd - REACH - to);
    int lastLag =
        Math.min((int) (LATEST * cycle), Math.min(tEnd + REACH - from, x.length - 1 - MARGIN - to));
    if (marks.probability(Trait.P_WAVE) <= 0.5
        || from < 0
        || to - from < SHORTEST_P
        || firstLag > lastLag) {
      return false;
    }
    double[] p = isolated(x, from, to);
    double tHeight = Samples.range(x, (int) marks.median(Fiducial.T_PEAK), tEnd);
    if (Samples.range(p, 0, p.length) < LEAST_SHARE_OF_T * tHeight) {
      return false;
    }
    double[][] polynomials = polynomials(p.length);
    subtract(polynomials, p);
    for (int lag = firstLag; lag <= lastLag; lag++) {
      double[] there = Samples.window(x, from + lag - MARGIN, p.length);
      subtract(polynomials, there);
      if (Samples.squaredDistance(there, p) < MOST_UNEXPLAINED * Samples.dot(there, there)) {
        return true;
      }
    }
    return false;
  }

  /** A wave's height over the line between its ends, with a level margin on either side. */
  private static double[] isolated(double[] x, int from, int to) {
    double[] wave = new double[to - from + 1 + 2 * MARGIN];
    for (int i = from; i <= to; i++) {
      wave[MARGIN + i - from] = x[i] - x[from] - (x[to] - x[from]) * (i - from) / (to - from);
    }
    return wave;
  }

  /** One of each degree, at right angles to each other. */
  private static double[][] polynomials(int length) {
    double[][] all = new double[DEGREE + 1][length];
    Arrays.fill(all[0], 1);
    for (int degree = 1; degree <= DEGREE; degree++) {
      double[] lower = all[degree - 1];
      Arrays.setAll(all[degree], i -> lower[i] * (i - (length - 1) / 2.0));
      subtract(Arrays.copyOf(all, degree), all[degree]);
    }
    return all;
  }

  /** Takes from a wave as much of each as fits it. */
  private static void subtract(double[][] polynomials, double[] wave) {
    for (double[] polynomial : polynomials) {
      double share = Samples.dot(wave, polynomial) / Samples.dot(polynomial, polynomial);
      for (int i = 0; i < wave.length; i++) {
        wave[i] -= share * polynomial[i];
      }
    }
  }
}
