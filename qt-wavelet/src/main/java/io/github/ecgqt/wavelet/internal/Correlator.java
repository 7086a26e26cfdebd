package io.github.ecgqt.wavelet.internal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Slides fixed taps along a signal, directly or by FFT in blocks, whichever costs less. */
public final class Correlator {
  /** Fills an array with a stretch of a signal that may reach beyond its ends. */
  public interface Continuation {
    /**
     * Copies the stretch.
     *
     * @param signal the samples
     * @param from the first sample number
     * @param out the array to fill
     */
    void copy(double[] signal, int from, double[] out);
  }

  /**
   * From twice this size JTransforms starts threads of its own. Longer taps are split into parts.
   */
  private static final int LARGEST_FFT = 4096;

  /** The measured cost of an FFT pass per sample, in direct taps. */
  private static final int FFT_COST_IN_TAPS = 48;

  /** The measured cost of preparing an FFT, in passes. */
  private static final int FFT_SETUP_IN_PASSES = 4;

  private final double[] taps;

  /**
   * Wraps the taps.
   *
   * @param taps the weights, which must not change afterwards
   */
  public Correlator(double[] taps) {
    this.taps = taps;
  }

  /**
   * Correlates with the middle tap on each sample.
   *
   * @param signal the input
   * @param boundary how it continues
   * @param out another array, as long as the input
   */
  public void centred(double[] signal, Continuation boundary, double[] out) {
    int n = signal.length;
    int half = taps.length / 2;
    if (n <= 4 * half) {
      padded(signal, boundary, 0, n, out);
      return;
    }
    padded(signal, boundary, 0, half, out);
    apply(signal, 0, out, half, n - 2 * half);
    padded(signal, boundary, n - half, half, out);
  }

  private void padded(double[] signal, Continuation boundary, int from, int count, double[] out) {
    if (count > 0) {
      double[] x = new double[count + taps.length - 1];
      boundary.copy(signal, from - taps.length / 2, x);
      apply(x, 0, out, from, count);
    }
  }

  /**
   * As {@link Kernels#correlate}.
   *
   * @param x the input
   * @param from the first input index
   * @param out the output
   * @param outFrom the first output index
   * @param count how many outputs to compute
   */
  public void apply(double[] x, int from, double[] out, int outFrom, int count) {
    int partLength = Math.min(taps.length, LARGEST_FFT / 2);
    int size = Math.min(LARGEST_FFT, Integer.highestOneBit(partLength) * 16);
    int parts = (taps.length + partLength - 1) / partLength;
    double passes = Math.ceil(count / (size - partLength + 1.0)) + FFT_SETUP_IN_PASSES;
    if ((double) count * taps.length <= parts * passes * size * FFT_COST_IN_TAPS) {
      Kernels.BEST.correlate(x, from, taps, out, outFrom, count);
      return;
    }
    Arrays.fill(out, outFrom, outFrom + count, 0);
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    for (int start = 0; start < taps.length; start += partLength) {
      double[] part = Arrays.copyOfRange(taps, start, Math.min(taps.length, start + partLength));
      addByFft(fft, size, part, x, from + start, out, outFrom, count);
    }
  }

  private static void addByFft(
      DoubleFFT_1D fft,
      int size,
      double[] part,
      double[] x,
      int from,
      double[] out,
      int outFrom,
      int count) {
    double[] spectrum = new double[size];
    for (int k = 0; k < part.length; k++) {
      spectrum[k] = part[k] * 2 / size;
    }
    fft.realForward(spectrum);
    double[] block = new double[size];
    int stride = size - part.length + 1;
    for (int done = 0; done < count; done += stride) {
      int length = Math.min(stride, count - done);
      System.arraycopy(x, from + done, block, 0, length + part.length - 1);
      Arrays.fill(block, length + part.length - 1, size, 0);
      fft.realForward(block);
      if (Double.isFinite(block[0])) {
        multiplyByConjugate(block, spectrum);
        fft.realInverse(block, false);
      } else {
        // An FFT would spread one NaN over the whole block.
        Kernels.BEST.correlate(x, from + done, part, block, 0, length);
      }
      for (int i = 0; i < length; i++) {
        out[outFrom + done + i] += block[i];
      }
    }
  }

  /**
   * Both are packed as JTransforms does: the real terms at 0 Hz and Nyquist, then complex pairs.
   */
  private static void multiplyByConjugate(double[] block, double[] spectrum) {
    block[0] *= spectrum[0];
    block[1] *= spectrum[1];
    for (int i = 2; i < block.length; i += 2) {
      double re = block[i];
      double im = block[i + 1];
      block[i] = re * spectrum[i] + im * spectrum[i + 1];
      block[i + 1] = im * spectrum[i] - re * spectrum[i + 1];
    }
  }
}
