package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Correlator;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/**
 * The continuous wavelet transform, W(a, b) = Σ x[n] ψ((n - b) / a) / √a, with no time shift.
 *
 * <p>Scales are in samples. Each row is computed directly or by FFT in blocks, whichever costs
 * less. Below a scale of about 1 (2 for Morlet) the samples cannot follow the wavelet.
 */
public final class Cwt {
  private static final double SMALLEST_SCALE = 0.1;
  private static final double LARGEST_SCALE = 1e6;
  private final ContinuousWavelet wavelet;
  private final Boundary boundary;

  private Cwt(ContinuousWavelet wavelet, Boundary boundary) {
    this.wavelet = wavelet;
    this.boundary = boundary;
  }

  /**
   * {@return a transform with the {@link Boundary#SYMMETRIC} boundary}
   *
   * @param wavelet the mother wavelet
   */
  public static Cwt of(ContinuousWavelet wavelet) {
    return new Cwt(Require.notNull("wavelet", wavelet), Boundary.SYMMETRIC);
  }

  /**
   * {@return a copy with another boundary}
   *
   * @param boundary how the signal continues
   */
  public Cwt withBoundary(Boundary boundary) {
    return new Cwt(wavelet, Require.notNull("boundary", boundary));
  }

  /**
   * {@return the scale at which the wavelet has a centre frequency}
   *
   * @param hz above 0 and below half the rate
   * @param fs the sampling rate in Hz
   */
  public double scaleOf(double hz, double fs) {
    Require.that(
        hz > 0 && hz < Require.positive("fs", fs) / 2,
        "hz",
        hz + " Hz",
        "above 0 and below half the sampling rate, " + fs / 2 + " Hz");
    return wavelet.centreFrequency() * fs / hz;
  }

  /**
   * {@return one row, as long as the signal}
   *
   * @param signal the input
   * @param hz the centre frequency
   * @param fs the sampling rate in Hz
   */
  public double[] atFrequency(double[] signal, double hz, double fs) {
    return atScale(signal, scaleOf(hz, fs));
  }

  /**
   * {@return one row, as long as the signal}
   *
   * @param signal the input
   * @param scale from 0.1 to a million samples
   */
  public double[] atScale(double[] signal, double scale) {
    double[] out = new double[Require.notNull("signal", signal).length];
    atScale(signal, scale, out);
    return out;
  }

  /**
   * As {@link #atScale(double[], double)}, into the caller's array.
   *
   * @param signal the input
   * @param scale the scale
   * @param out another array, as long as the input
   */
  public void atScale(double[] signal, double scale, double[] out) {
    Require.output(signal, out, false);
    correlator(scale).centred(signal, boundary::copy, out);
  }

  /**
   * {@return one row per scale, in less time than row by row}
   *
   * @param signal the input
   * @param scales the scales
   */
  public double[][] atScales(double[] signal, double[] scales) {
    Correlator.Bank bank =
        new Correlator.Bank(
            Arrays.stream(Require.notNull("scales", scales))
                .mapToObj(this::correlator)
                .collect(Lists.unmodifiable()),
            Require.notNull("signal", signal),
            boundary::copy);
    double[][] rows = new double[scales.length][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new double[signal.length];
      bank.centred(row, rows[row]);
    }
    return rows;
  }

  private Correlator correlator(double scale) {
    return new Correlator(
        wavelet.taps(Require.within("scale", scale, SMALLEST_SCALE, LARGEST_SCALE)));
  }
}
