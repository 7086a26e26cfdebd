package io.github.ecgqt.interval;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import java.util.List;
import java.util.Set;

/** Builds beats by hand, at 1 kHz. */
final class Beats {
  private Beats() {}

  static Beat of(BeatMarks marks, double rrMs, BeatStatus status) {
    return of(marks, List.of(), rrMs, status, Set.of());
  }

  static Beat of(
      BeatMarks marks, List<BeatMarks> byLead, double rrMs, BeatStatus status, Set<QtNote> notes) {
    MarkedBeat marked =
        new MarkedBeat(
            marks, byLead, MarkedBeat.OtherEnds.NONE, List.of(), 1, true, Double.NaN, 0, 0, false);
    return new MeasuredBeat(marked, 0, 1000, rrMs, rrMs, status, notes, 0, "neural");
  }
}
