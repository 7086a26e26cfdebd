package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.common.internal.Bits;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.MainDeflection;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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

  public static FoundBeats find(Stretch stretch) {
    if (stretch.length() < SHORTEST_SIGNAL_SECONDS * stretch.fs()) {
      return FoundBeats.none(stretch);
    }
    List<Lead> cleared = new ArrayList<>();
    List<Envelope> all = new ArrayList<>();
    List<LeadScreen> screens = new ArrayList<>();
    for (Lead lead : stretch.leads()) {
      Envelope envelope = envelope(lead);
      LeadScreen screen = new LeadScreen(lead, envelope);
      Lead rest = lead.without(screen.artificialSeconds());
      cleared.add(rest);
      all.add(rest.equals(lead) ? envelope : envelope(rest));
      screens.add(screen);
    }
    List<BitSet> sources = LeadScreen.sourcesOfBeats(screens, all);
    IntStream.range(0, all.size()).forEach(i -> all.get(i).usable.and(sources.get(i)));
    int[] kept = IntStream.range(0, all.size()).filter(i -> !all.get(i).usable.isEmpty()).toArray();
    if (kept.length == 0) {
      return FoundBeats.none(stretch);
    }
    List<Lead> leads = Arrays.stream(kept).mapToObj(cleared::get).collect(Lists.unmodifiable());
    List<Envelope> envelopes = Arrays.stream(kept).mapToObj(all::get).collect(Lists.unmodifiable());
    LeadMix mix = new LeadMix(envelopes);
    Envelope mixed = mix.envelope();
    RecurringBeats recurring = Recurrence.find(leads, envelopes, mixed);
    int[] frames = SideWaves.removeFrom(BeatPicker.pick(mixed, recurring), mixed);
    int[] tooFast =
        Bits.indices(recurring.tooFastFrames())
            .map(frame -> Envelope.sampleOf(frame, stretch.fs()))
            .toArray();
    return new FoundBeats(rPeaks(frames, leads, mix), new Stretch(cleared), sources, tooFast);
  }

  private static int[] rPeaks(int[] frames, List<Lead> prepared, LeadMix mix) {
    int length = prepared.get(0).samples().length;
    double fs = prepared.get(0).fs();
    int[] centres = new int[frames.length];
    Lead[] chosen = new Lead[frames.length];
    for (int i = 0; i < frames.length; i++) {
      int centre = Math.min(length - 1, Envelope.sampleOf(frames[i], fs));
      IntPredicate intact = lead -> isClear(prepared.get(lead), centre, GAP_MARGIN_SECONDS);
      centres[i] = centre;
      chosen[i] = prepared.get(mix.cleanLead(frames[i], intact));
    }
    int[] peaks = MainDeflection.locate(i -> chosen[i].samples(), fs, centres);
    return IntStream.range(0, peaks.length)
        .filter(i -> isWhole(chosen[i], centres[i], peaks[i]))
        .map(i -> peaks[i])
        .sorted()
        .distinct()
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
