package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Require;
import io.github.ecgqt.wavelet.internal.Resources;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A two-channel filter bank for the discrete transforms, named and scaled as in PyWavelets.
 *
 * <p>The families are {@code haar}, Daubechies ({@code db1} to {@code db20}), Symlets ({@code sym2}
 * to {@code sym20}), Coiflets ({@code coif1} to {@code coif5}), biorthogonal splines ({@code
 * bior1.1} to {@code bior6.8}, and reversed as {@code rbio}), and the interpolating banks of
 * Deslauriers and Dubuc ({@code dd2}, {@code dd4}), which PyWavelets lacks.
 */
public final class Wavelet {
  private static final Map<String, String> LOW_PASSES = readTable();
  private final String name;
  private final double[] analysisLow;
  private final double[] synthesisLow;

  private Wavelet(String name, double[] analysisLow, double[] synthesisLow) {
    this.name = name;
    this.analysisLow = analysisLow;
    this.synthesisLow = synthesisLow;
  }

  /**
   * {@return the wavelet of a name}
   *
   * @param name one of {@link #names()}, in any letter case
   */
  public static Wavelet named(String name) {
    String key = Require.notNull("name", name).toLowerCase(Locale.ROOT);
    Require.that(LOW_PASSES.containsKey(key), "name", name, "one of " + names());
    String[] filters = Objects.requireNonNull(LOW_PASSES.get(key)).split("\\|", -1);
    double[] analysis = numbers(filters[0]);
    return new Wavelet(
        key, analysis, filters.length > 1 ? numbers(filters[1]) : reversed(analysis));
  }

  /** {@return the names of all wavelets} */
  public static List<String> names() {
    return List.copyOf(LOW_PASSES.keySet());
  }

  /** {@return this wavelet's name} */
  public String name() {
    return name;
  }

  /** {@return the number of taps in each of its filters, which is even} */
  public int length() {
    return analysisLow.length;
  }

  /** {@return a copy of the low-pass filter of the forward transform} */
  public double[] analysisLowPass() {
    return analysisLow.clone();
  }

  /** {@return a copy of the high-pass filter of the forward transform} */
  public double[] analysisHighPass() {
    return alternated(synthesisLow, -1);
  }

  /** {@return a copy of the low-pass filter of the inverse transform} */
  public double[] synthesisLowPass() {
    return synthesisLow.clone();
  }

  /** {@return a copy of the high-pass filter of the inverse transform} */
  public double[] synthesisHighPass() {
    return alternated(analysisLow, 1);
  }

  /**
   * {@return the deepest level at which some coefficient is clear of the signal's ends, as {@code
   * pywt.dwt_max_level}}
   *
   * @param signalLength at least 0
   */
  public int deepestLevel(int signalLength) {
    int room = Require.within("signalLength", signalLength, 0, Integer.MAX_VALUE) / (length() - 1);
    return Math.max(0, 31 - Integer.numberOfLeadingZeros(room));
  }

  @Override
  public String toString() {
    return name;
  }

  static double[] reversed(double[] taps) {
    return IntStream.range(0, taps.length).mapToDouble(k -> taps[taps.length - 1 - k]).toArray();
  }

  private static double[] alternated(double[] taps, int firstSign) {
    return IntStream.range(0, taps.length)
        .mapToDouble(k -> taps[k] * (k % 2 == 0 ? firstSign : -firstSign))
        .toArray();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.trim().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static Map<String, String> readTable() {
    Map<String, String> table = new LinkedHashMap<>();
    String text =
        new String(
            Resources.read(Wavelet.class, "/ecgqt-wavelet/filters.txt"), StandardCharsets.US_ASCII);
    for (String line : text.split("\n", -1)) {
      if (!line.isEmpty() && !line.startsWith("#")) {
        table.put(line.substring(0, line.indexOf(' ')), line.substring(line.indexOf(' ')));
      }
    }
    return table;
  }
}
