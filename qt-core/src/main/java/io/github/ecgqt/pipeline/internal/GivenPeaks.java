package io.github.ecgqt.pipeline.internal;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/** The caller's R peaks that a stream still needs. Not thread-safe. */
public final class GivenPeaks {
  private final Deque<Long> waiting = new ArrayDeque<>();
  private long last = -1;

  /** Takes all of them or none. They must lie from one sample up to another. */
  public void add(long[] rPeaks, long from, long to) {
    for (int i = 0; i < rPeaks.length; i++) {
      long least = Math.max(from, (i == 0 ? last : rPeaks[i - 1]) + 1);
      if (rPeaks[i] < least || rPeaks[i] >= to) {
        Require.that(
            false,
            "rPeaks[" + i + "]",
            rPeaks[i],
            "in rising order, in time and among the samples so far: from "
                + least
                + " and below "
                + to);
      }
    }
    for (long peak : rPeaks) {
      waiting.add(peak);
      last = peak;
    }
  }

  /** Those of a chunk, counted from its start. Earlier ones are forgotten. */
  public int[] within(Chunk chunk) {
    long start = chunk.start();
    while (!waiting.isEmpty() && waiting.getFirst() < start) {
      waiting.removeFirst();
    }
    IntStream.Builder own = IntStream.builder();
    for (long peak : waiting) {
      if (peak >= chunk.end()) {
        break;
      }
      own.add((int) (peak - start));
    }
    return own.build().toArray();
  }
}
