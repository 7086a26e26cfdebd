package io.github.ecgqt.wavelet.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The complex FFT of any length, on the calling thread. JTransforms starts threads for a large
 * power of two, and for a large prime factor, so those are brought to lengths at which it does not.
 * Not thread-safe.
 */
public abstract class Fourier {
  private static final int LARGEST_POWER_OF_TWO = 2048;

  private Fourier() {}

  /**
   * Transforms in place.
   *
   * @param z the real and the imaginary part of each number in turn
   */
  public abstract void forward(double[] z);

  /**
   * Transforms back in place, without dividing by the length.
   *
   * @param z as for {@link #forward}
   */
  public final void backward(double[] z) {
    conjugate(z);
    forward(z);
    conjugate(z);
  }

  private static void conjugate(double[] z) {
    for (int i = 1; i < z.length; i += 2) {
      z[i] = -z[i];
    }
  }

  /**
   * {@return a transform}
   *
   * @param n the number of complex values, at least 1
   */
  public static Fourier of(int n) {

    int rough = n >> Integer.numberOfTrailingZeros(n);
    for (int factor : new int[] {3, 5}) {
      while (rough % factor == 0) {
        rough /= factor;
      }
    }
    if (Integer.bitCount(n) == 1 && n > LARGEST_POWER_OF_TWO) {
      return new Halves(n);
    }
    return rough < 100 ? new Direct(n) : new Chirp(n);
  }

  private static double[] unitCircle(int count, IntToDoubleFunction angle) {
    double[] points = new double[2 * count];
    for (int k = 0; k < count; k++) {
      points[2 * k] = Math.cos(angle.applyAsDouble(k));
      points[2 * k + 1] = Math.sin(angle.applyAsDouble(k));
    }
    return points;
  }

  private static void multiply(double[] z, double[] by, double[] out, int length) {
    for (int i = 0; i < length; i += 2) {
      double re = z[i] * by[i] - z[i + 1] * by[i + 1];
      out[i + 1] = z[i] * by[i + 1] + z[i + 1] * by[i];
      out[i] = re;
    }
  }

  private static final class Direct extends Fourier {
    private final DoubleFFT_1D fft;

    Direct(int n) {
      fft = new DoubleFFT_1D(n);
    }

    @Override
    public void forward(double[] z) {
      fft.complexForward(z);
    }
  }

  /** From the transforms of the even and the odd values. */
  private static final class Halves extends Fourier {
    private final Fourier half;
    private final double[] twiddles;
    private final double[] even;
    private final double[] odd;

    Halves(int n) {
      half = of(n / 2);
      twiddles = unitCircle(n / 2, k -> -2 * Math.PI * k / n);
      even = new double[n];
      odd = new double[n];
    }

    @Override
    public void forward(double[] z) {
      int n = even.length;
      for (int i = 0; i < n; i += 2) {
        even[i] = z[2 * i];
        even[i + 1] = z[2 * i + 1];
        odd[i] = z[2 * i + 2];
        odd[i + 1] = z[2 * i + 3];
      }
      half.forward(even);
      half.forward(odd);
      multiply(odd, twiddles, odd, n);
      for (int i = 0; i < n; i++) {
        z[i] = even[i] + odd[i];
        z[n + i] = even[i] - odd[i];
      }
    }
  }

  /** Bluestein's convolution with a chirp. */
  private static final class Chirp extends Fourier {
    private final Fourier padded;
    private final double[] chirp;
    private final double[] spectrum;
    private final double[] work;

    Chirp(int n) {
      int unit = Integer.highestOneBit(n) / 4;
      int size =
          IntStream.of(9, 10, 12, 15, 18)
              .map(multiple -> multiple * unit)
              .filter(length -> length >= 2 * n)
              .findFirst()
              .orElse(18 * unit);
      padded = of(size);
      chirp = unitCircle(n, k -> -Math.PI * (double) ((long) k * k % (2L * n)) / n);
      spectrum = new double[2 * size];
      work = new double[2 * size];
      for (int k = 1 - n; k < n; k++) {
        spectrum[2 * Math.floorMod(k, size)] = chirp[2 * Math.abs(k)] / size;
        spectrum[2 * Math.floorMod(k, size) + 1] = -chirp[2 * Math.abs(k) + 1] / size;
      }
      padded.forward(spectrum);
    }

    @Override
    public void forward(double[] z) {
      Arrays.fill(work, 0);
      multiply(z, chirp, work, z.length);
      padded.forward(work);
      multiply(work, spectrum, work, work.length);
      padded.backward(work);
      multiply(work, chirp, z, z.length);
    }
  }
}
