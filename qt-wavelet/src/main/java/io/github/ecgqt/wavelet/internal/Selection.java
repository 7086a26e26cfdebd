package io.github.ecgqt.wavelet.internal;

/** Order statistics without a sort. */
public final class Selection {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private Selection() {}

  /**
   * Quickselect, in linear time: nothing before the rank is larger, and nothing after it smaller.
   */
  public static void partition(double[] values, int from, int to, int rank) {
    int low = from;
    int high = to;
    while (high - low > 1) {
      // A scrambled place, since the middle one is the worst for values that rise and fall.
      long share = Integer.toUnsignedLong((low + 31 * high) * GOLDEN_RATIO);
      double pivot = values[low + (int) (((high - low) * share) >>> Integer.SIZE)];
      int border = moveForward(values, low, high, pivot);
      if (border == low) {
        // The pivot is the least, so it and its equals are in their places once they are in front.
        border = moveForward(values, low, high, Math.nextUp(pivot));
        if (rank < border || border == low) {
          return;
        }
      }
      if (rank < border) {
        high = border;
      } else {
        low = border;
      }
    }
  }

  /**
   * Moves the values below a limit to the front of a range, and returns where they end. It swaps
   * either way, since a branch on the data would be mispredicted half of the time.
   */
  private static int moveForward(double[] values, int from, int to, double limit) {
    int border = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[border];
      values[border] = value;
      border += value < limit ? 1 : 0;
    }
    return border;
  }
}
