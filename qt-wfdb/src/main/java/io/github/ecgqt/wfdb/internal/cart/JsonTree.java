package io.github.ecgqt.wfdb.internal.cart;

import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonReader;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Encodings;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads JSON into the tree that FHIR's XML gives for the same content: a key is an element, the
 * items of an array repeat it, and a plain value is its attribute {@code value}. It alone names the
 * parser.
 */
public final class JsonTree {
  /** Where NDJSON starts its next value. That is nowhere in other JSON. */
  private static final Pattern BETWEEN_LINES = Pattern.compile("\\}(?=[ \\t\\r]*+\\n\\s*+\\{)");

  private final Bytes file;
  private final JsonReader reader;
  private int nodes;

  private JsonTree(Bytes file, JsonReader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Returns an element with one child, {@code root}, for each top-level value. */
  public static Element read(Bytes file) throws RecordingException {
    if (file.size() > Limits.PACKED_BYTES) {
      throw Problems.pastLimit(file, Limits.PACKED_BYTES, "bytes of JSON");
    }
    byte[] bytes = file.head(Limits.PACKED_BYTES);
    String text =
        new String(bytes, Encodings.of(bytes, StandardCharsets.UTF_8)).replace("\ufeff", "");
    try {
      Element document = new Element("document", null, Map.of());
      new JsonTree(file, JsonReader.from("[" + BETWEEN_LINES.matcher(text).replaceAll("},") + "]"))
          .add("root", document, 0);
      return document;
    } catch (JsonParserException e) {
      // Its message quotes the file.
      throw Problems.damaged(
          file, "line " + e.getLinePosition() + ": the JSON is not well formed, or is cut short");
    }
  }

  private void add(String key, Element parent, int depth)
      throws JsonParserException, RecordingException {
    if (depth > Limits.NESTING) {
      throw Problems.pastLimit(file, Limits.NESTING, "levels of nesting");
    }
    if (++nodes > Limits.NODES) {
      throw Problems.pastLimit(file, Limits.NODES, "values");
    }
    if (reader.current() == JsonReader.Type.ARRAY) {
      reader.array();
      while (reader.next()) {
        add(key, parent, depth + 1);
      }
    } else if (reader.current() == JsonReader.Type.OBJECT) {
      Element object = new Element(key, parent, Map.of());
      parent.children.add(object);
      reader.object();
      while (reader.next()) {
        add(reader.key(), object, depth + 1);
      }
    } else {
      parent.children.add(
          new Element(key, parent, Map.of("value", String.valueOf(reader.value()))));
    }
  }
}
