package io.github.ecgqt.bench.figures;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Up to 40 s of a record around its manual marks, whose T waves can be moved. */
final class Excerpt {
  private static final double SECONDS = 40;

  /** The T wave moves whole if it would end at least this long before the next R peak. */
  private static final double CLEARANCE_SECONDS = 0.1;

  final double[][] leads;
  final double fs;
  final int[] rPeaks;
  final boolean isQtdb;
  private final TWaveShift shift;

  /** Evenly from J to the T end, which training never does. */
  private final TWaveShift stretch;

  private final double tEnd;

  Excerpt(MarkedRecord record) {
    this(record, 0, SECONDS);
  }

  /**
   * Starts some samples after the first mark of a QT Database record, or at the start of another.
   */
  Excerpt(MarkedRecord record, int offset, double seconds) {
    fs = record.fs;
    isQtdb = record.isQtdb();
    int from = isQtdb ? (int) (record.marks.get(0).get(0).rPeak() - 2 * fs) + offset : 0;
    leads =
        Arrays.stream(record.leads)
            .map(
                lead ->
                    Arrays.copyOfRange(
                        lead, from, (int) Math.min(lead.length, from + seconds * fs)))
            .toArray(double[][]::new);
    rPeaks = RPeaks.detect(leads, fs);
    double start = typical(record, beat -> beat.qrs().end()) + 0.02;
    tEnd = typical(record, beat -> beat.t().end());
    shift =
        new TWaveShift(
            start,
            Math.max(start, (start + typical(record, beat -> beat.t().peak())) / 2 - 0.02),
            tEnd + 0.05,
            0.22);
    stretch = new TWaveShift(start - 0.02, tEnd, tEnd + 0.05, 0.22);
  }

  private static double typical(MarkedRecord record, ToDoubleFunction<BeatMarks> point) {
    return Stats.median(
        Stats.finite(
            IntStream.range(0, record.leads.length)
                .mapToDouble(lead -> record.typicalSeconds(lead, point))
                .toArray()));
  }

  /** Lead II in LUDB, and the first lead in the QT Database. */
  int mainLead() {
    return isQtdb ? 0 : 1;
  }

  boolean hasRoom(int beat, double delaySeconds) {
    return tEnd + delaySeconds + CLEARANCE_SECONDS < TWaveShift.rrAfter(rPeaks, beat, fs);
  }

  double[] delayed(int lead, IntToDoubleFunction delayOfBeat) {
    return changed(shift, lead, delayOfBeat);
  }

  double[] stretched(int lead, IntToDoubleFunction delayOfBeat) {
    return changed(stretch, lead, delayOfBeat);
  }

  private double[] changed(TWaveShift change, int lead, IntToDoubleFunction delayOfBeat) {
    return change.apply(
        leads[lead],
        fs,
        rPeaks,
        IntStream.range(0, rPeaks.length)
            .mapToDouble(
                beat ->
                    hasRoom(beat, delayOfBeat.applyAsDouble(beat))
                        ? delayOfBeat.applyAsDouble(beat)
                        : 0)
            .toArray());
  }
}
