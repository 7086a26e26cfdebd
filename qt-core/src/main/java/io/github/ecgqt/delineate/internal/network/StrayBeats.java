package io.github.ecgqt.delineate.internal.network;

/**
 * Helps with the few beats that fit no large group. Noise parts beats more often than T waves do.
 */
final class StrayBeats {
  static final int MOST_IN_A_GROUP = 5;

  /** A T end with no more spread than this stands as it was read, so a real change is kept. */
  private static final double CLEAR_SPREAD_MS = 35;

  /** The spread of the true gap between two groups' T ends. */
  private static final double USUAL_GAP_MS = 25;

  private StrayBeats() {}

  /**
   * Moves a template's T end toward the usual one's, as far as the networks could not read it. It
   * stays as uncertain as it was.
   */
  static void lean(Reading stray, Reading usual) {
    double own = stray.spreadMs(Fiducial.T_END);
    double other = usual.spreadMs(Fiducial.T_END);
    double unread = Math.max(0, own * own - CLEAR_SPREAD_MS * CLEAR_SPREAD_MS);
    double share = unread / (unread + other * other + USUAL_GAP_MS * USUAL_GAP_MS);
    double gap = usual.position(Fiducial.T_END) - stray.position(Fiducial.T_END);
    stray.move(Fiducial.T_END, Fiducial.T_END, usual.presence(Fiducial.T_END) * share * gap);
    stray.measureQt(BeatWindows.FS);
  }
}
