package io.github.ecgqt.delineate;

/**
 * Where one wave lies, in 0-based samples with decimals. A point that is absent is NaN.
 *
 * @param onset where the wave starts
 * @param peak its largest deflection
 * @param end where it ends
 */
public record Wave(double onset, double peak, double end) {
  /** A wave that is not there. */
  public static final Wave ABSENT = new Wave(Double.NaN, Double.NaN, Double.NaN);

  /** {@return whether the wave has a peak} */
  public boolean isPresent() {
    return !Double.isNaN(peak);
  }

  /**
   * {@return the wave with every point moved}
   *
   * @param samples how far, later being positive
   */
  public Wave shifted(double samples) {
    return new Wave(onset + samples, peak + samples, end + samples);
  }
}
