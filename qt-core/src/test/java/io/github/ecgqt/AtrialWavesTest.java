package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.interval.QtSummary;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Atrial waves that can pass for a beat or a T wave. Times count from the R peak. */
class AtrialWavesTest {
  private static final double FS = 250;

  private static double bell(double seconds, double sd) {
    return Math.exp(-0.5 * Math.pow(seconds / sd, 2));
  }

  private static double p(double seconds) {
    return 0.15 * bell(seconds + 0.16, 0.025);
  }

  private static double ventricles(double seconds, double tHeight) {
    return bell(seconds, 0.01)
        - 0.2 * bell(seconds - 0.028, 0.009)
        + tHeight * bell(seconds - 0.3, 0.05);
  }

  private static QtSummary summary(int leads, double cycle, DoubleUnaryOperator wave) {
    double[][] x =
        IntStream.range(0, leads)
            .mapToObj(lead -> Ecgs.gaussian((int) (20 * FS), lead))
            .toArray(double[][]::new);
    for (double[] lead : x) {
      Arrays.setAll(lead, i -> 0.008 * lead[i] + wave.applyAsDouble(i / FS % cycle - 0.28));
    }
    return QtAnalyzer.withDefaults().analyze(x, FS).summary();
  }

  @ParameterizedTest
  @CsvSource({"1,1.08", "1,1.12", "12,1.08", "12,1.12"})
  void aBlockedPWaveOnTheTEndTakesTheConfidence(int leads, double cycle) {
    assertTrue(summary(leads, cycle, t -> p(t) + ventricles(t, 0.3)).isConfident());
    QtSummary blocked = summary(leads, cycle, t -> p(t) + p(t - cycle / 2) + ventricles(t, 0.3));
    assertTrue(blocked.isMeasurable());
    assertFalse(blocked.isConfident());
  }

  @ParameterizedTest
  @CsvSource({"1,0", "1,2", "12,0", "12,2"})
  void flutterThatRivalsTheTWaveTakesTheConfidence(int leads, double phase) {
    DoubleUnaryOperator flutter = t -> Math.sin(2 * Math.PI * t / 0.21 + phase);
    assertTrue(
        summary(leads, 0.84, t -> 0.03 * flutter.applyAsDouble(t) + ventricles(t, 0.4))
            .isConfident());
    assertFalse(
        summary(leads, 0.84, t -> 0.08 * flutter.applyAsDouble(t) + ventricles(t, 0.06))
            .isConfident());
  }

  /** The T wave's tangent ends 530 ms after the QRS onset. */
  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void aLongQtInFlutterIsNeverConfidentlyShort(int leads) {
    for (int step = 0; step < 16; step++) {
      double phase = Math.PI * step / 8;
      QtSummary summary =
          summary(
              leads,
              0.84,
              t ->
                  ventricles(t, 0)
                      + 0.22 * bell(t - 0.38, 0.06)
                      + 0.07 * Math.sin(2 * Math.PI * t / 0.21 + phase));
      assertFalse(summary.isConfident() && summary.qtMs() < 470, summary::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void aComplexWithAFlatTWaveIsStillABeat(int leads) {
    assertEquals(75, summary(leads, 0.8, t -> p(t) + ventricles(t, 0)).heartRateBpm(), 0.5);
  }
}
