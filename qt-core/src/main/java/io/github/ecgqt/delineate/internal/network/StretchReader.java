package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.delineate.internal.BeatEvidence;
import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Lead;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs the network over every lead of a stretch, and joins the leads' readings. */
public final class StretchReader {
  private static final int BEATS_PER_JOB = 128;

  /** Spikes in two leads are one if they are this near. */
  private static final double SAME_SPIKE_SECONDS = 0.012;

  /** Which of the two readings the marks take. */
  public enum TEnds {
    AT_THE_KNEE,
    BY_THE_TANGENT
  }

  /** Makes the marks of a beat, given by its index, from a reading. */
  public interface Marker<M> {
    M mark(Reading reading, int beat);
  }

  private final JointMethod.Task task;
  private final List<LeadReader.Result> leads;
  private final List<Reading> joint;
  private final double fs;

  private StretchReader(JointMethod.Task task, Executor executor) {
    this.task = task;
    fs = task.stretch().fs();
    leads = LeadReader.read(task, executor);
    joint =
        inRuns(
            executor,
            indices -> indices.mapToObj(index -> LeadFusion.fuse(byLead(index), fs)).toList());
  }

  /** Returns one result per beat that the task wants. */
  public static <M> List<JointBeat<M>> read(
      JointMethod.Task task, Executor executor, TEnds ends, Marker<M> marker) {
    StretchReader reader = new StretchReader(task, executor);
    return reader.inRuns(executor, indices -> reader.join(indices, ends, marker));
  }

  private <T> List<T> inRuns(Executor executor, Function<IntStream, List<T>> work) {
    int count = task.to() - task.from();
    return Job.forEachIndex(
            executor,
            (count + BEATS_PER_JOB - 1) / BEATS_PER_JOB,
            run ->
                work.apply(
                    IntStream.range(
                        run * BEATS_PER_JOB, Math.min(count, (run + 1) * BEATS_PER_JOB))))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Reading> byLead(int index) {
    List<Reading> readings = new ArrayList<>(leads.size());
    leads.forEach(lead -> readings.add(lead.readings().get(index)));
    return readings;
  }

  private <M> List<JointBeat<M>> join(IntStream indices, TEnds ends, Marker<M> marker) {
    boolean byTangent = ends == TEnds.BY_THE_TANGENT;
    TangentReader tangents = new TangentReader(leads, joint, fs);
    List<TangentReader> tangentsByLead =
        byTangent
            ? leads.stream()
                .map(lead -> new TangentReader(List.of(lead), lead.readings(), fs))
                .toList()
            : List.of();
    List<JointBeat<M>> beats = new ArrayList<>();
    for (int index : indices.toArray()) {
      int beat = task.from() + index;
      double tangentEnd = inSignal(tangents.tEnd(index), beat);
      List<Reading> readings = byLead(index);
      Reading together = joint.get(index);
      M marks = marker.mark(byTangent ? together.withTEnd(tangentEnd) : together, beat);
      List<M> marksByLead = new ArrayList<>();
      for (int lead = 0; lead < readings.size() && readings.size() > 1; lead++) {
        Reading own = readings.get(lead);
        marksByLead.add(
            marker.mark(
                byTangent
                    ? own.withTEnd(inSignal(tangentsByLead.get(lead).tEnd(index), beat))
                    : own,
                beat));
      }
      BeatEvidence evidence =
          new BeatEvidence(
              together.likeness,
              together.intact,
              tangentEnd,
              spike(readings),
              together.atrialLogOdds,
              together.droop);
      beats.add(
          new JointBeat<>(marks, readings.size() == 1 ? List.of(marks) : marksByLead, evidence));
    }
    return beats;
  }

  /** A tangent can run past the next beat, into a gap, or off the end. */
  private double inSignal(double tEnd, int beat) {
    int[] rPeaks = task.rPeaks();
    if (tEnd > rPeaks[beat] && (beat + 1 == rPeaks.length || tEnd < rPeaks[beat + 1] - 1)) {
      for (Lead lead : task.stretch().leads()) {
        if (lead.covers(rPeaks[beat], tEnd)) {
          return tEnd;
        }
      }
    }
    return Double.NaN;
  }

  /** The latest spike that enough leads show at once: one of up to three leads, and two of more. */
  private double spike(List<Reading> readings) {
    double[] spikes = new double[readings.size()];
    Arrays.setAll(
        spikes, lead -> PacingSpike.near(task.stretch().leads().get(lead), readings.get(lead)));
    double latest = Double.NaN;
    for (double spike : spikes) {
      int shown = 0;
      for (int lead = 0; lead < spikes.length && !Double.isNaN(spike); lead++) {
        shown += Math.abs(spikes[lead] - spike) < SAME_SPIKE_SECONDS * fs ? 1 : 0;
      }
      if (shown >= (spikes.length > 3 ? 2 : 1) && (Double.isNaN(latest) || spike > latest)) {
        latest = spike;
      }
    }
    return latest;
  }
}
