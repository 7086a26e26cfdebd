package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.MainDeflection;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.TallPeaks;
import io.github.ecgqt.wavelet.ContinuousWavelet;
import io.github.ecgqt.wavelet.Cwt;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;

/**
 * Method {@code yilmaz}: R peaks and T ends from one Coiflet-1 CWT (Yilmaz et al. 2016). It gives
 * the QRS onset, the R peak, and the T wave's peak, end and polarity.
 *
 * <p>The paper's scale and thresholds are not in its text. Those here were chosen on training
 * records, and the work is done at 250 Hz. The paper tested normal rhythms with one-lobed T waves
 * only. It judges polarity against the level before Q, so a shifted ST segment misleads it.
 *
 * <p>The "area" that decides the polarity is here a mean over 50 ms around each extreme, and the T
 * peak lies within 450 ms of the R peak. One step is not in the paper: a Q wave that is over 15 %
 * of the main deflection is taken for the R wave of an RS complex, and the search goes 40 ms
 * further back.
 *
 * <p>Paper: Yilmaz A, İşcan M, Yilmaz C. A Fully Automatic Novel Method to Determine QT Interval
 * Based on Continuous Wavelet Transform. 2016, in Turkish.
 */
public final class YilmazDelineator extends PublishedMethod implements CompleteDelineator {
  private static final long serialVersionUID = 1;

  private static final double R_SCAN_SECONDS = 0.16;
  private static final double Q_SEARCH_SECONDS = 0.06;
  private static final double LARGEST_Q_SHARE = 0.15;
  private static final double R_UPSTROKE_SECONDS = 0.04;
  private static final double LATEST_T_PEAK_SECONDS = 0.45;
  private static final double ONSET_BEFORE_Q_SECONDS = 0.008;
  private static final double LEVEL_SECONDS = 0.03;
  private static final double LOBE_SECONDS = 0.025;
  private static final double QRS_END_SECONDS = 0.14;
  private static final double T_END_SEARCH_SECONDS = 0.15;
  private static final double CLEARED_SHARE_OF_RR = 0.2;

  private static final Setting<Prefilter> PREFILTER =
      new Setting<>("prefilter", Prefilter.fir(0.5, 40));
  private static final Setting<Double> FREQUENCY_HZ = new Setting<>("frequency_hz", 8.0);
  private static final Setting<Double> R_THRESHOLD = new Setting<>("r_threshold", 0.5);

  private YilmazDelineator(Settings settings) {
    super(settings);
  }

  /** {@return the method as published, after an FIR band-pass of 0.5 to 40 Hz} */
  public static YilmazDelineator withDefaults() {
    return new YilmazDelineator(Settings.published(PREFILTER, FREQUENCY_HZ, R_THRESHOLD));
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public YilmazDelineator withPrefilter(Prefilter prefilter) {
    return new YilmazDelineator(settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy with another scale}
   *
   * @param hz the wavelet's centre frequency, from 1 to 60; the default is 8
   */
  public YilmazDelineator withFrequencyHz(double hz) {
    return new YilmazDelineator(settings.with(FREQUENCY_HZ, Require.within("hz", hz, 1, 60)));
  }

  /**
   * {@return a copy with another limit between high and low amplitude}
   *
   * @param share of a QRS complex's transform, up to 1; the default is 0.5
   */
  public YilmazDelineator withThreshold(double share) {
    return new YilmazDelineator(settings.with(R_THRESHOLD, Require.within("share", share, 0, 1)));
  }

  @Override
  public int[] findRPeaks(double[] signal, double fs) {
    return FilteredLead.findRPeaks(
        signal,
        fs,
        settings.get(PREFILTER)::apply,
        x -> {
          int[] centres =
              TallPeaks.of(
                      Arrays.stream(transform(x)).map(Math::abs).toArray(),
                      settings.get(R_THRESHOLD),
                      Samples.count(R_SCAN_SECONDS, FilteredLead.PAPER_FS))
                  .toArray();
          return Arrays.stream(MainDeflection.locate(beat -> x, FilteredLead.PAPER_FS, centres));
        });
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats =
        FilteredLead.atPaperRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    double[] w = transform(beats.x);
    return WholeMarks.of(
        beats,
        beat -> {
          int r = beats.r[beat];
          double onset = qPoint(beats, r, w[r] < 0 ? 1 : -1) - ONSET_BEFORE_Q_SECONDS * beats.fs;
          int from = r + beats.samples(QRS_END_SECONDS);
          int to =
              Math.min(
                  w.length - 1,
                  r
                      + beats.samples(
                          Math.min(
                              LATEST_T_PEAK_SECONDS, QRS_END_SECONDS / 2 + beats.rr(beat) / 2)));
          double level =
              Stats.mean(
                  Samples.window(
                      beats.x,
                      (int) onset - beats.samples(LEVEL_SECONDS),
                      beats.samples(LEVEL_SECONDS)));
          double sign =
              lobeHeight(beats, from, to, level, 1) < lobeHeight(beats, from, to, level, -1)
                  ? -1
                  : 1;
          int peak = Samples.extreme(beats.x, from, to, sign);
          Wave t =
              peak < 0 ? Wave.ABSENT : new Wave(Double.NaN, peak, tEnd(beats, beat, w, peak, sign));
          return new BeatMarks(
              Wave.ABSENT,
              new Wave(onset, r, Double.NaN),
              t,
              sign > 0 ? TPolarity.POSITIVE : TPolarity.NEGATIVE,
              Double.NaN);
        });
  }

  /** In an RS complex the main deflection is S, and what passes for Q is the R wave. */
  private static int qPoint(FilteredLead beats, int r, double sign) {
    int q = Samples.extreme(beats.x, r - beats.samples(Q_SEARCH_SECONDS), r, sign);
    int foot = Samples.extreme(beats.x, q - beats.samples(R_UPSTROKE_SECONDS), q, -sign);
    boolean isRWave =
        Math.abs(beats.x[q] - beats.x[foot])
            > LARGEST_Q_SHARE * Math.abs(beats.x[r] - beats.x[foot]);
    return isRWave ? foot : q;
  }

  /** The mean height above the isoelectric level, over 50 ms around the highest or lowest point. */
  private static double lobeHeight(
      FilteredLead beats, int from, int to, double level, double sign) {
    int reach = beats.samples(LOBE_SECONDS);
    return sign
        * (Stats.mean(
                Samples.window(
                    beats.x, Samples.extreme(beats.x, from, to, sign) - reach, 2 * reach + 1))
            - level);
  }

  private double[] transform(double[] x) {
    return Cwt.of(ContinuousWavelet.COIFLET_1)
        .atFrequency(x, settings.get(FREQUENCY_HZ), FilteredLead.PAPER_FS);
  }

  /**
   * With the high parts and the region from before the R peak to the T peak cleared, the peak left
   * where the wave levels off.
   */
  private double tEnd(FilteredLead beats, int beat, double[] w, int tPeak, double sign) {
    int r = beats.r[beat];
    int last =
        Math.min(
            tPeak + beats.samples(T_END_SEARCH_SECONDS),
            r + beats.samples((1 - CLEARED_SHARE_OF_RR) * beats.rr(beat)));
    int best = -1;
    for (int i = tPeak + 1; i <= last; i++) {
      if (Samples.isPeak(w, i, -sign)
          && Math.abs(w[i]) < settings.get(R_THRESHOLD) * Math.abs(w[r])
          && (best < 0 || sign * w[i] < sign * w[best])) {
        best = i;
      }
    }
    return best < 0 ? Double.NaN : Samples.vertex(w, best);
  }
}
