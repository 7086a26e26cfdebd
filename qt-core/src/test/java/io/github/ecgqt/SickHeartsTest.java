package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.common.internal.RrLag;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.synthetic.QrsShape;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fast, wide, irregular and paced hearts, and signals that are no hearts. */
class SickHeartsTest {
  private static final double FS = 500;
  private static final SyntheticRecording SINUS =
      Ecgs.PLAIN.withSeconds(30).withHeartRateBpm(72).generate();

  private static QtAnalysis analyze(double[]... leads) {
    return QtAnalyzer.withDefaults().analyze(leads, FS);
  }

  private static double[] signal(int length, DoubleUnaryOperator ofSeconds) {
    return IntStream.range(0, length).mapToDouble(i -> ofSeconds.applyAsDouble(i / FS)).toArray();
  }

  private static double bell(double x, double sd) {
    return Math.exp(-0.5 * x * x / (sd * sd));
  }

  /** Twenty seconds of complexes with opposite T waves, and no quiet time between them. */
  private static double[] tachycardia(double bpm, double qrsSeconds) {
    double rr = 60 / bpm;
    double[] noise = Ecgs.gaussian(10_000, 1);
    double[] x =
        signal(
            noise.length,
            t ->
                bell(t % rr - 0.3 * rr, Math.min(qrsSeconds, 0.6 * rr) / 7)
                    - 0.4 * bell(t % rr - 0.72 * rr, 0.1 * rr));
    return Ecgs.with(x, 0, x.length, i -> x[i] + 0.01 * noise[i]);
  }

  /** Replaces some beats of the sinus rhythm by the same time in another signal. */
  private static double[] spliced(double[] x, double[] other, int... beats) {
    double[] out = x;
    for (int beat : beats) {
      out = Ecgs.with(out, SINUS.rPeaks()[beat] - 130, SINUS.rPeaks()[beat] + 260, i -> other[i]);
    }
    return out;
  }

