package io.github.ecgqt.internal.pipeline;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.Stats;
import java.util.ArrayList;
import java.util.List;

/** Takes the T ends from any method, and all other marks from a joint one. */
final class OtherTEnds implements MarkStage {
  private final MarkStage rest;
  private final TEndMethod method;

  OtherTEnds(MarkStage rest, TEndMethod method) {
    this.rest = rest;
    this.method = method;
  }

  @Override
  public List<JointBeat<BeatMarks>> mark(JointMethod.Task task) {
    List<Lead> leads = task.stretch().leads();
    List<double[]> endsByLead =
        Job.forEachIndex(
            task.executor(),
            leads.size(),
            lead -> CheckedMethod.findTEnds(method, leads.get(lead), task.rPeaks()));
    List<JointBeat<BeatMarks>> replaced = new ArrayList<>();
    for (JointBeat<BeatMarks> beat : rest.mark(task)) {
      int index = task.from() + replaced.size();
      replaced.add(withTEnds(beat, endsByLead.stream().mapToDouble(ends -> ends[index]).toArray()));
    }
    return replaced;
  }

  private static JointBeat<BeatMarks> withTEnds(JointBeat<BeatMarks> beat, double[] endByLead) {
    List<BeatMarks> byLead = new ArrayList<>();
    double[] weights = new double[endByLead.length];
    for (int lead = 0; lead < weights.length; lead++) {
      BeatMarks marks = beat.marksByLead().get(lead);
      // A lead in which the network sees no T wave counts only if there is no other.
      weights[lead] = marks.t().isPresent() ? Math.pow(marks.tEndUncertaintyMs(), -2) : 1e-12;
      byLead.add(withTEnd(marks, endByLead[lead]));
    }
    return new JointBeat<>(
        withTEnd(beat.marks(), Stats.weightedMedian(endByLead, weights)),
        byLead,
        beat.evidence().withoutTangent());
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
