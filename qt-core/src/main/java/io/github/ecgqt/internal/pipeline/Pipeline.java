package io.github.ecgqt.internal.pipeline;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.internal.Stretch;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.qrs.internal.BeatFinder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/**
 * Takes one stretch of signal through the stages: beats, marks, rhythm and status, intervals.
 *
 * @param marks the stage that places the fiducial points
 * @param executor where the stages may work in parallel
 */
public record Pipeline(MarkStage marks, Executor executor) {
  /** Returns the beats whose R peak lies in a range of the stretch, moved by an offset. */
  public List<Beat> run(Stretch stretch, double fromSample, double toSample, long offset) {
    int[] rPeaks = BeatFinder.find(stretch);
    int from = countBefore(rPeaks, fromSample);
    int to = countBefore(rPeaks, toSample);
    if (from == to) {
      return List.of();
    }
    int first = Math.max(0, from - StatusRules.CONTEXT_BEATS);
    int end = Math.min(rPeaks.length, to + StatusRules.CONTEXT_BEATS);
    List<JointBeat<BeatMarks>> marked =
        marks.mark(new JointMethod.Task(stretch, rPeaks, first, end, executor));
    double[] rrMs =
        IntStream.range(first, end).mapToDouble(beat -> rrMs(stretch, rPeaks, beat)).toArray();
    StatusRules rules = new StatusRules(marked, rrMs);
    return IntStream.range(from - first, to - first)
        .mapToObj(i -> withIntervals(marked.get(i), stretch.fs(), rrMs[i], rules.status(i), offset))
        .toList();
  }

  private static int countBefore(int[] rPeaks, double sample) {
    return (int) Arrays.stream(rPeaks).filter(r -> r < sample).count();
  }

  /** An interval counts only if some lead runs through it, since a gap may hide a beat. */
  private static double rrMs(Stretch stretch, int[] rPeaks, int beat) {
    return beat > 0 && stretch.runsThrough(rPeaks[beat - 1], rPeaks[beat])
        ? (rPeaks[beat] - rPeaks[beat - 1]) * 1000 / stretch.fs()
        : Double.NaN;
  }

  private static Beat withIntervals(
      JointBeat<BeatMarks> beat, double fs, double rrMs, BeatStatus status, long offset) {
    return Beat.of(beat.marks().shifted((double) offset), fs, rrMs, status)
        .withLeads(beat.marksByLead().stream().map(lead -> lead.shifted((double) offset)).toList());
  }
}
