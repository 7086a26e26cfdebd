package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.common.internal.Stretch;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The beats of a stretch.
 *
 * @param rPeaks their samples, in rising order
 * @param stretch the stretch, in which what is plainly no ECG is a gap
 * @param sources by lead, the seconds in which it had a say in the beats
 * @param tooFast the samples of other complexes, which come too fast to be sure of each
 */
@SuppressWarnings("ArrayRecordComponent")
public record FoundBeats(int[] rPeaks, Stretch stretch, List<BitSet> sources, int[] tooFast) {
  static FoundBeats none(Stretch stretch) {
    return new FoundBeats(new int[0], stretch, List.of(), new int[0]);
  }

  /** Stands in for the detector where the caller has the peaks. Every lead may have shown them. */
  public static Function<Stretch, FoundBeats> given(int[] rPeaks) {
    return stretch -> {
      BitSet always = new BitSet();
      always.set(0, (int) (stretch.length() / stretch.fs()) + 1);
      return new FoundBeats(
          rPeaks, stretch, Collections.nCopies(stretch.leads().size(), always), new int[0]);
    };
  }

  public boolean isSource(int lead, double sample) {
    return sources.get(lead).get((int) (sample / stretch.fs()));
  }

  /**
   * The interval before a beat. It is NaN unless the leads between them run through, as a gap may
   * hide a beat.
   */
  public double rrMs(int beat) {
    if (beat == 0) {
      return Double.NaN;
    }
    // Where one lead ends another may go on, as on a cart's paper.
    for (int seen = rPeaks[beat - 1]; seen <= rPeaks[beat]; ) {
      int farthest = seen;
      for (int i = 0; i < sources.size() && farthest <= rPeaks[beat]; i++) {
        if (isSource(i, rPeaks[beat - 1]) || isSource(i, rPeaks[beat])) {
          farthest =
              Math.max(farthest, stretch.leads().get(i).gaps().firstIn(seen, rPeaks[beat] + 1));
        }
      }
      if (farthest == seen) {
        return Double.NaN;
      }
      seen = farthest;
    }
    return (rPeaks[beat] - rPeaks[beat - 1]) * 1000 / stretch.fs();
  }
}
