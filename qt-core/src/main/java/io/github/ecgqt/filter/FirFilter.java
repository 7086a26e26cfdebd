package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.Boundary;
import io.github.ecgqt.wavelet.internal.Correlator;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An FIR filter, applied about its middle tap, so that a symmetric one has no delay. Immutable.
 *
 * <p>The result is that of {@code scipy.signal.convolve(signal, taps, "same")}: the signal is taken
 * to be 0 beyond its ends, so take a large offset off first. A NaN spoils the outputs within half
 * the filter's length.
 */
public final class FirFilter {
  private static final int MOST_TAPS = (1 << 24) - 1;

  private final double[] taps;

  private FirFilter(double[] taps) {
    this.taps = taps;
  }

  /**
   * {@return a Hamming-windowed sinc with unit gain mid-band, as {@code scipy.signal.firwin}}
   *
   * @param length the number of taps, odd; each edge is about {@code 3.3 * fs / length} Hz wide
   * @param lowHz the lower cut-off, at -6 dB
   * @param highHz the upper cut-off, at -6 dB
   * @param fs the sampling rate in Hz
   */
  public static FirFilter bandPass(int length, double lowHz, double highHz, double fs) {
    Frequencies.band(lowHz, highHz, fs);
    return windowed(length, (lowHz + highHz) / fs, 2 * lowHz / fs, 2 * highHz / fs);
  }

  /**
   * {@return a low-pass, designed as {@link #bandPass} is}
   *
   * @param length the number of taps, odd
   * @param cutoffHz the cut-off, at -6 dB
   * @param fs the sampling rate in Hz
   */
  public static FirFilter lowPass(int length, double cutoffHz, double fs) {
    return windowed(length, 0, 0, 2 * Frequencies.belowNyquist("cutoffHz", cutoffHz, fs) / fs);
  }

  /**
   * {@return a high-pass, designed as {@link #bandPass} is}
   *
   * @param length the number of taps, odd
   * @param cutoffHz the cut-off, at -6 dB
   * @param fs the sampling rate in Hz
   */
  public static FirFilter highPass(int length, double cutoffHz, double fs) {
    return windowed(length, 1, 2 * Frequencies.belowNyquist("cutoffHz", cutoffHz, fs) / fs, 1);
  }

  /**
   * {@return a band-stop, designed as {@link #bandPass} is}
   *
   * @param length the number of taps, odd
   * @param lowHz the lower cut-off
   * @param highHz the upper cut-off
   * @param fs the sampling rate in Hz
   */
  public static FirFilter bandStop(int length, double lowHz, double highHz, double fs) {
    Frequencies.band(lowHz, highHz, fs);
    return windowed(length, 0, 0, 2 * lowHz / fs, 2 * highHz / fs, 1);
  }

  /**
   * {@return a filter with the given impulse response}
   *
   * @param taps at least one, all finite; they are copied
   */
  public static FirFilter of(double[] taps) {
    Require.within("taps.length", Require.notNull("taps", taps).length, 1, MOST_TAPS);
    Require.that(Arrays.stream(taps).allMatch(Double::isFinite), "a tap", "not finite", "finite");
    return new FirFilter(taps.clone());
  }

  /** The frequency of unit gain and the pass bands' edges are shares of half the rate. */
  private static FirFilter windowed(int length, double passed, double... edges) {
    Require.that(
        length >= 3 && length % 2 == 1 && length <= MOST_TAPS,
        "length",
        length,
        "odd, and from 3 to " + MOST_TAPS);
    double[] taps = new double[length];
    double gain = 0;
    for (int k = 0; k < length; k++) {
      int t = k - length / 2;
      for (int i = 0; i < edges.length; i += 2) {
        taps[k] += edges[i + 1] * sinc(edges[i + 1] * t) - edges[i] * sinc(edges[i] * t);
      }
      taps[k] *= 0.54 + 0.46 * Math.cos(2 * Math.PI * t / (length - 1));
      gain += taps[k] * Math.cos(Math.PI * t * passed);
    }
    for (int k = 0; k < length; k++) {
      taps[k] /= gain;
    }
    return new FirFilter(taps);
  }

  static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** {@return a copy of the coefficients} */
  public double[] taps() {
    return taps.clone();
  }

  /**
   * {@return the filtered copy}
   *
   * @param signal the input
   */
  public double[] apply(double[] signal) {
    double[] out = new double[Require.notNull("signal", signal).length];
    apply(signal, out);
    return out;
  }

  /**
   * As {@link #apply(double[])}, into the caller's array.
   *
   * @param signal the input
   * @param out another array, as long as the input
   */
  public void apply(double[] signal, double[] out) {
    Require.output(signal, out, false);
    new Correlator(Arrays.copyOf(reversed(), taps.length | 1))
        .centred(signal, Boundary.ZERO::copy, out);
  }

  private double[] reversed() {
    return IntStream.range(0, taps.length).mapToDouble(k -> taps[taps.length - 1 - k]).toArray();
  }

  /**
   * {@return a causal run, as {@code scipy.signal.lfilter}, which a NaN spoils for the filter's
   * length}
   */
  public CausalFilter causal() {
    double[] oldestFirst = reversed();
    History history = new History(taps.length);
    return new CausalFilter() {
      @Override
      void start(double level) {
        history.fill(level);
      }

      @Override
      void run(double[] block, double[] out, int from) {
        for (int i = from; i < block.length; i++) {
          history.add(block[i]);
          out[i] = history.dot(oldestFirst);
        }
      }
    };
  }

  /**
   * {@return the amplitude gain}
   *
   * @param hz the frequency
   * @param fs the sampling rate in Hz
   */
  public double gainAt(double hz, double fs) {
    return responseAt(hz, fs).abs();
  }

  /**
   * {@return the phase of a causal run, from -π to π}
   *
   * @param hz the frequency
   * @param fs the sampling rate in Hz
   */
  public double phaseAt(double hz, double fs) {
    return responseAt(hz, fs).angle();
  }

  /**
   * {@return the group delay of a causal run in samples; it has no meaning where the gain is 0}
   *
   * @param hz the frequency
   * @param fs the sampling rate in Hz
   */
  public double groupDelayAt(double hz, double fs) {
    return Polynomial.delay(taps, 0, taps.length, Frequencies.onCircle(hz, fs));
  }

  private Complex responseAt(double hz, double fs) {
    return Polynomial.response(taps, 0, taps.length, Frequencies.onCircle(hz, fs));
  }
}
