package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.MainDeflection;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.Slopes;
import io.github.ecgqt.delineate.internal.steps.SplineScales;
import io.github.ecgqt.delineate.internal.steps.TallPeaks;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Method {@code martinez}: every wave is found by its slopes, the modulus maxima of an undecimated
 * quadratic-spline wavelet transform (Martínez et al. 2004). It is the field's usual yardstick.
 *
 * <p>It works at 250 Hz with no filter. The thresholds of the QRS complex and the T wave are the
 * authors', as is the T window, except that it starts 20 ms after the QRS end and not 50 ms after
 * S. Ours are the P wave's window (250 ms) and thresholds, how far apart the slopes of one wave may
 * be, and the size that a third slope needs to make a T wave biphasic. Beats are pairs of opposite
 * slopes that pass the RMS at the first four scales; the paper's search back is replaced by a
 * threshold that follows the signal. A T wave with a single slope has an end and no peak.
 *
 * <p>Paper: Martínez JP et al. A Wavelet-Based ECG Delineator: Evaluation on Standard Databases.
 * IEEE Transactions on Biomedical Engineering 2004;51(4):570-581. doi:10.1109/TBME.2003.821031
 */
public final class MartinezDelineator extends PublishedMethod implements CompleteDelineator {
  private static final long serialVersionUID = 1;

  private static final Setting<Prefilter> PREFILTER = new Setting<>("prefilter", Prefilter.none());
  private static final Setting<Double> T_END_SHARE = new Setting<>("t_end_share", 0.4);
  private static final Setting<Double> T_PRESENCE_SHARE = new Setting<>("t_presence_share", 0.25);
  private static final int QRS_SCALE = 2;
  private static final int WAVE_SCALE = 4;
  private static final int SCALES = 5;
  private static final double QRS_REACH_SECONDS = 0.1;
  private static final double QRS_SLOPES_APART_SECONDS = 0.06;
  private static final double SIGNIFICANT_SHARE = 0.125;
  private static final double THIRD_SLOPE_SHARE = 0.6;
  private static final double T_SLOPES_APART_SECONDS = 0.1;
  private static final double P_SEARCH_SECONDS = 0.25;
  private static final double REFRACTORY_SECONDS = 0.2;
  private static final double LEAST_SHARE_OF_USUAL_BEAT = 0.3;

  private MartinezDelineator(Settings settings) {
    super(settings);
  }

  /** {@return the method as published} */
  public static MartinezDelineator withDefaults() {
    return new MartinezDelineator(Settings.published(PREFILTER, T_END_SHARE, T_PRESENCE_SHARE));
  }

