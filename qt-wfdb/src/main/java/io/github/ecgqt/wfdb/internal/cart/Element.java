package io.github.ecgqt.wfdb.internal.cart;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An XML element, by names without their namespace. A missing one is an empty element. */
public final class Element {
  public static final Element MISSING = new Element("", null, Map.of());
  final List<Element> children = new ArrayList<>(0);
  final StringBuilder text = new StringBuilder(0);
  private final String name;
  private final @Nullable Element parent;
  private final Map<String, String> attributes;
  SampleStore.Run samples = new SampleStore.Run(0, 0);

  Element(String name, @Nullable Element parent, Map<String, String> attributes) {
    this.name = name;
    this.parent = parent;
    this.attributes = attributes;
  }

  public boolean is(String other) {
    return name.equalsIgnoreCase(other);
  }

  public boolean exists() {
    return !name.isEmpty();
  }

  public Element parent() {
    return parent == null ? MISSING : parent;
  }

  public List<Element> children() {
    return Collections.unmodifiableList(children);
  }

  /** All elements at the end of a path such as {@code a/b}. */
  public List<Element> all(String path) {
    List<Element> found = List.of(this);
    for (String step : path.split("/", -1)) {
      List<Element> next = new ArrayList<>();
      found.forEach(
          element -> element.children.stream().filter(child -> child.is(step)).forEach(next::add));
      found = next;
    }
    return found;
  }

  /** The first element at the end of the first path that has one. */
  public Element first(String... paths) {
    for (String path : paths) {
      List<Element> found = all(path);
      if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    return MISSING;
  }

  public String attribute(String key) {
    return attributes.getOrDefault(key, "").strip();
  }

  public String text() {
    return text.toString().strip();
  }

  /** With the blanks around it. */
  public String wholeText() {
    return text.toString();
  }

  /** NaN if the text is empty or a word. */
  public double number() {
    return Numbers.parse(text(), Numbers.UNKNOWN_MARK);
  }

  public double number(String attribute) {
    return Numbers.parse(attribute(attribute), Numbers.UNKNOWN_MARK);
  }

  /** The numbers of an element that {@link Xml.Plan#holdsSamples}. */
  public SampleStore.Run samples() {
    return samples;
  }

  public byte[] base64(Bytes file) throws RecordingException {
    try {
      return Base64.getMimeDecoder().decode(text());
    } catch (IllegalArgumentException e) {
      throw Problems.damaged(file, "a waveform is not valid Base64");
    }
  }
}
