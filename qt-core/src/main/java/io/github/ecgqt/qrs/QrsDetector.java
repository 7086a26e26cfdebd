package io.github.ecgqt.qrs;

import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.internal.EcgChecks;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.MainDeflection;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The default R-peak detector, for one lead or several.
 *
 * <p>It takes the envelope of the QRS band, judges each peak against the beats and the noise within
 * a few seconds on both sides, and picks the sequence that best fits the local rhythm. Each R peak
 * is then placed on its complex's main deflection in the caller's signal. A flat line, mains hum
 * and white noise have no beats. Sustained ventricular flutter and fibrillation, which never return
 * to a baseline, have few or none.
 */
public final class QrsDetector implements RPeakMethod {
  private static final QrsDetector DEFAULTS = new QrsDetector();
  private static final double SHORTEST_SIGNAL_SECONDS = 0.3;
  private static final double QRS_HALF_WIDTH_SECONDS = 0.05;

  /** The step at the edge of a dropout looks like a QRS complex. */
  private static final double GAP_MARGIN_SECONDS = 0.08;

  /** Nearer to an end of the signal, the main deflection may lie outside it. */
  private static final double END_MARGIN_SECONDS = 0.025;

  private QrsDetector() {}

  /** {@return the detector, which has no parameters to tune} */
  public static QrsDetector withDefaults() {
    return DEFAULTS;
  }

  @Override
  public int[] findRPeaks(double[] signal, double fs) {
    return findRPeaks(new double[][] {Require.notNull("signal", signal)}, fs);
  }

  /**
   * Finds the beats that several leads share. Each lead counts by how distinct its beats are at the
   * time, and the R peak is placed in the first lead that is clean there.
   *
   * @param leads the raw leads, of one length
   * @param fs the sampling rate in Hz
   * @return the 0-based samples of the R peaks, in rising order
   */
  public int[] findRPeaks(double[][] leads, double fs) {
    int length = EcgChecks.leads(leads);
    if (length < SHORTEST_SIGNAL_SECONDS * EcgChecks.rate(fs)) {
      return new int[0];
    }

    List<Lead> prepared = Arrays.stream(leads).map(lead -> new Lead(lead, fs)).toList();
    LeadMix mix = new LeadMix(prepared.stream().map(QrsDetector::envelope).toList());
    int[] frames = BeatPicker.pick(mix.envelope());
    int[] centres = new int[frames.length];
    Lead[] chosen = new Lead[frames.length];
    for (int i = 0; i < frames.length; i++) {
      int centre =
          Math.min(length - 1, (int) ((frames[i] + 0.5) * fs / Envelope.FRAMES_PER_SECOND));
      IntPredicate intact = lead -> isClear(prepared.get(lead), centre, GAP_MARGIN_SECONDS);
      centres[i] = centre;
      chosen[i] = prepared.get(mix.cleanLead(frames[i], intact));
    }
    int[] peaks = MainDeflection.locate(i -> chosen[i].samples(), fs, centres);
    return IntStream.range(0, peaks.length)
        .filter(i -> isWhole(chosen[i], centres[i], peaks[i]))
        .map(i -> peaks[i])
        .toArray();
  }

  private static boolean isWhole(Lead lead, int centre, int peak) {
    double margin = END_MARGIN_SECONDS * lead.fs();
    boolean inside =
        Math.min(peak, centre) > margin
            && Math.max(peak, centre) < lead.samples().length - 1 - margin;
    return inside
        && isClear(lead, centre, GAP_MARGIN_SECONDS)
        && isClear(lead, peak, QRS_HALF_WIDTH_SECONDS);
  }

  private static boolean isClear(Lead lead, int sample, double seconds) {
    return !lead.gaps().touch(sample - seconds * lead.fs(), sample + seconds * lead.fs());
  }

  /**
   * A wide band sees the most beats. A narrow one takes over where hum or muscle noise fills it.
   */
  private static Envelope envelope(Lead lead) {
    Envelope wide = Envelope.of(lead, Butterworth.bandPass(2, 7, 32, lead.fs()));
    if (wide.isBlurred()) {
      SosFilter narrow =
          Butterworth.highPass(2, 6, lead.fs()).andThen(Butterworth.lowPass(6, 16, lead.fs()));
      wide.patchFrom(Envelope.of(lead, narrow));
    }
    return wide;
  }
}