  @ParameterizedTest
  @CsvSource({"170,0.2", "210,0.16", "220,0.06", "240,0.14", "270,0.08", "300,0.06", "300,0.03"})
  void countsFastAndWideBeats(double bpm, double qrsSeconds) {
    int[] r = RPeaks.detect(tachycardia(bpm, qrsSeconds), FS);
    assertEquals(bpm / 3, r.length, 2);
    assertEquals(bpm, 60 * FS * (r.length - 1) / (r[r.length - 1] - r[0]), 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {320, 335, 350, 400, 500, 600, 800})
  void aFasterRateIsRightOrAbsent(double bpm) {
    double found = analyze(tachycardia(bpm, 0.025)).summary().heartRateBpm();
    assertTrue(Double.isNaN(found) || Math.abs(found - bpm) < 5, "" + found);
  }

  static Stream<Named<DoubleUnaryOperator>> otherSignals() {
    Random random = new Random(1);
    return Stream.of(
        Named.of("ramp", t -> 1000 * t),
        Named.of("counter", t -> Math.rint(FS * t) % 256),
        Named.of("short counter", t -> Math.rint(FS * t) % 16),
        Named.of("packet times", t -> Math.floor(t / 0.56)),
        Named.of("triangle", t -> Math.abs(t % 1.3 - 0.65)),
        Named.of("pulses", t -> t % 0.7 < 0.02 ? 1 : 0),
        Named.of("noisy square wave", t -> (t % 1.1 < 0.5 ? 1 : 0) + 0.003 * random.nextGaussian()),
        Named.of("sine", t -> Math.sin(2 * Math.PI * 4 * t)),
        Named.of("bumps", t -> Math.max(0, Math.sin(2 * Math.PI * 2.5 * t))),
        Named.of(
            "pulse wave",
            t ->
                bell(t % 0.83 - 0.2, t % 0.83 < 0.2 ? 0.045 : 0.22)
                    + 0.002 * random.nextGaussian()));
  }

  @ParameterizedTest
  @MethodSource("otherSignals")
  void anotherSignalAddsNothingAndGivesNothing(DoubleUnaryOperator shape) {
    double[] x = Ecgs.with(SINUS.lead(0), 5000, 7000, i -> Double.NaN);
    double[] other = signal(x.length, shape);
    List<Beat> alone = analyze(x).beats();
    List<Beat> together = analyze(other, x).beats();
    assertEquals(
        alone.stream().map(Beat::marks).toList(), together.stream().map(Beat::marks).toList());
    assertEquals(
        alone.stream().map(Beat::rrMs).toList(), together.stream().map(Beat::rrMs).toList());
    assertArrayEquals(RPeaks.detect(x, FS), RPeaks.detect(new double[][] {other, x}, FS));
    QtSummary own = analyze(other).summary();
    assertEquals(List.of(Double.NaN, Double.NaN), List.of(own.heartRateBpm(), own.qtMs()));
  }

  @Test
  void aHandfulOfBeatsGivesNoRate() {
    QtSummary summary =
        analyze(Arrays.copyOf(Ecgs.PLAIN.withSeconds(5).generate().lead(0), 30_000)).summary();
    assertEquals(Double.NaN, summary.heartRateBpm());
    assertTrue(summary.whyNotMeasurable().orElseThrow().contains("too little of the recording"));
  }

  @Test
  void fibrillationIsNamedWhereItIsAndHasNoPr() {
    double[] sinus =
        Ecgs.PLAIN.withSeconds(120).withHeartRateBpm(72).withRrSdMs(25).generate().lead(0);
    double[] irregular =
        Ecgs.PLAIN
            .withSeconds(120)
            .withHeartRateBpm(85)
            .withRrSdMs(140)
            .withQtMs(360)
            .withPHeightMv(0)
            .generate()
            .lead(0);
    double[] x =
        Ecgs.with(
            sinus,
            30_000,
            60_000,
            i ->
                irregular[i]
                    + 0.04 * Math.sin(2 * Math.PI * 6.3 * i / FS + 2 * Math.sin(i / 170.0)));
    QtAnalysis analysis = analyze(x);
    List<QtSummary> windows = analysis.trend(30).stream().map(TrendWindow::summary).toList();
    assertEquals(
        List.of(false, false, true, true),
        windows.stream()
            .map(window -> window.notes().contains(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER))
            .toList());
    assertEquals(
        List.of(true, true, false, false),
        windows.stream().map(window -> window.prMs() > 0).toList());
    assertTrue(analysis.summary().notes().contains(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER));
  }

  @Test
  void pacingIsNamedAndConductedBeatsAreNotEctopic() {
    SyntheticRecording wide =
        Ecgs.PLAIN
            .withSeconds(30)
            .withHeartRateBpm(72)
            .withQrs(QrsShape.PACED)
            .withPHeightMv(0)
            .withQtMs(460)
            .generate();
    double[] x = wide.lead(0);
    wide.beats().forEach(beat -> x[(int) beat.qrs().onset() - 4] += 2);
    QtAnalysis analysis = analyze(spliced(x, SINUS.lead(0), 9, 20));
    QtSummary summary = analysis.summary();
    assertEquals(Set.of(QtNote.PACED, QtNote.WIDE_QRS), summary.notes());
    BeatMarks marks = analysis.beats().get(3).marks();
    assertTrue(
        marks.qrs().onset() <= wide.beats().get(3).qrs().onset() - 4, "QT includes the spike");
    assertEquals(wide.beats().get(3).t().end(), marks.t().end(), 5);
    assertEquals(Map.of(BeatStatus.OTHER_CONDUCTION, 2), summary.leftOut());
    assertEquals(
        summary.qtMs() - 155 * (60 / 72.0 - 1) - 0.93 * (summary.median(Beat::qrsMs) - 139) - 22,
        summary.qtcWideQrsMs(),
        0.5);
    assertEquals(Double.NaN, analyze(SINUS.lead(0)).summary().qtcWideQrsMs());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "5", "10", "3,5", "6,7"})
  void aDroppedBeatIsNamedAndLeavesQtcAlone(String dropped) {
    double[] whole = Arrays.copyOf(SINUS.lead(0), 5200);
    double[] noise = Ecgs.gaussian(whole.length, 2);
    double[] x =
        spliced(
            whole,
            Arrays.stream(noise).map(value -> 0.004 * value).toArray(),
            Stream.of(dropped.split(",")).mapToInt(Integer::parseInt).toArray());
    for (double lagSeconds : new double[] {0, 120}) {
      QtAnalysis analysis =
          QtAnalyzer.withDefaults().withRrLagSeconds(lagSeconds).analyze(new double[][] {x}, FS);
      assertEquals(Set.of(QtNote.PAUSE), analysis.summary().notes());
      QtSummary with = analysis.summary();
      QtSummary without = analyze(whole).summary();
      assertEquals(
          without.qtcMs(QtCorrection.FRIDERICIA) - without.qtMs(),
          with.qtcMs(QtCorrection.FRIDERICIA) - with.qtMs(),
          0.5);
      // The template loses a beat, and the P wave after another.
      assertEquals(without.qtMs(), with.qtMs(), 2);
      assertFalse(analysis.summary().leftOut().containsKey(BeatStatus.ECTOPIC));
    }
  }

  @Test
  void aPauseStaysOutOfTheVariability() {
    double[] x = Ecgs.PLAIN.withSeconds(60).withRrSdMs(15).generate().lead(0);
    int r = RPeaks.detect(x, FS)[30];
    double[] noise = Ecgs.gaussian(x.length, 2);
    assertEquals(
        analyze(x).variability().qtvi(),
        analyze(Ecgs.with(x, r - 130, r + 260, i -> 0.004 * noise[i])).variability().qtvi(),
        0.1);
  }

  @Test
  void theLagForgetsAcrossALongGap() {
    RrLag lag = new RrLag(120);
    IntStream.range(1, 600).forEach(beat -> lag.next(1000, 1000.0 * beat));
    assertEquals(600, lag.next(600, 1_500_000), 0.1);
  }

  @Test
  void aWanderingBaselineIsNoEctopy() {
    double[] x = SINUS.lead(0);
    double[] wander =
        signal(
            x.length,
            t -> 1.1 * Math.sin(2 * Math.PI * 0.7 * t) + 0.7 * Math.sin(2 * Math.PI * 1.53 * t));
    assertFalse(
        analyze(Ecgs.with(x, 0, x.length, i -> x[i] + wander[i]))
            .summary()
            .leftOut()
            .containsKey(BeatStatus.ECTOPIC));
  }

  @ParameterizedTest
  @CsvSource({"290,true", "500,false", "850,true", "1000,true"})
  void aWrongRateIsImplausible(double fs, boolean noted) {
    assertEquals(
        noted,
        QtAnalyzer.withDefaults()
            .analyze(SINUS.leads(), fs)
            .summary()
            .notes()
            .contains(QtNote.IMPLAUSIBLE));
  }
}
