package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.Boundary;
import java.util.Arrays;

/**
 * The moving median by sorted blocks (Suomela 2014). Each window is the end of one block and the
 * start of the next. Both are ranked together once, and the window is then a set of bits among
 * those ranks.
 */
final class BlockMedian {
  /** Up to so many values, counting sorts faster than merging. */
  private static final int FEW = 10;

  private final int width;

  /** Values as integers of the same order, each with its place in the two blocks. */
  private static final class Run {
    final long[] keys;
    final int[] places;

    Run(int length) {
      keys = new long[length];
      places = new int[length];
    }
  }

  /** The earlier block and the later one, each in order; and both merged. */
  private final Run apart;

  private final Run both;

  /** By place. */
  private final int[] ranks;

  private final long[] inWindow;

  private BlockMedian(int width) {
    this.width = width;
    apart = new Run(2 * width);
    both = new Run(2 * width);
    ranks = new int[2 * width];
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
    System.arraycopy(apart.keys, width, apart.keys, 0, width);
    for (int i = 0; i < width; i++) {
      apart.places[i] = apart.places[width + i] - width;
      apart.keys[width + i] = both.keys[width + i] = inOrder(Double.doubleToLongBits(block[i]));
      apart.places[width + i] = both.places[width + i] = width + i;
    }
    sort(both, apart, width, 2 * width);
  }

  /** Turns the bits of doubles into integers of the same order, and back. */
  private static long inOrder(long bits) {
    return bits ^ (bits >> 63 >>> 1);
  }

  /** Both runs start with the same range, and the second ends with it sorted. */
  private static void sort(Run spare, Run out, int from, int to) {
    if (to - from <= FEW) {
      sortFew(spare, out, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(out, spare, from, middle);
    sort(out, spare, middle, to);
    merge(spare, out, from, to);
  }

  /** Counts the values before each, in steps that do not wait for each other. */
  private static void sortFew(Run in, Run out, int from, int to) {
    for (int i = from; i < to; i++) {
      int rank = from;
      for (int other = from; other < to; other++) {
        rank += isLess(in.keys[other], in.keys[i] + ((other - i) >>> 31));
      }
      move(in, i, out, rank);
    }
  }

  /**
   * Merges the halves of a range from both ends at once, as each step waits for the one before. It
   * has no branch, which noise would defeat.
   */
  private static void merge(Run in, Run out, int from, int to) {
    long[] keys = in.keys;
    int half = (to - from) >>> 1;
    int left = from;
    int right = from + half;
    int lastLeft = right - 1;
    int lastRight = to - 1;
    for (int step = 0; step < half; step++) {
      int rightFirst = isLess(keys[right], keys[left]);
      move(in, left + ((right - left) & -rightFirst), out, from + step);
      right += rightFirst;
      left += 1 - rightFirst;
      int leftLast = isLess(keys[lastRight], keys[lastLeft]);
      move(in, lastRight + ((lastLeft - lastRight) & -leftLast), out, to - 1 - step);
      lastLeft -= leftLast;
      lastRight -= 1 - leftLast;
    }
    if (((to - from) & 1) == 1) {
      move(in, right + ((left - right) & ((left - lastLeft - 1) >> 31)), out, from + half);
    }
  }

  /** 1 or 0, by the sign of the halved difference, which cannot overflow. */
  private static int isLess(long a, long b) {
    return (int) ((((a ^ b) >> 1) - (~a & b)) >>> 63);
  }

  private static void move(Run in, int from, Run out, int to) {
    out.keys[to] = in.keys[from];
    out.places[to] = in.places[from];
  }

  private void slide(double[] out, int first, int count) {
    merge(apart, both, 0, 2 * width);
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[both.places[rank]] = rank;
    }
    Arrays.fill(inWindow, 0);
    for (int i = 0; i < width; i++) {
      inWindow[ranks[i] >> 6] |= 1L << ranks[i];
    }
    int middle = ranks[apart.places[width / 2]];
    for (int i = 0; i < count; i++) {
      out[first + i] = Double.longBitsToDouble(inOrder(both.keys[middle]));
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
