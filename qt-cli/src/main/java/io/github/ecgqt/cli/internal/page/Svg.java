package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A drawing in millimetres. Shapes with a coordinate that is NaN are left out. */
final class Svg {
  /** The style sheet gives the widths of traces in these units. */
  private static final double UNITS_PER_MM = 20;

  final double width;
  final double height;
  private final StringBuilder body = new StringBuilder();

  Svg(double width, double height) {
    this.width = width;
    this.height = height;
  }

  static String number(double mm) {
    return CsvCells.number(mm, 2);
  }

  void path(String style, CharSequence steps) {
    body.append("<path class=\"").append(style).append("\" d=\"").append(steps).append("\"/>");
  }

  void line(String style, double x1, double y1, double x2, double y2) {
    curve(style, new double[] {x1, x2}, new double[] {y1, y2});
  }

  /** A line through points, which breaks at each NaN. */
  void curve(String style, double[] x, double[] y) {
    StringBuilder steps = new StringBuilder();
    boolean drawing = false;
    for (int i = 0; i < x.length; i++) {
      boolean known = Double.isFinite(x[i] + y[i]);
      if (known) {
        steps.append(drawing ? ' ' : 'M').append(number(x[i])).append(',').append(number(y[i]));
      }
      drawing = known;
    }
    path(style, steps);
  }

  /**
   * An evenly sampled line, which breaks at each NaN. Its steps are whole units, which is brief.
   */
  void trace(String style, double firstX, double stepX, double[] y) {
    StringBuilder steps = new StringBuilder();
    long lastX = 0;
    long lastY = 0;
    for (int i = 0; i < y.length; i++) {
      if (Double.isFinite(y[i])) {
        long atX = Math.round((firstX + i * stepX) * UNITS_PER_MM);
        long atY = Math.round(Math.max(-1, Math.min(height + 1, y[i])) * UNITS_PER_MM);
        steps
            .append(i > 0 && Double.isFinite(y[i - 1]) ? ' ' : 'm')
            .append(atX - lastX)
            .append(atY < lastY ? "" : " ")
            .append(atY - lastY);
        lastX = atX;
        lastY = atY;
      }
    }
    body.append("<path class=\"" + style + "\" transform=\"scale(" + 1 / UNITS_PER_MM + ")\" d=\"")
        .append(steps)
        .append("\"/>");
  }

  /** Paper with a fine grid, one of whose lines lies at a height. */
  void grid(double across, double down, double through) {
    box("paper", 0, 0, width, height);
    lines("fine", across, down, through);
  }

  void lines(String style, double across, double down, double through) {
    StringBuilder steps = new StringBuilder();
    for (int i = 0; i * across <= width; i++) {
      steps.append('M').append(number(i * across)).append(",0v").append(number(height));
    }
    for (int i = 0; through % down + i * down <= height; i++) {
      steps
          .append("M0,")
          .append(number(through % down + i * down))
          .append('h')
          .append(number(width));
    }
    path(style, steps);
  }

  /** Groups what an action draws, under a title unless that is empty. */
  void group(String attributes, String title, Runnable draw) {
    body.append("<g ")
        .append(attributes)
        .append('>')
        .append(title.isEmpty() ? "" : "<title>" + Page.escaped(title) + "</title>");
    draw.run();
    body.append("</g>");
  }

  /** A labelled line that the script lets a reader move. */
  void caliper(String mark, String label, double x) {
    body.append(
        "<g class=\"caliper\" data-mark=\""
            + mark
            + "\" aria-label=\""
            + label
            + "\" transform=\"translate("
            + number(x)
            + ")\">");
    box("grip", -3, 0, 3, height);
    line("mark", 0, 6, 0, height);
    box("tab", -10, 0.5, 10, 6);
    text("middle", 0, 4.4, label);
    body.append("</g>");
  }

  /** Round dots, as one path of strokes without length. */
  void dots(String style, double[] x, double[] y) {
    path(
        style,
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i] + y[i]))
            .mapToObj(i -> "M" + number(x[i]) + "," + number(y[i]) + "h0")
            .collect(Collectors.joining()));
  }

  void box(String style, double x1, double y1, double x2, double y2) {
    if (Double.isFinite(x1 + y1 + x2 + y2)) {
      path(
          style,
          "M"
              + number(x1)
              + ","
              + number(y1)
              + "H"
              + number(x2)
              + "V"
              + number(y2)
              + "H"
              + number(x1)
              + "z");
    }
  }

  void text(String style, double x, double y, String text) {
    if (Double.isFinite(x + y)) {
      body.append("<text class=\"")
          .append(style)
          .append("\" x=\"")
          .append(number(x))
          .append("\" y=\"")
          .append(number(y))
          .append("\">")
          .append(Page.escaped(text))
          .append("</text>");
    }
  }

  String html(String description) {
    return html(description, " role=\"img\"");
  }

  String html(String description, String attributes) {
    return "<svg"
        + attributes
        + " aria-label=\""
        + Page.escaped(description)
        + "\" width=\""
        + number(width)
        + "mm\" height=\""
        + number(height)
        + "mm\" viewBox=\"0 0 "
        + number(width)
        + " "
        + number(height)
        + "\">"
        + body
        + "</svg>";
  }
}
