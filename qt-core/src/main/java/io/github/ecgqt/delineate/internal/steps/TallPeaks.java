package io.github.ecgqt.delineate.internal.steps;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.filter.MovingWindow;
import java.util.stream.IntStream;

/**
 * Picks the peaks of a transform that stand for QRS complexes, by a threshold that follows the
 * signal.
 */
public final class TallPeaks {
  private static final int BLOCK = Samples.count(2, FilteredLead.PAPER_FS);
  private static final int BLOCKS_PER_SIDE = 2;

  private TallPeaks() {}

  /** The samples that are highest within a reach, and above a share of the usual highest value. */
  public static IntStream of(double[] w, double share, int reach) {
    double[] highest =
        IntStream.range(0, (w.length + BLOCK - 1) / BLOCK)
            .mapToDouble(block -> w[Samples.extreme(w, block * BLOCK, (block + 1) * BLOCK - 1, 1)])
            .toArray();
    double[] usual = MovingWindow.of(2 * BLOCKS_PER_SIDE + 1).median(highest);
    return IntStream.range(0, w.length)
        .filter(
            i ->
                w[i] > share * usual[i / BLOCK]
                    && Samples.isPeak(w, i, 1)
                    && Samples.extreme(w, i - reach, i + reach, 1) == i);
  }
}
