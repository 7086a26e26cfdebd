package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.Boundary;
import java.util.Arrays;

/**
 * The moving median by sorted blocks (Suomela 2014). Each window is the end of one block and the
 * start of the next. Both are ranked together once, and the window is then a set of bits among
 * those ranks.
 */
final class BlockMedian {
  private final int width;

  /** By place in the two blocks. */
  private final double[] values;

  private final int[] ranks;

  /** The places of each block in order of value, and of both. */
  private final int[] earlier;

  private int[] later;
  private int[] spare;
  private final int[] both;
  private final long[] inWindow;

  private BlockMedian(int width) {
    this.width = width;
    values = new double[2 * width];
    ranks = new int[2 * width];
    earlier = new int[width];
    later = new int[width];
    spare = new int[width];
    both = new int[2 * width];
    inWindow = new long[(2 * width + 63) / 64];
  }

  static void apply(double[] signal, int width, double[] out) {
    if (signal.length == 0) {
      return;
    }
    BlockMedian median = new BlockMedian(width);
    double[] block = new double[width];
    for (int done = -width; done < signal.length; done += width) {
      Boundary.SYMMETRIC.copy(signal, done + width - width / 2, block);
      median.take(block);
      if (done >= 0) {
        median.slide(out, done, Math.min(width, signal.length - done));
      }
    }
    spoilAroundNaN(signal, width, out);
  }

  private static void spoilAroundNaN(double[] signal, int width, double[] out) {
    for (int i = 0, spoilt = 0; i < signal.length; i++) {
      if (Double.isNaN(signal[i])) {
        // An even window reaches one sample further into the mirror.
        int from = i < width / 2 ? 0 : i - (width - 1) / 2;
        int to = (int) Math.min(signal.length, i + 1L + width / 2);
        Arrays.fill(out, Math.max(spoilt, from), to, Double.NaN);
        spoilt = to;
      }
    }
  }

  private void take(double[] block) {
    System.arraycopy(values, width, values, 0, width);
    for (int i = 0; i < width; i++) {
      values[width + i] = Double.isNaN(block[i]) ? 0 : block[i];
      earlier[i] = later[i] - width;
      later[i] = width + i;
    }
    for (int run = 1; run < width; run *= 2) {
      for (int from = 0; from < width; from += 2 * run) {
        int middle = Math.min(width, from + run);
        merge(later, from, middle, later, middle, Math.min(width, middle + run), spare, from);
      }
      int[] sorted = spare;
      spare = later;
      later = sorted;
    }
  }

  private void merge(int[] a, int i, int aEnd, int[] b, int j, int bEnd, int[] out, int at) {
    while (i < aEnd && j < bEnd) {
      // Without a branch, which noise would defeat.
      int fromB = values[b[j]] < values[a[i]] ? 1 : 0;
      out[at++] = a[i] + ((b[j] - a[i]) & -fromB);
      j += fromB;
      i += 1 - fromB;
    }
    while (i < aEnd) {
      out[at++] = a[i++];
    }
    while (j < bEnd) {
      out[at++] = b[j++];
    }
  }

  private void slide(double[] out, int first, int count) {
    merge(earlier, 0, width, later, 0, width, both, 0);
    for (int rank = 0; rank < both.length; rank++) {
      ranks[both[rank]] = rank;
    }
    Arrays.fill(inWindow, 0);
    for (int i = 0; i < width; i++) {
      inWindow[ranks[i] >> 6] |= 1L << ranks[i];
    }
    int middle = ranks[earlier[width / 2]];
    for (int i = 0; i < count; i++) {
      out[first + i] = values[both[middle]];
      int leaves = ranks[i];
      int enters = ranks[width + i];
      inWindow[leaves >> 6] ^= 1L << leaves;
      inWindow[enters >> 6] ^= 1L << enters;
      if (enters > middle && leaves <= middle) {
        middle = above(middle);
      } else if (enters < middle && leaves >= middle) {
        middle = below(middle);
      }
    }
  }

  private int above(int rank) {
    int word = rank >> 6;
    long bits = inWindow[word] & (-2L << rank);
    while (bits == 0) {
      bits = inWindow[++word];
    }
    return 64 * word + Long.numberOfTrailingZeros(bits);
  }

  private int below(int rank) {
    int word = rank >> 6;
    long bits = inWindow[word] & ~(-1L << rank);
    while (bits == 0) {
      bits = inWindow[--word];
    }
    return 64 * word + 63 - Long.numberOfLeadingZeros(bits);
  }
}
