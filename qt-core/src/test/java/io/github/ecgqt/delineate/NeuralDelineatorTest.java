package io.github.ecgqt.delineate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.QrsOnset;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.TEnd;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.synthetic.QrsShape;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.synthetic.TShape;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NeuralDelineatorTest {
  private static final NeuralDelineator NEURAL = NeuralDelineator.withDefaults();

  private static List<BeatMarks> marks(SyntheticRecording ecg) {
    return NEURAL.delineate(ecg.lead(0), ecg.fs(), RPeaks.detect(ecg.lead(0), ecg.fs()));
  }

  private static void assertPoint(
      SyntheticRecording ecg, ToDoubleFunction<BeatMarks> point, double toleranceMs) {
    assertArrayEquals(
        ecg.beats().stream().mapToDouble(point).toArray(),
        marks(ecg).stream().mapToDouble(point).toArray(),
        toleranceMs * ecg.fs() / 1000);
  }

  @ParameterizedTest
  @CsvSource({
    "200,240", "180,240", "150,260", "120,330", "90,240", "100,480", "60,300", "60,400", "60,600",
    "60,750", "45,750", "30,450", "30,750"
  })
  void measuresAnyQtAtAnyRate(double bpm, double qtMs) {
    assertPoint(
        Ecgs.PLAIN.withHeartRateBpm(bpm).withQtMs(qtMs).generate(),
        beat -> beat.qtMs(500) / 2,
        bpm < 200 ? 20 : 25);
  }

  @ParameterizedTest
  @CsvSource({
    "UPRIGHT,POSITIVE",
    "INVERTED,NEGATIVE",
    "BIPHASIC,POSITIVE_NEGATIVE",
    "NOTCHED,POSITIVE"
  })
  void endsAnyTWaveBeforeItsUWave(TShape shape, TPolarity polarity) {
    SyntheticRecording ecg = Ecgs.PLAIN.withT(shape, 0.3).withUHeightMv(0.04).generate();
    assertPoint(ecg, beat -> beat.t().end(), 16);
    assertEquals(
        Set.of(polarity),
        marks(ecg).stream().map(BeatMarks::tPolarity).collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @EnumSource(QrsShape.class)
  void boundsAnyComplexAndItsPWave(QrsShape shape) {
    SyntheticRecording ecg = Ecgs.PLAIN.withQrs(shape).withQtMs(440).generate();
    assertPoint(ecg, beat -> beat.qrs().onset(), 10);
    assertPoint(ecg, beat -> beat.qrs().end(), 14);
    assertPoint(ecg, beat -> beat.p().peak(), 10);
    assertPoint(ecg, beat -> beat.t().peak(), 14);
  }

  @Test
  void aPacingSpikeTallerThanItsComplexComesAfterTheOnset() {
    SyntheticRecording ecg =
        Ecgs.PLAIN.withQrs(QrsShape.QS).withPHeightMv(0).withQtMs(440).generate();
    double[] x = ecg.lead(0);
    ecg.beats().forEach(beat -> x[(int) beat.qrs().onset() - 8] += 5);
    int[] r = RPeaks.detect(x, 500);
    int[] onsets = QrsOnset.detect(x, 500, r);
    Ecgs.assertNear(Ecgs.tEnds(ecg), TEnd.detect(x, 500, r), 10);
    assertTrue(IntStream.range(0, r.length).allMatch(i -> onsets[i] >= 0 && onsets[i] < r[i]));
  }

  @Test
  void reportsAMissingPWaveAsAbsent() {
    assertEquals(
        Set.of(Wave.ABSENT),
        marks(Ecgs.PLAIN.withPHeightMv(0).withRrSdMs(120).generate()).stream()
            .map(BeatMarks::p)
            .collect(Collectors.toSet()));
  }

  @Test
  void resolvesAQuarterOfASample() {
    DoubleUnaryOperator measured =
        qt ->
            Stats.mean(
                marks(
                        SyntheticEcg.withDefaults()
                            .withFs(250)
                            .withHeartRateBpm(61)
                            .withQtMs(qt)
                            .generate())
                    .stream()
                    .mapToDouble(beat -> beat.qtMs(250))
                    .toArray());
    assertEquals(1, measured.applyAsDouble(401) - measured.applyAsDouble(400), 0.5);
  }

  @Test
  void deadLeadsCountForLittle() {
    SyntheticRecording ecg = Ecgs.PLAIN.generate();
    double[] x = ecg.lead(0);
    List<Beat> fused =
        QtAnalyzer.withDefaults()
            .analyze(
                new double[][] {
                  Ecgs.gaussian(x.length, 1),
                  new double[x.length],
                  x,
                  Ecgs.with(x, 0, x.length, i -> Double.NaN)
                },
                500,
                ecg.rPeaks())
            .beats();
    assertArrayEquals(
        NEURAL.findTEnds(x, 500, ecg.rPeaks()),
        fused.stream().mapToDouble(beat -> beat.marks().t().end()).toArray(),
        0.5);
    assertTrue(
        fused.stream()
            .allMatch(beat -> beat.status() == BeatStatus.OK && Double.isNaN(beat.leadQtMs(0))));
  }

  @Test
  void noiseWidensTheUncertainty() {
    DoubleUnaryOperator uncertainty =
        noise ->
            Stats.median(
                Stats.finite(
                    marks(
                            SyntheticEcg.withDefaults()
                                .withT(TShape.UPRIGHT, 0.12)
                                .withNoiseMv(noise)
                                .generate())
                        .stream()
                        .mapToDouble(BeatMarks::tEndUncertaintyMs)
                        .toArray()));
    assertTrue(uncertainty.applyAsDouble(0.08) > 1.3 * uncertainty.applyAsDouble(0.002));
  }

  @Test
  void aLastBeatThatIsCutOffDoesNotHarmItsLikes() {
    SyntheticRecording ecg = Ecgs.PLAIN.withHeartRateBpm(42).withQtMs(520).generate();
    int[] r = Arrays.copyOf(ecg.rPeaks(), 6);
    int[] whole = TEnd.detect(ecg.lead(0), 500, r);
    for (int end = r[5] + 40; end < whole[5] - 10; end += 9) {
      int[] cut = TEnd.detect(Arrays.copyOf(ecg.lead(0), end), 500, r);
      Ecgs.assertNear(Arrays.copyOf(whole, 5), Arrays.copyOf(cut, 5), 3);
      assertEquals(TEnd.NOT_FOUND, cut[5]);
    }
  }

  /** The beats share one template, whose reading must not pull any of them toward the others. */
  @ParameterizedTest
  @CsvSource({"8", "30", "-50", "120"})
  void oneBeatWithAnotherQtKeepsIt(double longerMs) {
    SyntheticEcg usual = Ecgs.PLAIN.withHeartRateBpm(60).withQtMs(400);
    SyntheticRecording ecg = usual.generate();
    double[] other = usual.withQtMs(400 + longerMs).generate().lead(0);
    int[] r = ecg.rPeaks();
    double[] x = Ecgs.with(ecg.lead(0), r[4], r[4] + 340, i -> other[i]);
    List<BeatMarks> marks = NEURAL.delineate(x, 500, r);
    assertEquals(
        longerMs, marks.get(4).qtMs(500) - marks.get(2).qtMs(500), 2 + 0.1 * Math.abs(longerMs));
  }

  @Test
  void aRandomWalkHasNoTEnds() {
    double[] walk = Ecgs.gaussian(30_000, 3);
    Arrays.parallelPrefix(walk, Double::sum);
    int[] peaks = IntStream.range(1, 70).map(i -> 420 * i).toArray();
    assertEquals(0, Arrays.stream(TEnd.detect(walk, 500, peaks)).filter(end -> end >= 0).count());
  }

  @ParameterizedTest
  @CsvSource({"1", "4"})
  void aFalsePeakOnATWaveGetsNoEndAndCostsNone(int every) {
    SyntheticRecording ecg = Ecgs.PLAIN.generate();
    int[] r = ecg.rPeaks();
    int[] onT =
        IntStream.range(0, r.length)
            .filter(i -> i % every == 0)
            .map(i -> (int) ecg.beats().get(i).t().peak())
            .toArray();
    int[] all = IntStream.concat(Arrays.stream(r), Arrays.stream(onT)).sorted().toArray();
    int[] ends = TEnd.detect(ecg.lead(0), 500, all);
    assertArrayEquals(ends, TEnd.detect(ecg.lead(0), 500, all, NEURAL));
    Ecgs.assertNear(
        TEnd.detect(ecg.lead(0), 500, r),
        Arrays.stream(r).map(peak -> ends[Arrays.binarySearch(all, peak)]).toArray(),
        5);
    assertTrue(
        Arrays.stream(onT)
            .allMatch(peak -> ends[Arrays.binarySearch(all, peak)] == TEnd.NOT_FOUND));
  }

  @Test
  void marksDoNotDependOnWhereTheSignalStarts() {
    double[] x =
        SyntheticEcg.withDefaults()
            .withFs(250)
            .withSeconds(70)
            .withNoiseMv(0.04)
            .withRrSdMs(30)
            .generate()
            .lead(0);
    int[] r = RPeaks.detect(x, 250);
    int[] later = Arrays.stream(r).map(peak -> peak - 1234).filter(peak -> peak >= 0).toArray();
    double[] ends = NEURAL.findTEnds(x, 250, r);
    double[] others = NEURAL.findTEnds(Arrays.copyOfRange(x, 1234, x.length), 250, later);
    for (int back = 2; back < 40; back++) {
      assertEquals(ends[r.length - back], others[later.length - back] + 1234, 0.01);
    }
  }
}
