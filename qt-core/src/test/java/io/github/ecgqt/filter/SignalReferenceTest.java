package io.github.ecgqt.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.spectrum.Hilbert;
import io.github.ecgqt.spectrum.Spectrum;
import io.github.ecgqt.spectrum.Taper;
import io.github.ecgqt.wavelet.Denoiser;
import io.github.ecgqt.wavelet.Wavelet;
import io.github.ecgqt.wavelet.internal.Resources;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against stored results of SciPy and PyWavelets, to 1e-9 of their range. */
class SignalReferenceTest {
  private static final Map<String, double[]> CASES =
      new String(Resources.read(SignalReferenceTest.class, "signals.txt"), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split(": ", -1))
          .collect(
              Collectors.toMap(
                  parts -> parts[0],
                  parts ->
                      Stream.of(parts[1].split(" ", -1))
                          .mapToDouble(Double::parseDouble)
                          .toArray()));
  private static final double[] X = CASES.get("input");

  static Stream<String> names() {
    return CASES.keySet().stream().filter(name -> !name.matches("input|a|b")).sorted();
  }

  @ParameterizedTest
  @MethodSource("names")
  void agrees(String name) throws ReflectiveOperationException {
    double[] expected = CASES.get(name);
    double range = Math.max(1, Samples.range(expected, 0, expected.length));
    assertArrayEquals(expected, ours(name.split(" ", -1)), 1e-9 * range);
  }

  private static double[] ours(String[] words) throws ReflectiveOperationException {
    SosFilter band = SosFilter.of(CASES.get("b"), CASES.get("a"));
    FirFilter taps = FirFilter.of(Arrays.copyOf(X, 6));
    IntToDoubleFunction number = i -> Double.parseDouble(words[i]);
    return switch (words[0]) {
      case "bessel" -> lastOf(designed(Bessel.class, null, words));
      case "cheby1" -> lastOf(designed(Chebyshev.class, Chebyshev.withRipple(0.5), words));
      case "cheby2" -> lastOf(designed(Chebyshev.class, Chebyshev.withStopBand(40), words));
      case "fir" -> ((FirFilter) designed(FirFilter.class, null, words)).taps();
      case "lfilter" -> band.causal().apply(X);
      case "settled" -> band.causal().settled().apply(Arrays.stream(X).map(x -> x + 100).toArray());
      case "response" ->
          new double[] {band.gainAt(12, 250), band.phaseAt(12, 250), band.groupDelayAt(12, 250)};
      case "even" -> taps.apply(X);
      case "causal" -> taps.causal().apply(X);
      case "peaks" ->
          Arrays.stream(
                  Peaks.withDefaults()
                      .withHeight(number.applyAsDouble(1))
                      .withDistance((int) number.applyAsDouble(2))
                      .withProminence(number.applyAsDouble(3))
                      .withWidth(number.applyAsDouble(4))
                      .find(X))
              .asDoubleStream()
              .toArray();
      case "welch" ->
          Spectrum.welch(
                  X,
                  250,
                  (int) number.applyAsDouble(2),
                  Taper.valueOf(words[1].replace("boxcar", "rectangular").toUpperCase(Locale.ROOT)))
              .density();
      case "lomb" -> lomb();
      case "hilbert" -> Hilbert.envelope(Arrays.copyOf(X, (int) number.applyAsDouble(1)));
      default ->
          Denoiser.of(Wavelet.named("sym4"))
              .withLevels(3)
              .withRule(Denoiser.Rule.valueOf(words[1]))
              .apply(X);
    };
  }

  /** The words are the design, the band, the order and the cut-offs. */
  private static Object designed(Class<?> type, Object design, String[] words)
      throws ReflectiveOperationException {
    List<Object> arguments = new ArrayList<>(List.of(Integer.valueOf(words[2])));
    Stream.concat(Stream.of(words).skip(3), Stream.of("250"))
        .map(Double::valueOf)
        .forEach(arguments::add);
    return Stream.of(type.getMethods())
        .filter(method -> method.getName().equalsIgnoreCase(words[1]))
        .findFirst()
        .orElseThrow()
        .invoke(design, arguments.toArray());
  }

  private static double[] lastOf(Object filter) {
    return Arrays.copyOfRange(((SosFilter) filter).causal().apply(X), X.length - 24, X.length);
  }

  private static double[] lomb() {
    double[] times = IntStream.range(0, X.length).mapToDouble(i -> i + X[i] / 4).toArray();
    double step = Samples.range(times, 0, times.length) / (times.length - 1);
    return Arrays.stream(Spectrum.lombScargle(times, X, new double[] {0.01, 0.1, 0.37}).density())
        .map(density -> density / (2 * step))
        .toArray();
  }
}
