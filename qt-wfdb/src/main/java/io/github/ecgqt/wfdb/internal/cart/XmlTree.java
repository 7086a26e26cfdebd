package io.github.ecgqt.wfdb.internal.cart;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree of an XML file. It alone names StAX, so the other formats load where that is
 * absent.
 */
final class XmlTree {
  private static final int LONGEST_NUMBER = 32;

  private final Bytes file;
  private final @Nullable SampleStore store;
  private final Xml.Plan plan;
  private final StringBuilder number = new StringBuilder();
  private int nodes;
  private long chars;
  private int tokenChars;

  private XmlTree(Bytes file, @Nullable SampleStore store, Xml.Plan plan) {
    this.file = file;
    this.store = store;
    this.plan = plan;
  }

  /** The store may be absent if the plan wants no samples. */
  static Element read(
      Bytes file, InputStream in, Charset charset, @Nullable SampleStore store, Xml.Plan plan)
      throws RecordingException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    XmlTree xml = new XmlTree(file, store, plan);
    try {
      return xml.tree(factory.createXMLStreamReader(xml.guardedText(in, charset)));
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof RecordingException ours) {
        throw ours;
      }
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw Problems.damaged(
          file, "line " + line + ": the XML is not well formed, is cut short, or uses an entity");
    } catch (MissingResourceException e) {
      // The JDK's parser lacks the text for some of its own errors.
      throw Problems.damaged(file, "the XML is not well formed");
    }
  }

  /** Decoded here, since the parser prints to the console when bytes do not fit their encoding. */
  private Reader guardedText(InputStream in, Charset charset) {
    return new InputStreamReader(in, charset) {
      private boolean started;

      @Override
      public int read(char[] out, int offset, int length) throws IOException {
        int count = super.read(out, offset, length);
        while (!started && count > 0) {
          int skipped = 0;
          while (skipped < count
              && (out[offset + skipped] == '\ufeff'
                  || Character.isWhitespace(out[offset + skipped]))) {
            skipped++;
          }
          System.arraycopy(out, offset + skipped, out, offset, count - skipped);
          started = skipped < count;
          count = started ? count - skipped : super.read(out, offset, length);
        }
        tokenChars += Math.max(0, count);
        if (tokenChars > Limits.XML_TOKEN_BYTES) {
          throw Problems.pastLimit(
              file, Limits.XML_TOKEN_BYTES, "characters in one tag or comment");
        }
        return count;
      }
    };
  }

  private Element tree(XMLStreamReader reader) throws XMLStreamException, RecordingException {
    Element document = new Element("document", null, Map.of());
    Element open = document;
    // For each open element, the counts to return to if it is dropped.
    Deque<long[]> before = new ArrayDeque<>();
    long firstSample = -1;
    while (reader.hasNext()) {
      tokenChars = 0;
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        before.push(new long[] {nodes, chars});
        open = opened(reader, open, before.size());
        firstSample = plan.holdsSamples(open) ? store().size() : -1;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        if (firstSample >= 0) {
          endNumber();
          open.samples = new SampleStore.Run(firstSample, store().size() - firstSample);
          firstSample = -1;
        }
        long[] counts = before.pop();
        if (!before.isEmpty() && !plan.keeps(open)) {
          open.parent().children.remove(open.parent().children.size() - 1);
          nodes = (int) counts[0];
          chars = counts[1];
        }
        open = open.parent();
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        if (firstSample >= 0) {
          addNumbers(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
        } else if (!reader.isWhiteSpace()
            || open.text.length() > 0
            || open.attribute("space").equals("preserve")) {
          count(reader.getTextLength());
          open.text.append(
              reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
        }
      }
    }
    return document.children.get(0);
  }

  private Element opened(XMLStreamReader reader, Element parent, int depth)
      throws RecordingException {
    if (depth > Limits.NESTING) {
      throw Problems.pastLimit(file, Limits.NESTING, "levels of nesting");
    }
    nodes += 1 + reader.getAttributeCount();
    if (nodes > Limits.NODES) {
      throw Problems.pastLimit(file, Limits.NODES, "elements and attributes");
    }
    Map<String, String> attributes = reader.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      count(reader.getAttributeValue(i).length());
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    Element element = new Element(reader.getLocalName(), parent, attributes);
    parent.children.add(element);
    return element;
  }

  private SampleStore store() {
    return Objects.requireNonNull(store);
  }

  private void count(int more) throws RecordingException {
    chars += more;
    if (chars > Limits.XML_TEXT_CHARS) {
      throw Problems.pastLimit(file, Limits.XML_TEXT_CHARS, "characters of text");
    }
  }

  private void addNumbers(char[] text, int from, int count) throws RecordingException {
    for (int i = from; i < from + count; i++) {
      if (text[i] <= ' ' || text[i] == ',' || number.length() == LONGEST_NUMBER) {
        endNumber();
      } else {
        number.append(text[i]);
      }
    }
  }

  private void endNumber() throws RecordingException {
    if (number.length() > 0) {
      double value = Numbers.parse(number.toString(), '.');
      if ((!Double.isFinite(value) && !Numbers.isMissing(number.toString()))
          || number.length() == LONGEST_NUMBER) {
        throw Problems.damaged(file, "a waveform holds something that is not a number");
      }
      store().add(value);
      number.setLength(0);
    }
  }
}
