package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.Boundary;
import io.github.ecgqt.wavelet.internal.Correlator;
import io.github.ecgqt.wavelet.internal.Require;

/**
 * A linear-phase FIR filter, applied without delay.
 *
 * <p>The result is that of {@code scipy.signal.convolve(signal, taps, "same")}: the signal is taken
 * to be 0 beyond its ends, so take a large offset off first. A NaN spoils the outputs within half
 * the filter's length.
 */
public final class FirFilter {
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
    Require.that(length >= 3 && length % 2 == 1, "length", length, "odd and at least 3");
    Frequencies.band(lowHz, highHz, fs);
    double low = 2 * lowHz / fs;
    double high = 2 * highHz / fs;
    double[] taps = new double[length];
    double gain = 0;
    for (int k = 0; k < length; k++) {
      int t = k - length / 2;
      double hamming = 0.54 + 0.46 * Math.cos(2 * Math.PI * t / (length - 1));
      taps[k] = hamming * (high * sinc(high * t) - low * sinc(low * t));
      gain += taps[k] * Math.cos(Math.PI * t * (low + high) / 2);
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
    new Correlator(taps).centred(signal, Boundary.ZERO::copy, out);
  }
}
