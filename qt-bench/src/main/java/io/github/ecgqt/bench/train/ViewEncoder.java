package io.github.ecgqt.bench.train;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.network.BeatGroups;
import io.github.ecgqt.delineate.internal.network.BeatWindows;
import io.github.ecgqt.delineate.internal.network.Template;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Turns the marked beats of a strip into examples, by the library's own preprocessing. */
final class ViewEncoder {
  /**
   * A strip as the network gets it.
   *
   * @param x the samples
   * @param resampling how many of them stand for one of the strip's
   * @param fs their rate, as the network is told it
   * @param marks at the strip's rate
   * @param atrialArrhythmia as in {@link Strip}
   * @param droop how strong a causal high-pass was, from 0 to 1
   */
  @SuppressWarnings("ArrayRecordComponent")
  record View(
      double[] x,
      double resampling,
      double fs,
      List<BeatMarks> marks,
      float atrialArrhythmia,
      float droop) {}

  private final Strip strip;
  private final View view;
  private final BeatWindows windows;
  private final List<int[]> groups;

  /** By the index of the marks; -1 where no R peak was found. */
  private final int[] beats;

  private final Map<Integer, BeatMarks> marksByBeat = new HashMap<>();

  ViewEncoder(Strip strip, View view, int[] rPeaks) {
    this.strip = strip;
    this.view = view;
    windows = new BeatWindows(new Lead(view.x(), view.fs()), rPeaks);
    groups =
        new BeatGroups(windows, 0)
            .covering(0, rPeaks.length).stream().flatMap(List::stream).toList();
    beats = new int[view.marks().size()];
    for (int i = 0; i < beats.length; i++) {
      beats[i] = Strip.match(rPeaks, view.marks().get(i).rPeak() * view.resampling(), view.fs());
      marksByBeat.put(beats[i], view.marks().get(i));
    }
  }

  boolean has(int marked) {
    return beats[marked] >= 0;
  }

  /** The group of one marked beat, with at most {@code reach} beats to either side of it. */
  Example groupOf(int marked, int reach) {
    int beat = beats[marked];
    IntPredicate isNear = member -> Math.abs(member - beat) <= reach;
    int[] group =
        groups.stream()
            .filter(members -> Arrays.stream(members).anyMatch(member -> member == beat))
            .findFirst()
            .orElseThrow();
    Template template = new Template(windows, Arrays.stream(group).filter(isNear).toArray());
    List<double[]> positions = new ArrayList<>();
    List<double[]> traits = new ArrayList<>();
    for (int member = 0; member < template.beats.length; member++) {
      BeatMarks marks = marksByBeat.get(template.beats[member]);
      if (marks != null) {
        positions.add(positions(marks, template.beats[member], template.lags[member]));
        traits.add(traits(marks));
      }
    }
    return new Example(template.input, medians(positions), medians(traits), strip.isReal);
  }

  private double[] positions(BeatMarks m, int beat, int lag) {
    double[] at = {
      m.p().onset(),
      m.p().peak(),
      m.p().end(),
      m.qrs().onset(),
      m.qrs().end(),
      m.t().onset(),
      m.t().peak(),
      m.t().end()
    };
    Arrays.setAll(at, i -> windows.toWindow(beat, at[i] * view.resampling()) - lag);
    return at;
  }

  private double[] traits(BeatMarks m) {
    return new double[] {
      m.p().isPresent() ? Strip.PRESENT : strip.unmarkedP,
      strip.qrs,
      m.t().isPresent() ? Strip.PRESENT : strip.unmarkedT,
      view.atrialArrhythmia(),
      view.droop()
    };
  }

  private static float[] medians(List<double[]> rows) {
    float[] medians = new float[rows.get(0).length];
    for (int i = 0; i < medians.length; i++) {
      int column = i;
      medians[i] =
          (float)
              Stats.median(Stats.finite(rows.stream().mapToDouble(row -> row[column]).toArray()));
    }
    return medians;
  }
}
