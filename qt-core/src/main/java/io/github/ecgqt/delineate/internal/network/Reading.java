package io.github.ecgqt.delineate.internal.network;

/** What the network makes of one beat, in one lead or in several together. */
public final class Reading {
  /** In samples of the lead. */
  final double[] positions = new double[Fiducial.ALL.size()];

  /** Half the distance between the 5 % and 95 % quantiles, in ms. */
  final double[] spreadsMs = new double[Fiducial.ALL.size()];

  final double[] presence = new double[Fiducial.WAVES];
  double centre;
  double likeness;
  double tUp;
  double tDown;
  boolean upFirst;
  boolean intact;

  Reading() {}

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

  /** {@return the sample in the middle of the QRS complex} */
  public double centre() {
    return centre;
  }

  /** {@return the share of the neighbouring beats that have this QRS shape, or NaN} */
  public double likeness() {
    return likeness;
  }

  /** {@return the upward lobe's share of the T wave's height, from 0 to 1} */
  public double tUpwardShare() {
    return tUp / (tUp + tDown);
  }

  /** {@return whether the T wave's highest point comes before its lowest} */
  public boolean tRisesFirst() {
    return upFirst;
  }

  /** {@return false if the beat touches a gap, or the signal ends before its T wave does} */
  public boolean intact() {
    return intact;
  }
}
