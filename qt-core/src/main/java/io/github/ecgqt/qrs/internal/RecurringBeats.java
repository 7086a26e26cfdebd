package io.github.ecgqt.qrs.internal;

import java.util.BitSet;

/**
 * What {@link Recurrence} found.
 *
 * @param frames where a complex repeats its neighbours
 * @param tooFast the blocks whose complexes follow each other too closely to be reported
 * @param tooFastFrames those complexes
 */
record RecurringBeats(BitSet frames, BitSet tooFast, BitSet tooFastFrames) {
  /** Whether a block or one beside it is too fast. */
  boolean isNearTooFast(int block) {
    int next = tooFast.nextSetBit(Math.max(0, block - 1));
    return next >= 0 && next <= block + 1;
  }
}
