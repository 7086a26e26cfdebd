package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.TallPeaks;
import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.wavelet.ContinuousWavelet;
import io.github.ecgqt.wavelet.Cwt;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Method {@code ohmuta}: Q, R, the T apex and the T end are extremes of a Mexican-hat CWT, averaged
 * over five scales (Ohmuta et al. 2020).
 *
 * <p><b>It is one-sided:</b> it handles upright R and T waves only, so a negated signal gives other
 * marks. The paper gives no time unit for its scales; here it is 16 ms, at 250 Hz. An apex that
 * keeps growing up to the coarsest scale is a T wave, and any other tall one an R wave. Each
 * extreme is sought near its place at the next coarser scale. The paper uses no filter.
 */
public final class OhmutaDelineator implements CompleteDelineator {
  private static final int SCALES = 5;

  /** The paper's j = 0 and j = 1, counted from the finest scale. */
  private static final int UNIT_SCALE = 2;

  private static final int R_SCALE = 3;
  private static final double R_THRESHOLD = 0.4;
  private static final double REFRACTORY_SECONDS = 0.2;
  private static final double Q_SEARCH_SECONDS = 0.1;
  private static final double APEX_FROM_SECONDS = 0.14;
  private static final double APEX_SHARE_OF_RR = 0.6;
  private static final double LATEST_APEX_SECONDS = 0.55;
  private static final double END_SEARCH_SECONDS = 0.16;
  private final Prefilter prefilter;
  private final double unitSeconds;

  private OhmutaDelineator(Prefilter prefilter, double unitSeconds) {
    this.prefilter = prefilter;
    this.unitSeconds = unitSeconds;
  }

  /** {@return the method as published} */
  public static OhmutaDelineator withDefaults() {
    return new OhmutaDelineator(Prefilter.none(), 0.016);
  }

  /**
   * {@return a copy with a filter}
   *
   * @param prefilter the filter; the default is {@link Prefilter#none()}
   */
  public OhmutaDelineator withPrefilter(Prefilter prefilter) {
    return new OhmutaDelineator(Require.notNull("prefilter", prefilter), unitSeconds);
  }

  /**
   * {@return a copy with other scales}
   *
   * @param seconds the scale at j = 0, from 0.005 to 0.05
   */
  public OhmutaDelineator withUnitSeconds(double seconds) {
    return new OhmutaDelineator(prefilter, Require.within("seconds", seconds, 0.005, 0.05));
  }

  @Override
  public int[] findRPeaks(double[] signal, double fs) {
    return FilteredLead.findRPeaks(
        signal,
        fs,
        prefilter::apply,
        x -> {
          double[][] w = transform(x);
          return TallPeaks.of(
                  w[R_SCALE], R_THRESHOLD, Samples.count(REFRACTORY_SECONDS, FilteredLead.PAPER_FS))
              .filter(
                  i -> !(w[UNIT_SCALE][i] < w[R_SCALE][i] && w[R_SCALE][i] < w[R_SCALE + 1][i]));
        });
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = FilteredLead.atPaperRate(signal, fs, rPeaks, prefilter::apply);
    double[][] w = transform(beats.x);
    return WholeMarks.of(
        beats,
        beat -> {
          int near = beats.r[beat];
          int reach = beats.samples(unitSeconds);
          double r = point(w, near - reach, near + reach, 1);
          double q = point(w, (int) r - beats.samples(Q_SEARCH_SECONDS), (int) r - 1, -1);
          double apex =
              point(
                  w,
                  near + beats.samples(APEX_FROM_SECONDS),
                  near
                      + beats.samples(
                          Math.min(LATEST_APEX_SECONDS, APEX_SHARE_OF_RR * beats.rr(beat))),
                  1);
          double end =
              Double.isNaN(apex)
                  ? apex
                  : point(w, (int) apex + 2, (int) apex + beats.samples(END_SEARCH_SECONDS), -1);
          return new BeatMarks(
              Wave.ABSENT,
              new Wave(q, r, Double.NaN),
              new Wave(Double.NaN, apex, end),
              TPolarity.POSITIVE,
              Double.NaN);
        });
  }

  /** Equations 2 and 3. The paper's wavelet is the usual Mexican hat, narrowed by √2. */
  private double[][] transform(double[] x) {
    return Cwt.of(ContinuousWavelet.MEXICAN_HAT)
        .atScales(
            x, IntStream.range(0, SCALES).mapToDouble(j -> scale(j) / Math.sqrt(2)).toArray());
  }

  private double scale(int index) {
    return Math.scalb(unitSeconds * FilteredLead.PAPER_FS, index - UNIT_SCALE);
  }

  /** Equation 4: halving from the finest scale up gives the coarsest half of the weight. */
  private double point(double[][] w, int from, int to, double sign) {
    double[] times = new double[SCALES];
    int found = Samples.extreme(w[SCALES - 1], from, to, sign);
    if (found < 0) {
      return Double.NaN;
    }
    for (int j = SCALES - 1; j >= 0; j--) {
      int reach = (int) Math.ceil(1.5 * scale(j));
      found =
          Samples.extreme(w[j], Math.max(from, found - reach), Math.min(to, found + reach), sign);
      times[j] = Samples.vertex(w[j], found);
    }
    return Arrays.stream(times).reduce((mean, time) -> (mean + time) / 2).orElseThrow();
  }
}
