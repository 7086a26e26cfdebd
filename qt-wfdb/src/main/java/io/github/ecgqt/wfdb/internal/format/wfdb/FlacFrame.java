package io.github.ecgqt.wfdb.internal.format.wfdb;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.BitReader;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Crc;
import io.github.ecgqt.wfdb.internal.Problems;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Decodes one frame of a FLAC stream, as RFC 9639 defines it. */
final class FlacFrame {
  private static final int SYNC = 0x7ffc;
  private static final int LEFT_AND_SIDE = 8;
  private static final int SIDE_AND_RIGHT = 9;
  private static final int MID_AND_SIDE = 10;
  private static final int[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};
  private static final int[] DEPTHS = {0, 8, 12, 0, 16, 20, 24, 0};

  /** By channel. */
  final int[][] samples;

  final int byteCount;
  final boolean checksumsHold;
  private final BitReader in;
  private final Bytes file;

  /** The bytes must hold the whole frame, and may go on past it. */
  FlacFrame(byte[] bytes, int from, int channels, int streamDepth, Bytes file)
      throws RecordingException {
    this.file = file;
    in = new BitReader(bytes, from, bytes.length);
    require(in.unsigned(15) == SYNC);
    in.unsigned(1);
    int sizeCode = in.unsigned(4);
    int rateCode = in.unsigned(4);
    int assignment = in.unsigned(4);
    int depth = DEPTHS[in.unsigned(3)];
    in.unsigned(1);
    skipNumber();
    int length = blockSize(sizeCode);
    in.unsigned(rateCode == 12 ? 8 : rateCode == 13 || rateCode == 14 ? 16 : 0);
    require(
        !in.isOverrun()
            && channels == (assignment < LEFT_AND_SIDE ? assignment + 1 : 2)
            && assignment <= MID_AND_SIDE);
    boolean headerHolds = Crc.FLAC_HEADER.of(bytes, from, in.align()) == in.unsigned(8);
    samples = new int[channels][length];
    for (int channel = 0; channel < channels; channel++) {
      boolean side =
          assignment >= LEFT_AND_SIDE && channel == (assignment == SIDE_AND_RIGHT ? 0 : 1);
      readSubframe(samples[channel], (depth == 0 ? streamDepth : depth) + (side ? 1 : 0));
    }
    int end = in.align();
    require(in.has(16));
    checksumsHold = headerHolds && Crc.FLAC_FRAME.of(bytes, from, end) == in.unsigned(16);
    byteCount = end + 2 - from;
    for (int i = 0; i < length && assignment >= LEFT_AND_SIDE; i++) {
      undoStereo(assignment, i);
    }
  }

  private void require(boolean condition) throws RecordingException {
    if (!condition) {
      throw Problems.damaged(file, "a FLAC frame is not valid, or is cut short");
    }
  }

  /** The frame's number is coded as in UTF-8. Frames are read in order, so it is not needed. */
  private void skipNumber() {
    for (int more = Integer.numberOfLeadingZeros(~(in.unsigned(8) << 24)) - 1; more > 0; more--) {
      in.unsigned(8);
    }
  }

  private int blockSize(int code) throws RecordingException {
    require(code > 0);
    return switch (code) {
      case 1 -> 192;
      case 2, 3, 4, 5 -> 144 << code;
      case 6 -> in.unsigned(8) + 1;
      case 7 -> in.unsigned(16) + 1;
      default -> 1 << code;
    };
  }

  private void readSubframe(int[] x, int fullDepth) throws RecordingException {
    int type = in.unsigned(7);
    int wasted = in.unsigned(1) == 1 ? in.run(0, fullDepth) + 1 : 0;
    int depth = fullDepth - wasted;
    require(depth > 0 && (type <= 1 || (type >= 8 && type <= 12) || (type >= 32 && type < 64)));
    if (type == 0) {
      Arrays.fill(x, in.signed(depth));
    } else {
      int order = type == 1 ? x.length : type < 32 ? type - 8 : type - 31;
      require(order <= x.length);
      for (int i = 0; i < order; i++) {
        x[i] = in.signed(depth);
      }
      if (type > 1) {
        readPredicted(x, order, type < 32);
      }
    }
    for (int i = 0; i < x.length && wasted > 0; i++) {
      x[i] <<= wasted;
    }
  }

  private void readPredicted(int[] x, int order, boolean fixed) throws RecordingException {
    int precision = fixed ? 0 : in.unsigned(4) + 1;
    int shift = fixed ? 0 : in.signed(5);
    require(shift >= 0);
    int[] weights =
        fixed
            ? FIXED_PREDICTORS[order]
            : IntStream.range(0, order).map(k -> in.signed(precision)).toArray();
    readResiduals(x, order);
    for (int i = order; i < x.length; i++) {
      long sum = 0;
      for (int k = 0; k < order; k++) {
        sum += (long) weights[k] * x[i - 1 - k];
      }
      x[i] += (int) (sum >> shift);
    }
  }

  /** Rice codes, in partitions that each have their own parameter. */
  private void readResiduals(int[] x, int order) throws RecordingException {
    int method = in.unsigned(2);
    int partitions = 1 << in.unsigned(4);
    require(method <= 1 && x.length % partitions == 0 && x.length / partitions >= order);
    for (int partition = 1, i = order; partition <= partitions; partition++) {
      int parameter = in.unsigned(4 + method);
      int plainBits = parameter == (16 << method) - 1 ? in.unsigned(5) : -1;
      for (; i < x.length / partitions * partition; i++) {
        if (plainBits >= 0) {
          x[i] = in.signed(plainBits);
        } else {
          int folded = (in.run(0, Integer.MAX_VALUE) << parameter) | in.unsigned(parameter);
          x[i] = (folded >>> 1) ^ -(folded & 1);
        }
      }
      require(!in.isOverrun());
    }
  }

  private void undoStereo(int assignment, int i) {
    int first = samples[0][i];
    int second = samples[1][i];
    if (assignment == LEFT_AND_SIDE) {
      samples[1][i] = first - second;
    } else if (assignment == SIDE_AND_RIGHT) {
      samples[0][i] = first + second;
    } else {
      int mid = (first << 1) | (second & 1);
      samples[0][i] = (mid + second) >> 1;
      samples[1][i] = (mid - second) >> 1;
    }
  }
}
