package io.github.ecgqt.common.internal;

import java.util.Arrays;

/**
 * A part of a recording that is analysed by itself, in samples of the recording.
 *
 * @param start its first sample, context included
 * @param from the first sample whose beats are wanted
 * @param to the sample after the last of those
 * @param end the sample after its last, context included
 */
public record Chunk(long start, long from, long to, long end) {
  public int length() {
    return (int) (end - start);
  }

  /** Whether the recording ends with it. */
  public boolean isLast() {
    return to == end;
  }

  /** Those of a recording's R peaks that lie inside, counted from its start. */
  public int[] own(int[] rPeaks) {
    return Arrays.stream(
            rPeaks,
            Samples.countBefore(rPeaks, (double) start),
            Samples.countBefore(rPeaks, (double) end))
        .map(peak -> (int) (peak - start))
        .toArray();
  }
}
