package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A plot with labelled axes, half a page wide. */
final class Chart {
  /** A range with round ticks. */
  record Axis(String label, double least, double most, double step) {
    /** Covers the finite values, and is at least so wide that small changes look small. */
    static Axis covering(String label, double leastSpan, double[]... values) {
      double[] all = Arrays.stream(values).flatMapToDouble(Series::known).toArray();
      double least = Arrays.stream(all).min().orElse(0);
      double most = Arrays.stream(all).max().orElse(0);
      double slack = Math.max(0, leastSpan - (most - least)) / 2;
      double rough = (most - least + 2 * slack) / 7;
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          power
              * DoubleStream.of(1, 2, 5, 10)
                  .filter(multiple -> multiple * power >= rough)
                  .findFirst()
                  .orElse(10);
      double from = least >= 0 ? Math.max(0, least - slack) : least - slack;
      return new Axis(
          label, step * Math.floor(from / step), step * Math.ceil((most + slack) / step), step);
    }

    double share(double value) {
      return (value - least) / (most - least);
    }

    double[] ticks() {
      return IntStream.rangeClosed(0, (int) Math.round((most - least) / step))
          .mapToDouble(i -> Math.rint(least / step + i) * step)
          .toArray();
    }
  }

  private static final double LEFT = 12;
  private static final double RIGHT = 120;
  private static final double TOP = 7;
  private static final double BOTTOM = 58;
  private static final int MOST_DOTS = 4000;
  private final Svg svg = new Svg(124, 69);
  private final Axis across;
  private final Axis up;

  Chart(Axis across, Axis up) {
    this.across = across;
    this.up = up;
    for (double tick : across.ticks()) {
      svg.line("rule", x(tick), TOP, x(tick), BOTTOM);
      svg.text("tick middle", x(tick), BOTTOM + 4, Words.significant(tick));
    }
    for (double tick : up.ticks()) {
      svg.line("rule", LEFT, y(tick), RIGHT, y(tick));
      svg.text("tick end", LEFT - 1.5, y(tick) + 1, Words.significant(tick));
    }
    svg.text("middle", (LEFT + RIGHT) / 2, BOTTOM + 9.5, across.label());
    svg.text("", 0, 3.5, up.label());
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * across.share(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.share(value);
  }

  void curve(String style, double[] x, double[] y) {
    svg.curve(
        style, Arrays.stream(x).map(this::x).toArray(), Arrays.stream(y).map(this::y).toArray());
  }

  /** Of very many points, every so many are drawn. */
  void dots(double[] x, double[] y) {
    int[] kept =
        IntStream.iterate(0, i -> i < x.length, i -> i + x.length / MOST_DOTS + 1).toArray();
    svg.dots(
        kept.length > 100 ? "cloud" : "dots",
        Arrays.stream(kept).mapToDouble(i -> x(x[i])).toArray(),
        Arrays.stream(kept).mapToDouble(i -> y(y[i])).toArray());
  }

  void bar(String style, double from, double to, double low, double high) {
    svg.box(style, x(from), y(low), x(to), y(high));
  }

  void shade(String style, double from, double to) {
    svg.box(style, x(from), BOTTOM, x(to), TOP);
  }

  void label(double x, double y, String text) {
    svg.text("tick middle", x(x), y(y) - 1.8, text);
  }

  void whisker(double at, double low, double high) {
    svg.line("whisker", x(at), y(low), x(at), y(high));
  }

  void level(double value, String label) {
    svg.line("level", LEFT, y(value), RIGHT, y(value));
    svg.text("tick end", RIGHT - 1, y(value) - 1, label);
  }

  /** Explains a curve that has a scale of its own. */
  void note(String text) {
    svg.text("second end", RIGHT, 3.5, text);
  }

  String html() {
    return svg.html(up.label() + " against " + across.label());
  }
}
