package io.github.ecgqt.delineate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.SplineScales;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.synthetic.TShape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedMethodsTest {
  private static final SyntheticRecording ECG =
      Ecgs.PLAIN.withSeconds(20).withRrSdMs(15).generate();

  private static double meanEndMs(TEndMethod method, SyntheticRecording ecg) {
    double[] ends = method.findTEnds(ecg.lead(0), 500, ecg.rPeaks());
    int[] r = ecg.rPeaks();
    return 2
        * IntStream.range(0, r.length).mapToDouble(i -> ends[i] - r[i]).average().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "semi,15",
    "tan,25",
    "tra,15",
    "int,15",
    "wam,35",
    "corm,35",
    "pcam,35",
    "yilmaz,25",
    "chesnokov,35",
    "ohmuta,25",
    "martinez,25"
  })
  void endsAPlainTWave(String name, double toleranceMs) {
    assertEquals(358, meanEndMs(TEndMethods.named(name), ECG), toleranceMs);
  }

  @ParameterizedTest
  @ValueSource(strings = {"semi", "corm", "pcam"})
  void aTemplateMethodFollowsOneLongBeat(String name) {
    SyntheticEcg even = SyntheticEcg.withDefaults().withSeconds(30).withNoiseMv(0.002);
    int[] r = even.generate().rPeaks();
    double[] longer = even.withQtMs(420).generate().lead(0);
    double[] ends =
        TEndMethods.named(name)
            .findTEnds(Ecgs.with(even.generate().lead(0), r[9], r[10], i -> longer[i]), 500, r);
    assertEquals(20, 2 * ((ends[9] - r[9]) - (ends[5] - r[5])), 5);
  }

  @Test
  void semiTakesTheOperatorsMarks() {
    assertEquals(
        380, meanEndMs(StretchMethod.withDefaults().withTemplateMarks(-0.04, 0.38), ECG), 2);
    assertEquals(
        175,
        Samples.extreme(
            StretchMethod.withDefaults().template(ECG.lead(0), 500, ECG.rPeaks()), 0, 550, 1));
  }

  @Test
  void theTangentToAGaussianCrossesAtTwoSigma() {
    SyntheticRecording bare =
        SyntheticEcg.withDefaults().withT(TShape.NONE, 1).withPHeightMv(0).generate();
    double[] x = bare.lead(0);
    for (int r : bare.rPeaks()) {
      for (int i = -100; i <= 100; i++) {
        x[r + 130 + i] += 0.3 * Math.exp(-0.5 * i * i / 400);
      }
    }
    double[] ends =
        TangentMethod.withDefaults()
            .withPrefilter(Prefilter.none())
            .withOffsetSeconds(0)
            .findTEnds(x, 500, bare.rPeaks());
    assertEquals(bare.rPeaks()[3] + 130 + 2 * 20, ends[3], 0.3);
  }

  @Test
  void hotellingsTestKeepsArtefactsOutOfTheTemplate() {
    double[] x = ECG.lead(0);
    int[] r = ECG.rPeaks();
    double[] ends =
        CorrelationMethod.withDefaults()
            .withPrefilter(Prefilter.none())
            .findTEnds(
                Ecgs.with(
                    x,
                    r[7] + 150,
                    r[7] + 260,
                    i -> x[i] + 20 * Math.sin(Math.PI * (i - r[7] - 150) / 110)),
                500,
                r);
    assertEquals(
        CorrelationMethod.withDefaults().withPrefilter(Prefilter.none()).findTEnds(x, 500, r)[12],
        ends[12],
        2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"yilmaz", "chesnokov", "ohmuta", "martinez"})
  void aCompleteDelineatorFindsItsOwnBeats(String name) {
    CompleteDelineator method = (CompleteDelineator) TEndMethods.named(name);
    List<BeatMarks> beats = method.delineate(ECG.lead(0), 500);
    assertArrayEquals(
        ECG.beats().stream().mapToDouble(BeatMarks::rPeak).toArray(),
        beats.stream().mapToDouble(BeatMarks::rPeak).toArray(),
        3);
    assertArrayEquals(
        ECG.beats().stream().mapToDouble(beat -> beat.qrs().onset()).toArray(),
        beats.stream().mapToDouble(beat -> beat.qrs().onset()).toArray(),
        12);
    assertEquals(List.of(), method.delineate(Ecgs.gaussian(5000, 1), 500));
    assertEquals(List.of(), method.delineate(new double[0], 500));
  }

  @Test
  void chesnokovLabelsBeatsAndPicksARepresentative() {
    SyntheticRecording ecg = Ecgs.PLAIN.withEctopicEvery(5).withSeconds(12).generate();
    List<ChesnokovBeat> all = ChesnokovDelineator.withDefaults().annotate(ecg.lead(0), 500);
    ChesnokovBeat second = ChesnokovBeat.representative(all).orElseThrow();
    assertEquals(ecg.rPeaks()[1], second.marks().rPeak(), 2);
    assertEquals(ecg.rPeaks()[1] - 14, second.qPeak(), 3);
    assertEquals(ecg.rPeaks()[1] + 14, second.sPeak(), 3);
    assertEquals(ecg.beats().get(1).p().peak(), second.marks().p().peak(), 5);
    assertArrayEquals(
        new double[] {ecg.rPeaks()[4], ecg.rPeaks()[9]},
        all.stream()
            .filter(beat -> beat.label() == ChesnokovBeat.Label.ECTOPIC)
            .mapToDouble(beat -> beat.marks().rPeak())
            .toArray(),
        5);
  }

  @Test
  void chesnokovCallsALongSpikeNoise() {
    double[] x = ECG.lead(0);
    int from = ECG.rPeaks()[5] + 220;
    List<ChesnokovBeat> all =
        ChesnokovDelineator.withDefaults()
            .annotate(Ecgs.with(x, from, from + 150, i -> x[i] + 0.5 * Math.sin(0.35 * i)), 500);
    assertTrue(
        all.stream()
            .anyMatch(
                beat ->
                    beat.label() == ChesnokovBeat.Label.NOISE
                        && Math.abs(beat.marks().rPeak() - from - 75) < 30));
  }

  @ParameterizedTest
  @CsvSource({
    "1.0,0.7,1.3,true",
    "0.5,0.5,1.0,true",
    "1.0,0.5,0.5,true",
    "0.7,0.7,0.7,false",
    "1.0,0.9,1.0,false"
  })
  void tsipourasRules(double rr1, double rr2, double rr3, boolean ectopic) {
    assertEquals(ectopic, ChesnokovBeat.isEctopic(rr1, rr2, rr3));
  }

  @Test
  void chesnokovFitsItsFrequencyToAClinician() {
    double marked = Ecgs.tEnds(ECG)[3] + 4;
    ChesnokovDelineator fitted =
        ChesnokovDelineator.withDefaults().fittedTo(ECG.lead(0), 500, ECG.rPeaks(), marked);
    assertTrue(fitted.tFrequencyHz() < 3);
    assertEquals(marked, fitted.findTEnds(ECG.lead(0), 500, ECG.rPeaks())[3], 1);
  }

  @Test
  void chesnokovInventsNoComplexWhereItFindsNoSpike() {
    int[] r = ECG.rPeaks().clone();
    r[4] += 280;
    Wave qrs = ChesnokovDelineator.withDefaults().delineate(ECG.lead(0), 500, r).get(4).qrs();
    assertTrue(Double.isNaN(qrs.onset()) && Double.isNaN(qrs.end()), qrs.toString());
  }

  @Test
  void ohmutaTellsTheApexByItsGrowthAndNotItsHeight() {
    double[] x = ECG.lead(0);
    int r = ECG.rPeaks()[4];
    double[] spiked =
        Ecgs.with(
            x, r + 200, r + 280, i -> x[i] + 1.5 * Math.exp(-Math.pow((i - r - 240) / 7.0, 2)));
    assertEquals(
        ECG.beats().get(4).t().peak(),
        OhmutaDelineator.withDefaults().delineate(spiked, 500, ECG.rPeaks()).get(4).t().peak(),
        10);
  }

  @Test
  void yilmazStartsAnRsComplexBeforeItsRWave() {
    double[] x = new double[5000];
    int[] s = IntStream.range(1, 10).map(beat -> 500 * beat).toArray();
    Arrays.setAll(
        x,
        i -> {
          double t = (i + 250) % 500 - 250;
          return 0.5 * Math.exp(-Math.pow((t + 18) / 7, 2))
              - Math.exp(-Math.pow(t / 7, 2))
              + 0.25 * Math.exp(-Math.pow((t - 120) / 28, 2));
        });
    BeatMarks beat = YilmazDelineator.withDefaults().delineate(x, 500, s).get(4);
    assertEquals(s[4] - 36, beat.qrs().onset(), 8);
    assertEquals(TPolarity.POSITIVE, beat.tPolarity());
  }

  @Test
  void theSplineScalesOfAParabolaAreItsSlope() {
    double[][] scales =
        SplineScales.of(IntStream.range(0, 400).mapToDouble(i -> i * i / 2.0).toArray(), 5);
    for (int k = 1; k <= 5; k++) {
      assertEquals((1 << k) * (200 + SplineScales.OFFSET), scales[k][200], 1e-6);
    }
  }
}
