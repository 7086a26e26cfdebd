package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KneeTest {
  private static final int END = 200;

  /** A straight limb that levels off some samples after the usual end. */
  private static double wave(double time, double later) {
    return Math.min(1, 0.05 * (END - Math.min(time, END + later)));
  }

  private static float[] sampled(DoubleUnaryOperator wave) {
    float[] x = new float[BeatWindows.LENGTH];
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) wave.applyAsDouble(i);
    }
    return x;
  }

  private static double move(double gain, double later) {
    return new Knee(sampled(t -> gain * wave(t, 0)), END)
        .moveOf(sampled(t -> gain * (7 + wave(t, later))), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3, -1, 1, 3})
  void goesPartOfTheWayToWhereTheLimbLevelsOff(double later) {
    double share = move(1, later) / later;
    assertTrue(share > 0.2 && share < 1, "went " + share);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1000, -0.001})
  void isFreeOfScaleAndSign(double gain) {
    assertEquals(move(1, 2), move(gain, 2), 1e-4);
  }

  @Test
  void aWaveThatOnlyMovedIsLeftAlone() {
    Knee knee = new Knee(sampled(t -> wave(t, 0)), END);
    assertEquals(0, knee.moveOf(sampled(t -> wave(t - 6, 0)), 6), 1e-6);
  }

  @Test
  void noArtefactMovesTheEndByMoreThanTenMilliseconds() {
    Knee knee = new Knee(sampled(t -> wave(t, 0)), END);
    double move = knee.moveOf(sampled(t -> -1e6 * Math.sin((t - END - 1) / 3)), 0);
    assertTrue(move > 1 && move <= 0.01 * BeatWindows.FS, "moved by " + move);
  }

  @Test
  void aFlatLeadHasNoKnee() {
    assertEquals(0, new Knee(sampled(t -> 0), END).moveOf(sampled(t -> 0), 0));
  }
}
