package io.github.ecgqt.bench.train;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.network.BeatWindows;
import io.github.ecgqt.internal.Lead;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns the marked beats of a strip into examples, by the library's own preprocessing. */
final class ViewEncoder {
  private static final int LENGTH = BeatWindows.LENGTH;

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

  private ViewEncoder() {}

  /** Returns an example for each marked beat that has an R peak, by the index of its marks. */
  static Map<Integer, Example> encode(Strip strip, View view, int[] rPeaks) {
    double fs = view.fs();
    BeatWindows windows = new BeatWindows(new Lead(view.x(), fs), rPeaks);
    Map<Integer, Example> examples = new TreeMap<>();
    for (int i = 0; i < view.marks().size(); i++) {
      BeatMarks m = view.marks().get(i);
      int beat = Strip.match(rPeaks, m.rPeak() * view.resampling(), fs);
      if (beat >= 0) {
        double[] samples = {
          m.p().onset(),
          m.p().peak(),
          m.p().end(),
          m.qrs().onset(),
          m.qrs().end(),
          m.t().onset(),
          m.t().peak(),
          m.t().end()
        };
        float[] positions = new float[samples.length];
        for (int k = 0; k < samples.length; k++) {
          positions[k] = (float) windows.toWindow(beat, samples[k] * view.resampling());
        }
        float[] traits = {
          m.p().isPresent() ? Strip.PRESENT : strip.unmarkedP,
          strip.qrs,
          m.t().isPresent() ? Strip.PRESENT : strip.unmarkedT,
          view.atrialArrhythmia(),
          view.droop()
        };
        Example example =
            new Example(
                new float[LENGTH],
                new float[LENGTH],
                new float[LENGTH / BeatWindows.FOLD],
                positions,
                traits);
        windows.fill(beat, example.own(), example.mean(), example.marker());
        examples.put(i, example);
      }
    }
    return examples;
  }
}
