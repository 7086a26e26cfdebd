package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.delineate.internal.neural.model.Calibration;
import io.github.ecgqt.delineate.internal.neural.model.Distribution;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import java.util.List;

/**
 * What the network makes of one beat, in one lead or in several together. Its arrays are not to be
 * changed.
 *
 * @param samples by {@link Fiducial}, in the lead; NaN in a gap or outside the signal
 * @param spreadsMs by {@link Fiducial}, how far from the mark 90 % of the distribution lies
 * @param distributions by {@link Fiducial}, of the template in the lead that counts most
 * @param logOdds by {@link Trait}
 * @param centreSample the middle of the QRS complex
 * @param lobes of the T wave, in the lead that counts most
 * @param likeness the share of the neighbouring beats that have this QRS shape, or NaN
 * @param intact false if the beat touches a gap, or the signal ends before its T wave does
 * @param hidden whether atrial waves lie over its T end, in most of its leads
 * @param leads how many equally good leads its T end amounts to
 * @param ownShiftMs how much later its T end lies if it is not drawn toward the template's; NaN if
 *     unknown
 * @param ownNoiseMs the SD that noise gives that
 */
@SuppressWarnings("ArrayRecordComponent")
public record BeatEstimate(
    double[] samples,
    double[] spreadsMs,
    List<Distribution> distributions,
    double[] logOdds,
    double centreSample,
    TLobes lobes,
    double likeness,
    boolean intact,
    boolean hidden,
    double leads,
    double ownShiftMs,
    double ownNoiseMs) {
  /** Odds of three to one. */
  static final double CLEAR_LOG_ODDS = Math.log(3);

  /** In bigeminy, or with a false peak after each beat, half of the peaks are alike. */
  public static final double RECURRING_LIKENESS = 1.0 / 3;

  /** Uncertain by this, a beat still counts, but makes no confident summary. */
  private static final double DOUBTED_MS = 82;

  public double sample(Fiducial point) {
    return samples[point.index()];
  }

  public double spreadMs(Fiducial point) {
    return spreadsMs[point.index()];
  }

  public double logOdds(Trait trait) {
    return logOdds[trait.index()];
  }

  public double probability(Trait trait) {
    return Trait.probability(logOdds(trait));
  }

  /**
   * A T wave or a complex gets the benefit of the doubt, since the uncertainty warns of it. A
   * complex that does not recur gets none, as noise can look like one once.
   */
  public boolean shows(Trait wave) {
    if (wave == Trait.P_WAVE) {
      return logOdds(wave) > 0;
    }
    return logOdds(wave)
        > (wave == Trait.QRS_COMPLEX && isOdd() ? CLEAR_LOG_ODDS : -CLEAR_LOG_ODDS);
  }

  /** Whether it has neighbours, and few of them share its QRS shape. */
  public boolean isOdd() {
    return likeness < RECURRING_LIKENESS;
  }

  /** That of one of its T ends. Its floor grows with a long QT, as the limits do. */
  double uncertaintyMs(Fiducial tEnd, Calibration calibration, double fs) {
    Calibration.Clues clues = clues(tEnd, fs);
    return Math.max(
        calibration.uncertaintyMs(tEnd, clues), hidden ? DOUBTED_MS * clues.lengthFactor() : 0);
  }

  /** What the uncertainty of one of its T ends rests on. */
  public Calibration.Clues clues(Fiducial tEnd, double fs) {
    return new Calibration.Clues(
        spreadMs(tEnd),
        spreadMs(Double.isNaN(sample(Fiducial.T_PEAK)) ? tEnd : Fiducial.T_PEAK),
        spreadMs(Double.isNaN(sample(Fiducial.T_ONSET)) ? tEnd : Fiducial.T_ONSET),
        leads,
        1000 * (sample(tEnd) - sample(Fiducial.QRS_ONSET)) / fs);
  }
}
