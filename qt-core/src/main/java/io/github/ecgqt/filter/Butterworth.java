package io.github.ecgqt.filter;

/**
 * Designs Butterworth filters by the bilinear transform, as {@code scipy.signal.butter} does.
 *
 * <p>One pass is 3 dB down at each cut-off, and a zero-phase run 6 dB. As in SciPy, a band filter
 * of order n has 2n poles. Orders run from 1 to 16, and cut-offs lie strictly between 0 and half
 * the rate.
 */
public final class Butterworth {
  private Butterworth() {}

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
    return Prototype.ofPoles(
        order, k -> Complex.polar(1, Math.PI / 2 + Prototype.angle(k, order)), 1);
  }
}
