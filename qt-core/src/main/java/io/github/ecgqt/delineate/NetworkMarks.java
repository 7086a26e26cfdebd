package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.network.Fiducial;
import io.github.ecgqt.delineate.internal.network.Reading;

/** Turns what the network reads into marks that are in order. */
final class NetworkMarks {
  // From qt-bench/scripts/calibrate.py.
  private static final double TYPICAL_SPREAD_MS = 28;
  private static final double TYPICAL_UNCERTAINTY_MS = 31.2;
  private static final double UNCERTAINTY_EXPONENT = 0.96;

  /** Beyond this, errors grow with QT at the same spread. */
  private static final double USUAL_QT_MS = 400;

  private static final double LEAST_P_PRESENCE = 0.5;

  /** Lower than for P, since the uncertainty already warns of a doubtful T wave. */
  private static final double LEAST_T_PRESENCE = 0.25;

  /** A T wave is biphasic if its smaller lobe has this share of its height. */
  private static final double BIPHASIC_SHARE = 0.25;

  private NetworkMarks() {}

  static BeatMarks of(Reading reading, int[] rPeaks, int beat) {
    double onset = reading.position(Fiducial.QRS_ONSET);
    double end = reading.position(Fiducial.QRS_END);
    // A given R peak may lie just outside its complex.
    double peak = rPeaks[beat] <= onset || rPeaks[beat] >= end ? reading.centre() : rPeaks[beat];
    double previous = beat > 0 ? rPeaks[beat - 1] : -1;
    double next = beat + 1 < rPeaks.length ? rPeaks[beat + 1] : Double.POSITIVE_INFINITY;
    if (!reading.showsComplex()
        || peak <= onset
        || peak >= end
        || onset <= previous
        || end >= next) {
      return BeatMarks.at(rPeaks[beat]);
    }
    Wave p =
        reading.presence(Fiducial.P_PEAK) > LEAST_P_PRESENCE
            ? pWave(reading, previous, onset)
            : Wave.ABSENT;
    Wave t =
        reading.presence(Fiducial.T_END) > LEAST_T_PRESENCE
            ? tWave(reading, Math.max(end, rPeaks[beat]), next)
            : Wave.ABSENT;
    return new BeatMarks(
        p,
        new Wave(onset, peak, end),
        t,
        t.isPresent() ? polarity(reading) : TPolarity.UNKNOWN,
        t.isPresent()
            ? uncertaintyMs(reading.spreadMs(Fiducial.T_END), reading.qtMs())
            : Double.NaN);
  }

  static double uncertaintyMs(double spreadMs, double qtMs) {
    return TYPICAL_UNCERTAINTY_MS
        * (qtMs > USUAL_QT_MS ? qtMs / USUAL_QT_MS : 1)
        * Math.pow(spreadMs / TYPICAL_SPREAD_MS, UNCERTAINTY_EXPONENT);
  }

  private static Wave pWave(Reading reading, double previous, double qrsOnset) {
    Wave p =
        new Wave(
            reading.position(Fiducial.P_ONSET),
            reading.position(Fiducial.P_PEAK),
            Math.min(qrsOnset, reading.position(Fiducial.P_END)));
    return previous < p.onset() && p.onset() < p.peak() && p.peak() < p.end() ? p : Wave.ABSENT;
  }

  /** The points are read independently. Where they are out of order, the T end has the say. */
  private static Wave tWave(Reading reading, double qrsEnd, double next) {
    double end = reading.position(Fiducial.T_END);
    boolean endsBetweenComplexes = qrsEnd + 1 < end && end < next - 1;
    if (!endsBetweenComplexes) {
      return Wave.ABSENT;
    }
    double peak = reading.position(Fiducial.T_PEAK);
    peak = qrsEnd < peak && peak < end ? peak : (qrsEnd + end) / 2;
    double onset = Math.max(qrsEnd, reading.position(Fiducial.T_ONSET));
    return new Wave(onset < peak ? onset : Double.NaN, peak, end);
  }

  private static TPolarity polarity(Reading reading) {
    double upward = reading.tUpwardShare();
    if (Double.isNaN(upward)) {
      return TPolarity.UNKNOWN;
    }
    if (Math.min(upward, 1 - upward) >= BIPHASIC_SHARE) {
      return reading.tRisesFirst() ? TPolarity.POSITIVE_NEGATIVE : TPolarity.NEGATIVE_POSITIVE;
    }
    return upward > 0.5 ? TPolarity.POSITIVE : TPolarity.NEGATIVE;
  }
}
