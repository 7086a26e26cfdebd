package io.github.ecgqt.delineate.internal.network;

/**
 * Corrects the spread of a template's T end by how well the networks read its other points. On a
 * beat unlike those that they know, they are surer of the end than they should be.
 *
 * <p>The constants were chosen on held-out train records.
 */
final class TEndSpread {
  /** Two humps or a paced complex leave the peak open, and still allow a confident QT. */
  private static final double MOST_FROM_PEAK_MS = 50;

  // The spreads of the QRS onset that count, and the one that changes nothing.
  private static final double CLEAREST_ONSET_MS = 7;
  private static final double USUAL_ONSET_MS = 10;
  private static final double VAGUEST_ONSET_MS = 18;

  private static final double ONSET_WEIGHT = 1.5;

  /** No T end is surer than one bin. */
  private static final double LEAST_MS = 1000 * Bins.SECONDS;

  private TEndSpread() {}

  /** Returns the spread in ms. */
  static double of(Reading template) {
    double onsetMs =
        Math.max(
            CLEAREST_ONSET_MS, Math.min(VAGUEST_ONSET_MS, template.spreadMs(Fiducial.QRS_ONSET)));
    double addedMs = ONSET_WEIGHT * (onsetMs - USUAL_ONSET_MS);
    double fromPeakMs = Math.min(MOST_FROM_PEAK_MS, template.spreadMs(Fiducial.T_PEAK) + addedMs);
    return Math.max(LEAST_MS, Math.max(fromPeakMs, template.spreadMs(Fiducial.T_END) + addedMs));
  }
}
