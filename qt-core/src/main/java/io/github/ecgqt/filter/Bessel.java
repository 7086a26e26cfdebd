package io.github.ecgqt.filter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Designs Bessel filters, as {@code scipy.signal.bessel} does with {@code norm="mag"}. Their delay
 * is nearly the same for all that a low-pass lets through, so a causal run keeps the waves' shapes.
 *
 * <p>One pass is 3 dB down at each cut-off. Orders and cut-offs are as for {@link Butterworth}.
 */
public final class Bessel {
  private static final int BISECTIONS = 60;

  private Bessel() {}

  /**
   * {@return a low-pass filter}
   *
   * @param order the number of poles
   * @param cutoffHz the cut-off
   * @param fs the sampling rate in Hz
   */
  public static SosFilter lowPass(int order, double cutoffHz, double fs) {
    return prototype(order).lowPass(cutoffHz, fs);
  }

  /**
   * {@return a high-pass filter}
   *
   * @param order the number of poles
   * @param cutoffHz the cut-off
   * @param fs the sampling rate in Hz
   */
  public static SosFilter highPass(int order, double cutoffHz, double fs) {
    return prototype(order).highPass(cutoffHz, fs);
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
    return prototype(order).bandPass(lowHz, highHz, fs);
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
    return prototype(order).bandStop(lowHz, highHz, fs);
  }

  private static Prototype prototype(int order) {
    // The reverse Bessel polynomial, from its highest power down.
    BigDecimal[] terms = new BigDecimal[Prototype.checked(order) + 1];
    terms[0] = BigDecimal.ONE;
    for (int k = 1; k <= order; k++) {
      terms[k] =
          terms[k - 1]
              .multiply(BigDecimal.valueOf((long) (order + k) * (order - k + 1)))
              .divide(BigDecimal.valueOf(2L * k), MathContext.DECIMAL128);
    }
    List<Complex> poles = new ArrayList<>(Polynomial.exactRoots(terms, order));
    poles.sort(Comparator.comparingDouble(pole -> -pole.im()));
    double low = 0;
    double high = order + 1.0;
    for (int i = 0; i < BISECTIONS; i++) {
      Complex at = new Complex(0, -(low + high) / 2);
      double gain =
          poles.stream()
              .mapToDouble(pole -> pole.abs() / pole.plus(at).abs())
              .reduce(1, (a, b) -> a * b);
      if (gain > Math.sqrt(0.5)) {
        low = -at.im();
      } else {
        high = -at.im();
      }
    }
    double corner = low;
    return Prototype.ofPoles(order, k -> poles.get(k).times(1 / corner), 1);
  }
}
