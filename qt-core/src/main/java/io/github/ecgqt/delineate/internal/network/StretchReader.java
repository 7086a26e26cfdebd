package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.delineate.internal.BeatEvidence;
import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Lead;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the network over every lead of a stretch, and joins the leads' readings. */
public final class StretchReader {
  private static final int BEATS_PER_JOB = 128;

  /** Makes the marks of a beat, given by its index, from a reading. */
  public interface Marker<M> {
    M mark(Reading reading, int beat);
  }

  private StretchReader() {}

  /** Returns one result per beat that the task wants. */
  public static <M> List<JointBeat<M>> read(
      JointMethod.Task task, Executor executor, Marker<M> marker) {
    List<Lead> leads = task.stretch().leads();
    int from = task.from();
    List<List<Reading>> byLead =
        Job.forEachIndex(
            executor,
            leads.size(),
            lead -> LeadReader.read(leads.get(lead), task.rPeaks(), from, task.to()));
    IntFunction<List<JointBeat<M>>> joinRun =
        run ->
            IntStream.range(
                    from + run * BEATS_PER_JOB,
                    Math.min(task.to(), from + (run + 1) * BEATS_PER_JOB))
                .mapToObj(beat -> join(byLead, task, beat, marker))
                .toList();
    int runs = (task.to() - from + BEATS_PER_JOB - 1) / BEATS_PER_JOB;
    return Job.forEachIndex(executor, runs, joinRun).stream().flatMap(List::stream).toList();
  }

  private static <M> JointBeat<M> join(
      List<List<Reading>> byLead, JointMethod.Task task, int beat, Marker<M> marker) {
    List<Reading> readings = new ArrayList<>();
    List<M> marksByLead = new ArrayList<>();
    for (List<Reading> lead : byLead) {
      Reading reading = lead.get(beat - task.from());
      readings.add(reading);
      marksByLead.add(marker.mark(reading, beat));
    }
    Reading joint = LeadFusion.fuse(readings, task.stretch().fs());
    return new JointBeat<>(
        byLead.size() == 1 ? marksByLead.get(0) : marker.mark(joint, beat),
        marksByLead,
        new BeatEvidence(joint.likeness(), joint.intact()));
  }
}
