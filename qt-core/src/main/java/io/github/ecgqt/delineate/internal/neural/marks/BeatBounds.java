package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.neural.model.Calibration;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Trait;

/**
 * Where a beat lies among its neighbours, in samples. It gives those points of an estimate that are
 * there and in order, and NaN for the others.
 *
 * @param previous the R peak of the beat before, or -1
 * @param rPeak its own, as it was given
 * @param next the QRS onset of the beat after, or its R peak if it shows none, or infinity
 * @param fs the sampling rate in Hz
 */
public record BeatBounds(double previous, double rPeak, double next, double fs) {
  /** Returns the beat's marks, with one of the {@link Calibration#ENDS} as its T end. */
  public BeatMarks marks(BeatEstimate beat, Fiducial tEnd, Calibration calibration) {
    if (!hasComplex(beat)) {
      return BeatMarks.at(rPeak);
    }
    Wave qrs = new Wave(beat.sample(Fiducial.QRS_ONSET), peak(beat), beat.sample(Fiducial.QRS_END));
    double end = end(beat, tEnd);
    if (Double.isNaN(end)) {
      return new BeatMarks(pWave(beat), qrs, Wave.ABSENT, TPolarity.UNKNOWN, Double.NaN);
    }
    // The points are placed independently. Where they are out of order, the T end has the say.
    double peak = between(stStart(beat), beat.sample(Fiducial.T_PEAK), end);
    double onset = between(0, Math.max(stStart(beat), beat.sample(Fiducial.T_ONSET)), peak);
    return new BeatMarks(
        pWave(beat),
        qrs,
        new Wave(onset, peak, end),
        beat.lobes().polarity(),
        beat.uncertaintyMs(tEnd, calibration, fs));
  }

  /** The sample of one of the T wave's ends. */
  public double end(BeatEstimate beat, Fiducial tEnd) {
    return hasComplex(beat) && beat.shows(Trait.T_WAVE)
        ? between(stStart(beat) + 1, beat.sample(tEnd), next)
        : Double.NaN;
  }

  private static double between(double low, double value, double high) {
    return low < value && value < high ? value : Double.NaN;
  }

  /** A given R peak may lie just outside its complex. */
  private double peak(BeatEstimate beat) {
    return rPeak <= beat.sample(Fiducial.QRS_ONSET) || rPeak >= beat.sample(Fiducial.QRS_END)
        ? beat.centreSample()
        : rPeak;
  }

  /** A bound that is NaN is in no point's way. */
  private boolean hasComplex(BeatEstimate beat) {
    double onset = beat.sample(Fiducial.QRS_ONSET);
    double end = beat.sample(Fiducial.QRS_END);
    boolean disordered =
        onset <= previous || peak(beat) <= onset || peak(beat) >= end || end >= next;
    return beat.shows(Trait.QRS_COMPLEX) && !disordered;
  }

  private double stStart(BeatEstimate beat) {
    return Math.max(beat.sample(Fiducial.QRS_END), rPeak);
  }

  private Wave pWave(BeatEstimate beat) {
    double onset = beat.sample(Fiducial.P_ONSET);
    double peak = beat.sample(Fiducial.P_PEAK);
    double end = Math.min(beat.sample(Fiducial.QRS_ONSET), beat.sample(Fiducial.P_END));
    return beat.shows(Trait.P_WAVE) && previous < onset && onset < peak && peak < end
        ? new Wave(onset, peak, end)
        : Wave.ABSENT;
  }
}
