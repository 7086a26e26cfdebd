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
    double[] envelope = n % 2 == 0 ? transformOfEven(signal) : transformOfOdd(signal);
    for (int i = 0; i < n; i++) {
      envelope[i] = Math.sqrt(signal[i] * signal[i] + envelope[i] * envelope[i]);
    }
    return envelope;
  }

  /** Pairs of samples are taken as complex numbers, so the FFT has half the length. */
  private static double[] transformOfEven(double[] signal) {
    int n = signal.length;
    double[] z = signal.clone();
    Fourier fourier = Fourier.of(n / 2);
    fourier.forward(z);
    // A product keeps a NaN.
    z[0] = z[1] = 0 * (z[0] + z[1]);
    for (int i = 2, j = n - 2; i <= j; i += 2, j -= 2) {
      double cos = Math.cos(Math.PI * i / n) * 2 / n;
      double sin = Math.sin(Math.PI * i / n) * 2 / n;
      double re = z[i];
      double im = z[i + 1];
      double mirrorRe = z[j];
      double mirrorIm = z[j + 1];
      z[i] = cos * mirrorRe - sin * im;
      z[i + 1] = sin * re - cos * mirrorIm;
      z[j] = -cos * re - sin * mirrorIm;
      z[j + 1] = sin * mirrorRe + cos * im;
    }
    fourier.backward(z);
    return z;
  }

  private static double[] transformOfOdd(double[] signal) {
    int n = signal.length;
    double[] z = new double[2 * n];
    for (int i = 0; i < n; i++) {
      z[2 * i] = signal[i];
    }
    Fourier fourier = Fourier.of(n);
    fourier.forward(z);
    for (int i = 0; i < z.length; i++) {
      z[i] *= i <= n ? 2.0 / n : 0;
    }
    fourier.backward(z);
    double[] transform = new double[n];
    Arrays.setAll(transform, i -> z[2 * i + 1]);
    return transform;
  }
}
