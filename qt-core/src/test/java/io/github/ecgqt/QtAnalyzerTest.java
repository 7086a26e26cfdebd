package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.common.internal.RrLag;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.synthetic.QrsShape;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.synthetic.TShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QtAnalyzerTest {
  private static final QtAnalyzer ANALYZER = QtAnalyzer.withDefaults();
  private static final SyntheticRecording LONG =
      Ecgs.PLAIN
          .withFs(128)
          .withSeconds(300)
          .withRrSdMs(30)
          .withLeads(2)
          .withEctopicEvery(9)
          .generate();
  private static final QtAnalysis WHOLE = ANALYZER.analyze(LONG.leads(), 128);

  private static QtSummary summary(SyntheticEcg ecg) {
    return ANALYZER.analyze(ecg.generate().leads(), 500).summary();
  }

  @Property(seed = "1", tries = 8)
  void aStreamGivesTheSameBeatsWithinItsDelay(@ForAll @IntRange(min = 1, max = 40_000) int block) {
    QtStream stream = ANALYZER.stream(2, 128);
    List<Beat> beats = new ArrayList<>();
    double[][] leads = LONG.leads();
    for (int from = 0; from < leads[0].length; from += block) {
      int to = Math.min(leads[0].length, from + block);
      beats.addAll(
          stream.push(
              new double[][] {
                Arrays.copyOfRange(leads[0], from, to), Arrays.copyOfRange(leads[1], from, to)
              }));
      assertTrue(
          beats.size() == WHOLE.beats().size()
              || WHOLE.beats().get(beats.size()).timeSeconds()
                  >= to / 128.0 - stream.delaySeconds());
    }
    beats.addAll(stream.finish());
    assertEquals(WHOLE.beats(), beats);
    assertThrows(IllegalStateException.class, () -> stream.push(leads));
  }

  @Test
  void chunksLeaveNoSeams() {
    int[] r = RPeaks.detect(LONG.leads(), 128);
    double[] expected = Ecgs.uncutTEnds(LONG.leads(), 128, r);
    assertEquals(LONG.beats().size(), r.length);
    assertArrayEquals(
        expected,
        ANALYZER.withChunkSeconds(10).analyze(LONG.leads(), 128).beats().stream()
            .mapToDouble(beat -> beat.marks().t().end())
            .toArray(),
        0.05);
  }

  @Test
  void anExecutorChangesNothingEvenWithOneThread() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      assertEquals(
          List.of(WHOLE.beats(), WHOLE.beats()),
          ANALYZER.withExecutor(pool).analyzeAll(List.of(LONG.leads(), LONG.leads()), 128).stream()
              .map(QtAnalysis::beats)
              .toList());
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void ectopicBeatsAndThoseAfterThemAreLeftOutButKeepTheirMarks() {
    for (int i = 1; i < WHOLE.beats().size(); i++) {
      assertEquals(
          i % 9 == 8 ? BeatStatus.ECTOPIC : i % 9 == 0 ? BeatStatus.AFTER_ECTOPIC : BeatStatus.OK,
          WHOLE.beats().get(i).status(),
          "beat " + i);
      assertEquals(400, WHOLE.beats().get(i).qtMs(), 25);
    }
    assertEquals(
        Map.of(BeatStatus.ECTOPIC, 33, BeatStatus.AFTER_ECTOPIC, 33), WHOLE.summary().leftOut());
    assertEquals(60, WHOLE.summary().heartRateBpm(), 1);
  }

  @Test
  void bigeminyIsMeasuredWithANote() {
    QtSummary summary = summary(Ecgs.PLAIN.withEctopicEvery(2).withSeconds(20));
    assertEquals(400, summary.qtcMs(QtCorrection.BAZETT), 15);
    assertTrue(summary.notes().contains(QtNote.INCLUDES_BEATS_AFTER_ECTOPIC));
  }

  @Test
  void notesFibrillationAndAWideComplex() {
    QtSummary summary =
        summary(
            Ecgs.PLAIN
                .withSeconds(60)
                .withRrSdMs(200)
                .withPHeightMv(0)
                .withQrs(QrsShape.BUNDLE_BRANCH_BLOCK));
    assertEquals(
        Set.of(QtNote.IRREGULAR_RHYTHM, QtNote.WIDE_QRS, QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER),
        summary.notes());
    assertTrue(summary.leftOut().getOrDefault(BeatStatus.ECTOPIC, 0) <= 2);
    assertEquals(Set.of(), summary(Ecgs.PLAIN).notes());
  }

  @Test
  void saysWhyQtIsNotMeasurable() {
    assertEquals(
        Optional.of("no beats were found"),
        ANALYZER.analyze(new double[1][0], 250).summary().whyNotMeasurable());
    QtSummary flatT = summary(Ecgs.PLAIN.withT(TShape.NONE, 1));
    assertTrue(flatT.whyNotMeasurable().orElseThrow().contains("with no T wave"));
    assertEquals(Double.NaN, flatT.qtMs());
    assertEquals(60, flatT.heartRateBpm(), 0.5);
    assertFalse(summary(Ecgs.PLAIN.withSeconds(2)).isMeasurable());
  }

  @Test
  void aShortNoisyEcgStillGetsItsAnswer() {
    assertEquals(400, summary(Ecgs.PLAIN.withNoiseMv(0.1)).qtMs(), 20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 0, 4})
  void noIntervalSpansAGap(double value) {
    List<Beat> beats =
        ANALYZER
            .analyze(
                new double[][] {
                  Ecgs.with(Ecgs.PLAIN.withSeconds(20).generate().lead(0), 3300, 4600, i -> value)
                },
                500)
            .beats();
    assertEquals(
        List.of(0, 7),
        IntStream.range(0, beats.size())
            .filter(i -> Double.isNaN(beats.get(i).rrMs()))
            .boxed()
            .toList());
    assertEquals(BeatStatus.INCOMPLETE, beats.get(6).status());
    assertEquals(Double.NaN, beats.get(6).qtMs());
  }

  @Test
  void theMedianBeatShedsTheNoise() {
    SyntheticEcg ecg = SyntheticEcg.withDefaults().withSeconds(60);
    double[] noisy = ecg.withNoiseMv(0.03).generate().lead(0);
    MedianBeat median =
        ANALYZER.analyze(new double[][] {noisy}, 500).medianBeat(0, noisy).orElseThrow();
    double[] clean =
        Samples.window(
            ecg.generate().lead(0),
            ecg.generate().rPeaks()[3] - (int) median.marks().rPeak(),
            median.samples().length);
    assertTrue(Math.sqrt(Samples.squaredDistance(clean, median.samples()) / clean.length) < 0.015);
    assertEquals(400, median.marks().qtMs(500), 15);
  }

  @Test
  void theLagCountsSecondsAndNotBeats() {
    for (double rrMs : new double[] {400, 1500}) {
      RrLag lag = new RrLag(120);
      double lagged = 0;
      for (int beat = 0; beat < 2000; beat++) {
        lag.next(1000, 1000 * (beat + 1));
      }
      for (double ms = 0; ms < 120_000; ms += rrMs) {
        lagged = lag.next(rrMs, 2_000_000 + ms + rrMs);
      }
      assertEquals(0.95, (lagged - 1000) / (rrMs - 1000), 1e-9);
    }
    List<Beat> lagged = ANALYZER.withRrLagSeconds(120).analyze(LONG.leads(), 128).beats();
    assertEquals(1000, lagged.get(197).correctionRrMs(), 20);
    assertTrue(lagged.get(197).rrMs() < 850);
  }
}
