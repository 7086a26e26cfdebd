package io.github.ecgqt.delineate;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One spike that {@link ChesnokovDelineator} found, with its label.
 *
 * @param marks its fiducial points
 * @param qPeak the sample of the Q wave, or NaN
 * @param sPeak the sample of the S wave, or NaN
 * @param label what the spike is
 */
public record ChesnokovBeat(BeatMarks marks, double qPeak, double sPeak, Label label) {
  /** The kinds of spike. */
  public enum Label {
    /** A beat in rhythm. */
    NORMAL,
    /** A beat that the RR rules call premature. */
    ECTOPIC,
    /** Too short or too long for a QRS complex. */
    NOISE,
    /** Too small for a QRS complex. */
    ARTEFACT
  }

  /**
   * Picks the beat on which the paper measures QT: the first after the opening one that is normal,
   * does not follow an ectopic beat, and has a T wave.
   *
   * @param beats the result of {@link ChesnokovDelineator#annotate}
   * @return that beat, if there is one
   */
  public static Optional<ChesnokovBeat> representative(List<ChesnokovBeat> beats) {
    Require.notNull("beats", beats);
    return IntStream.range(1, beats.size())
        .filter(
            i ->
                beats.get(i).label == Label.NORMAL
                    && beats.get(i - 1).label != Label.ECTOPIC
                    && beats.get(i).marks.t().isPresent())
        .mapToObj(beats::get)
        .findFirst();
  }

  /** Equations 10 to 12, as Tsipouras et al. state them. The middle interval ends at the beat. */
  static boolean isEctopic(double rr1, double rr2, double rr3) {
    return (1.15 * rr2 < rr1 && 1.15 * rr2 < rr3)
        || isCouplet(rr1, rr2, rr3)
        || isCouplet(rr2, rr3, rr1);
  }

  private static boolean isCouplet(double one, double other, double pause) {
    return Math.abs(one - other) < 0.3 && one < 0.8 && other < 0.8 && pause > 0.6 * (one + other);
  }
}
