package io.github.ecgqt.interval;

import io.github.ecgqt.wavelet.internal.Require;

/**
 * The published formulas that correct QT to a heart rate of 60 bpm. {@link QtRrFit} gives a
 * subject's own.
 */
public enum QtCorrection {
  /** QT / √RR, with RR in seconds. It over-corrects at high rates. */
  BAZETT,
  /** QT / ∛RR, the usual one in drug studies. */
  FRIDERICIA,
  /** QT + 154 (1 - RR). */
  FRAMINGHAM,
  /** QT + 1.75 (HR - 60). */
  HODGES,
  /** QT (120 + HR) / 180, of Rautaharju et al. 2014. */
  RAUTAHARJU;

  /**
   * {@return the corrected QT in ms, or NaN if either interval is NaN}
   *
   * @param qtMs the QT interval
   * @param rrMs the RR interval, above 0
   */
  public double correct(double qtMs, double rrMs) {
    if (rrMs <= 0) {
      Require.positive("rrMs", rrMs);
    }
    double rr = rrMs / 1000;
    return switch (this) {
      case BAZETT -> qtMs / Math.sqrt(rr);
      case FRIDERICIA -> qtMs / Math.cbrt(rr);
      case FRAMINGHAM -> qtMs + 154 * (1 - rr);
      case HODGES -> qtMs + 1.75 * (60 / rr - 60);
      case RAUTAHARJU -> qtMs * (120 + 60 / rr) / 180;
    };
  }
}
