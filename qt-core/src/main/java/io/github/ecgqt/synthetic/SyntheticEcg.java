package io.github.ecgqt.synthetic;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Generates an ECG from waves that start and end at known times. The same settings and seed give
 * the same samples.
 *
 * <p>The default is 10 s of one noise-free lead at 500 Hz and 60 bpm, with a QT of 400 ms. Use it
 * for tests and demonstrations. Real T waves fade more gradually, so it cannot rank methods.
 */
public final class SyntheticEcg {
  /** By lead, the gains of the QRS complex and of the other waves. */
  private static final double[][] LEAD_GAINS = {
    {1, 1}, {0.7, 0.8}, {-0.8, -0.7}, {0.5, 0.45}, {-0.9, 1.2}, {1.3, 1.4}
  };

  private static final double FIRST_ONSET_SECONDS = 0.4;
  private static final double PREMATURITY = 0.3;

  private static final class Settings {
    double seconds = 10;
    double fs = 500;
    double heartRateBpm = 60;
    double rrSdMs;
    double qtMs = Double.NaN;
    double tHeightMv = 0.3;
    double uHeightMv;
    double pHeightMv = 0.12;
    double noiseMv;
    int leads = 1;
    int ectopicEvery;
    long seed;
    TShape tShape = TShape.UPRIGHT;
    QrsShape qrsShape = QrsShape.NORMAL;
  }

  private final Consumer<Settings> changes;

  private SyntheticEcg(Consumer<Settings> changes) {
    this.changes = changes;
  }

  private SyntheticEcg with(Consumer<Settings> change) {
    return new SyntheticEcg(changes.andThen(change));
  }

  /** {@return the default generator} */
  public static SyntheticEcg withDefaults() {
    return new SyntheticEcg(settings -> {});
  }

  /**
   * {@return a copy with another length}
   *
   * @param seconds from 0 to two days
   */
  public SyntheticEcg withSeconds(double seconds) {
    Require.within("seconds", seconds, 0, 172_800);
    return with(s -> s.seconds = seconds);
  }

  /**
   * {@return a copy with another sampling rate}
   *
   * @param fs from 100 to 10000 Hz
   */
  public SyntheticEcg withFs(double fs) {
    EcgChecks.rate(fs);
    return with(s -> s.fs = fs);
  }

  /**
   * {@return a copy with another mean heart rate}
   *
   * @param bpm from 20 to 240
   */
  public SyntheticEcg withHeartRateBpm(double bpm) {
    Require.within("bpm", bpm, 20.0, 240);
    return with(s -> s.heartRateBpm = bpm);
  }

  /**
   * {@return a copy whose RR intervals vary at random}
   *
   * @param sdMs their standard deviation, up to 300
   */
  public SyntheticEcg withRrSdMs(double sdMs) {
    Require.within("sdMs", sdMs, 0, 300);
    return with(s -> s.rrSdMs = sdMs);
  }

  /**
   * {@return a copy with a fixed QT; by default it is 400 ms times the root of the mean RR in
   * seconds}
   *
   * @param qtMs from 150 to 900, and below the mean RR interval
   */
  public SyntheticEcg withQtMs(double qtMs) {
    Require.within("qtMs", qtMs, 150, 900);
    return with(s -> s.qtMs = qtMs);
  }

  /**
   * {@return a copy with another QRS complex}
   *
   * @param shape its form
   */
  public SyntheticEcg withQrs(QrsShape shape) {
    Require.notNull("shape", shape);
    return with(s -> s.qrsShape = shape);
  }

  /**
   * {@return a copy with another T wave}
   *
   * @param shape its form
   * @param heightMv its height, above 0; the default is 0.3, and R is about 1.2
   */
  public SyntheticEcg withT(TShape shape, double heightMv) {
    Require.notNull("shape", shape);
    Require.positive("heightMv", heightMv);
    return with(
        s -> {
          s.tShape = shape;
          s.tHeightMv = heightMv;
        });
  }

  /**
   * {@return a copy with a U wave after each T wave}
   *
   * @param heightMv its height, up to 1; 0 for none
   */
  public SyntheticEcg withUHeightMv(double heightMv) {
    Require.within("heightMv", heightMv, 0, 1);
    return with(s -> s.uHeightMv = heightMv);
  }

  /**
   * {@return a copy with another P wave}
   *
   * @param heightMv its height, up to 1; 0 for none
   */
  public SyntheticEcg withPHeightMv(double heightMv) {
    Require.within("heightMv", heightMv, 0, 1);
    return with(s -> s.pHeightMv = heightMv);
  }

