package io.github.ecgqt.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds a self-contained page. All text passes through {@link #escaped}. */
final class Html {
  static final String START =
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"generator\" content=\"ecgqt\">"
          + "<meta name=\"viewport\" content=\"width=device-width\">";
  static final String REVIEW_SCRIPT =
      script("summary.js", "corrections.js", "csv.js", "editor.js", "files.js");
  static final String FOOT =
      "<footer>Made with ecgqt, which is not a medical device. Check automatic measurements before you rely on them.</footer></body></html>\n";

  private Html() {}

  static String head(String title) {
    return START
        + text("title", "", title)
        + element("style", "", resource("report.css"))
        + "</head><body>\n";
  }

  /** The files in one scope of their own, in this order. */
  static String script(String... files) {
    return "<script>(() => {\n'use strict';\n"
        + Stream.of(files).map(Html::resource).collect(Collectors.joining())
        + "})();</script>\n";
  }

  /** Nothing in the value can end the element, or be run. */
  static String data(Object value) {
    return "<script type=\"application/json\">"
        + Json.of(value).replace("<", "\\u003c")
        + "</script>";
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String escaped(String text) {
    return Words.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  static String text(String tag, String style, String text) {
    return element(tag, style, escaped(text));
  }

  static String element(String tag, String style, String... html) {
    return "<"
        + tag
        + (style.isEmpty() ? "" : " class=\"" + style + "\"")
        + ">"
        + String.join("", html)
        + "</"
        + tag
        + ">";
  }

  /** A titled part that is not split across printed pages. */
  static String part(String title, String caption, String... html) {
    return element(
            "section",
            "",
            text("h2", "", title),
            caption.isEmpty() ? "" : text("p", "caption", caption),
            String.join("", html))
        + "\n";
  }
}
