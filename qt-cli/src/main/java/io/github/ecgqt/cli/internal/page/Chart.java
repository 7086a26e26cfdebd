package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plot with labelled axes, half a page wide or a whole one. */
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
  private static final double HALF_PAGE = 124;
  private static final double PAGE = 250;
  private static final double MARGIN = 4;
  private static final double SECOND_AXIS_MM = 8;
  private static final double HEIGHT = 69;
  private static final double TOP = 7;
  private static final double BOTTOM = 58;
  private static final int MOST_DOTS = 4000;
  private static final double LEGEND_MM = 5;
  private final Svg svg;
  private final double right;
  private double legendEnd = LEFT;
  private final Axis across;
  private final Axis up;

  Chart(Axis across, Axis up) {
    this(across, up, null, false);
  }

  /** A second axis stands on the right. */
  Chart(Axis across, Axis up, @Nullable Axis second, boolean withLegend) {
    this(across, up, second, new Svg(HALF_PAGE, withLegend ? HEIGHT + LEGEND_MM : HEIGHT));
  }

  static Chart wide(Axis across, Axis up) {
    return new Chart(across, up, null, new Svg(PAGE, HEIGHT));
  }

  private Chart(Axis across, Axis up, @Nullable Axis second, Svg svg) {
    this.svg = svg;
    right = svg.width - MARGIN - (second == null ? 0 : SECOND_AXIS_MM);
    if (second != null) {
      for (double tick : second.ticks()) {
        svg.text(
            "tick second",
            right + 1.5,
            BOTTOM - (BOTTOM - TOP) * second.share(tick) + 1,
            Words.significant(tick));
      }
      svg.text("second end", svg.width - 1, 3.5, second.label());
    }
    this.across = across;
    this.up = up;
    for (double tick : across.ticks()) {
      svg.line("rule", x(tick), TOP, x(tick), BOTTOM);
      svg.text("tick middle", x(tick), BOTTOM + 4, Words.significant(tick));
    }
    for (double tick : up.ticks()) {
      svg.line("rule", LEFT, y(tick), right, y(tick));
      svg.text("tick end", LEFT - 1.5, y(tick) + 1, Words.significant(tick));
    }
    svg.text("middle", (LEFT + right) / 2, BOTTOM + 9.5, across.label());
    svg.text("", 0, 3.5, up.label());
  }

  private double x(double value) {
    return LEFT + (right - LEFT) * across.share(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.share(value);
  }

  void curve(String style, double[] x, double[] y) {
    svg.curve(
        style, Arrays.stream(x).map(this::x).toArray(), Arrays.stream(y).map(this::y).toArray());
  }

  /** Of very many points, every so many are drawn. Returns how many. */
  int dots(double[] x, double[] y) {
    int[] kept =
        IntStream.iterate(0, i -> i < x.length, i -> i + x.length / MOST_DOTS + 1).toArray();
    svg.dots(
        kept.length > 100 ? "cloud" : "dots",
        Arrays.stream(kept).mapToDouble(i -> x(x[i])).toArray(),
        Arrays.stream(kept).mapToDouble(i -> y(y[i])).toArray());
    return kept.length;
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

  /** An arrowhead half way along a line, if that is long enough for one. */
  void arrow(double fromX, double fromY, double toX, double toY) {
    double dx = x(toX) - x(fromX);
    double dy = y(toY) - y(fromY);
    double length = Math.hypot(dx, dy);
    double tipX = x(fromX) + dx / 2;
    double tipY = y(fromY) + dy / 2;
    for (int side = -1; side <= 1 && length > 4; side += 2) {
      svg.line(
          "whisker",
          tipX,
          tipY,
          tipX - (1.6 * dx + 0.8 * side * dy) / length,
          tipY - (1.6 * dy - 0.8 * side * dx) / length);
    }
  }

  void whisker(double at, double low, double high) {
    svg.line("whisker", x(at), y(low), x(at), y(high));
  }

  void level(double value, String label) {
    svg.line("level", LEFT, y(value), right, y(value));
    svg.text("tick end", right - 1, y(value) - 1, label);
  }

  void upright(double value, String label) {
    svg.line("level", x(value), TOP, x(value), BOTTOM);
    svg.text(
        across.share(value) > 0.8 ? "tick end" : "tick",
        x(value) + (across.share(value) > 0.8 ? -1 : 1),
        TOP + 3,
        label);
  }

  /** Adds an entry to the legend: a sample of a style of line or dot, and its meaning. */
  void legend(String style, String meaning) {
    double y = svg.height - 2;
    boolean isDot = style.equals("dots");
    svg.line(style, legendEnd + (isDot ? 4 : 0), y - 1, legendEnd + 4, y - 1);
    svg.text("tick", legendEnd + 5.5, y, meaning);
    legendEnd += 9 + 1.45 * meaning.length();
  }

  /** A column that the script makes lead to a place of the review panel. */
  void target(double from, double to, int place, String label) {
    svg.group(
        "class=\"target\" data-place=\"" + place + "\"",
        label,
        () -> svg.box("grip", x(from), BOTTOM, x(to), TOP));
  }

  String html() {
    return svg.html(up.label() + " against " + across.label());
  }

  /**
   * With the scales by which the script redraws it. A unit of its time axis has so many seconds.
   */
  String asTrend(double unitSeconds) {
    return svg.html(
        up.label() + " against " + across.label(),
        String.format(
            Locale.ROOT,
            " class=\"trend\" role=\"group\" data-across=\"%s %s %s %s\" data-up=\"%s %s %s %s\"",
            across.least() * unitSeconds,
            across.most() * unitSeconds,
            LEFT,
            right,
            up.least(),
            up.most(),
            BOTTOM,
            TOP));
  }
}
