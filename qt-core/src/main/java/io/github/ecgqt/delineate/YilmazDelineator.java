package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.TallPeaks;
import io.github.ecgqt.internal.MainDeflection;
import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;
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
 */
public final class YilmazDelineator implements CompleteDelineator {
  private static final double R_SCAN_SECONDS = 0.16;
  private static final double Q_SEARCH_SECONDS = 0.06;
  private static final double ONSET_BEFORE_Q_SECONDS = 0.008;
  private static final double LEVEL_SECONDS = 0.03;
  private static final double LOBE_SECONDS = 0.04;
  private static final double QRS_END_SECONDS = 0.14;
  private static final double T_END_SEARCH_SECONDS = 0.15;
  private static final double CLEARED_SHARE_OF_RR = 0.2;
  private final Prefilter prefilter;
  private final double frequencyHz;
  private final double rThreshold;

  private YilmazDelineator(Prefilter prefilter, double frequencyHz, double rThreshold) {
    this.prefilter = prefilter;
    this.frequencyHz = frequencyHz;
    this.rThreshold = rThreshold;
  }

  /** {@return the method as published, after an FIR band-pass of 0.5 to 40 Hz} */
  public static YilmazDelineator withDefaults() {
    return new YilmazDelineator(Prefilter.fir(0.5, 40), 8, 0.5);
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public YilmazDelineator withPrefilter(Prefilter prefilter) {
    return new YilmazDelineator(Require.notNull("prefilter", prefilter), frequencyHz, rThreshold);
  }

  /**
   * {@return a copy with another scale}
   *
   * @param hz the wavelet's centre frequency, from 1 to 60; the default is 8
   */
  public YilmazDelineator withFrequencyHz(double hz) {
    return new YilmazDelineator(prefilter, Require.within("hz", hz, 1, 60), rThreshold);
  }

  /**
   * {@return a copy with another limit between high and low amplitude}
   *
   * @param share of a QRS complex's transform, up to 1; the default is 0.5
   */
  public YilmazDelineator withThreshold(double share) {
    return new YilmazDelineator(prefilter, frequencyHz, Require.within("share", share, 0, 1));
  }

  @Override
  public int[] findRPeaks(double[] signal, double fs) {
    return FilteredLead.findRPeaks(
        signal,
        fs,
        prefilter::apply,
        x -> {
          int[] centres =
              TallPeaks.of(
                      Arrays.stream(transform(x)).map(Math::abs).toArray(),
                      rThreshold,
                      Samples.count(R_SCAN_SECONDS, FilteredLead.PAPER_FS))
                  .toArray();
          return Arrays.stream(MainDeflection.locate(beat -> x, FilteredLead.PAPER_FS, centres));
        });
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = FilteredLead.atPaperRate(signal, fs, rPeaks, prefilter::apply);
    double[] w = transform(beats.x);
    return WholeMarks.of(
        beats,
        beat -> {
          int r = beats.r[beat];
          double onset =
              Samples.extreme(beats.x, r - beats.samples(Q_SEARCH_SECONDS), r, w[r] < 0 ? 1 : -1)
                  - ONSET_BEFORE_Q_SECONDS * beats.fs;
          int from = r + beats.samples(QRS_END_SECONDS);
          int to =
              Math.min(w.length - 1, r + beats.samples(QRS_END_SECONDS / 2 + beats.rr(beat) / 2));
          double level =
              Stats.mean(
                  Samples.window(
                      beats.x,
                      (int) onset - beats.samples(LEVEL_SECONDS),
                      beats.samples(LEVEL_SECONDS)));
          double sign =
              lobeArea(beats, from, to, level, 1) < lobeArea(beats, from, to, level, -1) ? -1 : 1;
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

  /** The area between the isoelectric level and the wave, around its highest or lowest point. */
  private static double lobeArea(FilteredLead beats, int from, int to, double level, double sign) {
    int reach = beats.samples(LOBE_SECONDS);
    return sign
        * (Stats.mean(
                Samples.window(
                    beats.x, Samples.extreme(beats.x, from, to, sign) - reach, 2 * reach + 1))
            - level);
  }

  private double[] transform(double[] x) {
    return Cwt.of(ContinuousWavelet.COIFLET_1).atFrequency(x, frequencyHz, FilteredLead.PAPER_FS);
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
          && Math.abs(w[i]) < rThreshold * Math.abs(w[r])
          && (best < 0 || sign * w[i] < sign * w[best])) {
        best = i;
      }
    }
    return best < 0 ? Double.NaN : Samples.vertex(w, best);
  }
}
