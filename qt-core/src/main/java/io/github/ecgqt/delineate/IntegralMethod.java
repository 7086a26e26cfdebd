package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.filter.MovingWindow;
import io.github.ecgqt.wavelet.internal.Require;

/**
 * Method {@code int}: the T end is where the area under the curve just before it is greatest (Zhang
 * et al. 2006, as compared by Moeyersons et al. 2017).
 *
 * <p>The search window follows from the next RR interval (800 ms for the last beat). It cuts a long
 * QT short, and vanishes above 179 bpm.
 *
 * <p>Paper: Moeyersons J et al. Automated T Wave End Detection Methods: Comparison of Four
 * Different Methods for T Wave End Detection. BIOSTEC 2017:92-98. doi:10.5220/0006171700920098
 */
public final class IntegralMethod extends PublishedMethod implements TEndMethod {
  private static final long serialVersionUID = 1;

  private static final double RR_OF_THE_LAST_BEAT_SECONDS = 0.8;

  private static final Setting<Prefilter> PREFILTER =
      new Setting<>("prefilter", Prefilter.butterworth(1, 40));
  private static final Setting<Double> WINDOW_SECONDS = new Setting<>("window_s", 0.128);
  private static final Setting<Double> SMOOTHING_SECONDS = new Setting<>("smoothing_s", 0.016);
  private static final Setting<Double> DOMINANCE = new Setting<>("dominance", 6.0);

  private IntegralMethod(Settings settings) {
    super(settings);
  }

  /** {@return the method as published, after a band-pass of 1 to 40 Hz} */
  public static IntegralMethod withDefaults() {
    return new IntegralMethod(
        Settings.published(PREFILTER, WINDOW_SECONDS, SMOOTHING_SECONDS, DOMINANCE));
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public IntegralMethod withPrefilter(Prefilter prefilter) {
    return new IntegralMethod(settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy with another area window}
   *
   * @param seconds W, from 0.02 to 0.4; the default is 0.128
   */
  public IntegralMethod withWindowSeconds(double seconds) {
    return new IntegralMethod(
        settings.with(WINDOW_SECONDS, Require.within("seconds", seconds, 0.02, 0.4)));
  }

  /**
   * {@return a copy with another local mean}
   *
   * @param seconds its reach to each side, up to 0.1; the default is 0.016
   */
  public IntegralMethod withSmoothingSeconds(double seconds) {
    return new IntegralMethod(
        settings.with(SMOOTHING_SECONDS, Require.within("seconds", seconds, 0, 0.1)));
  }

  /**
   * {@return a copy with another test for biphasic waves}
   *
   * @param ratio by which the earlier lobe must be larger to win; the default is 6
   */
  public IntegralMethod withDominance(double ratio) {
    return new IntegralMethod(settings.with(DOMINANCE, Require.positive("ratio", ratio)));
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = FilteredLead.atOwnRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    double[] area = area(beats.x, fs);
    return beats.tEnds(
        beat ->
            tEnd(
                area,
                fs,
                beats.r[beat],
                beat + 1 < beats.count() ? beats.rr(beat) : RR_OF_THE_LAST_BEAT_SECONDS));
  }

  /** Equation 5: the sum of the window that ends at each sample, above the local mean there. */
  double[] area(double[] x, double fs) {
    int width = Samples.count(settings.get(WINDOW_SECONDS), fs);
    int local = 2 * Samples.count(settings.get(SMOOTHING_SECONDS), fs) + 1;
    double[] sums = MovingWindow.of(width).sum(x);
    double[] area = MovingWindow.of(local).sum(x);
    for (int k = 0; k < x.length; k++) {
      area[k] = sums[Math.max(0, k - (width - 1) / 2)] - area[k] * width / local;
    }
    return area;
  }

  double tEnd(double[] area, double fs, int r, double rr) {
    int from = r + Samples.count(rr < 0.88 ? 0.15 * rr + 0.148 : 0.28, fs);
    int to = r + Samples.count(rr < 0.88 ? 0.7 * rr - 0.036 : 0.2 * rr + 0.404, fs);
    int upright = Samples.extreme(area, from, to, 1);
    int inverted = Samples.extreme(area, from, to, -1);
    if (upright < 0) {
      return Double.NaN;
    }
    int earlier = Math.min(upright, inverted);
    int later = Math.max(upright, inverted);
    return Samples.vertex(
        area,
        Math.abs(area[earlier]) > settings.get(DOMINANCE) * Math.abs(area[later])
            ? earlier
            : later);
  }
}