  /**
   * {@return a copy with a filter}
   *
   * @param prefilter the filter; the default is {@link Prefilter#none()}
   * @throws IllegalArgumentException if it is null
   */
  public MartinezDelineator withPrefilter(Prefilter prefilter) {
    return new MartinezDelineator(
        settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy that ends the T wave elsewhere; a smaller share gives a longer QT}
   *
   * @param share of the last slope, from 0.01 to 0.99; the default is 0.4
   * @throws IllegalArgumentException if it is out of range
   */
  public MartinezDelineator withTEndShare(double share) {
    return new MartinezDelineator(
        settings.with(T_END_SHARE, Require.within("share", share, 0.01, 0.99)));
  }

  /**
   * {@return a copy with another threshold for the presence of a T wave}
   *
   * @param share of the transform's RMS between two beats, up to 10; the default is 0.25
   * @throws IllegalArgumentException if it is out of range
   */
  public MartinezDelineator withTPresenceShare(double share) {
    return new MartinezDelineator(
        settings.with(T_PRESENCE_SHARE, Require.within("share", share, 0, 10)));
  }

  @Override
  public int[] findRPeaks(double[] signal, double fs) {
    return FilteredLead.findRPeaks(
        signal,
        fs,
        settings.get(PREFILTER)::apply,
        x -> {
          IntStream centres =
              TallPeaks.of(
                  pairSizes(SplineScales.of(x, WAVE_SCALE)),
                  LEAST_SHARE_OF_USUAL_BEAT,
                  samples(REFRACTORY_SECONDS));
          return Arrays.stream(
              MainDeflection.locate(beat -> x, FilteredLead.PAPER_FS, centres.toArray()));
        });
  }

  /** Between each two opposite slopes that may be a QRS complex, their summed size; 0 elsewhere. */
  private static double[] pairSizes(double[][] w) {
    double[] sizes = new double[w[1].length];
    double[] least = {0, Stats.rms(w[1]), Stats.rms(w[2]), Stats.rms(w[3]), Stats.rms(w[4]) / 2};
    Slopes slopes = new Slopes(w[3], 0, sizes.length, least[3] / 2);
    for (int i = 0; i + 1 < slopes.count(); i++) {
      int from = slopes.sample(i);
      int to = slopes.sample(i + 1);
      if (to - from <= samples(1.2 * QRS_REACH_SECONDS)
          && IntStream.rangeClosed(1, WAVE_SCALE)
              .allMatch(k -> modulus(w[k], from - k, to + k) > least[k])) {
        sizes[(from + to) / 2] = slopes.size(i) + slopes.size(i + 1);
      }
    }
    return sizes;
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats =
        FilteredLead.atPaperRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    double[][] w = SplineScales.of(beats.x, SCALES);
    double[] smoothedRr = new double[beats.count()];
    Arrays.setAll(
        smoothedRr, i -> i == 0 ? beats.rr(0) : 0.8 * smoothedRr[i - 1] + 0.2 * beats.rr(i));
    return WholeMarks.of(
        beats,
        beat -> {
          int r = beats.r[beat];
          double rr = beats.rr(beat);
          Wave qrs = complex(w[QRS_SCALE], r);
          int from = Math.max(r + samples(QRS_REACH_SECONDS), (int) qrs.end() + samples(0.02));
          int to =
              r
                  + samples(
                      Math.min(
                          Math.max(0.6, 0.6 * smoothedRr[beat]),
                          rr - Math.min(0.24, 0.4 * smoothedRr[beat])));
          return withT(
              pWave(w[WAVE_SCALE], qrs, beats.rr(Math.max(0, beat - 1))),
              qrs,
              tSlopes(w, from, to, r, samples(rr)));
        });
  }

  /** From the two slopes of the main wave outward, to the first and last that are significant. */
  private static Wave complex(double[] w, int r) {
    int reach = samples(QRS_REACH_SECONDS);
    double largest = modulus(w, r - reach, r + reach);
    Slopes slopes = new Slopes(w, r - reach, r + reach, 0.06 * largest);
    int before =
        (int) IntStream.range(0, slopes.count()).filter(i -> slopes.sample(i) < r).count() - 1;
    if (before < 0 || before + 1 == slopes.count()) {
      return new Wave(Double.NaN, r, Double.NaN);
    }
    int apart = samples(QRS_SLOPES_APART_SECONDS);
    int first = slopes.outermost(before, -1, 0.06 * largest, apart);
    int last = slopes.outermost(before + 1, 1, 0.09 * largest, apart);
    // The paper tells Q from R by sign. Counting from the main wave does so in either polarity.
    return new Wave(
        slopes.edge(first, -1, (before - first) % 2 == 0 ? 1 / 20.0 : 1 / 15.0),
        r,
        slopes.edge(last, 1, (last - before) % 2 == 0 ? 1 / 8.0 : 1 / 14.0));
  }

  /** At scale 2⁴, or at 2⁵ if that shows no wave. */
  private Slopes tSlopes(double[][] w, int from, int to, int r, int cycle) {
    Slopes slopes = significant(w[WAVE_SCALE], from, to, r, cycle);
    return slopes.count() >= 2 ? slopes : significant(w[SCALES], from, to, r, cycle);
  }

  private Slopes significant(double[] w, int from, int to, int r, int cycle) {
    int clear = samples(QRS_REACH_SECONDS);
    double rms = Stats.rms(Samples.window(w, r + clear, Math.max(1, cycle - 2 * clear)));
    Slopes present = new Slopes(w, from, to, settings.get(T_PRESENCE_SHARE) * rms);
    return new Slopes(
        w,
        from,
        to,
        Math.max(
            settings.get(T_PRESENCE_SHARE) * rms,
            SIGNIFICANT_SHARE * present.size(present.largest())));
  }

  /** The largest slope and its larger neighbour make the wave. A third makes it biphasic. */
  private BeatMarks withT(Wave p, Wave qrs, Slopes slopes) {
    int largest = slopes.largest();
    if (largest < 0) {
      return new BeatMarks(p, qrs, Wave.ABSENT, TPolarity.UNKNOWN, Double.NaN);
    }
    if (slopes.count() == 1) {
      Wave t = new Wave(Double.NaN, Double.NaN, slopes.edge(0, 1, settings.get(T_END_SHARE)));
      return new BeatMarks(
          p, qrs, t, slopes.rises(0) ? TPolarity.NEGATIVE : TPolarity.POSITIVE, Double.NaN);
    }
    int main = slopes.mainWave();
    int last =
        Math.min(
            main + 2,
            slopes.outermost(
                main + 1,
                1,
                THIRD_SLOPE_SHARE * slopes.size(largest),
                samples(T_SLOPES_APART_SECONDS)));
    Wave t =
        new Wave(
            Math.max(slopes.edge(main, -1, 0.25), qrs.end()),
            slopes.peakAfter(main),
            slopes.edge(last, 1, settings.get(T_END_SHARE)));
    TPolarity upright = last > main + 1 ? TPolarity.POSITIVE_NEGATIVE : TPolarity.POSITIVE;
    TPolarity inverted = last > main + 1 ? TPolarity.NEGATIVE_POSITIVE : TPolarity.NEGATIVE;
    return new BeatMarks(p, qrs, t, slopes.rises(main) ? upright : inverted, Double.NaN);
  }

  private static Wave pWave(double[] w, Wave qrs, double rrBefore) {
    if (Double.isNaN(qrs.onset())) {
      return Wave.ABSENT;
    }
    int to = (int) qrs.onset() - samples(0.015);
    int from = to - samples(Math.min(P_SEARCH_SECONDS, 0.3 * rrBefore));
    Slopes slopes =
        new Slopes(
            w,
            from,
            to,
            0.02 * Stats.rms(Samples.window(w, to - samples(rrBefore), samples(rrBefore) + 1)));
    if (slopes.count() < 2) {
      return Wave.ABSENT;
    }
    int main = slopes.mainWave();
    return new Wave(
        slopes.edge(main, -1, 0.5),
        slopes.peakAfter(main),
        Math.min(qrs.onset(), slopes.edge(main + 1, 1, 0.9)));
  }

  private static double modulus(double[] w, int from, int to) {
    return Math.max(w[Samples.extreme(w, from, to, 1)], -w[Samples.extreme(w, from, to, -1)]);
  }

  private static int samples(double seconds) {
    return Samples.count(seconds, FilteredLead.PAPER_FS);
  }
}
