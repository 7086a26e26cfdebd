package io.github.ecgqt.interval;

import io.github.ecgqt.delineate.internal.neural.model.Calibration;

/**
 * What a T end's uncertainty means for a beat and for a summary.
 *
 * <p>Each limit is half the width of the 90 % interval. Beyond a QT of 400 ms it grows in
 * proportion, as the uncertainty does, so that a QT is not doubted for being long. A later release
 * may change the limits along with the model.
 */
public enum UncertaintyLimit {
  /** Above it, a person should check a summary's T end, and a lead stays out of the dispersion. */
  REVIEW(50),
  /** Above it, a summary gets {@link QtNote#LOW_CONFIDENCE}. */
  CONFIDENT(78),
  /** Above it, a beat is {@link BeatStatus#UNCERTAIN}. */
  USABLE(85),
  /** Above it, a T end is a mere guess, and never counts. */
  GUESS(130);

  private final double ms;

  UncertaintyLimit(double ms) {
    this.ms = ms;
  }

  /** {@return the limit in ms up to a QT of 400 ms} */
  public double leastMs() {
    return ms;
  }

  /** {@return the limit as a share of a longer QT} */
  public double shareOfQt() {
    return ms / Calibration.USUAL_QT_MS;
  }

  /**
   * {@return whether an uncertainty is known, and above this limit}
   *
   * @param uncertaintyMs of a T end, or NaN
   * @param qtMs its QT, or NaN
   */
  public boolean isPassedBy(double uncertaintyMs, double qtMs) {
    return uncertaintyMs > (qtMs > Calibration.USUAL_QT_MS ? shareOfQt() * qtMs : ms);
  }
}
