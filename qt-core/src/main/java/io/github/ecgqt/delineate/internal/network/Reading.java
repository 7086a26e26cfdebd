package io.github.ecgqt.delineate.internal.network;

/** What the network makes of one beat, in one lead or in several together. */
public final class Reading {
  private static final double LEAST_QRS_PRESENCE = 0.25;

  /** In samples of the lead. */
  final double[] positions = new double[Fiducial.ALL.size()];

  /** Half the distance between the 5 % and 95 % quantiles, in ms. */
  final double[] spreadsMs = new double[Fiducial.ALL.size()];

  final double[] presence = new double[Fiducial.WAVES];
  TEndOdds tEndOdds = TEndOdds.NONE;

  /** At the knee, whichever T end the marks take. */
  private double qtMs;

  /**
   * How far the beat's own {@link Knee} and a {@link SlowLimb} have moved the T end, in samples.
   */
  double kneeMove;

  double atrialLogOdds;
  double droop;

  /** The beat's mean magnitude, in the lead's unit. */
  double size;

  double centre;

  /** The share of the neighbouring beats that have this QRS shape, or NaN. */
  double likeness;

  double tUp;
  double tDown;
  boolean upFirst;

  /** False if the beat touches a gap, or the signal ends before its T wave does. */
  boolean intact;

  Reading() {}

  Reading copy() {
    Reading copy = new Reading();
    System.arraycopy(positions, 0, copy.positions, 0, positions.length);
    System.arraycopy(spreadsMs, 0, copy.spreadsMs, 0, spreadsMs.length);
    System.arraycopy(presence, 0, copy.presence, 0, presence.length);
    copy.tEndOdds = tEndOdds;
    copy.qtMs = qtMs;
    copy.kneeMove = kneeMove;
    copy.atrialLogOdds = atrialLogOdds;
    copy.droop = droop;
    copy.size = size;
    copy.centre = centre;
    copy.likeness = likeness;
    copy.tUp = tUp;
    copy.tDown = tDown;
    copy.upFirst = upFirst;
    copy.intact = intact;
    return copy;
  }

  Reading withTEnd(double sample) {
    Reading copy = copy();
    copy.positions[Fiducial.T_END.index()] = sample;
    return copy;
  }

  void measureQt(double fs) {
    qtMs = 1000 * (position(Fiducial.T_END) - position(Fiducial.QRS_ONSET)) / fs;
  }

  /** {@return the QT in ms that the networks read at the knee, or NaN} */
  public double qtMs() {
    return qtMs;
  }

  /** The T end as the whole last limb places it, which is steadier than the knee. */
  double limbEnd() {
    return position(Fiducial.T_END) - kneeMove;
  }

  /** Moves the T end, and leaves the limb where it is. */
  void moveKnee(double samples) {
    kneeMove += samples;
    move(Fiducial.T_END, Fiducial.T_END, samples);
  }

  /** Moves a run of points, the last included. */
  void move(Fiducial first, Fiducial last, double samples) {
    for (int i = first.index(); i <= last.index(); i++) {
      positions[i] += samples;
    }
  }

  /**
   * {@return a point's sample, or NaN if it touches a gap or lies outside the signal}
   *
   * @param point which
   */
  public double position(Fiducial point) {
    return positions[point.index()];
  }

  /**
   * {@return half the width of the middle 90 % of a point's distribution, in ms}
   *
   * @param point which
   */
  public double spreadMs(Fiducial point) {
    return spreadsMs[point.index()];
  }

  /**
   * {@return the probability that a point's wave is there}
   *
   * @param point which
   */
  public double presence(Fiducial point) {
    return presence[point.wave];
  }

  /** {@return whether the network sees a QRS complex, and not noise or another kind of signal} */
  public boolean showsComplex() {
    return presence(Fiducial.QRS_ONSET) > LEAST_QRS_PRESENCE;
  }

  /** {@return the sample in the middle of the QRS complex} */
  public double centre() {
    return centre;
  }

  /** {@return the upward lobe's share of the T wave's height, from 0 to 1} */
  public double tUpwardShare() {
    return tUp / (tUp + tDown);
  }

  /** {@return whether the T wave's highest point comes before its lowest} */
  public boolean tRisesFirst() {
    return upFirst;
  }
}
