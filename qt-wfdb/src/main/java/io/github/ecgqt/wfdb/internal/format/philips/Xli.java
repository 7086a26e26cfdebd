package io.github.ecgqt.wfdb.internal.format.philips;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.BitReader;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Problems;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Philips' XLI compression: per lead, LZW over the high and low bytes of second differences. */
final class Xli {
  static final int MOST_LEADS = 32;
  private static final int HEADER_BYTES = 8;
  private static final int CODE_BITS = 10;
  private static final int END_CODE = (1 << CODE_BITS) - 1;
  private static final int DIFFERENCE_OFFSET = 64;

  /** Two minutes at 1 kHz. Carts store 11 s. */
  private static final int MOST_SAMPLES = 120_000;

  private Xli() {}

  /** Returns the first leads, all of one length. The file may hold more chunks than leads. */
  static List<int[]> decode(byte[] bytes, int count, Bytes file) throws RecordingException {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    List<int[]> leads = new ArrayList<>();
    for (int at = 0; leads.size() < count; ) {
      int size = bytes.length - at < HEADER_BYTES ? -1 : in.getInt(at);
      if (size < 0 || size > bytes.length - at - HEADER_BYTES) {
        throw Problems.damaged(file, "the waveform ends in lead " + (leads.size() + 1));
      }
      BitReader codes = new BitReader(bytes, at + HEADER_BYTES, at + HEADER_BYTES + size);
      leads.add(samples(expand(codes, file), in.getShort(at + HEADER_BYTES - 2)));
      if (leads.get(leads.size() - 1).length != leads.get(0).length) {
        throw Problems.damaged(file, "its leads differ in length");
      }
      at += HEADER_BYTES + size;
    }
    return leads;
  }

  /** Each entry of the table is a range of the output, so no string is stored twice. */
  private static byte[] expand(BitReader codes, Bytes file) throws RecordingException {
    byte[] out = new byte[2 * MOST_SAMPLES];
    int[] starts = new int[END_CODE];
    int[] lengths = new int[END_CODE];
    int entries = 256;
    int size = 0;
    for (int previous = -1; codes.has(CODE_BITS); ) {
      int code = codes.unsigned(CODE_BITS);
      if (code == END_CODE) {
        break;
      }
      if (previous >= 0 && entries < END_CODE) {
        starts[entries] = previous;
        lengths[entries++] = size - previous + 1;
      }
      if (code >= entries) {
        throw Problems.damaged(file, "the waveform cannot be unpacked");
      }
      int length = code < 256 ? 1 : lengths[code];
      if (size + length > out.length) {
        throw Problems.pastLimit(file, MOST_SAMPLES, "samples in a lead");
      }
      previous = size;
      for (int i = 0; i < length; i++) {
        out[size++] = code < 256 ? (byte) code : out[starts[code] + i];
      }
    }
    return Arrays.copyOf(out, size + size % 2);
  }

  private static int[] samples(byte[] planes, int seed) {
    int[] x = new int[planes.length / 2];
    int difference = seed;
    for (int n = 0; n < x.length; n++) {
      int word = (planes[n] << 8) | (planes[x.length + n] & 0xff);
      x[n] = n < 2 ? word : (short) (2 * x[n - 1] - x[n - 2] - difference);
      difference = n < 2 ? seed : word - DIFFERENCE_OFFSET;
    }
    return x;
  }

  /** III, aVR, aVL and aVF are stored as what I and II leave unexplained. */
  static void restoreLimbLeads(List<int[]> leads) {
    for (int n = 0; n < leads.get(0).length; n++) {
      int first = leads.get(0)[n];
      int second = leads.get(1)[n];
      int third = second - first - leads.get(2)[n];
      leads.get(2)[n] = third;
      leads.get(3)[n] = -leads.get(3)[n] - Math.floorDiv(first + second, 2);
      leads.get(4)[n] = Math.floorDiv(first - third, 2) - leads.get(4)[n];
      leads.get(5)[n] = Math.floorDiv(second + third, 2) - leads.get(5)[n];
    }
  }
}
