package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.LeadSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws a beat large, with all leads over each other, its calipers and its tangent. */
final class Overlay {
  private static final double WIDTH_MM = 180;
  private static final double HEIGHT_MM = 92;
  private static final double BEFORE_ONSET_SECONDS = 0.12;
  private static final double AFTER_END_SECONDS = 0.22;
  private static final double GRID_SECONDS = 0.04;
  private static final double GRID_MV = 0.1;
  private static final double PQ_SECONDS = 0.02;
  private static final double DRAWN_HZ = 250;

  /** Leads without a unit are drawn as if their complex were this tall. */
  private static final double UNCALIBRATED_MV = 1.2;

  /** Where the calipers of a beat without marks start, in seconds after its R peak. */
  private static final double USUAL_ONSET_SECONDS = -0.04;

  private static final double USUAL_END_SECONDS = 0.36;

  private final Result result;
  private final LeadSource source;
  private final int stride;
  private final double mmPerSample;
  private final double[] millivoltsPerUnit;
  private final double mmPerMillivolt;

  /** Every beat gets the scales that suit a typical one's T wave. */
  Overlay(Result result, Beat typical) {
    this.result = result;
    source = result.source();
    stride = (int) Math.max(1, result.fs() / DRAWN_HZ);
    double seconds =
        BEFORE_ONSET_SECONDS
            + (endOf(typical) - onsetOf(typical)) / result.fs()
            + AFTER_END_SECONDS;
    mmPerSample = WIDTH_MM / Math.max(0.5, Math.ceil(seconds / 0.18) * 0.18) / result.fs();
    millivoltsPerUnit =
        IntStream.range(0, source.leadCount())
            .mapToDouble(
                lead -> {
                  double known = result.lead(lead).millivoltsPerUnit();
                  double[] x = source.window(lead, startOf(typical), length());
                  return Double.isNaN(known) ? UNCALIBRATED_MV / Series.range(x) : known;
                })
            .toArray();
    int from =
        index(typical, (typical.marks().rPeak() + 2 * endOf(typical)) / 3 - 0.05 * result.fs());
    int to = Math.max(from, index(typical, endOf(typical)));
    double tallest =
        traces(typical).stream()
            .flatMapToDouble(x -> Arrays.stream(x, from, to))
            .map(Math::abs)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    mmPerMillivolt =
        DoubleStream.of(120, 80, 60, 40, 20)
            .filter(gain -> gain * tallest < 0.42 * HEIGHT_MM)
            .findFirst()
            .orElse(10);
  }

  String caption() {
    boolean calibrated =
        IntStream.range(0, source.leadCount())
            .allMatch(lead -> result.lead(lead).millivoltsPerUnit() > 0);
    return (source.leadCount() > 1
            ? "All leads, levelled on their PQ segments, and their RMS in black. "
            : "")
        + "A square is 40 ms"
        + (calibrated ? " by 0.1 mV" : "; the height is not calibrated")
        + ". The tangent is green, and dashes are the automatic marks.";
  }

  private double onsetOf(Beat beat) {
    return orElse(
        beat.marks().qrs().onset(),
        Math.max(0, beat.marks().rPeak() + USUAL_ONSET_SECONDS * result.fs()));
  }

  private double endOf(Beat beat) {
    double seconds =
        beat.rrMs() < 1000 ? USUAL_END_SECONDS * Math.sqrt(beat.rrMs() / 1000) : USUAL_END_SECONDS;
    return orElse(
        beat.marks().t().end(),
        Math.min(source.length() - 1.0, beat.marks().rPeak() + seconds * result.fs()));
  }

  private static double orElse(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }

  private long startOf(Beat beat) {
    return (long) (onsetOf(beat.automatic()) - BEFORE_ONSET_SECONDS * result.fs());
  }

  private int length() {
    return (int) (WIDTH_MM / mmPerSample) + 2 * stride;
  }

  private int index(Beat beat, double sample) {
    return (int) Math.max(0, Math.min(length() / stride - 1, (sample - startOf(beat)) / stride));
  }

