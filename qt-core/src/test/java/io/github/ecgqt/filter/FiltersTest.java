package io.github.ecgqt.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.wavelet.Boundary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
  @TestFactory
  Stream<DynamicTest> agreesWithSciPy() throws IOException {
    Map<String, double[]> cases;
    try (InputStream in = getClass().getResourceAsStream("scipy.txt")) {
      cases =
          new String(in.readAllBytes(), StandardCharsets.US_ASCII)
              .lines()
              .skip(1)
              .map(line -> line.split(": "))
              .collect(
                  Collectors.toMap(
                      parts -> parts[0],
                      parts ->
                          Stream.of(parts[1].split(" "))
                              .mapToDouble(Double::parseDouble)
                              .toArray()));
    }
    double[] x = cases.remove("input");
    return cases.entrySet().stream()
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.getKey(),
                    () ->
                        assertArrayEquals(
                            entry.getValue(),
                            run(entry.getKey().split(" "), x),
                            1e-9 * Samples.range(x, 0, x.length))));
  }

  private static double[] run(String[] words, double[] x) {
    IntUnaryOperator whole = i -> Integer.parseInt(words[i]);
    return switch (words[0]) {
      case "sosfiltfilt" -> butterworth(words).zeroPhase(x);
      case "sosfilt" -> butterworth(words).causal().apply(x);
      case "notch" -> SosFilter.notch(50, 30, 250).zeroPhase(x);
      case "firwin" -> FirFilter.bandPass(whole.applyAsInt(1), 5, 40, 250).apply(x);
      case "savgol" ->
          SavitzkyGolay.of(whole.applyAsInt(1), whole.applyAsInt(2))
              .withDerivative(whole.applyAsInt(3), 2)
              .apply(x);
      case "sum" -> MovingWindow.of(whole.applyAsInt(1)).sum(x);
      case "rms" -> MovingWindow.of(whole.applyAsInt(1)).rms(x);
      case "median" -> MovingWindow.of(whole.applyAsInt(1)).median(x);
      default ->
          (words[2].equals("edge")
                  ? Resampler.of(whole.applyAsInt(1), 250).withHeldEdges()
                  : Resampler.of(whole.applyAsInt(1), 250))
              .apply(x);
    };
  }

  private static SosFilter butterworth(String[] words) {
    int order = Integer.parseInt(words[2]);
    double hz = Double.parseDouble(words[3]);
    return switch (words[1]) {
      case "lowpass" -> Butterworth.lowPass(order, hz, 250);
      case "highpass" -> Butterworth.highPass(order, hz, 250);
      case "bandpass" -> Butterworth.bandPass(order, hz, Double.parseDouble(words[4]), 250);
      default -> Butterworth.bandStop(order, hz, Double.parseDouble(words[4]), 250);
    };
  }

  private static double[] sine(int length, double hz, double fs) {
    return IntStream.range(0, length)
        .mapToDouble(i -> Math.sin(2 * Math.PI * hz * i / fs))
        .toArray();
  }

  @Test
  void aSlowHighPassIsStableAtTenKilohertz() {
    SosFilter filter = Butterworth.highPass(8, 0.5, 10_000);
    double[] x = sine(1_000_000, 10, 10_000);
    assertEquals(Math.sqrt(0.5), filter.gainAt(0.5, 10_000), 1e-6);
    assertArrayEquals(
        Arrays.copyOfRange(x, 400_000, 600_000),
        Arrays.copyOfRange(
            filter.zeroPhase(Arrays.stream(x).map(v -> v + 5).toArray()), 400_000, 600_000),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 5, 27, 28, 5000})
  void aConstantStaysAndAnOffsetHasNoEffectAtAnyLength(int length) {
    double[] constant = new double[length];
    Arrays.fill(constant, 1e7);
    assertArrayEquals(constant, Butterworth.lowPass(4, 40, 250).zeroPhase(constant), 1e-6);
    assertArrayEquals(constant, SavitzkyGolay.of(21, 3).apply(constant), 1e-6);
    double[] x = sine(length, 7, 250);
    SosFilter band = Butterworth.bandPass(4, 0.5, 40, 250);
    assertArrayEquals(
        band.zeroPhase(x), band.zeroPhase(Arrays.stream(x).map(v -> v + 1e7).toArray()), 1e-7);
  }

  @Test
  void aCutOffAtHalfTheRateGivesBothNumbers() {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Butterworth.lowPass(2, 60, 100))
            .getMessage();
    assertTrue(message.contains("60.0 Hz") && message.contains("50.0 Hz"), message);
    assertThrows(IllegalArgumentException.class, () -> FirFilter.bandPass(11, 1, 50, 100));
    assertThrows(
        IllegalArgumentException.class, () -> SosFilter.of(new double[][] {{1, 0, 0, 1, 0, 1.5}}));
  }

  @Property(seed = "1", tries = 30)
  void aCausalRunDoesNotDependOnItsBlocks(@ForAll @IntRange(min = 0, max = 5000) int cut) {
    double[] x = new Random(cut).doubles(5000).toArray();
    SosFilter filter = Butterworth.bandPass(5, 1, 40, 250);
    SosFilter.Causal run = filter.causal();
    assertArrayEquals(
        filter.causal().apply(x),
        Stream.of(Arrays.copyOf(x, cut), Arrays.copyOfRange(x, cut, x.length))
            .map(run::apply)
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  @Property(seed = "2", tries = 60)
  void windowsEqualTheirDefinitionsAndContainANan(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 4500) int length) {
    double[] x = new Random(length).ints(length, 0, 40).asDoubleStream().toArray();
    x[length / 2] = Double.NaN;
    double[] sums = MovingWindow.of(width).sum(x);
    double[] medians = MovingWindow.of(width).median(x);
    double[] window = new double[width];
    for (int i = 0; i < length; i++) {
      Boundary.SYMMETRIC.copy(x, i - width / 2, window);
      Arrays.sort(window);
      assertEquals(Arrays.stream(window).sum(), sums[i]);
      assertEquals(Double.isNaN(sums[i]) ? Double.NaN : window[width / 2], medians[i]);
    }
  }

  @Test
  void aMovingSumDoesNotDriftInADay() {
    double[] x = new double[24 * 3600 * 100];
    Arrays.setAll(x, i -> i < x.length - 100 ? 1e9 * (i % 977) / 7 : 0.125);
    assertEquals(4, MovingWindow.of(32).sum(x)[x.length - 20]);
  }

  @Test
  void resamplesAtAnyRatioWithoutAliases() {
    double fs = 499.348123;
    Resampler resampler = Resampler.of(fs, 250);
    assertArrayEquals(
        Arrays.copyOfRange(sine(900, 20, 250), 50, 900),
        Arrays.copyOfRange(resampler.apply(sine(2000, 20, fs)), 50, 900),
        3e-3);
    assertArrayEquals(
        new double[850], Arrays.copyOfRange(resampler.apply(sine(2000, 200, fs)), 50, 900), 3e-3);
  }
}
