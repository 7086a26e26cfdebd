package io.github.ecgqt.common.internal;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Stands in for {@code BitSet.stream}, which Android lacks before version 7. */
public final class Bits {
  private Bits() {}

  /** The indices that are set, in rising order. */
  public static IntStream indices(BitSet bits) {
    return IntStream.range(0, bits.length()).filter(bits::get);
  }
}
