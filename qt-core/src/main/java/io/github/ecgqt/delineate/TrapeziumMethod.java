package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.filter.SavitzkyGolay;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/**
 * Method {@code tra}: the T end is the point of the wave that spans the largest trapezium
 * (Vázquez-Seisdedos et al. 2011, as compared by Moeyersons et al. 2017).
 *
 * <p>The paper's slope limit of 0.1 has no unit; here it is a share of the steepest slope. The
 * search window, which it leaves open, runs from 120 ms after the R peak to 60 % of the RR
 * interval. With the paper's far corner 100 ms after the T peak, a broad T wave is cut short.
 *
 * <p>Paper: Moeyersons J et al. Automated T Wave End Detection Methods: Comparison of Four
 * Different Methods for T Wave End Detection. BIOSTEC 2017:92-98. doi:10.5220/0006171700920098
 */
public final class TrapeziumMethod extends PublishedMethod implements TEndMethod {
  private static final long serialVersionUID = 1;

  private static final double SEARCH_FROM_SECONDS = 0.12;
  private static final double SEARCH_SHARE_OF_RR = 0.6;
  private static final double LONGEST_SEARCH_SECONDS = 0.6;
  private static final double PEAK_REACH_SECONDS = 0.04;
  private static final double SLOPE_SECONDS = 0.04;

  private static final Setting<Prefilter> PREFILTER =
      new Setting<>("prefilter", Prefilter.butterworth(1, 40));
  private static final Setting<Double> REACH_SECONDS = new Setting<>("reach_s", 0.1);
  private static final Setting<Double> FLAT_SLOPE = new Setting<>("flat_slope", 0.1);

  private TrapeziumMethod(Settings settings) {
    super(settings);
  }

  /** {@return the method as published, after a band-pass of 1 to 40 Hz} */
  public static TrapeziumMethod withDefaults() {
    return new TrapeziumMethod(Settings.published(PREFILTER, REACH_SECONDS, FLAT_SLOPE));
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public TrapeziumMethod withPrefilter(Prefilter prefilter) {
    return new TrapeziumMethod(settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy with another far corner}
   *
   * @param seconds after the T peak, from 0.02 to 0.4; the default is 0.1
   */
  public TrapeziumMethod withReachSeconds(double seconds) {
    return new TrapeziumMethod(
        settings.with(REACH_SECONDS, Require.within("seconds", seconds, 0.02, 0.4)));
  }

  /**
   * {@return a copy with another limit for the flat top}
   *
   * @param share of the steepest slope, up to 1; the default is 0.1
   */
  public TrapeziumMethod withFlatSlope(double share) {
    return new TrapeziumMethod(settings.with(FLAT_SLOPE, Require.within("share", share, 0, 1)));
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = FilteredLead.atOwnRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    double[] slope =
        SavitzkyGolay.of(2 * beats.samples(SLOPE_SECONDS / 2) + 1, 2)
            .withDerivative(1, 1)
            .apply(beats.x);
    return beats.tEnds(
        beat -> {
          int r = beats.r[beat];
          int from = r + beats.samples(SEARCH_FROM_SECONDS);
          int to =
              r
                  + beats.samples(
                      Math.min(LONGEST_SEARCH_SECONDS, SEARCH_SHARE_OF_RR * beats.rr(beat)));
          int rise = Samples.extreme(slope, from, to, 1);
          int fall = Samples.extreme(slope, from, to, -1);
          if (rise == fall) {
            return Double.NaN;
          }
          int peak = tPeak(beats, slope, Math.min(rise, fall), Math.max(rise, fall));
          return largestTrapezium(
              beats.x,
              slope,
              peak,
              Math.min(beats.x.length - 1, peak + beats.samples(settings.get(REACH_SECONDS))),
              Math.signum(beats.x[peak]));
        });
  }

  /** The largest magnitude around the first flat point between the two steepest ones. */
  private int tPeak(FilteredLead beats, double[] slope, int from, int to) {
    double limit = settings.get(FLAT_SLOPE) * Math.max(Math.abs(slope[from]), Math.abs(slope[to]));
    int flat = from;
    while (flat < to && Math.abs(slope[flat]) >= limit && slope[flat] * slope[from] > 0) {
      flat++;
    }
    int reach = beats.samples(PEAK_REACH_SECONDS);
    return Samples.extreme(beats.x, flat - reach, flat + reach, beats.x[flat] < 0 ? -1 : 1);
  }

  /** Equation 4, between the steepest point m and the far corner. */
  private static double largestTrapezium(
      double[] x, double[] slope, int peak, int corner, double sign) {
    int m = Samples.extreme(slope, peak, corner, -sign);
    double[] areas = new double[corner - m + 1];
    Arrays.setAll(areas, k -> 0.5 * sign * (x[m] - x[m + k]) * (2 * corner - (m + k) - m));
    return m + Samples.vertex(areas, Samples.extreme(areas, 0, areas.length, 1));
  }
}
