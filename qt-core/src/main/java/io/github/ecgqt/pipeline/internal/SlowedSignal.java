package io.github.ecgqt.pipeline.internal;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.qrs.internal.FoundBeats;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Tells a sampling rate that is too low from a heart that is slow, wide and long. Only the first is
 * an ordinary ECG, with its P waves in place, when it is played twice as fast.
 */
final class SlowedSignal {
  private static final double SLOW_RR_MS = 1100;
  private static final double WIDE_QRS_MS = 125;
  private static final double LONG_QTC_MS = 500;
  private static final double SHORTEST_ORDINARY_PR_MS = 115;

  private SlowedSignal() {}

  static boolean is(FoundBeats found, List<MarkedBeat> beats, double[] rrMs) {
    double fs = found.stretch().fs();
    double rr = Stats.median(Stats.finite(rrMs));
    boolean allLong =
        rr > SLOW_RR_MS
            && median(beats, beat -> beat.qrsMs(fs)) > WIDE_QRS_MS
            && QtCorrection.FRIDERICIA.correct(median(beats, beat -> beat.marks().qtMs(fs)), rr)
                > LONG_QTC_MS;
    if (!allLong) {
      return false;
    }
    Stretch faster =
        new Stretch(
            found.stretch().leads().stream()
                .map(lead -> new Lead(lead.raw(), 2 * fs))
                .collect(Lists.unmodifiable()));
    long ordinary =
        NeuralDelineation.QT_ALONE.mark(Delineation.Task.whole(faster, found.rPeaks())).stream()
            .map(MarkedBeat::marks)
            .filter(
                marks ->
                    1000 * (marks.qrs().onset() - marks.p().onset()) / faster.fs()
                        > SHORTEST_ORDINARY_PR_MS)
            .count();
    return 2 * ordinary > found.rPeaks().length;
  }

  private static double median(List<MarkedBeat> beats, ToDoubleFunction<MarkedBeat> value) {
    return Stats.median(Stats.finite(beats.stream().mapToDouble(value).toArray()));
  }
}
