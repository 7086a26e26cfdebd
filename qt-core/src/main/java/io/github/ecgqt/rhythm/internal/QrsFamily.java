package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.delineate.internal.neural.grouping.Outline;
import java.util.List;

/** The beats of one QRS shape so far, as running means. Not thread-safe. */
public final class QrsFamily {
  /** The means follow about the last twenty beats. */
  private static final double LEAST_STEP = 0.05;

  /** A distance that is usual between clean beats of one shape. */
  private static final double CLEAN_DISTANCE = 0.02;

  /** In the order in which the families first came. */
  public final int number;

  /** How long the family has held the heart, with the past fading. */
  double seconds;

  double widthMs;
  double shareWithP;

  /** The interval before a beat, as a share of the cycle around it. */
  double timing;

  private final double[][] mean;

  /** By lead, how far members usually lie from the mean. */
  private final double[] scatter;

  private int count;

  QrsFamily(int number, int leads) {
    this.number = number;
    mean = new double[leads][Outline.QRS_POINTS];
    scatter = new double[leads];
  }

  /**
   * From 0 for this shape to 1 for an unrelated one; NaN if no lead shows both. A noisy lead counts
   * for little.
   */
  double distanceTo(List<Outline> outlines) {
    double sum = 0;
    double total = 0;
    for (int lead = 0; lead < mean.length; lead++) {
      double distance = distance(mean[lead], outlines.get(lead));
      if (distance >= 0) {
        sum += distance / (CLEAN_DISTANCE + scatter[lead]);
        total += 1 / (CLEAN_DISTANCE + scatter[lead]);
      }
    }
    return sum / total;
  }

  private static double distance(double[] mean, Outline outline) {
    double apart = 0;
    double known = 0;
    double own = 0;
    for (int i = 0; i < mean.length; i++) {
      double point = outline.complexAt(i);
      apart += (mean[i] - point) * (mean[i] - point);
      known += mean[i] * mean[i];
      own += point * point;
    }
    return known > 0 ? apart / (known + own) : Double.NaN;
  }

  void add(List<Outline> outlines, double beatWidthMs, boolean hasP, double beatTiming) {
    double step = Math.max(LEAST_STEP, 1.0 / ++count);
    widthMs += step * (beatWidthMs - widthMs);
    shareWithP += step * ((hasP ? 1 : 0) - shareWithP);
    timing += step * (beatTiming - timing);
    for (int lead = 0; lead < mean.length; lead++) {
      Outline outline = outlines.get(lead);
      double distance = distance(mean[lead], outline);
      scatter[lead] += distance >= 0 ? step * (distance - scatter[lead]) : 0;
      for (int i = 0; i < Outline.QRS_POINTS && !Double.isNaN(outline.complexAt(0)); i++) {
        mean[lead][i] += (distance >= 0 ? step : 1) * (outline.complexAt(i) - mean[lead][i]);
      }
    }
  }
}
