package io.github.ecgqt.cli.internal.page;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Fills the templates. They escape every value, unless it stands in three braces, as drawings do.
 */
final class Page {
  /** Null, an empty text and 0 leave a section out. */
  private static final Mustache.Compiler COMPILER =
      Mustache.compiler()
          .nullValue("")
          .emptyStringIsFalse(true)
          .zeroIsFalse(true)
          .withEscaper(Page::escaped)
          .withLoader(name -> new StringReader(resource(name + ".mustache")));

  private static final Map<String, Template> TEMPLATES = new ConcurrentHashMap<>();

  private Page() {}

  /** A self-contained page. */
  static String whole(String title, String template, Fields data) {
    return part(
        "page",
        Fields.of("pageTitle", title)
            .and("style", resource("report.css"))
            .and("body", part(template, data)));
  }

  static String part(String template, Fields data) {
    return TEMPLATES
        .computeIfAbsent(template, name -> COMPILER.compile(resource(name + ".mustache")))
        .execute(data);
  }

  static String escaped(String text) {
    return Escapers.HTML.escape(Words.printable(text));
  }

  /** JSON in which nothing can end its script element, or be run. */
  static String data(Object value) {
    return Json.line(value).replace("<", "\\u003c");
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
