package io.github.ecgqt.filter;

import java.util.Arrays;

/**
 * The median of the last few values, kept in two heaps that meet at it.
 *
 * <p>Place 0 is the median. Places -1, -2, … are a max-heap of smaller values, and 1, 2, … a
 * min-heap of larger ones. On both sides the parent of place p is p / 2.
 */
final class RunningMedian extends CausalFilter {
  private final double[] values;
  private final int[] placeOfSlot;
  private final int[] slotAtPlace;
  private final boolean[] invalid;
  private final int below;
  private final int above;
  private int oldest;
  private int invalidCount;

  RunningMedian(int width) {
    values = new double[width];
    placeOfSlot = new int[width];
    slotAtPlace = new int[width];
    invalid = new boolean[width];
    below = width / 2;
    above = width - 1 - below;
    for (int slot = 0; slot < width; slot++) {
      placeOfSlot[slot] = slot - below;
      slotAtPlace[slot] = slot;
    }
  }

  @Override
  void start(double level) {
    Arrays.fill(values, level);
    Arrays.fill(invalid, false);
    invalidCount = 0;
  }

  @Override
  void run(double[] block, double[] out, int from) {
    for (int i = from; i < block.length; i++) {
      replaceOldest(block[i]);
      out[i] = median();
    }
  }

  private double median() {
    return invalidCount > 0 ? Double.NaN : valueAt(0);
  }

  private void replaceOldest(double value) {
    int slot = oldest;
    oldest = slot + 1 == values.length ? 0 : slot + 1;
    invalidCount += (Double.isNaN(value) ? 1 : 0) - (invalid[slot] ? 1 : 0);
    invalid[slot] = Double.isNaN(value);
    values[slot] = invalid[slot] ? 0 : value;
    int place = placeOfSlot[slot];
    while (place != 0 && swapIfBeforeParent(place)) {
      place /= 2;
    }
    if (place != 0) {
      sink(2 * place);
    } else {
      sink(-1);
      sink(1);
    }
  }

  /** Restores order from a first child downward. */
  private void sink(int firstChild) {
    int side = Integer.signum(firstChild);
    int size = side > 0 ? above : below;
    for (int child = firstChild; child * side <= size; child *= 2) {
      boolean hasSibling = child != side && child * side < size;
      if (hasSibling && side * valueAt(child + side) < side * valueAt(child)) {
        child += side;
      }
      if (!swapIfBeforeParent(child)) {
        return;
      }
    }
  }

  private boolean swapIfBeforeParent(int place) {
    int parent = place / 2;
    if (place > 0 ? valueAt(place) >= valueAt(parent) : valueAt(place) <= valueAt(parent)) {
      return false;
    }
    int slot = slotAtPlace[place + below];
    int parentSlot = slotAtPlace[parent + below];
    slotAtPlace[place + below] = parentSlot;
    slotAtPlace[parent + below] = slot;
    placeOfSlot[slot] = parent;
    placeOfSlot[parentSlot] = place;
    return true;
  }

  private double valueAt(int place) {
    return values[slotAtPlace[place + below]];
  }
}
