package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Samples;

/**
 * Ends a T wave later if its last limb is slow. The networks, like their readers, follow only part
 * of a limb's slowing, which makes a prolonged QT read short.
 *
 * <p>Times are samples at the network's rate. The constants were chosen on held-out train records.
 */
final class SlowLimb {
  private static final int BEFORE_END = Samples.count(0.1, BeatWindows.FS);
  private static final int PAST_END = Samples.count(0.016, BeatWindows.FS);

  /** Wide, so that a ripple or a step does not pass for a brisk limb. */
  private static final int SLOPE_REACH = Samples.count(0.024, BeatWindows.FS);

  /** No slope is taken so near the complex. */
  private static final int EARLIEST = BeatWindows.CENTRE + Samples.count(0.08, BeatWindows.FS);

  /** About three limbs in four are briefer. */
  private static final double USUAL_DURATION = 0.08 * BeatWindows.FS;

  private static final double SHARE_OF_EXCESS = 0.55;

  private SlowLimb() {}

  /** Returns how much later than {@code end} the wave ends: from 0 to 22 ms. */
  static double delay(float[] template, double end) {
    double excess = duration(template, end) - USUAL_DURATION;
    return excess > 0 ? SHARE_OF_EXCESS * excess : 0;
  }

  /**
   * How long a straight limb would last that has the same sum of slopes and of their squares. Rises
   * and falls are summed apart, so no polarity need be chosen, and noise makes a limb seem brief.
   */
  private static double duration(float[] x, double end) {
    int at = (int) end;
    double share = end - at;
    double rises = 0;
    double falls = 0;
    double squares = 0;
    double left = slope(x, at - BEFORE_END);
    for (int i = at - BEFORE_END; i <= at + PAST_END; i++) {
      double right = slope(x, i + 1);
      double slope = (1 - share) * left + share * right;
      left = right;
      rises += Math.max(0, slope);
      falls += Math.min(0, slope);
      squares += slope * slope;
    }
    return squares > 0 ? (rises * rises + falls * falls) / squares : 0;
  }

  private static double slope(float[] x, int i) {
    if (i < EARLIEST || i + SLOPE_REACH >= x.length) {
      return 0;
    }
    double rise = 0;
    for (int away = 1; away <= SLOPE_REACH; away++) {
      rise += x[i + away] - x[i - away];
    }
    return rise;
  }
}
