package io.github.ecgqt.delineate.internal.neural.grouping;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.model.Window;

/**
 * A beat of one lead in a few numbers, by which it is compared with others: for its template, and
 * for its family. Sums over 32 ms hide muscle noise.
 */
public final class Outline {
  private static final int SPAN = 8;
  public static final int QRS_POINTS = 14;
  private static final int QRS_START = Window.CENTRE - 30;
  private static final float QRS_MIDDLE = (QRS_POINTS - 1) / 2f;
  private static final float QRS_INERTIA = QRS_POINTS * (QRS_POINTS * QRS_POINTS - 1) / 12f;
  private static final double LIKE_QRS = 0.85;

  /** From 264 to 72 ms before the middle of the complex. */
  private static final int P_START = Window.CENTRE - 66;

  private static final int P_POINTS = 6;

  /** From 80 to 592 ms after the middle of the complex. */
  private static final int T_START = Window.CENTRE + 20;

  private static final int T_POINTS = 16;
  private static final int FEWEST_T_POINTS = 4;

  /** The next P wave starts about this long before its complex. */
  private static final int NEXT_P = Samples.count(0.2, Window.FS);

  /** A beat this many times as large as another holds an artefact. */
  private static final double OVERSIZED = 2.5;

  /** The mean magnitude of the window. */
  private final float size;

  /** A unit vector. */
  private final float[] qrs = new float[QRS_POINTS];

  /** The length that it had; NaN if the complex touches a gap or an end of the signal. */
  private final double qrsSize;

  private final float[] atrial = new float[P_POINTS];
  private final float[] repolarization = new float[T_POINTS];

  /** How many of those are clear of the next beat. */
  final int ownPoints;

  Outline(BeatWindows windows, int beat) {
    int start = windows.start(beat);
    size = Window.size(windows.samples, start);
    sum(windows.samples, start + QRS_START, SPAN / 2, qrs);
    // Without a straight line, a wandering baseline does not pass for another shape.
    double length = removeLineAndSize(qrs);
    qrsSize =
        windows.covers(beat, QRS_START, QRS_START + (QRS_POINTS + 1) * SPAN / 2)
            ? length
            : Double.NaN;
    sum(windows.samples, start + P_START, SPAN, atrial);
    sum(windows.samples, start + T_START, SPAN, repolarization);
    ownPoints = ownPoints(windows, beat);
  }

  /**
   * Those before the next P wave, and as far from a gap or the signal's end, where the filter bends
   * the wave.
   */
  private static int ownPoints(BeatWindows windows, int beat) {
    int points = Math.min(T_POINTS, (windows.next(beat) - NEXT_P - T_START) / SPAN);
    while (points > FEWEST_T_POINTS
        && !windows.covers(beat, T_START, T_START + points * SPAN + NEXT_P)) {
      points--;
    }
    return Math.max(FEWEST_T_POINTS, points);
  }

  private static void sum(float[] x, int start, int stride, float[] sums) {
    for (int k = 0, at = start; k < sums.length; k++, at += stride) {
      sums[k] = (x[at] + x[at + 2]) + (x[at + 4] + x[at + 6]);
    }
  }

  /** Returns the size. */
  private static double removeLineAndSize(float[] points) {
    float mean = 0;
    float moment = 0;
    for (int k = 0; k < QRS_POINTS; k++) {
      mean += points[k] / QRS_POINTS;
      moment += points[k] * (k - QRS_MIDDLE);
    }
    double squares = 0;
    for (int k = 0; k < QRS_POINTS; k++) {
      points[k] -= mean + moment / QRS_INERTIA * (k - QRS_MIDDLE);
      squares += (double) points[k] * points[k];
    }
    double scale = 1 / Math.sqrt(squares);
    for (int k = 0; k < QRS_POINTS; k++) {
      points[k] = (float) (points[k] * scale);
    }
    return 1 / scale;
  }

  /** A point of the QRS complex, in the lead's unit; NaN if the lead does not show the complex. */
  public double complexAt(int point) {
    return qrs[point] * qrsSize;
  }

  /** The ST segment and T wave as far as they are clear of the next beat, in the lead's unit. */
  public double repolarizationAt(int point) {
    return repolarization[point];
  }

  public int clearPoints() {
    return ownPoints;
  }

  boolean hasComplexLike(Outline other) {
    float sum = 0;
    for (int k = 0; k < QRS_POINTS; k++) {
      sum += qrs[k] * other.qrs[k];
    }
    return sum > LIKE_QRS;
  }

  /**
   * The variance of the difference of two beats' ST segments and T waves; infinite if their
   * complexes differ.
   */
  public double distanceTo(Outline other) {
    boolean comparable =
        size < OVERSIZED * other.size && other.size < OVERSIZED * size && hasComplexLike(other);
    return comparable
        ? variance(repolarization, other.repolarization, 1, Math.min(ownPoints, other.ownPoints))
        : Double.POSITIVE_INFINITY;
  }

  /** The same for the part in which the P wave lies. */
  double atrialDistanceTo(Outline other) {
    return variance(atrial, other.atrial, 1, P_POINTS);
  }

  /** The variance of this beat's ST segment and T wave. */
  double tPower() {
    return variance(repolarization, repolarization, 0, ownPoints);
  }

  private static double variance(float[] own, float[] other, float share, int points) {
    double sum = 0;
    double squares = 0;
    for (int k = 0; k < points; k++) {
      double difference = own[k] - share * other[k];
      sum += difference;
      squares += difference * difference;
    }
    return (squares - sum * sum / points) / points;
  }
}
