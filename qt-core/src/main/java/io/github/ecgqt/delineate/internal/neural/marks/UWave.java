package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.delineate.internal.neural.model.Window;

/**
 * Finds a second hump after the T wave's, of the same sign and at least a quarter as high. It may
 * lie before the marked T end or after it, as the two cannot be told apart where they are fused.
 */
final class UWave {
  private static final double LEAST_SHARE_OF_T = 0.25;

  /** As shares of the QRS complex: the hump's height, and its rise from the dip before it. */
  private static final double LEAST_HEIGHT = 0.04;

  private static final double LEAST_RISE = 0.012;

  /** Nearer humps are a notched T wave. */
  private static final int LEAST_APART = Samples.count(0.11, Window.FS);

  /** A U wave peaks within this of the T wave's end, and falls within the same again. */
  private static final int REACH = Samples.count(0.16, Window.FS);

  private static final int USUAL_PR = Samples.count(0.2, Window.FS);
  private static final int ST_SEGMENT = Samples.count(0.06, Window.FS);
  private static final int SMOOTHING = 4;

  private UWave() {}

  /** The middle of the next complex is a sample of the template, or lies beyond it. */
  static boolean isIn(float[] template, Prediction marks, int next, int sign) {
    int beforeNext =
        marks.probability(Trait.P_WAVE) > 0.5
            ? Window.CENTRE - (int) marks.median(Fiducial.P_ONSET)
            : USUAL_PR;
    int start = (int) marks.median(Fiducial.QRS_END) + ST_SEGMENT;
    int lastPeak = (int) marks.median(Fiducial.T_END) + REACH;
    int end = Math.min(lastPeak + REACH, Math.min(template.length, next - beforeNext) - SMOOTHING);
    double[] x = new double[Math.max(0, end - start)];
    double scale = sign / TLobes.heightOfComplex(template) / (SMOOTHING + 1);
    for (int i = 0; i < x.length; i++) {
      for (int k = -SMOOTHING; k <= SMOOTHING; k += 2) {
        x[i] += scale * template[start + i + k];
      }
    }
    for (int u = LEAST_APART; u < Math.min(x.length - 1, lastPeak - start); u++) {
      if (Samples.isPeak(x, u, 1) && followsTWave(x, u)) {
        return true;
      }
    }
    return false;
  }

  private static boolean followsTWave(double[] x, int u) {
    int t = Samples.extreme(x, 0, u - LEAST_APART + 1, 1);
    double dip = x[Samples.extreme(x, t, u, -1)];
    double level = x[Samples.extreme(x, u, Math.min(x.length, u + REACH), -1)];
    return Math.min(x[t] - x[0], Math.min(x[t], x[u]) - dip) > LEAST_RISE
        && x[u] - level > Math.max(LEAST_HEIGHT, LEAST_SHARE_OF_T * (x[t] - level));
  }
}
