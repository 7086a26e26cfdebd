package io.github.ecgqt;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.FusedBeat;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.internal.Gaps;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.interval.Beat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The whole line of work on one stretch of a recording: R peaks, marks, intervals and status. */
final class Chunk {
  private final QtAnalyzer analyzer;
  private final double[][] leads;
  private final double fs;
  private final int[] rPeaks;
  private final List<Gaps> gaps = new ArrayList<>();

  Chunk(QtAnalyzer analyzer, double[][] leads, double fs) {
    this.analyzer = analyzer;
    this.leads = leads;
    this.fs = fs;
    rPeaks = RPeaks.detect(leads, fs);
  }

  /** The beats whose R peak lies in a range, moved by an offset. */
  List<Beat> beats(double fromSample, double toSample, long offset) {
    int from = peaksBefore(fromSample);
    int to = peaksBefore(toSample);
    if (from == to) {
      return List.of();
    }
    int first = Math.max(0, from - StatusRules.CONTEXT_BEATS);
    int end = Math.min(rPeaks.length, to + StatusRules.CONTEXT_BEATS);
    List<FusedBeat> fused =
        NeuralDelineator.withDefaults()
            .withExecutor(analyzer.executor)
            .delineate(leads, fs, rPeaks, first, end);
    if (!(analyzer.method instanceof NeuralDelineator)) {
      fused = withOtherTEnds(fused, first);
    }
    double[] rrMs = IntStream.range(first, end).mapToDouble(this::rrMs).toArray();
    StatusRules rules = new StatusRules(fused, rrMs);
    List<Beat> beats = new ArrayList<>();
    for (int i = from - first; i < to - first; i++) {
      FusedBeat beat = fused.get(i);
      beats.add(
          Beat.of(beat.marks().shifted((double) offset), fs, rrMs[i], rules.status(i))
              .withLeads(
                  beat.marksByLead().stream()
                      .map(marks -> marks.shifted((double) offset))
                      .toList()));
    }
    return beats;
  }

  private int peaksBefore(double sample) {
    return (int) Arrays.stream(rPeaks).filter(r -> r < sample).count();
  }

  /** An interval counts only if some lead runs through it, since a gap may hide a beat. */
  private double rrMs(int beat) {
    for (int lead = 0; lead < leads.length && beat > 0; lead++) {
      if (lead == gaps.size()) {
        gaps.add(Gaps.in(leads[lead], fs));
      }
      if (!gaps.get(lead).touch(rPeaks[beat - 1], rPeaks[beat])) {
        return (rPeaks[beat] - rPeaks[beat - 1]) * 1000 / fs;
      }
    }
    return Double.NaN;
  }

  private List<FusedBeat> withOtherTEnds(List<FusedBeat> beats, int first) {
    List<double[]> endsByLead =
        Job.forEachIndex(
            analyzer.executor,
            leads.length,
            lead -> TEnd.checked(leads[lead], fs, rPeaks, analyzer.method));
    List<FusedBeat> replaced = new ArrayList<>();
    for (FusedBeat beat : beats) {
      int index = first + replaced.size();
      replaced.add(withTEnds(beat, endsByLead.stream().mapToDouble(ends -> ends[index]).toArray()));
    }
    return replaced;
  }

  private static FusedBeat withTEnds(FusedBeat beat, double[] endByLead) {
    List<BeatMarks> byLead = new ArrayList<>();
    double[] weights = new double[endByLead.length];
    for (int lead = 0; lead < weights.length; lead++) {
      BeatMarks marks = beat.marksByLead().get(lead);
      // A lead in which the network sees no T wave counts only if there is no other.
      weights[lead] = marks.t().isPresent() ? Math.pow(marks.tEndUncertaintyMs(), -2) : 1e-12;
      byLead.add(withTEnd(marks, endByLead[lead]));
    }
    return new FusedBeat(
        withTEnd(beat.marks(), Stats.weightedMedian(endByLead, weights)),
        byLead,
        beat.likeness(),
        beat.intact());
  }

  private static BeatMarks withTEnd(BeatMarks marks, double end) {
    Wave t = marks.t();
    Wave qrs = marks.qrs();
    Wave replaced =
        Double.isNaN(end)
            ? Wave.ABSENT
            : new Wave(
                t.onset() < end ? t.onset() : Double.NaN,
                t.peak() < end ? t.peak() : Double.NaN,
                end);
    return new BeatMarks(
        marks.p(),
        qrs.end() >= end ? new Wave(qrs.onset(), qrs.peak(), Double.NaN) : qrs,
        replaced,
        replaced.isPresent() ? marks.tPolarity() : TPolarity.UNKNOWN,
        Double.NaN);
  }
}
