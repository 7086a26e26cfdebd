package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.TallPeaks;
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
 * keeps growing up to the coarsest scale is a T wave, and any other tall one an R wave. A beat with
 * no such apex has no T wave. Each extreme is sought near its place at the next coarser scale. The
 * paper uses no filter.
 *
 * <p>Paper: Ohmuta T, Mitsui K, Shibata N. ECG QT-Interval Measurement Using Wavelet
 * Transformation. Sensors 2020;20(16):4578. doi:10.3390/s20164578
 */
public final class OhmutaDelineator extends PublishedMethod implements CompleteDelineator {
  private static final long serialVersionUID = 1;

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

  private static final Setting<Prefilter> PREFILTER = new Setting<>("prefilter", Prefilter.none());
  private static final Setting<Double> UNIT_SECONDS = new Setting<>("unit_s", 0.016);

  private OhmutaDelineator(Settings settings) {
    super(settings);
  }

  /** {@return the method as published} */
  public static OhmutaDelineator withDefaults() {
    return new OhmutaDelineator(Settings.published(PREFILTER, UNIT_SECONDS));
  }

  /**
   * {@return a copy with a filter}
   *
   * @param prefilter the filter; the default is {@link Prefilter#none()}
   */
  public OhmutaDelineator withPrefilter(Prefilter prefilter) {
    return new OhmutaDelineator(settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy with other scales}
   *
   * @param seconds the scale at j = 0, from 0.005 to 0.05
   */
  public OhmutaDelineator withUnitSeconds(double seconds) {
    return new OhmutaDelineator(
        settings.with(UNIT_SECONDS, Require.within("seconds", seconds, 0.005, 0.05)));
  }

  @Override
  public int[] findRPeaks(double[] signal, double fs) {
    return FilteredLead.findRPeaks(
        signal,
        fs,
        settings.get(PREFILTER)::apply,
        x -> {
          double[][] w = transform(x);
          return TallPeaks.of(
                  w[R_SCALE], R_THRESHOLD, Samples.count(REFRACTORY_SECONDS, FilteredLead.PAPER_FS))
              .filter(i -> w[UNIT_SCALE][i] >= w[R_SCALE][i] || w[R_SCALE][i] >= w[R_SCALE + 1][i]);
        });
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats =
        FilteredLead.atPaperRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    double[][] w = transform(beats.x);
    return WholeMarks.of(
        beats,
        beat -> {
          int near = beats.r[beat];
          int reach = beats.samples(settings.get(UNIT_SECONDS));
          double r = point(w, near - reach, near + reach, 1);
          double q = point(w, (int) r - beats.samples(Q_SEARCH_SECONDS), (int) r - 1, -1);
          double apex =
              tApex(
                  w,
                  near + beats.samples(APEX_FROM_SECONDS),
                  near
                      + beats.samples(
                          Math.min(LATEST_APEX_SECONDS, APEX_SHARE_OF_RR * beats.rr(beat))));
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
    return Math.scalb(settings.get(UNIT_SECONDS) * FilteredLead.PAPER_FS, index - UNIT_SCALE);
  }

  /** Of the maxima that grow from j = 0 to j = 2, the largest. */
  private double tApex(double[][] w, int from, int to) {
    double[] coarsest = w[SCALES - 1];
    int apex = -1;
    for (int i = from; i <= Math.min(to, coarsest.length - 1); i++) {
      if (Samples.isPeak(coarsest, i, 1)
          && grows(w, i)
          && (apex < 0 || coarsest[i] > coarsest[apex])) {
        apex = i;
      }
    }
    return apex < 0 ? Double.NaN : tracked(w, apex, from, to, 1);
  }

  private boolean grows(double[][] w, int apex) {
    int at = apex;
    for (int j = SCALES - 2; j >= UNIT_SCALE; j--) {
      int finer = Samples.extreme(w[j], at - reach(j), at + reach(j), 1);
      if (w[j][finer] >= w[j + 1][at]) {
        return false;
      }
      at = finer;
    }
    return true;
  }

  private int reach(int index) {
    return (int) Math.ceil(1.5 * scale(index));
  }

  private double point(double[][] w, int from, int to, double sign) {
    int found = Samples.extreme(w[SCALES - 1], from, to, sign);
    return found < 0 ? Double.NaN : tracked(w, found, from, to, sign);
  }

  /** Equation 4: halving from the finest scale up gives the coarsest half of the weight. */
  private double tracked(double[][] w, int start, int from, int to, double sign) {
    double[] times = new double[SCALES];
    int found = start;
    for (int j = SCALES - 1; j >= 0; j--) {
      int reach = reach(j);
      found =
          Samples.extreme(w[j], Math.max(from, found - reach), Math.min(to, found + reach), sign);
      times[j] = Samples.vertex(w[j], found);
    }
    return Arrays.stream(times).reduce((mean, time) -> (mean + time) / 2).getAsDouble();
  }
}
