package io.github.ecgqt.spectrum;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.wavelet.internal.Fourier;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A one-sided power spectral density, in the signal's unit squared per Hz. It is immutable and
 * thread-safe.
 */
public final class Spectrum {
  private final double[] hz;
  private final double[] density;

  private Spectrum(double[] hz, double[] density) {
    this.hz = hz;
    this.density = density;
  }

  /**
   * {@return Welch's estimate with a Hann window, as {@code scipy.signal.welch}} Segments overlap
   * by half, and lose their means. One with a NaN or an infinity is left out, where SciPy gives
   * NaN; if all are, the density is NaN. An empty signal has no frequencies.
   *
   * @param signal the input
   * @param fs the sampling rate in Hz
   * @param segmentLength at least 1; a shorter signal is one segment
   */
  public static Spectrum welch(double[] signal, double fs, int segmentLength) {
    return welch(signal, fs, segmentLength, Taper.HANN);
  }

  /**
   * {@return the same with another window}
   *
   * @param signal the input
   * @param fs the sampling rate in Hz
   * @param segmentLength at least 1
   * @param taper the window
   */
  public static Spectrum welch(double[] signal, double fs, int segmentLength, Taper taper) {
    Require.positive("fs", fs);
    int n =
        Math.min(
            Require.notNull("signal", signal).length,
            Require.within("segmentLength", segmentLength, 1, 1 << 26));
    double[] window = Require.notNull("taper", taper).values(n);
    if (n == 0) {
      return new Spectrum(new double[0], new double[0]);
    }
    Fourier fourier = Fourier.of(n);
    double[] z = new double[2 * n];
    double[] squares = new double[2 * n];
    int segments = 0;
    // Two real segments share one complex transform.
    for (int from = 0; from <= signal.length - n; from += n - n / 2) {
      double mean = Stats.mean(signal, from, from + n);
      if (Double.isFinite(mean)) {
        for (int i = 0, at = segments % 2; i < n; i++, at += 2) {
          z[at] = (signal[from + i] - mean) * window[i];
        }
        if (++segments % 2 == 0) {
          addSquares(fourier, z, squares);
        }
      }
    }
    addSquares(fourier, z, squares);
    double scale = 1 / (fs * segments * Arrays.stream(window).map(value -> value * value).sum());
    IntToDoubleFunction power = k -> squares[2 * k] + squares[2 * k + 1];
    return new Spectrum(
        IntStream.rangeClosed(0, n / 2).mapToDouble(k -> k * fs / n).toArray(),
        IntStream.rangeClosed(0, n / 2)
            .mapToDouble(
                k ->
                    scale
                        * (power.applyAsDouble(k)
                            + (k == 0 || 2 * k == n ? 0 : power.applyAsDouble(n - k))))
            .toArray());
  }

  /** It leaves the values 0. */
  private static void addSquares(Fourier fourier, double[] z, double[] squares) {
    fourier.forward(z);
    for (int i = 0; i < z.length; i++) {
      squares[i] += z[i] * z[i];
      z[i] = 0;
    }
  }

  /**
   * {@return the Lomb-Scargle periodogram of unevenly spaced values} It is {@code
   * scipy.signal.lombscargle} of the values less their mean, times twice the mean step of time,
   * which makes it a density as Welch's is. A pair with a NaN or an infinity is left out, and with
   * fewer than two the density is NaN. The time grows with the values times the frequencies.
   *
   * @param seconds the time of each value
   * @param values as many
   * @param hz the frequencies, above 0 and rising
   */
  public static Spectrum lombScargle(double[] seconds, double[] values, double[] hz) {
    Require.within(
        "values.length",
        Require.notNull("values", values).length,
        Require.notNull("seconds", seconds).length,
        seconds.length);
    double[] frequencies = Require.notNull("hz", hz).clone();
    for (int k = 0; k < frequencies.length; k++) {
      Require.that(
          Require.positive("hz", frequencies[k]) > (k == 0 ? 0 : frequencies[k - 1]),
          "hz",
          frequencies[k],
          "above the one before");
    }
    int[] known =
        IntStream.range(0, values.length)
            .filter(i -> Double.isFinite(seconds[i] + values[i]))
            .toArray();
    double[] t = Arrays.stream(known).mapToDouble(i -> seconds[i] - seconds[known[0]]).toArray();
    double mean = Arrays.stream(known).mapToDouble(i -> values[i]).average().orElse(0);
    double[] y = Arrays.stream(known).mapToDouble(i -> values[i] - mean).toArray();
    double step = t.length < 2 ? Double.NaN : Samples.range(t, 0, t.length) / (t.length - 1);
    return new Spectrum(
        frequencies,
        Arrays.stream(frequencies)
            .map(f -> 2 * step * fittedPower(t, y, 2 * Math.PI * f))
            .toArray());
  }

  /** Half of the squares that a sine and a cosine explain. */
  private static double fittedPower(double[] t, double[] y, double omega) {
    double yCos = 0;
    double ySin = 0;
    double cos2 = 0;
    double sin2 = 0;
    for (int i = 0; i < t.length; i++) {
      double cos = Math.cos(omega * t[i]);
      double sin = Math.sin(omega * t[i]);
      yCos += y[i] * cos;
      ySin += y[i] * sin;
      cos2 += cos * cos - sin * sin;
      sin2 += 2 * cos * sin;
    }
    // At this phase the two are orthogonal. At half an even rate, one of them vanishes.
    double phase = Math.atan2(sin2, cos2) / 2;
    double excess = Math.hypot(cos2, sin2);
    double along = yCos * Math.cos(phase) + ySin * Math.sin(phase);
    double across = ySin * Math.cos(phase) - yCos * Math.sin(phase);
    return along * along / (t.length + excess)
        + (t.length - excess > 1e-9 * t.length ? across * across / (t.length - excess) : 0);
  }

  /** {@return a copy of the frequencies, which rise} */
  public double[] hz() {
    return hz.clone();
  }

  /** {@return a copy of the density at each frequency} */
  public double[] density() {
    return density.clone();
  }

  /**
   * {@return the power in a band: the area under straight lines through the density} Bands that
   * adjoin add up. What lies outside the frequencies counts as 0.
   *
   * @param lowHz at least 0
   * @param highHz no lower
   */
  public double power(double lowHz, double highHz) {
    Require.within(
        "highHz",
        highHz,
        Require.within("lowHz", lowHz, 0, Double.MAX_VALUE),
        Double.POSITIVE_INFINITY);
    double area = 0;
    for (int k = 1; k < hz.length; k++) {
      double from = Math.max(lowHz, hz[k - 1]);
      double to = Math.min(highHz, hz[k]);
      if (to > from) {
        double share = ((from + to) / 2 - hz[k - 1]) / (hz[k] - hz[k - 1]);
        area += (to - from) * (density[k - 1] + share * (density[k] - density[k - 1]));
      }
    }
    return area;
  }
}
