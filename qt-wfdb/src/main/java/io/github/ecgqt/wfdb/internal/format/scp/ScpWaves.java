package io.github.ecgqt.wfdb.internal.format.scp;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.BitReader;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The leads of section 5, the reference beat, or of section 6, the rhythm.
 *
 * @param nanovolts per stored unit
 * @param microseconds per sample
 * @param leads the samples, with their differences undone
 */
record ScpWaves(int nanovolts, int microseconds, List<int[]> leads) {
  private static final int LONGEST_PREFIX = 10;

  /** A lead stops at its count, or where its bytes do. */
  static ScpWaves read(ByteBuffer section, int[] counts, boolean huffman, Bytes file)
      throws RecordingException {
    int nanovolts = Short.toUnsignedInt(section.getShort());
    int microseconds = Short.toUnsignedInt(section.getShort());
    int order = section.get();
    section.get();
    if (order < 0 || order > 2) {
      throw Problems.damaged(file, "the order of its differences is not 0, 1 or 2");
    }
    int[] sizes =
        IntStream.range(0, counts.length)
            .map(lead -> Short.toUnsignedInt(section.getShort()))
            .toArray();
    List<int[]> leads = new ArrayList<>();
    long total = 0;
    for (int lead = 0; lead < counts.length; lead++) {
      byte[] bytes = new byte[sizes[lead]];
      section.get(bytes);
      int[] x = huffman ? decodeHuffman(bytes, counts[lead]) : decodePlain(bytes, counts[lead]);
      for (int n = order; n < x.length && order > 0; n++) {
        x[n] += order == 1 ? x[n - 1] : 2 * x[n - 1] - x[n - 2];
      }
      total += x.length;
      if (total > Limits.PACKED_BYTES / Integer.BYTES) {
        throw Problems.pastLimit(file, Limits.PACKED_BYTES / Integer.BYTES, "samples");
      }
      leads.add(x);
    }
    return new ScpWaves(nanovolts, microseconds, leads);
  }

  private static int[] decodePlain(byte[] bytes, int count) {
    ShortBuffer shorts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    return IntStream.range(0, Math.min(count, shorts.limit())).map(shorts::get).toArray();
  }

  /**
   * The standard's default code: the number of 1-bits is the magnitude, or says that 8 or 16 bits
   * follow.
   */
  private static int[] decodeHuffman(byte[] bytes, int count) {
    BitReader bits = new BitReader(bytes, 0, bytes.length);
    int[] x = new int[Math.min(count, 8 * bytes.length)];
    for (int n = 0; n < x.length; n++) {
      int ones = bits.run(1, LONGEST_PREFIX);
      if (ones >= LONGEST_PREFIX - 1) {
        x[n] = bits.signed(ones == LONGEST_PREFIX ? 16 : 8);
      } else if (ones > 0) {
        x[n] = bits.unsigned(1) == 1 ? -ones : ones;
      }
      if (bits.isOverrun()) {
        return Arrays.copyOf(x, n);
      }
    }
    return x;
  }
}
