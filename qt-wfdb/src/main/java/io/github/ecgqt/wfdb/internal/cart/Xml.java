package io.github.ecgqt.wfdb.internal.cart;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Encodings;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.SampleStore;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads XML into a tree of bounded size. It loads no DTD and no entity, and its messages never
 * quote the file, which names a patient.
 */
public final class Xml {
  private static final int SNIFFED_BYTES = 1 << 15;
  private static final Pattern PROLOG =
      Pattern.compile("(?s)\\s*+(?:<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?\\])?\\s*+>)");
  private static final Pattern ROOT =
      Pattern.compile("\\s*+<(?:[\\w.-]++:)?+([A-Za-z][\\w.-]*+)[\\s/>]");
  private static final Pattern ENCODING =
      Pattern.compile("^<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]{1,30})");

  /** What a format wants of its elements. */
  public interface Plan {
    /** Whether an element's text is a list of numbers, which then go straight to the store. */
    default boolean holdsSamples(Element opened) {
      return false;
    }

    /** Whether an element stays in the tree. A format can take what it needs here, and drop it. */
    default boolean keeps(Element closed) throws RecordingException {
      return true;
    }
  }

  private Xml() {}

  /** The name of the root element without its prefix; empty if this is not XML. */
  public static String rootOf(Input input) throws RecordingException {
    if (!input.head(64).replaceAll("[\\x00\\s\\xef\\xbb\\xbf\\xff\\xfe]", "").startsWith("<")) {
      return "";
    }
    String head =
        new String(input.file().head(SNIFFED_BYTES), charsetOf(input.file())).replace("\ufeff", "");
    int at = 0;
    for (Matcher prolog = PROLOG.matcher(head); prolog.region(at, head.length()).lookingAt(); ) {
      at = prolog.end();
    }
    Matcher root = ROOT.matcher(head).region(at, head.length());
    return root.lookingAt() ? root.group(1) : "";
  }

  /** Editors save UTF-8 under a declaration of UTF-16, so the bytes come first. */
  static Charset charsetOf(Bytes file) throws RecordingException {
    byte[] head = file.head(256);
    Matcher declared = ENCODING.matcher(new String(head, StandardCharsets.ISO_8859_1));
    boolean legacy =
        declared.find()
            && declared.group(1).matches("(?i)(?:iso|windows)-[\\d-]+")
            && Charset.isSupported(declared.group(1));
    return Encodings.of(head, legacy ? Charset.forName(declared.group(1)) : StandardCharsets.UTF_8);
  }

  public static Element read(Input input, SampleStore store, Plan plan) throws RecordingException {
    Bytes file = input.file();
    return read(file, file.stream(0, file.size()), charsetOf(file), store, plan);
  }

  /** Reads a part of an archive, which is in UTF-8 and holds no samples. */
  public static Element read(Bytes archive, InputStream part, Plan plan) throws RecordingException {
    return read(archive, part, StandardCharsets.UTF_8, null, plan);
  }

  private static Element read(
      Bytes file, InputStream in, Charset charset, @Nullable SampleStore store, Plan plan)
      throws RecordingException {
    try {
      return XmlTree.read(file, in, charset, store, plan);
    } catch (NoClassDefFoundError noParser) {
      throw new RecordingException(
          file,
          "XML needs StAX (the module java.xml), which this platform lacks; convert the file elsewhere");
    }
  }
}
