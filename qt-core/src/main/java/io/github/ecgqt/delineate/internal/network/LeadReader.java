package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;

/** Reads the beats of one lead, group by group, and holds each reading against the raw signal. */
public final class LeadReader {
  /** The signal must go on this long after a T end to show that the wave is over. */
  private static final double PROOF_SECONDS = 0.025;

  private static final double SPIKE_RISE_SECONDS = 0.005;
  private static final double SPIKE_SHARE = 0.3;
  private final Lead lead;
  private final int[] rPeaks;
  private final BeatWindows windows;
  private final BeatGroups sorter;
  private final List<List<BeatGroup>> blocks = new ArrayList<>();

  /**
   * One lead's beats.
   *
   * @param readings of the beats that were wanted
   * @param unfiltered the lead at the network's rate
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Result(List<Reading> readings, double[] unfiltered) {}

  private LeadReader(Lead lead, JointMethod.Task task) {
    this.lead = lead;
    rPeaks = task.rPeaks();
    windows = new BeatWindows(lead, rPeaks);
    sorter = new BeatGroups(windows, task.startSeconds());
    for (List<int[]> block : sorter.covering(task.from(), task.to())) {
      List<BeatGroup> groups = new ArrayList<>();
      for (int[] beats : block) {
        groups.add(new BeatGroup(windows, beats));
      }
      blocks.add(groups);
    }
  }

  /** Reads all beats of one lead. */
  public static List<Reading> read(Lead lead, int[] rPeaks) {
    JointMethod.Task task =
        new JointMethod.Task(
            new Stretch(List.of(lead)), rPeaks, 0, rPeaks.length, 0, Job.SAME_THREAD);
    return read(task, task.executor()).get(0).readings();
  }

  /** Reads the wanted beats of each lead. */
  static List<Result> read(JointMethod.Task task, Executor executor) {
    List<Lead> leads = task.stretch().leads();
    if (task.from() == task.to()) {
      return Collections.nCopies(leads.size(), new Result(List.of(), new double[0]));
    }
    List<LeadReader> readers =
        Job.forEachIndex(executor, leads.size(), lead -> new LeadReader(leads.get(lead), task));
    List<BeatGroup> groups = new ArrayList<>();
    for (LeadReader reader : readers) {
      reader.blocks.forEach(groups::addAll);
    }
    Ensemble.read(groups, executor);
    return Job.forEachIndex(
        executor, leads.size(), lead -> readers.get(lead).collect(task.from(), task.to()));
  }

  private Result collect(int from, int to) {
    Reading[] all = new Reading[rPeaks.length];
    for (List<BeatGroup> block : blocks) {
      BeatGroup usual = block.get(0);
      collect(usual, all);
      for (BeatGroup group : block.subList(1, block.size())) {
        if (sorter.haveLikeComplexes(group.template.beats[0], usual.template.beats[0])) {
          group.leanOn(usual);
        }
        collect(group, all);
      }
    }
    return new Result(Arrays.asList(Arrays.copyOfRange(all, from, to)), windows.unfiltered);
  }

  private void collect(BeatGroup group, Reading[] all) {
    Reading[] readings = group.readings();
    for (int member = 0; member < readings.length; member++) {
      int beat = group.template.beats[member];
      all[beat] = readings[member];
      all[beat].likeness = sorter.likeness(beat);
      includePacingSpike(rPeaks[beat], all[beat]);
      dropUnseen(all[beat], readings.length > 1);
    }
  }

  /** The network often starts a paced complex after its spike, which may be where the R peak is. */
  private void includePacingSpike(int r, Reading reading) {
    double[] x = lead.samples();
    double onset = reading.position(Fiducial.QRS_ONSET);
    double before = Math.max(1, SPIKE_RISE_SECONDS * lead.fs());
    double inside = reading.centre;
    if (r <= onset) {
      // A displaced R peak lies on the level PQ segment, and must not move the onset.
      double rise = Math.abs(x[r] - Samples.at(x, r - 2 * before));
      inside =
          rise > SPIKE_SHARE * Samples.range(x, r, (int) reading.position(Fiducial.QRS_END))
              ? Math.min(r, inside)
              : inside;
    }
    reading.positions[Fiducial.QRS_ONSET.index()] = Math.min(onset, inside - before);
  }

  private void dropUnseen(Reading reading, boolean hasKin) {
    double[] at = reading.positions;
    double onset = reading.position(Fiducial.QRS_ONSET);
    double tOver = reading.position(Fiducial.T_END) + PROOF_SECONDS * lead.fs();
    boolean touchesGap =
        lead.gaps().touch(onset, tOver)
            || Samples.range(lead.samples(), (int) onset, (int) reading.position(Fiducial.QRS_END))
                == 0;
    reading.intact = !touchesGap && lead.covers(onset, tOver);
    if (touchesGap) {
      Arrays.fill(at, Double.NaN);
    }
    if (!lead.covers(reading.position(Fiducial.P_ONSET), onset)) {
      Arrays.fill(at, 0, Fiducial.QRS_ONSET.index(), Double.NaN);
    }
    // Like beats show where the wave ends, if this one cannot.
    if (!lead.covers(reading.centre, hasKin ? reading.position(Fiducial.T_END) : tOver)) {
      Arrays.fill(at, Fiducial.T_ONSET.index(), at.length, Double.NaN);
    }
    for (int i = 0; i < at.length; i++) {
      at[i] = at[i] >= 0 && at[i] <= lead.samples().length - 1 ? at[i] : Double.NaN;
    }
  }
}
