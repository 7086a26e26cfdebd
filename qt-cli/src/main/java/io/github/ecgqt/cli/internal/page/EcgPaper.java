package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One lead on a millimetre grid, with its marks. */
final class EcgPaper {
  static final double STANDARD_MM_PER_SECOND = 25;
  private static final double LARGE_SQUARE = 5;
  private static final double TALLEST_MM = 60;
  private static final double HEADROOM_MM = 6;
  private static final double POINTS_PER_MM = 10;
  private static final double MM_PER_LETTER = 1.7;
  private final Svg svg;
  private final double mmPerSample;
  private final double[] heights;

  /** Where the last label ends, at the foot and at the top, which starts with the lead's name. */
  private final double[] labelsEnd = {0, 14};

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
    double low = Series.known(samples).min().orElse(0);
    double high = Series.known(samples).max().orElse(0);
    double needed = Math.max(leastRange, high - low) * mmPerUnit + 2 * HEADROOM_MM - 2;
    svg =
        new Svg(
            widthMm,
            Math.min(TALLEST_MM, LARGE_SQUARE * Math.max(4, Math.ceil(needed / LARGE_SQUARE))));
    double middle =
        needed > TALLEST_MM + HEADROOM_MM ? Series.quantile(samples, 0.5) : (low + high) / 2;
    heights =
        Arrays.stream(samples)
            .map(
                value ->
                    Math.max(
                        -1,
                        Math.min(svg.height + 1, svg.height / 2 - (value - middle) * mmPerUnit)))
            .toArray();
    svg.grid(1, 1, 0);
    svg.lines("coarse", LARGE_SQUARE, LARGE_SQUARE, 0);
  }

  /**
   * Draws the QRS onset, the T end in its 90 % interval, and a label under the span between them.
   */
  void mark(Beat beat, long start) {
    boolean counted = beat.status() == BeatStatus.OK;
    // The script redraws it by these.
    svg.group(
        "class=\"bracket\" data-r=\""
            + CsvCells.number(beat.marks().rPeak(), 2)
            + "\" data-start=\""
            + start
            + "\" data-scale=\""
            + mmPerSample
            + "\"",
        "",
        () ->
            mark(
                beat.marks().shifted((double) -start),
                beat.fs(),
                counted ? Words.fixed(beat.qtMs(), 0) : Words.label(beat.status()),
                counted));
  }

  /** The same for marks that count from the paper's start. */
  void mark(BeatMarks marks, double fs, String label, boolean counted) {
    double onset = marks.qrs().onset() * mmPerSample;
    double end = marks.t().end() * mmPerSample;
    double doubt = marks.tEndUncertaintyMs() / 1000 * fs * mmPerSample;
    double foot = svg.height - 4;
    String style = counted ? "mark" : "mark out";
    svg.box(counted ? "doubt" : "doubt out", end - doubt, HEADROOM_MM - 1, end + doubt, foot);
    svg.curve(
        style,
        new double[] {onset, onset, end, end},
        new double[] {HEADROOM_MM - 1, foot, foot, HEADROOM_MM - 1});
    label(
        counted ? "value middle" : "value out middle",
        Double.isNaN(onset + end) ? marks.rPeak() * mmPerSample : (onset + end) / 2,
        label);
  }

  /** From left to right. One that does not fit at the foot goes to the top, or else is left out. */
  private void label(String style, double wanted, String text) {
    double half = text.length() * MM_PER_LETTER / 2;
    double middle = Math.max(half, Math.min(svg.width - half, wanted));
    for (int row = 0; row < labelsEnd.length; row++) {
      if (middle - half >= labelsEnd[row]) {
        svg.text(style, middle, row == 0 ? svg.height - 1 : 3.5, text);
        labelsEnd[row] = middle + half + 1;
        return;
      }
    }
  }

  /** Draws a labelled upright line at a sample. */
  void point(double sample, String label) {
    svg.line("mark", sample * mmPerSample, HEADROOM_MM - 1, sample * mmPerSample, svg.height - 4);
    label("value middle", sample * mmPerSample, label);
  }

  /** Names the lead that starts at a sample. */
  void name(int sample, String lead) {
    svg.text("lead", sample * mmPerSample + 1.5, 4, lead);
  }

  double heightMm() {
    return svg.height;
  }

  String html(String title) {
    int stride = (int) Math.max(1, 1 / (POINTS_PER_MM * mmPerSample));
    svg.trace(
        "trace",
        0,
        stride * mmPerSample,
        IntStream.iterate(0, i -> i < heights.length, i -> i + stride)
            .mapToDouble(i -> heights[i])
            .toArray());
    name(0, title);
    return svg.html(title);
  }
}
