package io.github.ecgqt.cli;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.internal.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One lead on a millimetre grid, with its marks. */
final class EcgPaper {
  static final double STANDARD_MM_PER_SECOND = 25;
  private static final double LARGE_SQUARE = 5;
  private static final double TALLEST_MM = 60;
  private static final double HEADROOM_MM = 6;
  private static final double POINTS_PER_MM = 10;
  private final Svg svg;
  private final double mmPerSample;
  private final double[] heights;

  /**
   * The paper is as tall as the trace, or as a given range in the signal's unit if that is more.
   */
  EcgPaper(
      double[] samples,
      double fs,
      double widthMm,
      double mmPerSecond,
      double mmPerUnit,
      double leastRange) {
    mmPerSample = mmPerSecond / fs;
    double[] known = Stats.finite(samples);
    double low = known.length == 0 ? 0 : Stats.quantile(known, 0);
    double high = known.length == 0 ? 0 : Stats.quantile(known, 1);
    double needed = Math.max(leastRange, high - low) * mmPerUnit + 2 * HEADROOM_MM - 2;
    svg =
        new Svg(
            widthMm,
            Math.min(TALLEST_MM, LARGE_SQUARE * Math.max(4, Math.ceil(needed / LARGE_SQUARE))));
    double middle = needed > TALLEST_MM + HEADROOM_MM ? Stats.median(known) : (low + high) / 2;
    heights =
        Arrays.stream(samples)
            .map(
                value ->
                    Math.max(
                        -1,
                        Math.min(svg.height + 1, svg.height / 2 - (value - middle) * mmPerUnit)))
            .toArray();
    svg.box("paper", 0, 0, svg.width, svg.height);
    grid("fine", 1);
    grid("coarse", LARGE_SQUARE);
  }

  private void grid(String style, double spacing) {
    StringBuilder steps = new StringBuilder();
    for (int i = 0; i * spacing <= svg.width; i++) {
      steps
          .append('M')
          .append(Svg.number(i * spacing))
          .append(",0v")
          .append(Svg.number(svg.height));
    }
    for (int i = 0; i * spacing <= svg.height; i++) {
      steps.append("M0,").append(Svg.number(i * spacing)).append('h').append(Svg.number(svg.width));
    }
    svg.path(style, steps);
  }

  /**
   * Draws the QRS onset, the T end in its 90 % interval, and a label under the span between them.
   */
  void mark(BeatMarks marks, double fs, String label, boolean counted) {
    double onset = marks.qrs().onset() * mmPerSample;
    double end = marks.t().end() * mmPerSample;
    double doubt = marks.tEndUncertaintyMs() / 1000 * fs * mmPerSample;
    double foot = svg.height - 4;
    String style = counted ? "mark" : "mark out";
    svg.box(counted ? "doubt" : "doubt out", end - doubt, HEADROOM_MM - 1, end + doubt, foot);
    svg.line(style, onset, HEADROOM_MM - 1, onset, foot);
    svg.line(style, end, HEADROOM_MM - 1, end, foot);
    svg.line(style, onset, foot, end, foot);
    svg.text(
        counted ? "value middle" : "value out middle",
        Double.isNaN(onset + end) ? marks.rPeak() * mmPerSample : (onset + end) / 2,
        svg.height - 1,
        label);
  }

  String html(String title) {
    int stride = (int) Math.max(1, 1 / (POINTS_PER_MM * mmPerSample));
    int[] drawn = IntStream.iterate(0, i -> i < heights.length, i -> i + stride).toArray();
    svg.curve(
        "trace",
        Arrays.stream(drawn).mapToDouble(i -> i * mmPerSample).toArray(),
        Arrays.stream(drawn).mapToDouble(i -> heights[i]).toArray());
    svg.text("lead", 1.5, 4, title);
    return svg.html(title);
  }
}
