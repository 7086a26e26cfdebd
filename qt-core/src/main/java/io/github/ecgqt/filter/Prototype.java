package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * An analogue low-pass with its corner at 1 rad/s, from which every recursive design is made by the
 * bilinear transform.
 */
final class Prototype {
  private static final int HIGHEST_ORDER = 16;
  private static final Complex AT_ZERO_HZ = new Complex(1, 0);
  private static final Complex AT_NYQUIST = new Complex(-1, 0);

  private final int order;
  private final IntFunction<Complex> pole;
  private final IntToDoubleFunction zero;
  private final double steadyGain;

  /**
   * The functions count the conjugate pairs from the sharpest, and an odd order's real pole comes
   * last. A zero is a frequency, which may be infinite.
   */
  Prototype(int order, IntFunction<Complex> pole, IntToDoubleFunction zero, double steadyGain) {
    this.order = checked(order);
    this.pole = pole;
    this.zero = zero;
    this.steadyGain = steadyGain;
  }

  static Prototype ofPoles(int order, IntFunction<Complex> pole, double steadyGain) {
    return new Prototype(order, pole, k -> Double.POSITIVE_INFINITY, steadyGain);
  }

  static int checked(int order) {
    return Require.within("order", order, 1, HIGHEST_ORDER);
  }

  /** The angle from the imaginary axis at which a Butterworth pole lies. */
  static double angle(int k, int order) {
    return Math.PI * (2 * k + 1) / (2 * order);
  }

  /** The high-pass with the same corner. */
  private Prototype inverted() {
    return new Prototype(
        order,
        k -> pole.apply(k).inverse().conjugate(),
        k -> 1 / zero.applyAsDouble(k),
        steadyGain);
  }

  SosFilter lowPass(double cutoffHz, double fs) {
    return scaled(cutoffHz, fs, AT_ZERO_HZ);
  }

  SosFilter highPass(double cutoffHz, double fs) {
    return inverted().scaled(cutoffHz, fs, AT_NYQUIST);
  }

  SosFilter bandPass(double lowHz, double highHz, double fs) {
    return withGain(
        shifted(lowHz, highHz, fs),
        toDigital(new Complex(0, Math.sqrt(warp(lowHz, fs) * warp(highHz, fs)))));
  }

  SosFilter bandStop(double lowHz, double highHz, double fs) {
    return withGain(inverted().shifted(lowHz, highHz, fs), AT_ZERO_HZ);
  }

  private SosFilter scaled(double cutoffHz, double fs, Complex passed) {
    double cutoff = warp(Frequencies.belowNyquist("cutoffHz", cutoffHz, fs), fs);
    List<double[]> sections = new ArrayList<>();
    if (order % 2 == 1) {
      sections.add(
          new double[] {
            1, passed.re(), 0, 1, -toDigital(pole.apply(order / 2).times(cutoff)).re(), 0
          });
    }
    for (int k = order / 2 - 1; k >= 0; k--) {
      Complex p = pole.apply(k).times(cutoff);
      sections.add(section(p, p.conjugate(), cutoff * zero.applyAsDouble(k)));
    }
    return withGain(sections, passed);
  }

  /** Each pole and zero becomes two, on either side of the band's centre. */
  private List<double[]> shifted(double lowHz, double highHz, double fs) {
    Frequencies.band(lowHz, highHz, fs);
    double halfWidth = (warp(highHz, fs) - warp(lowHz, fs)) / 2;
    double squaredCentre = warp(lowHz, fs) * warp(highHz, fs);
    List<double[]> sections = new ArrayList<>();
    for (int k = 0; 2 * k < order; k++) {
      Complex middle = pole.apply(k).times(halfWidth);
      Complex root = middle.times(middle).plus(-squaredCentre).sqrt();
      Complex one = middle.plus(root);
      Complex other = middle.plus(root.times(-1));
      Complex upper = one.abs() > other.abs() ? one : other;
      Complex lower = upper.inverse().times(squaredCentre);
      double offset = halfWidth * zero.applyAsDouble(k);
      double upperZero = offset + Math.sqrt(offset * offset + squaredCentre);
      boolean isReal = 2 * k + 1 == order;
      List<double[]> own =
          isReal
              ? List.of(section(upper, lower, upperZero))
              : List.of(
                  section(upper, upper.conjugate(), upperZero),
                  section(lower, lower.conjugate(), squaredCentre / upperZero));
      for (double[] section : own) {
        if (Double.isInfinite(offset)) {
          // It takes one zero at 0 Hz and one at Nyquist, which needs no product.
          section[1] = 0;
          section[2] = -1;
        }
        sections.add(section);
      }
    }
    return sections;
  }

  private static double warp(double hz, double fs) {
    return Math.tan(Math.PI * hz / fs);
  }

  private static Complex toDigital(Complex s) {
    return s.plus(1).times(s.times(-1).plus(1).inverse());
  }

  /** Of two analogue poles, and the pair of zeros at one frequency. */
  private static double[] section(Complex first, Complex second, double zero) {
    Complex p = toDigital(first);
    Complex q = toDigital(second);
    return new double[] {1, 2 - 4 / (1 + zero * zero), 1, 1, -p.plus(q).re(), p.times(q).re()};
  }

  private SosFilter withGain(List<double[]> sections, Complex passed) {
    double gain = 1 / steadyGain;
    for (double[] section : sections) {
      gain *= SosFilter.response(section, passed).abs();
    }
    for (int i = 0; i < 3; i++) {
      sections.get(0)[i] /= gain;
    }
    return SosFilter.of(sections.toArray(new double[0][]));
  }
}
