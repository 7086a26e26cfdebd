package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.List;

/**
 * Designs Butterworth filters by the bilinear transform, as {@code scipy.signal.butter} does.
 *
 * <p>One pass is 3 dB down at each cut-off, and a zero-phase run 6 dB. As in SciPy, a band filter
 * of order n has 2n poles. Orders run from 1 to 16, and cut-offs lie strictly between 0 and half
 * the rate.
 */
public final class Butterworth {
  private static final int HIGHEST_ORDER = 16;
  private static final Complex AT_ZERO_HZ = new Complex(1, 0);
  private static final Complex AT_NYQUIST = new Complex(-1, 0);

  private Butterworth() {}

  /**
   * {@return a low-pass filter}
   *
   * @param order the number of poles
   * @param cutoffHz the cut-off
   * @param fs the sampling rate in Hz
   */
  public static SosFilter lowPass(int order, double cutoffHz, double fs) {
    return oneSided(order, cutoffHz, fs, AT_ZERO_HZ);
  }

  /**
   * {@return a high-pass filter}
   *
   * @param order the number of poles
   * @param cutoffHz the cut-off
   * @param fs the sampling rate in Hz
   */
  public static SosFilter highPass(int order, double cutoffHz, double fs) {
    return oneSided(order, cutoffHz, fs, AT_NYQUIST);
  }

  /**
   * {@return a band-pass filter}
   *
   * @param order half the number of poles
   * @param lowHz the lower cut-off
   * @param highHz the upper cut-off
   * @param fs the sampling rate in Hz
   */
  public static SosFilter bandPass(int order, double lowHz, double highHz, double fs) {
    Frequencies.band(lowHz, highHz, fs);
    List<double[]> sections = bandPoles(order, warp(lowHz, fs), warp(highHz, fs));
    // Each section takes one zero at 0 Hz and one at Nyquist.
    for (double[] section : sections) {
      section[2] = -1;
    }
    return withUnitGain(sections, centre(lowHz, highHz, fs));
  }

  /**
   * {@return a band-stop filter}
   *
   * @param order half the number of poles
   * @param lowHz the lower cut-off
   * @param highHz the upper cut-off
   * @param fs the sampling rate in Hz
   */
  public static SosFilter bandStop(int order, double lowHz, double highHz, double fs) {
    Frequencies.band(lowHz, highHz, fs);
    List<double[]> sections = bandPoles(order, warp(lowHz, fs), warp(highHz, fs));
    for (double[] section : sections) {
      section[1] = -2 * centre(lowHz, highHz, fs).re();
      section[2] = 1;
    }
    return withUnitGain(sections, AT_ZERO_HZ);
  }

  /** The prototype's poles lie on the unit circle, so low-pass and high-pass share their poles. */
  private static SosFilter oneSided(int order, double cutoffHz, double fs, Complex passed) {
    Require.within("order", order, 1, HIGHEST_ORDER);
    double cutoff = warp(Frequencies.belowNyquist("cutoffHz", cutoffHz, fs), fs);
    List<double[]> sections = new ArrayList<>();
    if (order % 2 == 1) {
      sections.add(new double[] {1, passed.re(), 0, 1, (cutoff - 1) / (cutoff + 1), 0});
    }
    for (int k = order / 2 - 1; k >= 0; k--) {
      Complex pole = prototypePole(k, order).times(cutoff);
      double[] section = section(pole, pole.conjugate());
      section[1] = 2 * passed.re();
      section[2] = 1;
      sections.add(section);
    }
    return withUnitGain(sections, passed);
  }

  private static List<double[]> bandPoles(int order, double low, double high) {
    Require.within("order", order, 1, HIGHEST_ORDER);
    List<double[]> sections = new ArrayList<>();
    for (int k = 0; 2 * k < order; k++) {
      Complex middle = prototypePole(k, order).times((high - low) / 2);
      Complex root = middle.times(middle).plus(-low * high).sqrt();
      Complex one = middle.plus(root);
      Complex other = middle.plus(root.times(-1));
      Complex upper = one.abs() > other.abs() ? one : other;
      Complex lower = upper.inverse().times(low * high);
      if (2 * k + 1 == order) {
        sections.add(section(upper, lower));
      } else {
        sections.add(section(upper, upper.conjugate()));
        sections.add(section(lower, lower.conjugate()));
      }
    }
    return sections;
  }

  private static Complex prototypePole(int k, int order) {
    return Complex.polar(1, Math.PI * (2 * k + order + 1) / (2 * order));
  }

  private static double warp(double hz, double fs) {
    return Math.tan(Math.PI * hz / fs);
  }

  private static Complex centre(double lowHz, double highHz, double fs) {
    return toDigital(new Complex(0, Math.sqrt(warp(lowHz, fs) * warp(highHz, fs))));
  }

  private static Complex toDigital(Complex s) {
    return s.plus(1).times(s.times(-1).plus(1).inverse());
  }

  /** A section with two analogue poles, and zeros yet to be set. */
  private static double[] section(Complex first, Complex second) {
    Complex p = toDigital(first);
    Complex q = toDigital(second);
    return new double[] {1, 0, 0, 1, -p.plus(q).re(), p.times(q).re()};
  }

  private static SosFilter withUnitGain(List<double[]> sections, Complex z) {
    double gain = 1;
    for (double[] section : sections) {
      gain *= SosFilter.magnitude(section, z);
    }
    for (int i = 0; i < 3; i++) {
      sections.get(0)[i] /= gain;
    }
    return SosFilter.of(sections.toArray(new double[0][]));
  }
}
