package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.Stretch;
import java.util.List;

/**
 * The beats of a stretch.
 *
 * @param rPeaks their samples, in rising order
 * @param stretch the stretch, in which leads that are plainly no ECG are blank
 * @param sources the leads that the beats were taken from
 */
@SuppressWarnings("ArrayRecordComponent")
public record FoundBeats(int[] rPeaks, Stretch stretch, List<Lead> sources) {
  /**
   * The interval before a beat. It is NaN unless some lead runs through, as a gap may hide a beat.
   */
  public double rrMs(int beat) {
    for (int i = 0; i < sources.size() && beat > 0; i++) {
      Lead lead = sources.get(i);
      if (!lead.gaps().touch(rPeaks[beat - 1], rPeaks[beat])) {
        return (rPeaks[beat] - rPeaks[beat - 1]) * 1000 / lead.fs();
      }
    }
    return Double.NaN;
  }
}
