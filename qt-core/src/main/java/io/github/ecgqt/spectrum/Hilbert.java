package io.github.ecgqt.spectrum;

import io.github.ecgqt.wavelet.internal.Fourier;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/** The analytic signal. */
public final class Hilbert {
  private Hilbert() {}

  /**
   * {@return the envelope, as {@code abs(scipy.signal.hilbert(signal))}} The signal is taken to be
   * periodic, and a NaN or an infinity spoils all of it. An empty signal gives an empty one.
   *
   * @param signal the input, of up to 2<sup>27</sup> samples
   */
  public static double[] envelope(double[] signal) {
    int n = Require.within("signal.length", Require.notNull("signal", signal).length, 0, 1 << 27);
    if (n == 0) {
      return new double[0];
    }
    double[] z = new double[2 * n];
    for (int i = 0; i < n; i++) {
      z[2 * i] = signal[i];
    }
    Fourier fourier = Fourier.of(n);
    fourier.forward(z);
    for (int i = 0; i < z.length; i++) {
      int k = i / 2;
      z[i] *= (k == 0 || 2 * k == n ? 1.0 : 2 * k < n ? 2.0 : 0.0) / n;
    }
    fourier.backward(z);
    double[] envelope = new double[n];
    Arrays.setAll(envelope, i -> Math.sqrt(z[2 * i] * z[2 * i] + z[2 * i + 1] * z[2 * i + 1]));
    return envelope;
  }
}