  /** In mV above the PQ segment. Each value is the mean of a stride. */
  private List<double[]> traces(Beat beat) {
    int onset = (int) Math.round(BEFORE_ONSET_SECONDS * result.fs());
    return IntStream.range(0, source.leadCount())
        .mapToObj(
            lead -> {
              double[] x = source.window(lead, startOf(beat), length());
              double level =
                  Series.mean(
                      Arrays.copyOfRange(
                          x, onset - (int) Math.round(PQ_SECONDS * result.fs()), onset + 1));
              return IntStream.range(0, x.length / stride)
                  .mapToDouble(
                      i ->
                          (Arrays.stream(x, i * stride, (i + 1) * stride).sum() / stride - level)
                              * millivoltsPerUnit[lead])
                  .toArray();
            })
        .toList();
  }

  String of(Beat beat) {
    Svg svg = new Svg(WIDTH_MM, HEIGHT_MM);
    long start = startOf(beat);
    DoubleUnaryOperator x = sample -> (sample - start) * mmPerSample;
    svg.grid(GRID_SECONDS * result.fs() * mmPerSample, GRID_MV * mmPerMillivolt, HEIGHT_MM / 2);
    svg.line("coarse", 0, HEIGHT_MM / 2, WIDTH_MM, HEIGHT_MM / 2);
    List<double[]> traces = traces(beat);
    double[] main = traces.get(0);
    if (traces.size() > 1) {
      IntStream.range(0, traces.size())
          .forEach(lead -> draw(svg, "faint lead-" + lead, traces.get(lead)));
      main =
          IntStream.range(0, main.length)
              .mapToDouble(
                  i ->
                      Math.sqrt(
                          Series.mean(
                              traces.stream().mapToDouble(trace -> trace[i] * trace[i]).toArray())))
              .toArray();
    }
    draw(svg, "trace bold", main);
    Beat automatic = beat.automatic();
    drawTangent(svg, automatic, main, x.applyAsDouble(automatic.tangentEnd()));
    for (double sample : List.of(automatic.marks().qrs().onset(), automatic.marks().t().end())) {
      svg.line("level", x.applyAsDouble(sample), 8, x.applyAsDouble(sample), HEIGHT_MM);
    }
    svg.caliper("onset", "QRS onset", x.applyAsDouble(onsetOf(beat)));
    svg.caliper(
        "end", "T end", x.applyAsDouble(endOf(beat.marks().t().end() > 0 ? beat : automatic)));
    svg.text("lead end", WIDTH_MM - 2, HEIGHT_MM - 2, Words.clock(beat.timeSeconds()));
    return svg.html(
        "A beat with its QRS onset and T end",
        " data-start=\""
            + start
            + "\" data-scale=\""
            + mmPerSample
            + "\" data-onset=\""
            + onsetOf(automatic)
            + "\" data-end=\""
            + endOf(automatic)
            + "\"");
  }

  private void draw(Svg svg, String style, double[] millivolts) {
    svg.trace(
        style,
        (stride - 1) / 2.0 * mmPerSample,
        stride * mmPerSample,
        Arrays.stream(millivolts).map(mv -> HEIGHT_MM / 2 - mv * mmPerMillivolt).toArray());
  }

  /** From the tangent's end, the steepest line that touches the wave. */
  private void drawTangent(Svg svg, Beat beat, double[] main, double footMm) {
    double slope = 0;
    int last = index(beat, beat.tangentEnd() - GRID_SECONDS * result.fs());
    for (int i = Math.max(last - 30, index(beat, beat.marks().qrs().end()));
        i <= last && footMm > 0;
        i++) {
      double here = main[i] * mmPerMillivolt / (footMm - i * stride * mmPerSample);
      slope = Math.abs(here) > Math.abs(slope) ? here : slope;
    }
    if (slope != 0) {
      double reach = 0.13 * result.fs() * mmPerSample;
      svg.line(
          "second",
          footMm - reach,
          HEIGHT_MM / 2 - slope * reach,
          footMm + reach / 8,
          HEIGHT_MM / 2 + slope * reach / 8);
    }
  }
}
