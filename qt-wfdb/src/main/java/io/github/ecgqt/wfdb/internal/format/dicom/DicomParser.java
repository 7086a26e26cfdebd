package io.github.ecgqt.wfdb.internal.format.dicom;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Walks a DICOM file in any of its four transfer syntaxes, with or without its preamble. */
final class DicomParser {
  private static final int PREAMBLE = 128;
  private static final long UNDEFINED = 0xffff_ffffL;
  private static final int MOST_ELEMENTS = 20 * Limits.NODES;
  private static final Set<String> LONG_FORMS =
      Set.of("OB", "OW", "OF", "OD", "OL", "OV", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");
  private Bytes file;
  private long at;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private int elements;
  private int kept;

  private DicomParser(Bytes file) {
    this.file = file;
  }

  /** Without a preamble, a file starts with a short element of group 0002 or 0008. */
  static boolean recognizes(Input input) throws RecordingException {
    String head = input.head(PREAMBLE + 4);
    return head.startsWith("DICM", PREAMBLE)
        || head.startsWith("DICM\2\0")
        || head.matches(
            "(?s)[\\x02\\x08]\\x00[\\x00-\\x20]\\x00(?:(?:UL|CS|UI|DA|TM).\\x00|[\\x00-\\x7f]\\x00{3}).{64,}");
  }

  static DataSet parse(Input input) throws IOException {
    DicomParser parser = new DicomParser(input.file());
    String head = input.head(PREAMBLE + 4);
    parser.at = head.startsWith("DICM", PREAMBLE) ? PREAMBLE + 4 : head.startsWith("DICM") ? 4 : 0;
    DataSet meta = new DataSet();
    while (parser.at + 8 <= input.file().size() && parser.peek(2).getShort() == 2) {
      parser.readElement(meta, parser.looksExplicit(), 0);
    }
    String syntax = meta.text(Tag.TRANSFER_SYNTAX);
    if (syntax.equals("1.2.840.10008.1.2.1.99")) {
      parser.inflate();
    } else if (syntax.equals("1.2.840.10008.1.2.2")) {
      parser.order = ByteOrder.BIG_ENDIAN;
    }
    // Some writers state one kind of VR and use the other, so the first element decides.
    return parser.readSet(parser.file.size(), parser.looksExplicit(), 0);
  }

  private void inflate() throws IOException {
    Inflater inflater = new Inflater(true);
    try (InputStream in =
        new InflaterInputStream(file.stream(at, file.size()), inflater, 1 << 14)) {
      // Counted first, so that a bomb is refused before any memory is spent on it.
      long size = in.skip(Limits.PACKED_BYTES + 1L);
      if (size > Limits.PACKED_BYTES) {
        throw Problems.pastLimit(file, Limits.PACKED_BYTES, "bytes once inflated");
      }
      inflater.reset();
      byte[] content = new byte[(int) size];
      new InflaterInputStream(file.stream(at, file.size()), inflater, 1 << 14)
          .readNBytes(content, 0, content.length);
      file = Bytes.of(file.toString(), content);
      at = 0;
    } finally {
      inflater.end();
    }
  }

  private boolean looksExplicit() throws RecordingException {
    ByteBuffer head = peek(6);
    return head.get(4) >= 'A' && head.get(4) <= 'Z' && head.get(5) >= 'A' && head.get(5) <= 'Z';
  }

  private ByteBuffer peek(int count) throws RecordingException {
    return ByteBuffer.wrap(file.read(at, count)).order(order);
  }

  private static int tagOf(ByteBuffer head) {
    return (head.getShort(0) << 16) | Short.toUnsignedInt(head.getShort(2));
  }

  private DataSet readSet(long end, boolean explicit, int depth) throws RecordingException {
    DataSet set = new DataSet();
    // Pixels may be packed in ways that need no walking here, and nothing of a waveform follows
    // them.
    while (at + 8 <= end && !(depth == 0 && set.values.containsKey(Tag.PIXELS))) {
      if (tagOf(peek(4)) == Tag.ITEM_END) {
        at += 8;
        break;
      }
      readElement(set, explicit, depth);
    }
    return set;
  }

  private void readElement(DataSet set, boolean explicit, int depth) throws RecordingException {
    ByteBuffer head = peek(8);
    int tag = tagOf(head);
    String form = explicit ? StandardCharsets.ISO_8859_1.decode(head.slice(4, 2)).toString() : "";
    long length =
        explicit ? Short.toUnsignedLong(head.getShort(6)) : Integer.toUnsignedLong(head.getInt(4));
    at += 8;
    if (LONG_FORMS.contains(form)) {
      length = Integer.toUnsignedLong(peek(4).getInt());
      at += 4;
    }
    count(Tag.isKept(tag));
    if (tag == Tag.PIXELS && depth == 0) {
      set.values.put(tag, new DataSet.Value(file, at, 0, order));
    } else if (length == UNDEFINED || Tag.SEQUENCES.contains(tag)) {
      // Whatever the syntax, an element of unknown kind holds implicit VR.
      List<DataSet> items = readItems(length, explicit && !form.equals("UN"), depth + 1);
      if (Tag.SEQUENCES.contains(tag)) {
        set.sequences.put(tag, items);
      }
    } else {
      if (Tag.isKept(tag)) {
        set.values.put(tag, new DataSet.Value(file, at, length, order));
      }
      at = endOf(length);
    }
  }

  private List<DataSet> readItems(long length, boolean explicit, int depth)
      throws RecordingException {
    if (depth > Limits.NESTING) {
      throw Problems.pastLimit(file, Limits.NESTING, "levels of nesting");
    }
    List<DataSet> items = new ArrayList<>();
    long end = endOf(length);
    while (at < end || length == UNDEFINED) {
      ByteBuffer head = peek(8);
      at += 8;
      if (tagOf(head) == Tag.SEQUENCE_END) {
        break;
      }
      if (tagOf(head) != Tag.ITEM) {
        throw Problems.damaged(
            file, "byte " + (at - 8) + ": a DICOM sequence holds something that is not an item");
      }
      count(true);
      items.add(readSet(endOf(Integer.toUnsignedLong(head.getInt(4))), explicit, depth));
    }
    return items;
  }

  private long endOf(long length) throws RecordingException {
    if (length != UNDEFINED && at + length > file.size()) {
      throw Problems.truncated(file, file.size(), at + length);
    }
    return length == UNDEFINED ? file.size() : at + length;
  }

  private void count(boolean isKept) throws RecordingException {
    kept += isKept ? 1 : 0;
    if (++elements > MOST_ELEMENTS || kept > Limits.NODES) {
      throw Problems.pastLimit(
          file, kept > Limits.NODES ? Limits.NODES : MOST_ELEMENTS, "elements");
    }
  }
}
