package io.github.ecgqt.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Builds a self-contained page. All text passes through {@link #escaped}. */
final class Html {
  static final String FOOT =
      "<footer>Made with ecgqt, which is not a medical device. Check automatic measurements before you rely on them.</footer></body></html>\n";

  private Html() {}

  static String head(String title) {
    try (InputStream style = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
      return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"
          + text("title", "", title)
          + "<style>"
          + new String(style.readAllBytes(), StandardCharsets.UTF_8)
          + "</style></head><body>\n";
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
