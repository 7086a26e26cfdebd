package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.filter.SavitzkyGolay;
import io.github.ecgqt.wavelet.internal.Require;

/**
 * Method {@code tan}: the T end is just after the point where the tangent to the T wave's steepest
 * return crosses the baseline (Moeyersons et al. 2017).
 *
 * <p>The paper leaves open the smoothing window (here 60 ms), the end of the search (60 % of the RR
 * interval) and how far from the peak the steepest point (100 ms) and the crossing (250 ms) may be.
 * It follows the largest deflection, so it ends a biphasic T wave early, and a wide S wave can
 * mislead it.
 *
 * <p>Paper: Moeyersons J et al. Automated T Wave End Detection Methods: Comparison of Four
 * Different Methods for T Wave End Detection. BIOSTEC 2017:92-98. doi:10.5220/0006171700920098
 */
public final class TangentMethod extends PublishedMethod implements TEndMethod {
  private static final long serialVersionUID = 1;

  private static final double BASELINE_FROM_SECONDS = -0.35;
  private static final double BASELINE_SECONDS = 0.32;
  private static final double LATEST_PEAK_SECONDS = 0.5;
  private static final double SEARCH_SHARE_OF_RR = 0.6;
  private static final double LIMB_SECONDS = 0.1;
  private static final double FARTHEST_CROSSING_SECONDS = 0.25;

  private static final Setting<Prefilter> PREFILTER =
      new Setting<>("prefilter", Prefilter.butterworth(1, 40));
  private static final Setting<Double> SMOOTHING_SECONDS = new Setting<>("smoothing_s", 0.06);
  private static final Setting<Double> BLANKING_SECONDS = new Setting<>("blanking_s", 0.06);
  private static final Setting<Double> OFFSET_SECONDS = new Setting<>("offset_s", 0.02);

  private TangentMethod(Settings settings) {
    super(settings);
  }

  /** {@return the method as published, after a band-pass of 1 to 40 Hz} */
  public static TangentMethod withDefaults() {
    return new TangentMethod(
        Settings.published(PREFILTER, SMOOTHING_SECONDS, BLANKING_SECONDS, OFFSET_SECONDS));
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public TangentMethod withPrefilter(Prefilter prefilter) {
    return new TangentMethod(settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy with another Savitzky-Golay window}
   *
   * @param seconds up to 0.3; it has at least five samples
   */
  public TangentMethod withSmoothingSeconds(double seconds) {
    return new TangentMethod(
        settings.with(SMOOTHING_SECONDS, Require.within("seconds", seconds, 0, 0.3)));
  }

  /**
   * {@return a copy with another start of the search}
   *
   * @param seconds after the R peak, up to 0.4; the default is 0.06
   */
  public TangentMethod withBlankingSeconds(double seconds) {
    return new TangentMethod(
        settings.with(BLANKING_SECONDS, Require.within("seconds", seconds, 0, 0.4)));
  }

  /**
   * {@return a copy with another offset}
   *
   * @param seconds from the crossing to the T end, up to 0.1; the default is 0.02, and 0 gives the
   *     classic tangent method
   */
  public TangentMethod withOffsetSeconds(double seconds) {
    return new TangentMethod(
        settings.with(OFFSET_SECONDS, Require.within("seconds", seconds, 0, 0.1)));
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = FilteredLead.atOwnRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    SavitzkyGolay cubic =
        SavitzkyGolay.of(
            2 * Math.max(2, beats.samples(settings.get(SMOOTHING_SECONDS) / 2)) + 1, 3);
    double[] x = cubic.apply(beats.x);
    double[] slope = cubic.withDerivative(1, 1).apply(beats.x);
    return beats.tEnds(
        beat -> {
          double baseline =
              Stats.median(
                  Samples.window(
                      x,
                      beats.r[beat] + beats.samples(BASELINE_FROM_SECONDS),
                      beats.samples(BASELINE_SECONDS)));
          int peak = tPeak(beats, beat, x, baseline);
          double crossing = peak < 0 ? Double.NaN : crossing(beats, x, slope, peak, baseline);
          // A nearly level tangent meets the baseline anywhere.
          return crossing - peak <= FARTHEST_CROSSING_SECONDS * fs
              ? crossing + settings.get(OFFSET_SECONDS) * fs
              : Double.NaN;
        });
  }

  /** The peak or valley that lies farthest from the baseline. */
  private int tPeak(FilteredLead beats, int beat, double[] x, double baseline) {
    int last =
        beats.r[beat]
            + beats.samples(Math.min(LATEST_PEAK_SECONDS, SEARCH_SHARE_OF_RR * beats.rr(beat)));
    int peak = -1;
    for (int i = beats.r[beat] + beats.samples(settings.get(BLANKING_SECONDS));
        i <= Math.min(last, x.length - 1);
        i++) {
      if (Samples.isPeak(x, i, Math.signum(x[i] - baseline))
          && (peak < 0 || Math.abs(x[i] - baseline) > Math.abs(x[peak] - baseline))) {
        peak = i;
      }
    }
    return peak;
  }

  private static double crossing(
      FilteredLead beats, double[] x, double[] slope, int peak, double baseline) {
    int steepest =
        Samples.extreme(
            slope, peak, peak + beats.samples(LIMB_SECONDS), -Math.signum(x[peak] - baseline));
    double crossing = steepest - (x[steepest] - baseline) / slope[steepest];
    return crossing > peak ? crossing : Double.NaN;
  }
}
