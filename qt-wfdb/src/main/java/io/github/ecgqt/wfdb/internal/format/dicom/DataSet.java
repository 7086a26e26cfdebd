package io.github.ecgqt.wfdb.internal.format.dicom;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The elements of a DICOM data set or item that bear on a waveform. No others are kept. */
final class DataSet {
  /** Where a value lies. It is read when it is asked for. */
  record Value(Bytes file, long offset, long length, ByteOrder order) {}

  private static final int LONGEST_TEXT = 128;
  final Map<Integer, Value> values = new HashMap<>();
  final Map<Integer, List<DataSet>> sequences = new HashMap<>();

  List<DataSet> items(int tag) {
    return sequences.getOrDefault(tag, List.of());
  }

  /** An empty set if there is no item. */
  DataSet item(int tag) {
    return items(tag).isEmpty() ? new DataSet() : items(tag).get(0);
  }

  String text(int tag) throws RecordingException {
    return new String(bytes(tag, LONGEST_TEXT).array(), StandardCharsets.ISO_8859_1)
        .replace('\0', ' ')
        .strip();
  }

  /** A number that is stored as text, or a fallback. */
  double decimal(int tag, double fallback) throws RecordingException {
    return text(tag).isEmpty()
        ? fallback
        : Numbers.parse(text(tag).split("\\\\", -1)[0].strip(), Numbers.UNKNOWN_MARK);
  }

  /** An unsigned number of 16 or 32 bits, or -1. */
  long unsigned(int tag) throws RecordingException {
    ByteBuffer bytes = bytes(tag, Integer.BYTES);
    return switch (bytes.limit()) {
      case 2 -> Short.toUnsignedLong(bytes.getShort());
      case 4 -> Integer.toUnsignedLong(bytes.getInt());
      default -> -1;
    };
  }

  ByteBuffer bytes(int tag, int most) throws RecordingException {
    Value value = values.get(tag);
    return value == null
        ? ByteBuffer.allocate(0)
        : ByteBuffer.wrap(value.file().read(value.offset(), (int) Math.min(most, value.length())))
            .order(value.order());
  }
}
