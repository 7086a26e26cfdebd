package io.github.ecgqt.wavelet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CwtTest {
  private static final int MIDDLE = 30_000;

  /** The scales span direct convolution, one FFT, and taps that are split into parts. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 20, 100, 700})
  void agreesWithTheClosedFormsForAGaussian(double a) {
    double s = 1.5 * a;
    double v = s * s + a * a;
    double[] x =
        IntStream.range(-MIDDLE, MIDDLE)
            .mapToDouble(t -> Math.exp(-0.5 * t * t / (s * s)))
            .toArray();
    double[] slope = Cwt.of(ContinuousWavelet.GAUSSIAN_DERIVATIVE).atScale(x, a);
    double[] hat = Cwt.of(ContinuousWavelet.MEXICAN_HAT).atScale(x, a);
    double[] morlet = Cwt.of(ContinuousWavelet.MORLET).atScale(x, a);
    for (int b = -MIDDLE / 2; b < MIDDLE / 2; b += 3) {
      double bell =
          Math.sqrt(2 * Math.PI * a / v) * s * Math.exp(-0.5 * b * b / v) / Math.pow(Math.PI, 0.25);
      assertEquals(Math.sqrt(2) * bell * a * b / v, slope[MIDDLE + b], 1e-7);
      assertEquals(
          2 / Math.sqrt(3) * bell * a * a / v * (1 - (double) b * b / v), hat[MIDDLE + b], 1e-7);
      assertEquals(
          Math.sqrt(2) * bell * Math.exp(-12.5 * s * s / v) * Math.cos(5 * a * b / v),
          morlet[MIDDLE + b],
          1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(ContinuousWavelet.class)
  void hasUnitEnergyIgnoresAnOffsetAndShiftsNothing(ContinuousWavelet wavelet) {
    double[] x = new double[2001];
    Arrays.fill(x, 100);
    x[1000]++;
    double[] w = Cwt.of(wavelet).atScale(x, 60);
    assertEquals(1, Arrays.stream(w).map(value -> value * value).sum(), 0.01);
    if (wavelet == ContinuousWavelet.GAUSSIAN_DERIVATIVE) {
      assertEquals(0, w[1000], 1e-9);
    } else {
      assertEquals(Arrays.stream(w).max().orElseThrow(), w[1000]);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "COIFLET_1", mode = EnumSource.Mode.EXCLUDE)
  void respondsMostAtTheFrequencyAskedFor(ContinuousWavelet wavelet) {
    DoubleUnaryOperator response =
        hz ->
            Arrays.stream(
                    Cwt.of(wavelet)
                        .atFrequency(
                            IntStream.range(0, 2000)
                                .mapToDouble(i -> Math.sin(2 * Math.PI * hz * i / 500))
                                .toArray(),
                            10,
                            500),
                    500,
                    1500)
                .max()
                .orElseThrow();
    assertTrue(
        response.applyAsDouble(10)
            > Math.max(response.applyAsDouble(9), response.applyAsDouble(11)));
  }

  @Test
  void aNanSpoilsOnlyItsSupportEvenByFft() {
    double[] x = new Random(1).doubles(60_000).toArray();
    x[30_000] = Double.NaN;
    assertEquals(
        2 * 700 + 1,
        Arrays.stream(Cwt.of(ContinuousWavelet.MEXICAN_HAT).atScale(x, 100))
            .filter(Double::isNaN)
            .count());
  }

  @Test
  void scalesThatShareAnFftGiveTheSameRows() {
    double[] x = new Random(2).doubles(50_000).toArray();
    double[] scales = {1, 9, 40, 300};
    Cwt cwt = Cwt.of(ContinuousWavelet.GAUSSIAN_DERIVATIVE);
    double[][] rows = cwt.atScales(x, scales);
    for (int i = 0; i < scales.length; i++) {
      assertArrayEquals(cwt.atScale(x, scales[i]), rows[i], 1e-11);
    }
  }

  @Test
  void startsNoThread() {
    Cwt.of(ContinuousWavelet.MORLET).atScale(new double[200_000], 3000);
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().startsWith("pool-")));
  }
}
