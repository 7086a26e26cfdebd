package io.github.ecgqt.wfdb.internal.format.xlsx;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Streams;
import io.github.ecgqt.wfdb.internal.cart.Element;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** The entries of a zip file, by its central directory, so that they can be read in any order. */
final class ZipParts {
  private static final int END_MARK = 0x06054b50;
  private static final int END_BYTES = 22;
  private static final int ENTRY_MARK = 0x02014b50;
  private static final int ENTRY_BYTES = 46;
  private static final int LOCAL_BYTES = 30;
  private static final int LONGEST_COMMENT = 0xffff;

  private record Part(long offset, long packedBytes, boolean deflated) {}

  private final Bytes file;
  private final Streams streams;
  private final Map<String, Part> parts = new HashMap<>();

  ZipParts(Bytes file) throws RecordingException {
    this.file = file;
    streams = new Streams(file);
    int length = (int) Math.min(file.size(), END_BYTES + LONGEST_COMMENT);
    ByteBuffer tail = read(file.size() - length, length);
    int end = length - END_BYTES;
    while (end >= 0 && tail.getInt(end) != END_MARK) {
      end--;
    }
    if (end < 0) {
      throw Problems.damaged(file, "the workbook is cut short");
    }
    long at = Integer.toUnsignedLong(tail.getInt(end + 16));
    for (int left = Short.toUnsignedInt(tail.getShort(end + 10)); left > 0; left--) {
      ByteBuffer entry = read(at, ENTRY_BYTES);
      if (entry.getInt(0) != ENTRY_MARK) {
        throw Problems.damaged(file, "the workbook's list of parts is not valid");
      }
      int nameBytes = Short.toUnsignedInt(entry.getShort(28));
      parts.put(
          new String(file.read(at + ENTRY_BYTES, nameBytes), StandardCharsets.UTF_8)
              .replace('\\', '/')
              .replaceFirst("^/", "")
              .toLowerCase(Locale.ROOT),
          new Part(
              Integer.toUnsignedLong(entry.getInt(42)),
              Integer.toUnsignedLong(entry.getInt(20)),
              entry.getShort(10) != 0));
      at +=
          ENTRY_BYTES
              + nameBytes
              + Short.toUnsignedInt(entry.getShort(30))
              + Short.toUnsignedInt(entry.getShort(32));
    }
  }

  private ByteBuffer read(long at, int count) throws RecordingException {
    return ByteBuffer.wrap(file.read(at, count)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** 0 for a part that is absent. */
  long packedBytes(String name) {
    Part part = parts.get(name.toLowerCase(Locale.ROOT));
    return part == null ? 0 : part.packedBytes();
  }

  /** The parts that one refers to, each under its id and under the last word of its type. */
  Map<String, String> linksOf(String part) throws RecordingException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    Map<String, String> links = new HashMap<>();
    for (Element link :
        xml(folder + "_rels/" + part.substring(folder.length()) + ".rels", new Xml.Plan() {})
            .all("Relationship")) {
      String target = link.attribute("Target").replace('\\', '/');
      String name =
          (target.startsWith("/") ? target.substring(1) : folder + target)
              .replaceAll("(?<=^|/)(?:[^/]++/\\.\\./|\\./)", "");
      links.put(
          link.attribute("Type").substring(link.attribute("Type").lastIndexOf('/') + 1), name);
      links.put(link.attribute("Id"), name);
    }
    return links;
  }

  /** A part that is absent gives a missing element. */
  Element xml(String name, Xml.Plan plan) throws RecordingException {
    Part part = parts.get(name.toLowerCase(Locale.ROOT));
    if (part == null) {
      return Element.MISSING;
    }
    ByteBuffer local = read(part.offset(), LOCAL_BYTES);
    long from =
        part.offset()
            + LOCAL_BYTES
            + Short.toUnsignedInt(local.getShort(26))
            + Short.toUnsignedInt(local.getShort(28));
    InputStream packed = file.stream(from, from + part.packedBytes());
    Inflater inflater = new Inflater(true);
    try {
      return Xml.read(
          file,
          streams.limited(
              part.deflated() ? new InflaterInputStream(packed, inflater, 1 << 16) : packed),
          plan);
    } finally {
      inflater.end();
    }
  }
}
