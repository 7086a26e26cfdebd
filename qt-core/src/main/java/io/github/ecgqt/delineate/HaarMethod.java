package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.Slopes;
import io.github.ecgqt.filter.MovingWindow;
import io.github.ecgqt.wavelet.UndecimatedDwt;
import io.github.ecgqt.wavelet.Wavelet;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Method {@code wam}: the T end is where a line through the flank of the T wave's second Haar
 * extreme crosses 0 (Baas et al. 2010).
 *
 * <p>The details come from the undecimated transform at 250 Hz, level 4 being the first below 15 Hz
 * or so. The paper leaves open the filter (here 0.5 to 40 Hz), the RMS window (250 ms), the search
 * (from 160 ms after the R peak to 60 % of the RR interval), the longest flank (60 ms) and the
 * choice among several extremes (the largest, or the next one if that is over half as large). It is
 * sensitive to noise.
 *
 * <p>Paper: Baas T et al. Comparison of Three T-Wave Delineation Algorithms Based on Wavelet
 * Filterbank, Correlation and PCA. Computing in Cardiology 2010;37:361-364.
 */
public final class HaarMethod extends PublishedMethod implements TEndMethod {
  private static final long serialVersionUID = 1;

  private static final double SEARCH_FROM_SECONDS = 0.16;
  private static final double SEARCH_SHARE_OF_RR = 0.6;
  private static final double LONGEST_FLANK_SECONDS = 0.06;
  private static final double PARTNER_SHARE = 0.5;

  private static final Setting<Prefilter> PREFILTER =
      new Setting<>("prefilter", Prefilter.butterworth(0.5, 40));
  private static final Setting<Integer> LEVEL = new Setting<>("level", 4);
  private static final Setting<Double> RMS_SECONDS = new Setting<>("rms_s", 0.25);

  private HaarMethod(Settings settings) {
    super(settings);
  }

  /** {@return the method as published} */
  public static HaarMethod withDefaults() {
    return new HaarMethod(Settings.published(PREFILTER, LEVEL, RMS_SECONDS));
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public HaarMethod withPrefilter(Prefilter prefilter) {
    return new HaarMethod(settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy with other details}
   *
   * @param level of the transform at 250 Hz, from 1 to 7
   */
  public HaarMethod withLevel(int level) {
    return new HaarMethod(settings.with(LEVEL, Require.within("level", level, 1, 7)));
  }

  /**
   * {@return a copy with another window for the threshold}
   *
   * @param seconds L, from 0.02 to 5
   */
  public HaarMethod withRmsSeconds(double seconds) {
    return new HaarMethod(settings.with(RMS_SECONDS, Require.within("seconds", seconds, 0.02, 5)));
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats =
        FilteredLead.atPaperRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    double[] details = details(beats.x);
    return beats.tEnds(
        beat -> tWave(details, beats.r[beat], beats.rr(beat), SEARCH_SHARE_OF_RR).end());
  }

  double[] details(double[] x) {
    return UndecimatedDwt.of(Wavelet.named("haar"))
        .forward(x, settings.get(LEVEL))
        .detail(settings.get(LEVEL));
  }

  /** The onset and end of one beat's T wave. Its peak is taken midway between the extremes. */
  Wave tWave(double[] details, int r, double rr, double searchShare) {
    double delay = (1 << (settings.get(LEVEL) - 1)) - 0.5;
    double start = Math.min(SEARCH_FROM_SECONDS, searchShare * rr / 2);
    int from = r + Samples.count(start, FilteredLead.PAPER_FS) - (int) delay;
    int length =
        Samples.count(searchShare * Math.min(rr, Math.sqrt(rr)) - start, FilteredLead.PAPER_FS);
    if (from < 0 || length < 3) {
      return Wave.ABSENT;
    }
    Slopes extremes = significantExtremes(Samples.window(details, from, length));
    if (extremes.count() == 0) {
      return Wave.ABSENT;
    }
    int second = extremes.largest();
    second += extremes.size(second + 1) > PARTNER_SHARE * extremes.size(second) ? 1 : 0;
    int last = from + extremes.sample(second);
    int first = second == 0 ? from : from + extremes.sample(second - 1);
    return new Wave(
            second == 0 ? from : zeroOfFlank(details, first, -1),
            (first + last) / 2.0,
            zeroOfFlank(details, last, 1))
        .shifted(delay);
  }

  /** Equation 1: the extremes above the sliding RMS. */
  private Slopes significantExtremes(double[] d) {
    double[] threshold =
        MovingWindow.of(Samples.count(settings.get(RMS_SECONDS), FilteredLead.PAPER_FS) + 1).rms(d);
    return new Slopes(d, 0, d.length - 1, i -> threshold[i]);
  }

  /**
   * Equations 2 and 3: the root of the line fitted to the first half of the way to the next root.
   */
  private static double zeroOfFlank(double[] d, int extreme, int direction) {
    double sign = Math.signum(Samples.held(d, extreme));
    double[] flank = new double[Samples.count(LONGEST_FLANK_SECONDS, FilteredLead.PAPER_FS)];
    Arrays.setAll(flank, k -> sign * Samples.held(d, extreme + direction * k));
    int root =
        IntStream.range(1, flank.length)
            .filter(k -> flank[k] <= 0)
            .findFirst()
            .orElse(Samples.extreme(flank, 1, flank.length, -1));
    int count = Math.max(2, root / 2 + 1);
    Line line =
        Line.fit(IntStream.range(0, count).asDoubleStream().toArray(), Arrays.copyOf(flank, count));
    double zero = -line.intercept() / line.slope();
    return zero > 0 && zero < 2 * flank.length
        ? extreme + direction * zero
        : extreme + direction * root;
  }
}
