package io.github.ecgqt.cli;

import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A drawing in millimetres. Shapes with a coordinate that is NaN are left out. */
final class Svg {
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
          .append(Html.escaped(text))
          .append("</text>");
    }
  }

  String html(String description) {
    return "<svg role=\"img\" aria-label=\""
        + Html.escaped(description)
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
