package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.Window;

/**
 * A T wave's heights above and below the line from its onset to its end, as shares of the QRS
 * complex's.
 *
 * @param up of the upward lobe
 * @param down of the downward one
 * @param upFirst whether the upward one comes first
 * @param hasUWave whether a large {@link UWave} follows them
 */
public record TLobes(double up, double down, boolean upFirst, boolean hasUWave) {
  /** Lower than this, a T wave is only what the high-pass filter leaves of the QRS complex. */
  private static final double LEAST_HEIGHT = 0.004;

  /** A T wave is biphasic if its smaller lobe has this share of its height. */
  private static final double BIPHASIC_SHARE = 0.25;

  private static final int QRS_REACH = Samples.count(0.05, Window.FS);

  static TLobes of(float[] template, Prediction marks, int next) {
    int onset = (int) marks.median(Fiducial.T_ONSET);
    int end = Math.min(template.length - 3, (int) marks.median(Fiducial.T_FIRST_END));
    double level = smoothed(template, onset);
    double slope = (smoothed(template, end) - level) / (end - onset);
    double up = 0;
    double down = 0;
    boolean upFirst = false;
    for (int i = onset + 3; i < end; i += 3) {
      double height = smoothed(template, i) - level - slope * (i - onset);
      upFirst = height <= up && (upFirst || -height > down);
      up = Math.max(up, height);
      down = Math.max(down, -height);
    }
    double complex = heightOfComplex(template);
    return new TLobes(
        up / complex,
        down / complex,
        upFirst,
        UWave.isIn(template, marks, next, up > down ? 1 : -1));
  }

  private static double smoothed(float[] x, int at) {
    return (x[at - 2] + x[at] + x[at + 2]) / 3;
  }

  static double heightOfComplex(float[] x) {
    float top = x[Window.CENTRE];
    float bottom = top;
    for (int i = Window.CENTRE - QRS_REACH; i <= Window.CENTRE + QRS_REACH; i++) {
      top = Math.max(top, x[i]);
      bottom = Math.min(bottom, x[i]);
    }
    return top - bottom;
  }

  boolean isVisible() {
    return up + down >= LEAST_HEIGHT;
  }

  TPolarity polarity() {
    if (Math.min(up, down) >= BIPHASIC_SHARE * (up + down)) {
      return upFirst ? TPolarity.POSITIVE_NEGATIVE : TPolarity.NEGATIVE_POSITIVE;
    }
    return up > down ? TPolarity.POSITIVE : TPolarity.NEGATIVE;
  }
}
