package io.github.ecgqt.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecg;
import io.github.ecgqt.Ecgs;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.spectrum.Hilbert;
import io.github.ecgqt.spectrum.Spectrum;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wavelet.Denoiser;
import io.github.ecgqt.wavelet.Scalogram;
import io.github.ecgqt.wavelet.Wavelet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SignalPropertiesTest {
  private static final double FS = 250;

  private static double[] sine(int length, double hz) {
    return IntStream.range(0, length)
        .mapToDouble(i -> 3 * Math.cos(2 * Math.PI * hz * i / FS))
        .toArray();
  }

  private static double[] inBlocks(double[] x, int size, UnaryOperator<double[]> run) {
    return IntStream.iterate(0, from -> from < x.length, from -> from + size)
        .mapToObj(from -> run.apply(Arrays.copyOfRange(x, from, Math.min(x.length, from + size))))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Property(seed = "1", tries = 15)
  void anySplitGivesTheSameAfterAReset(@ForAll @IntRange(min = 1, max = 90) int size) {
    double[] x = Ecgs.gaussian(300, size);
    MovingWindow window = MovingWindow.of(9);
    for (CausalFilter run :
        List.of(
            Bessel.bandPass(4, 1, 40, FS).causal().settled(),
            FirFilter.lowPass(21, 30, FS).causal(),
            window.causalSum(),
            window.causalRms().settled(),
            window.causalMedian())) {
      double[] whole = run.apply(x);
      run.reset();
      assertArrayEquals(whole, inBlocks(x, size, run::apply));
      run.reset();
      assertArrayEquals(whole, Arrays.stream(x).map(run::apply).toArray());
    }
  }

  @Property(seed = "1", tries = 60)
  void aCausalWindowIsTheCentredOneLater(@ForAll @IntRange(min = 1, max = 140) int width) {
    double[] x =
        Arrays.stream(Ecgs.gaussian(500, width)).map(value -> Math.rint(4 * value)).toArray();
    x[200] = Double.NaN;
    MovingWindow window = MovingWindow.of(width);
    BiConsumer<double[], CausalFilter> check =
        (centred, run) ->
            assertArrayEquals(
                Arrays.copyOfRange(centred, width / 2, x.length - (width - 1) / 2),
                Arrays.copyOfRange(run.apply(x), width - 1, x.length),
                1e-12);
    check.accept(window.mean(x), window.causalMean());
    check.accept(window.rms(x), window.causalRms());
    check.accept(window.median(x), window.causalMedian());
  }

  @Property(seed = "1", tries = 30)
  void aResampledStreamIsTheResampledWhole(@ForAll @IntRange(min = 1, max = 700) int size) {
    double[] x = Ecgs.gaussian(3600, size);
    Resampler plain = Resampler.of(new double[] {360, 128, 500, 250, 333.3337}[size % 5], FS);
    Resampler resampler = size % 2 == 0 ? plain : plain.withHeldEdges();
    Resampler.Causal run = resampler.causal();
    assertArrayEquals(
        resampler.apply(x),
        DoubleStream.concat(
                Arrays.stream(inBlocks(x, size, run::apply)), Arrays.stream(run.finish()))
            .toArray(),
        1e-12);
  }

  @Property(seed = "1", tries = 20)
  void eachDesignHasItsGainAtTheCorner(
      @ForAll @IntRange(min = 1, max = 16) int order,
      @ForAll @IntRange(min = 2, max = 100) int hz) {
    assertEquals(Math.sqrt(0.5), Bessel.highPass(order, hz, FS).gainAt(hz, FS), 1e-9);
    assertEquals(
        Math.pow(10, -0.05), Chebyshev.withRipple(1).lowPass(order, hz, FS).gainAt(hz, FS), 1e-9);
    assertEquals(
        0.01, Chebyshev.withStopBand(40).bandStop(order, hz, 110, FS).gainAt(hz, FS), 1e-9);
    assertEquals(order, FirFilter.lowPass(2 * order + 1, hz, FS).groupDelayAt(1, FS), 1e-9);
  }

  @Property(seed = "1", tries = 100)
  void peaksAreThoseOfTheDefinition(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int distance) {
    double[] x =
        Arrays.stream(Ecgs.gaussian(200, seed))
            .map(value -> value > 2 ? Double.NaN : Math.rint(3 * value))
            .toArray();
    List<Integer> kept = new ArrayList<>();
    Arrays.stream(Peaks.withDefaults().find(x))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(i -> x[i] + 0.0).thenComparing(i -> i).reversed())
        .filter(peak -> kept.stream().allMatch(other -> Math.abs(other - peak) >= distance))
        .forEachOrdered(kept::add);
    assertArrayEquals(
        kept.stream()
            .mapToInt(i -> i)
            .filter(i -> x[i] - Math.max(base(x, i, -1), base(x, i, 1)) >= 4)
            .sorted()
            .toArray(),
        Peaks.withDefaults().withDistance(distance).withProminence(4).find(x));
  }

  private static double base(double[] x, int peak, int side) {
    return IntStream.iterate(peak, i -> i >= 0 && i < x.length && x[i] <= x[peak], i -> i + side)
        .mapToDouble(i -> x[i])
        .min()
        .orElseThrow();
  }

  @Property(seed = "1", tries = 12)
  void aSineKeepsItsAmplitudeAndPower(@ForAll @IntRange(min = 5, max = 60) int hz) {
    double[] x = sine(9000, hz);
    assertEquals(
        4.5,
        Spectrum.welch(x, FS, new int[] {250, 8192, 4099}[hz % 3]).power(hz - 3.0, hz + 3.0),
        0.01);
    assertEquals(3, Hilbert.envelope(x)[4000], 1e-9);
    Scalogram scalogram = Scalogram.morlet(x, FS, new double[] {hz});
    assertEquals(3, scalogram.magnitude()[0][4001], 1e-8);
    assertEquals(2 * Math.PI * hz / FS, scalogram.phase()[0][4001], 1e-8);
    double[] seconds = IntStream.range(0, 500).mapToDouble(i -> i / FS).toArray();
    double[] grid = IntStream.range(1, 700).mapToDouble(k -> k / 10.0).toArray();
    assertEquals(4.5, Spectrum.lombScargle(seconds, sine(500, hz), grid).power(0, 70), 0.1);
  }

  @Property(seed = "1", tries = 16)
  void denoisingBringsAnEcgNearerToItself(@ForAll Denoiser.Rule rule, @ForAll boolean undecimated) {
    double[] clean = SyntheticEcg.withDefaults().generate().lead(0);
    double[] noise = Ecgs.gaussian(clean.length, 1);
    Denoiser plain = Denoiser.of(Wavelet.named("sym4")).withRule(rule).withLevels(4);
    double[] out =
        (undecimated ? plain.undecimated() : plain)
            .apply(Ecgs.with(clean, 0, clean.length, i -> clean[i] + 0.05 * noise[i]));
    assertTrue(Stats.rms(Ecgs.with(out, 0, out.length, i -> out[i] - clean[i])) < 0.035);
  }

  @Test
  void emptyInputGivesEmptyOutputAndBadArgumentsAreNamed() {
    double[] none = {};
    assertEquals(
        0,
        Peaks.withDefaults().withDistance(5).withWidth(1).find(none).length
            + Hilbert.envelope(none).length
            + Spectrum.welch(none, FS, 8).hz().length
            + Scalogram.morlet(none, FS, new double[] {5}).magnitude()[0].length
            + Denoiser.of(Wavelet.named("haar")).apply(none).length
            + Ecg.clean(none, FS).length
            + MovingWindow.of(3).mean(none).length);
    Map<String, Runnable> calls =
        Map.of(
            "order", () -> Bessel.lowPass(17, 40, FS),
            "db", () -> Chebyshev.withRipple(0),
            "a", () -> SosFilter.of(new double[] {1}, new double[] {1, -2, 1}),
            "taps", () -> FirFilter.of(none),
            "samples", () -> Peaks.withDefaults().withDistance(0),
            "segmentLength", () -> Spectrum.welch(none, FS, 0),
            "hz", () -> Scalogram.morlet(none, FS, new double[] {125}));
    calls.forEach(
        (name, call) ->
            assertTrue(
                assertThrows(IllegalArgumentException.class, call::run)
                    .getMessage()
                    .startsWith(name),
                name));
  }
}