  /**
   * {@return a copy with premature wide beats, each followed by a compensatory pause}
   *
   * @param beats one beat in this many is ectopic: at least 2, or 0 for none
   */
  public SyntheticEcg withEctopicEvery(int beats) {
    Require.that(beats == 0 || beats >= 2, "beats", beats, "0 or at least 2");
    return with(s -> s.ectopicEvery = beats);
  }

  /**
   * {@return a copy with several leads, which differ in the waves' heights and signs}
   *
   * @param count from 1 to 256
   */
  public SyntheticEcg withLeads(int count) {
    Require.within("count", count, 1, 256);
    return with(s -> s.leads = count);
  }

  /**
   * {@return a copy with white noise in each lead}
   *
   * @param sdMv its standard deviation, up to 10
   */
  public SyntheticEcg withNoiseMv(double sdMv) {
    Require.within("sdMv", sdMv, 0, 10);
    return with(s -> s.noiseMv = sdMv);
  }

  /**
   * {@return a copy with other random numbers}
   *
   * @param seed any value
   */
  public SyntheticEcg withSeed(long seed) {
    return with(s -> s.seed = seed);
  }

  /** {@return the ECG} */
  public SyntheticRecording generate() {
    Settings s = new Settings();
    changes.accept(s);
    double rr = 60 / s.heartRateBpm;
    double qt = Double.isNaN(s.qtMs) ? 0.4 * Math.sqrt(rr) : s.qtMs / 1000;
    Require.that(qt < rr, "qtMs", s.qtMs, "below the RR interval, " + 1000 * rr + " ms");
    Random random = new Random(s.seed);
    double[][] leads = new double[s.leads][Samples.count(s.seconds, s.fs)];
    List<BeatMarks> beats = new ArrayList<>();
    for (double due = FIRST_ONSET_SECONDS;
        due + qt + 0.1 < s.seconds;
        due += Math.max(Math.min(rr, qt + 0.04), rr + random.nextGaussian() * s.rrSdMs / 1000)) {
      boolean ectopic = s.ectopicEvery > 0 && (beats.size() + 1) % s.ectopicEvery == 0;
      beats.add(
          addBeat(
              s,
              leads,
              ectopic ? due - Math.min(PREMATURITY * rr, (rr - qt) / 2) : due,
              qt,
              ectopic));
    }
    for (double[] lead : leads) {
      for (int i = 0; i < lead.length && s.noiseMv > 0; i++) {
        lead[i] += s.noiseMv * random.nextGaussian();
      }
    }
    return new SyntheticRecording(leads, s.fs, beats);
  }

  private static BeatMarks addBeat(
      Settings s, double[][] leads, double onset, double qt, boolean ectopic) {
    // Conduction quickens with the rate, which keeps P off the previous T wave for longer.
    double pr = Math.min(0.16, 0.05 + 8 / s.heartRateBpm);
    List<Lobe> p =
        ectopic || s.pHeightMv == 0
            ? List.of()
            : List.of(new Lobe(-pr, -0.68 * pr, -0.36 * pr, s.pHeightMv));
    List<Lobe> qrs = ectopic ? List.of(new Lobe(0, 0.055, 0.14, -1.7)) : Lobe.qrs(s.qrsShape);
    double tStart =
        Math.min(
            qt - 0.04,
            Math.max(qrs.get(qrs.size() - 1).end() + 0.01, Math.max(0.48 * qt, qt - 0.26)));
    TShape shape = ectopic ? TShape.UPRIGHT : s.tShape;
    List<Lobe> t = Lobe.t(shape, tStart, qt, ectopic ? 0.5 : s.tHeightMv);
    Lobe u = new Lobe(qt + 0.02, qt + 0.09, qt + 0.18, s.uHeightMv);
    for (int lead = 0; lead < leads.length; lead++) {
      double[] x = leads[lead];
      double[] gains = LEAD_GAINS[lead % LEAD_GAINS.length];
      qrs.forEach(lobe -> lobe.addTo(x, s.fs, onset, gains[0]));
      Stream.of(p, t, List.of(u))
          .flatMap(List::stream)
          .forEach(lobe -> lobe.addTo(x, s.fs, onset, gains[1]));
    }
    TPolarity polarity =
        switch (shape) {
          case UPRIGHT, NOTCHED -> TPolarity.POSITIVE;
          case INVERTED -> TPolarity.NEGATIVE;
          case BIPHASIC -> TPolarity.POSITIVE_NEGATIVE;
          case NONE -> TPolarity.UNKNOWN;
        };
    return new BeatMarks(
        Lobe.span(p, onset, s.fs),
        Lobe.span(qrs, onset, s.fs),
        Lobe.span(t, onset, s.fs),
        polarity,
        Double.NaN);
  }
}
