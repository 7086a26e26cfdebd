package io.github.ecgqt.delineate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.synthetic.TShape;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tangent of a Gaussian wave meets the baseline two SDs after its peak. */
class NeuralTangentMethodTest {
  private static final double FS = 500;
  private static final SyntheticRecording NO_T =
      Ecgs.PLAIN.withSeconds(20).withT(TShape.NONE, 1).generate();
  private static final TEndMethod TANGENT = NeuralTangentMethod.withDefaults();

  /** Adds a hump that peaks so long after each R peak. */
  private static double[] hump(double[] x, double peakMs, double sdMs, double height) {
    double[] out = x.clone();
    for (int r : NO_T.rPeaks()) {
      for (int i = r; i < Math.min(out.length, r + 400); i++) {
        out[i] += height * Math.exp(-0.5 * Math.pow((1000 * (i - r) / FS - peakMs) / sdMs, 2));
      }
    }
    return out;
  }

  private static double[] endsMs(double[] x) {
    int[] r = NO_T.rPeaks();
    double[] ends = TANGENT.findTEnds(x, FS, r);
    return IntStream.range(0, r.length).mapToDouble(i -> 1000 * (ends[i] - r[i]) / FS).toArray();
  }

  private static void assertAllNear(double expected, double[] actual, double tolerance) {
    assertTrue(
        actual.length > 0
            && Arrays.stream(actual).allMatch(value -> Math.abs(value - expected) < tolerance),
        Arrays.toString(actual));
  }

  @ParameterizedTest
  @CsvSource({"260,35,0.4,6", "300,50,-0.3,6", "380,65,0.15,7"})
  void meetsTheClosedFormOnEveryBeatAndUnderDrift(
      double peakMs, double sdMs, double height, double toleranceMs) {
    double[] x = hump(NO_T.lead(0), peakMs, sdMs, height);
    assertAllNear(peakMs + 2 * sdMs, endsMs(x), toleranceMs);
    assertAllNear(
        peakMs + 2 * sdMs,
        endsMs(Ecgs.with(x, 0, x.length, i -> x[i] + 0.5 * i / FS)),
        toleranceMs);
  }

  @Test
  void takesTheLastHumpButNoUWave() {
    double[] first = hump(NO_T.lead(0), 250, 35, 0.25);
    assertAllNear(360 + 70, endsMs(hump(first, 360, 35, 0.2)), 8);
    assertAllNear(250 + 70, endsMs(hump(first, 450, 35, 0.04)), 6);
  }

  @Test
  void severalLeadsGiveOneTangentInAnyUnits() {
    double[] x = hump(NO_T.lead(0), 300, 45, 0.3);
    double[] other =
        Arrays.stream(hump(NO_T.lead(0), 300, 45, -0.2)).map(value -> 1000 * value).toArray();
    QtAnalysis own =
        QtAnalyzer.withDefaults().withMethod(TANGENT).analyze(new double[][] {x, other}, FS);
    assertEquals(
        390,
        own.summary().median(beat -> 1000 * (beat.marks().t().end() - beat.marks().rPeak()) / FS),
        5);
    assertEquals(
        own.summary().qtMs(),
        QtAnalyzer.withDefaults().analyze(new double[][] {x, other}, FS).summary().qtTangentMs(),
        0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"neural", "neural-tangent"})
  void aWaveThatStaysHighIsSaidToHaveTwoEnds(String method) {
    QtAnalyzer analyzer = QtAnalyzer.withDefaults().withMethod(TEndMethods.named(method));
    double[] x = hump(NO_T.lead(0), 340, 35, 0.15);
    assertEquals(Set.of(), analyzer.analyze(new double[][] {x}, FS).summary().notes());
    QtSummary summary = analyzer.analyze(new double[][] {hump(x, 430, 130, 0.12)}, FS).summary();
    String ends =
        Math.round(summary.qtFirstEndMs())
            + " ms where the wave first levels off and "
            + Math.round(summary.qtTangentMs())
            + " ms";
    assertTrue(summary.notes().contains(QtNote.TANGENT_DIFFERS));
    assertTrue(summary.toString().contains(ends), summary.toString());
    assertTrue(summary.text(QtNote.TANGENT_DIFFERS).contains(ends));
    assertTrue(summary.qtMs() > summary.qtFirstEndMs() + 20, summary.toString());
  }
}
