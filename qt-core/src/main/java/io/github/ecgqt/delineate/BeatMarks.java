package io.github.ecgqt.delineate;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.function.IntFunction;

/**
 * The fiducial points of one beat. Those that are there are in order.
 *
 * @param p the P wave
 * @param qrs the QRS complex; its peak is the R peak, and is always there
 * @param t the T wave
 * @param tPolarity which way the T wave points; of several leads, in the one that counts most
 * @param tEndUncertaintyMs half the width of the T end's 90 % interval, or NaN if the method gives
 *     none
 */
public record BeatMarks(Wave p, Wave qrs, Wave t, TPolarity tPolarity, double tEndUncertaintyMs) {
  /**
   * {@return a beat of which only the R peak is known}
   *
   * @param rPeak its sample
   */
  public static BeatMarks at(double rPeak) {
    return new BeatMarks(
        Wave.ABSENT,
        new Wave(Double.NaN, rPeak, Double.NaN),
        Wave.ABSENT,
        TPolarity.UNKNOWN,
        Double.NaN);
  }

  /** {@return the sample of the R peak} */
  public double rPeak() {
    return qrs.peak();
  }

  /**
   * {@return the QT interval in ms, or NaN if the QRS onset or the T end is absent}
   *
   * @param fs the sampling rate in Hz
   */
  public double qtMs(double fs) {
    return (t.end() - qrs.onset()) * 1000 / fs;
  }

  /**
   * {@return the beat with every point moved}
   *
   * @param samples how far, later being positive
   */
  public BeatMarks shifted(double samples) {
    return new BeatMarks(
        p.shifted(samples), qrs.shifted(samples), t.shifted(samples), tPolarity, tEndUncertaintyMs);
  }

  /**
   * {@return the beat with other ends of QT; any point that would then be out of order is dropped}
   *
   * @param qrsOnset before the R peak, or NaN
   * @param tEnd after it, or NaN for no T wave
   * @param uncertaintyMs of that T end, or NaN
   */
  public BeatMarks withQt(double qrsOnset, double tEnd, double uncertaintyMs) {
    boolean hasT = !Double.isNaN(tEnd);
    return new BeatMarks(
        p.peak() >= qrsOnset
            ? Wave.ABSENT
            : new Wave(p.onset(), p.peak(), p.end() > qrsOnset ? qrsOnset : p.end()),
        new Wave(qrsOnset, qrs.peak(), qrs.end() >= tEnd ? Double.NaN : qrs.end()),
        hasT
            ? new Wave(
                t.onset() < tEnd ? t.onset() : Double.NaN,
                t.peak() < tEnd ? t.peak() : Double.NaN,
                tEnd)
            : Wave.ABSENT,
        hasT ? tPolarity : TPolarity.UNKNOWN,
        hasT ? uncertaintyMs : Double.NaN);
  }

  /**
   * {@return the marks that a file of annotations holds}
   *
   * @param points the onset, peak and end of the P wave, of the QRS complex and of the T wave, as
   *     {@code AnnotatedBeat.points()} of {@code qt-wfdb} gives them; NaN where absent
   * @throws IllegalArgumentException unless they are nine
   */
  public static BeatMarks of(double[] points) {
    Require.within("points.length", Require.notNull("points", points).length, 9, 9);
    IntFunction<Wave> wave = at -> new Wave(points[at], points[at + 1], points[at + 2]);
    return new BeatMarks(
        wave.apply(0), wave.apply(3), wave.apply(6), TPolarity.UNKNOWN, Double.NaN);
  }
}
