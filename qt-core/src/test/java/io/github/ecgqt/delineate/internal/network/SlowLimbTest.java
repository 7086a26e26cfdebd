package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlowLimbTest {
  private static final int END = 200;
  private static final double MS_PER_SAMPLE = 1000 / BeatWindows.FS;

  private static double delayMs(DoubleUnaryOperator wave, double end) {
    float[] x = new float[BeatWindows.LENGTH];
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) wave.applyAsDouble(i);
    }
    return MS_PER_SAMPLE * SlowLimb.delay(x, end);
  }

  private static double limb(double time, double lengthMs) {
    return 1
        - Math.cos(Math.PI * Math.max(0, Math.min(1, (END - time) * MS_PER_SAMPLE / lengthMs)));
  }

  /** The slopes of a decay are a geometric series, however they are smoothed. */
  @ParameterizedTest
  @ValueSource(doubles = {20, 40, 60, 100, 300})
  void addsAShareOfWhatALimbLastsBeyondTheUsual(double decayMs) {
    double durationMs = MS_PER_SAMPLE * Math.tanh(60 / decayMs) / Math.tanh(2 / decayMs);
    assertEquals(
        0.55 * Math.max(0, durationMs - 80),
        delayMs(t -> Math.exp((END - t) * MS_PER_SAMPLE / decayMs), END),
        0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1000, -0.001})
  void isFreeOfScaleAndSign(double gain) {
    assertEquals(
        delayMs(t -> limb(t, 140), END), delayMs(t -> gain * (7 + limb(t, 140)), END), 1e-3);
  }

  @Test
  void aWaveThatOnlyMovedGetsTheSame() {
    double delay = delayMs(t -> limb(t, 140), END);
    assertTrue(delay > 5, "delayed by " + delay);
    for (double move = 0; move < 50; move += 0.3) {
      double by = move;
      assertEquals(delay, delayMs(t -> limb(t - by, 140), END + by), 0.2);
    }
  }

  @Test
  void anEndlessDriftGetsTheMostAnywhereInTheWindow() {
    assertEquals(22, delayMs(t -> t, END), 1e-6);
    for (int bin = Fiducial.T_END.firstBin; bin < Fiducial.T_END.endBin; bin++) {
      double delay = delayMs(t -> t, Bins.positionOf(bin + 0.5));
      assertTrue(delay >= 0 && delay < 22.001, "delayed by " + delay);
    }
  }

  @Test
  void noiseAndAFlatLeadGetNone() {
    Random random = new Random(1);
    assertEquals(0, delayMs(t -> random.nextGaussian(), END));
    assertEquals(0, delayMs(t -> 0, END));
  }
}
