package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A confident QT is a right one, whatever has been done to the input. */
class ConfidenceTest {
  private static final int FS = 250;
  private static final QtAnalyzer ANALYZER = QtAnalyzer.withDefaults();

  enum Damage {
    OTHER_RECORDING,
    LATE_LEAD,
    PEAKS_ON_T_WAVES,
    PEAKS_ANYWHERE,
    MISSED_PEAKS,
    TOO_FAST,
    NOISE,
    GAPS,
    CLIPPING
  }

  private static SyntheticRecording heart(SplittableRandom random) {
    double bpm = random.nextDouble(50, 100);
    return SyntheticEcg.withDefaults()
        .withFs(FS)
        .withSeconds(12)
        .withLeads(2)
        .withHeartRateBpm(bpm)
        .withQtMs(random.nextDouble(380, 480) * Math.cbrt(60 / bpm))
        .withRrSdMs(15)
        .withNoiseMv(0.008)
        .withSeed(random.nextInt())
        .generate();
  }

  private static double qtcOf(SyntheticRecording ecg) {
    int[] r = ecg.rPeaks();
    return QtCorrection.FRIDERICIA.correct(
        ecg.beats().get(3).qtMs(FS), 1000.0 * (r[r.length - 1] - r[0]) / (r.length - 1) / FS);
  }

  private static QtSummary withPeaks(SyntheticRecording ecg, IntFunction<IntStream> peaksOfBeat) {
    int[] peaks =
        Arrays.stream(ecg.rPeaks())
            .flatMap(peaksOfBeat::apply)
            .filter(r -> r < ecg.lead(0).length)
            .sorted()
            .distinct()
            .toArray();
    return ANALYZER.analyze(ecg.leads(), FS, peaks).summary();
  }

  private static QtSummary withSamples(SyntheticRecording ecg, DoubleBinaryOperator valueAt) {
    return ANALYZER
        .analyze(
            Arrays.stream(ecg.leads())
                .map(x -> Ecgs.with(x, 0, x.length, i -> valueAt.applyAsDouble(x[i], i)))
                .toArray(double[][]::new),
            FS)
        .summary();
  }

  private static QtSummary damaged(SyntheticRecording ecg, Damage damage, SplittableRandom random) {
    double strength = random.nextDouble(0.2, 1);
    double[] x = ecg.lead(0);
    int toT = (int) (ecg.beats().get(3).t().peak() - ecg.beats().get(3).rPeak());
    return switch (damage) {
      case OTHER_RECORDING ->
          ANALYZER.analyze(new double[][] {x, heart(random).lead(0)}, FS).summary();
      case LATE_LEAD ->
          ANALYZER
              .analyze(
                  new double[][] {
                    x, Ecgs.with(x, 0, x.length, i -> x[Math.max(0, i - (int) (110 * strength))])
                  },
                  FS)
              .summary();
      case PEAKS_ON_T_WAVES ->
          withPeaks(
              ecg,
              r -> random.nextDouble() < strength ? IntStream.of(r, r + toT) : IntStream.of(r));
      case PEAKS_ANYWHERE ->
          withPeaks(
              ecg,
              r ->
                  random.nextDouble() < strength
                      ? IntStream.of(r, r + random.nextInt(40, 130))
                      : IntStream.of(r));
      case MISSED_PEAKS ->
          withPeaks(
              ecg, r -> random.nextDouble() < strength / 5 ? IntStream.empty() : IntStream.of(r));
      case TOO_FAST -> ANALYZER.analyze(ecg.leads(), FS * (5 + 3 * strength)).summary();
      case NOISE -> withSamples(ecg, (value, i) -> value + 0.4 * strength * random.nextGaussian());
      case GAPS -> withSamples(ecg, (value, i) -> i % 700 < 400 * strength ? Double.NaN : value);
      case CLIPPING -> withSamples(ecg, (value, i) -> Math.min(value, 0.1 + strength / 2));
    };
  }

  @Property(seed = "1", tries = 150)
  void damageLeavesTheQtcRightOrInDoubt(@ForAll Damage damage, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SyntheticRecording ecg = heart(random);
    QtSummary summary = damaged(ecg, damage, random);
    assertTrue(
        !summary.isConfident()
            || Math.abs(summary.qtcMs(QtCorrection.FRIDERICIA) - qtcOf(ecg)) < 40,
        summary + " for " + qtcOf(ecg));
  }

  @Property(seed = "1", tries = 40)
  void anOrdinaryEcgIsConfidentAndHasNoNote(@ForAll long seed) {
    SyntheticRecording ecg = heart(new SplittableRandom(seed));
    QtSummary summary = ANALYZER.analyze(ecg.leads(), FS).summary();
    assertEquals(Set.of(), summary.notes());
    assertEquals(qtcOf(ecg), summary.qtcMs(QtCorrection.FRIDERICIA), 20);
  }

  @Test
  void theLeadsThatAgreeOutvoteAStranger() {
    SyntheticRecording ecg = Ecgs.PLAIN.withLeads(2).withHeartRateBpm(60).generate();
    double[] stranger = Ecgs.PLAIN.withHeartRateBpm(83).generate().lead(0);
    QtSummary summary =
        ANALYZER.analyze(new double[][] {stranger, ecg.lead(0), ecg.lead(1)}, ecg.fs()).summary();
    assertEquals(60, summary.heartRateBpm(), 0.5);
    assertTrue(summary.notes().contains(QtNote.LEADS_DISAGREE));
    assertEquals(Double.NaN, summary.qtByLeadMs()[0]);
  }

  @Test
  void aPeakOnEachTWaveStartsNoCycle() {
    SyntheticRecording ecg = Ecgs.PLAIN.withFs(FS).withHeartRateBpm(75).generate();
    QtSummary summary = withPeaks(ecg, r -> IntStream.of(r, r + FS / 4));
    assertEquals(75, summary.heartRateBpm(), 0.5);
    assertFalse(summary.isConfident());
  }

  @ParameterizedTest
  @ValueSource(doubles = {5.1, 6, 10})
  void aRateOutOfRangeIsNamed(double speed) {
    SyntheticRecording ecg = Ecgs.PLAIN.withFs(FS).withSeconds(40).withHeartRateBpm(60).generate();
    assertTrue(
        ANALYZER
            .analyze(ecg.leads(), FS * speed)
            .summary()
            .whyNotMeasurable()
            .orElseThrow()
            .contains("out of range"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {280, 780})
  void anExtremeQtAloneIsPlausible(double qtMs) {
    SyntheticRecording ecg = Ecgs.PLAIN.withHeartRateBpm(60).withQtMs(qtMs).generate();
    QtSummary summary = ANALYZER.analyze(ecg.leads(), ecg.fs()).summary();
    assertEquals(qtMs, summary.qtMs(), 25);
    assertFalse(summary.notes().contains(QtNote.IMPLAUSIBLE));
  }
}
