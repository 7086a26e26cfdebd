package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.function.IntFunction;

/**
 * Designs Chebyshev filters, as {@code scipy.signal.cheby1} and {@code cheby2} do. They are steeper
 * than Butterworth's, and ring more. Orders and cut-offs are as for {@link Butterworth}. Immutable.
 */
public final class Chebyshev {
  private final double db;
  private final boolean ripplesInPassBand;

  private Chebyshev(double db, boolean ripplesInPassBand) {
    this.db = db;
    this.ripplesInPassBand = ripplesInPassBand;
  }

  /**
   * {@return type I, whose cut-off is where the gain last falls below the ripple}
   *
   * @param db the ripple in the pass band, from 0.0001 to 20
   */
  public static Chebyshev withRipple(double db) {
    return new Chebyshev(Require.within("db", db, 1e-4, 20), true);
  }

  /**
   * {@return type II, whose cut-off is where the stop band starts}
   *
   * @param db how far down the stop band lies, from 1 to 200
   */
  public static Chebyshev withStopBand(double db) {
    return new Chebyshev(Require.within("db", db, 1, 200), false);
  }

  /**
   * {@return a low-pass filter}
   *
   * @param order the number of poles
   * @param cutoffHz the cut-off
   * @param fs the sampling rate in Hz
   */
  public SosFilter lowPass(int order, double cutoffHz, double fs) {
    return prototype(order).lowPass(cutoffHz, fs);
  }

  /**
   * {@return a high-pass filter}
   *
   * @param order the number of poles
   * @param cutoffHz the cut-off
   * @param fs the sampling rate in Hz
   */
  public SosFilter highPass(int order, double cutoffHz, double fs) {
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
  public SosFilter bandPass(int order, double lowHz, double highHz, double fs) {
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
  public SosFilter bandStop(int order, double lowHz, double highHz, double fs) {
    return prototype(order).bandStop(lowHz, highHz, fs);
  }

  private Prototype prototype(int order) {
    double epsilon = Math.sqrt(Math.expm1(Math.log(10) * db / 10));
    double x = ripplesInPassBand ? 1 / epsilon : epsilon;
    double spread = Math.log(x + Math.hypot(x, 1)) / order;
    IntFunction<Complex> onEllipse =
        k ->
            new Complex(
                -Math.sinh(spread) * Math.sin(Prototype.angle(k, order)),
                Math.cosh(spread) * Math.cos(Prototype.angle(k, order)));
    return ripplesInPassBand
        ? Prototype.ofPoles(order, onEllipse, order % 2 == 1 ? 1 : Math.pow(10, -db / 20))
        : new Prototype(
            order,
            k -> onEllipse.apply(k).inverse().conjugate(),
            k ->
                2 * k + 1 == order
                    ? Double.POSITIVE_INFINITY
                    : 1 / Math.cos(Prototype.angle(k, order)),
            1);
  }
}
