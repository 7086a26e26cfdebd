package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TangentTest {
  /** The steepest tangent of a Gaussian meets its baseline two SDs after the peak. */
  @ParameterizedTest
  @ValueSource(doubles = {40, Double.NaN})
  void endsAGaussianWithOrWithoutItsPeak(double peak) {
    double[] wave = new double[Tangent.LENGTH];
    Arrays.setAll(wave, i -> Math.exp(-0.5 * Math.pow((i - 40) / 11.0, 2)));
    assertEquals(62, new Tangent().end(wave, 0, peak, Tangent.LENGTH), 0.3);
  }

  /** The knee is on the second of two humps, and the PQ level lies far below the level after it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9, 1.1, 1.4})
  void aLowPqLevelDoesNotHideTheLastHump(double level) {
    double[] wave = new double[Tangent.LENGTH];
    Arrays.setAll(
        wave,
        i ->
            level
                + Math.exp(-0.5 * Math.pow((i - 32) / 8.0, 2))
                + Math.exp(-0.5 * Math.pow((i - Tangent.KNEE) / 8.0, 2)));
    double steepest = Math.exp(-0.5) / 8;
    assertEquals(
        Tangent.KNEE + 16 + level / steepest, new Tangent().end(wave, 0, 32, Tangent.LENGTH), 1.5);
  }

  @Test
  void aSlowLastHumpThatMissesThePqLevelEndsOnTheLevelAfterIt() {
    double[] wave = new double[Tangent.LENGTH];
    Arrays.setAll(
        wave,
        i ->
            1.6
                + Math.exp(-0.5 * Math.pow((i - 15) / 6.0, 2))
                + Math.exp(-0.5 * Math.pow((i - Tangent.KNEE) / 13.0, 2)));
    assertEquals(Tangent.KNEE + 26, new Tangent().end(wave, 0, 15, Tangent.LENGTH), 1);
  }

  @Test
  void aLowLastHumpAtTheKneeCountsAfterATallOneLongBefore() {
    double[] wave = new double[Tangent.LENGTH];
    Arrays.setAll(
        wave,
        i ->
            Math.exp(-0.5 * Math.pow((i - 20) / 6.0, 2))
                + 0.15 * Math.exp(-0.5 * Math.pow((i - 51) / 6.0, 2)));
    assertEquals(63, new Tangent().end(wave, 0, 20, Tangent.LENGTH), 0.5);
  }
}
