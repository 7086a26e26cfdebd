package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.MainDeflection;
import io.github.ecgqt.internal.Stretch;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the R peaks of a prepared stretch: envelopes, their mix, the beats, and each peak. */
public final class BeatFinder {
  private static final double SHORTEST_SIGNAL_SECONDS = 0.3;
  private static final double QRS_HALF_WIDTH_SECONDS = 0.05;

  /** The step at the edge of a dropout looks like a QRS complex. */
  private static final double GAP_MARGIN_SECONDS = 0.08;

  /** Nearer to an end of the signal, the main deflection may lie outside it. */
  private static final double END_MARGIN_SECONDS = 0.025;

  private BeatFinder() {}

  /** Returns the samples of the R peaks, in rising order. */
  public static int[] find(Stretch stretch) {
    int length = stretch.length();
    double fs = stretch.fs();
    if (length < SHORTEST_SIGNAL_SECONDS * fs) {
      return new int[0];
    }
    List<Lead> prepared = stretch.leads();
    LeadMix mix = new LeadMix(prepared.stream().map(BeatFinder::envelope).toList());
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
