package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Samples;
import java.util.stream.IntStream;

/**
 * The bend at which a template's T wave ends. A beat that still falls there, where the template has
 * levelled off, ends later, although its last limb as a whole lies where the template's does.
 *
 * <p>Times are samples at the network's rate. The constants were fitted to the manual marks of
 * held-out train records. Not thread-safe.
 */
final class Knee {
  /** How far to either side of the T end a beat is compared. */
  static final int REACH = 12;

  private static final int STRIDE = 2;
  private static final int POINTS = 2 * REACH / STRIDE + 1;
  private static final int LIMB = 30;

  /** No difference, however large, moves an end by more: 10 ms. */
  private static final double MOST_MOVE = 2.5;

  /** A difference whose RMS is this share of the limb's height counts half. */
  private static final double TELLING_SHARE = 0.05;

  /** A unit vector that reads the fall over some 25 ms, just after the T end. */
  private static final double[] FALL = fall(1, 3);

  private final double end;
  private final double[] usual = new double[POINTS];
  private final double[] own = new double[POINTS];

  /** Negative if the wave returns from below. */
  private final double height;

  Knee(float[] template, double end) {
    this.end = Math.min(end, template.length - REACH - 2);
    cut(template, 0, usual);
    int at = (int) Math.round(this.end);
    float top = template[at];
    float bottom = top;
    double area = 0;
    for (int i = at - LIMB; i < at; i++) {
      top = Math.max(top, template[i]);
      bottom = Math.min(bottom, template[i]);
      area += i >= at - LIMB / 2 ? template[i] - template[at] : 0;
    }
    height = Math.copySign(top - bottom, area);
  }

  private static double[] fall(double centre, double width) {
    double[] slopes =
        IntStream.range(0, POINTS)
            .mapToDouble(i -> (centre + REACH - STRIDE * i) / width)
            .map(before -> before * StrictMath.exp(-before * before / 2))
            .toArray();
    return Samples.standardized(slopes);
  }

  /** Returns how much later one beat ends, whose limb matches in the window from a position on. */
  double moveOf(float[] x, double start) {
    cut(x, start, own);
    double sum = 0;
    double squares = 0;
    double fall = 0;
    for (int i = 0; i < POINTS; i++) {
      double difference = own[i] - usual[i];
      sum += difference;
      squares += difference * difference;
      fall += difference * FALL[i];
    }
    double size =
        TELLING_SHARE * Math.abs(height) * Math.sqrt(POINTS)
            + Math.sqrt(Math.max(0, squares - sum * sum / POINTS));
    return size > 0 ? MOST_MOVE * Math.signum(height) * fall / size : 0;
  }

  private void cut(float[] x, double start, double[] out) {
    int first = (int) (start + end - REACH);
    double share = start + end - REACH - first;
    for (int i = 0, at = first; i < POINTS; i++, at += STRIDE) {
      out[i] = x[at] + share * (x[at + 1] - x[at]);
    }
  }
}
