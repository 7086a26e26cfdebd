package io.github.ecgqt.bench.training;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.neural.grouping.BeatTemplate;
import io.github.ecgqt.delineate.internal.neural.grouping.BeatWindows;
import io.github.ecgqt.delineate.internal.neural.grouping.Grouping;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Turns the marked beats of a strip into examples, by the library's own preprocessing. */
final class ViewEncoder {
  private static final int PQ_SAMPLES = Samples.count(0.02, Window.FS);
  private static final double USUAL_P_ONSET = Window.CENTRE - 0.2 * Window.FS;

  /**
   * A strip as the network gets it.
   *
   * @param x the samples
   * @param clean the same at the strip's rate, before noise and filters
   * @param resampling how many of them stand for one of the strip's
   * @param fs their rate, as the network is told it
   * @param marks at the strip's rate
   * @param hasFalseFlutter whether its noise looks like flutter waves
   * @param droop how strong a causal high-pass was, from 0 to 1
   */
  @SuppressWarnings("ArrayRecordComponent")
  record View(
      double[] x,
      double[] clean,
      double resampling,
      double fs,
      List<BeatMarks> marks,
      boolean hasFalseFlutter,
      float droop) {}

  private final Strip strip;
  private final View view;
  private final BeatWindows windows;
  private final Grouping grouping;

  /** By the index of the marks; -1 where no R peak was found. */
  private final int[] beats;

  private final Map<List<Integer>, BeatTemplate> templates = new HashMap<>();
  private final Map<Integer, BeatMarks> marksByBeat = new HashMap<>();

  ViewEncoder(Strip strip, View view, int[] rPeaks) {
    this.strip = strip;
    this.view = view;
    windows = new BeatWindows(new Lead(view.x(), view.fs()), rPeaks);
    grouping = new Grouping(windows);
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
    BeatTemplate template = templateOf(beat, reach);
    List<double[]> positions = new ArrayList<>();
    List<double[]> traits = new ArrayList<>();
    for (int member = 0; member < template.beats.length; member++) {
      BeatMarks marks = marksByBeat.get(template.beats[member]);
      if (marks != null) {
        positions.add(positions(marks, template.beats[member], template.lags[member]));
        traits.add(traits(marks));
      }
    }
    float[] marks = medians(positions);
    return new Example(
            template.input,
            cleanBeat(templateOf(beat, Integer.MAX_VALUE), marks),
            marks,
            medians(traits),
            strip.isReal)
        .withConstructedEnds();
  }

  /** The template at a peak that is no beat. */
  Example noBeatAt(int peak) {
    float[] positions = new float[Fiducial.ALL.size()];
    Arrays.fill(positions, Float.NaN);
    float[] traits = {Strip.UNKNOWN, Strip.ABSENT, Strip.UNKNOWN, Strip.UNKNOWN, Strip.UNKNOWN};
    return new Example(
        templateOf(peak, Integer.MAX_VALUE).input, CleanBeat.NONE, positions, traits, false);
  }

  private BeatTemplate templateOf(int beat, int reach) {
    return templates.computeIfAbsent(
        List.of(beat, reach),
        key -> {
          int[] members =
              Arrays.stream(grouping.membersWith(beat))
                  .filter(member -> Math.abs(member - beat) <= reach)
                  .toArray();
          return new BeatTemplate(windows, members, members.length);
        });
  }

  /**
   * Levels each member on its PQ segment, and all on the median drift from there to the next
   * beat's.
   */
  private CleanBeat cleanBeat(BeatTemplate template, float[] marks) {
    double pq = marks[Fiducial.QRS_ONSET.index()] - PQ_SAMPLES / 2.0;
    double[] sum = new double[Window.LENGTH];
    List<double[]> cycles = new ArrayList<>();
    for (int member = 0; member < template.beats.length; member++) {
      double start =
          windows.toLead(template.beats[member], template.lags[member]) / view.resampling();
      double step = view.fs() / Window.FS / view.resampling();
      DoubleUnaryOperator beat = position -> Samples.at(view.clean(), start + step * position);
      int index = Strip.match(strip.rPeaks, start + step * Window.CENTRE, strip.fs);
      if (index >= 0 && index + 1 < strip.rPeaks.length && start + step * pq > 0) {
        double rr = (strip.rPeaks[index + 1] - strip.rPeaks[index]) / step;
        double level = levelAround(pq, beat);
        cycles.add(new double[] {rr, (levelAround(pq + rr, beat) - level) / rr});
        for (int i = 0; i < sum.length; i++) {
          sum[i] += beat.applyAsDouble(i) - level;
        }
      }
    }
    if (cycles.isEmpty()) {
      return CleanBeat.NONE;
    }
    float[] usual = medians(cycles);
    float[] wave = new float[sum.length];
    for (int i = 0; i < wave.length; i++) {
      wave[i] = (float) (sum[i] / cycles.size() - usual[1] * (i - pq));
    }
    float pOnset = marks[Fiducial.P_ONSET.index()];
    return new CleanBeat(wave, usual[0], usual[0] + (Float.isNaN(pOnset) ? USUAL_P_ONSET : pOnset));
  }

  private static double levelAround(double position, DoubleUnaryOperator beat) {
    double sum = 0;
    for (int i = 0; i < PQ_SAMPLES; i++) {
      sum += beat.applyAsDouble(position + i - (PQ_SAMPLES - 1) / 2.0);
    }
    return sum / PQ_SAMPLES;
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
      Double.NaN,
      m.t().end(),
      Double.NaN
    };
    Arrays.setAll(at, i -> windows.toWindow(beat, at[i] * view.resampling()) - lag);
    return at;
  }

  private double[] traits(BeatMarks m) {
    return new double[] {
      m.p().isPresent() ? Strip.PRESENT : strip.unmarkedP,
      strip.qrs,
      m.t().isPresent() ? Strip.PRESENT : strip.unmarkedT,
      view.hasFalseFlutter() ? Strip.UNKNOWN : strip.atrialArrhythmia,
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
