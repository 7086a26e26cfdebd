package io.github.ecgqt.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.eval.internal.BeatCounts;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgreementTest {
  /** Beats a second apart at 1 kHz, whose T ends are late by the given errors. */
  private static List<BeatMarks> beats(double... errors) {
    return IntStream.range(0, errors.length)
        .mapToObj(
            i ->
                new BeatMarks(
                        Wave.ABSENT,
                        new Wave(-40, 0, 40),
                        new Wave(Double.NaN, 250, 360 + errors[i]),
                        TPolarity.UNKNOWN,
                        Double.NaN)
                    .shifted(1000 * i))
        .toList();
  }

  private static final List<RecordScore> SCORES =
      List.of(
          RecordScore.of(
              List.of(beats(10, 20, 200, Double.NaN), beats(-4, 30, 6, -8)),
              beats(2, 2, 2),
              1000,
              List.of(beats(0, 0, 0, 0))));

  @Test
  void aMissCountsAsMuchAsAWildError() {
    Agreement first = Agreement.ofLead(SCORES, Measure.T_END, 0);
    assertEquals((10 + 20 + 150 + 150) / 4.0, first.mae150Ms());
    assertEquals(50, first.foundPercent(100));
    assertEquals(15, first.meanMs());
    assertEquals(Math.sqrt(50), first.recordSdMs(), 1e-9);
    assertEquals(Math.sqrt(40_500 / 3.0), first.rmsMs(), 1e-9);
    assertEquals(230 / 3.0, first.withToleranceMs(Double.POSITIVE_INFINITY).meanMs(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"SINGLE,47.25", "BEST_BEAT,9.5", "BEST_LEAD,12", "COMBINED,39"})
  void eachProtocolPicksItsLeads(Protocol protocol, double mae) {
    assertEquals(mae, Agreement.of(SCORES, Measure.QT, protocol).mae150Ms(), 1e-9);
  }

  @Test
  void theChallengeScoreIsTheRmsOverTheYield() {
    List<RecordScore> records =
        Stream.of(beats(30), beats(-40), beats())
            .map(found -> RecordScore.of(List.of(found), found, 1000, List.of(beats(0))))
            .toList();
    assertEquals(
        Math.sqrt(1250) * 3 / 2,
        Agreement.of(records, Measure.QT, Protocol.SINGLE).challengeScore(),
        1e-9);
  }

  @Test
  void beatsMatchOneToOne() {
    assertEquals(
        new BeatCounts(2, 3, 4),
        BeatCounts.of(new double[] {990, 1010, 2200, 3100}, 1000, new double[] {1000, 2000, 3000}));
  }

  @Test
  void scoresAUsersOwnMethod() {
    SyntheticRecording ecg = Ecgs.PLAIN.withLeads(2).generate();
    TEndMethod fixed =
        (signal, fs, rPeaks) -> Arrays.stream(rPeaks).mapToDouble(r -> r + 0.388 * fs).toArray();
    assertEquals(
        30,
        Agreement.of(
                List.of(RecordScore.of(Marker.of(fixed), ecg.leads(), 500, List.of(ecg.beats()))),
                Measure.T_END,
                Protocol.COMBINED)
            .meanMs(),
        1);
  }

  @Test
  void noiseHasItsStatedSize() {
    double[] motion = Noise.MOTION.generate(5000, 500, 1);
    double[] x = Ecgs.PLAIN.generate().lead(0);
    assertEquals(0.5, Samples.range(motion, 0, 5000), 1e-3);
    assertEquals(Stats.sd(x) / 10, Stats.sd(Noise.scaled(x, Ecgs.gaussian(700, 1), 20)), 1e-9);
    Agreement shift =
        Agreement.of(
            List.of(NoiseTest.run(Marker.of(TEndMethods.named("tan")), x, 500, motion)),
            Measure.QT,
            Protocol.SINGLE);
    assertTrue(shift.mae150Ms() > 5, "motion must disturb the tangent method");
  }
}
