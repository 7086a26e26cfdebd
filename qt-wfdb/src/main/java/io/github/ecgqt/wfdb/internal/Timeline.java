package io.github.ecgqt.wfdb.internal;

import io.github.ecgqt.wfdb.RecordingException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Maps the samples of a recording with gaps to the stored ones. */
public final class Timeline {
  /** Reads stored samples. */
  public interface Stored {
    void read(long from, double[] out, int outFrom, int count) throws RecordingException;
  }

  private record Run(long stored, long length) {}

  private final NavigableMap<Long, Run> runs = new TreeMap<>();
  private long length;
  private long stored;

  /** Appends stored samples after a gap, which may be 0. */
  public void append(long gap, long count) {
    Map.Entry<Long, Run> last = runs.lastEntry();
    if (gap == 0 && last != null) {
      runs.put(last.getKey(), new Run(last.getValue().stored(), last.getValue().length() + count));
    } else {
      runs.put(length + gap, new Run(stored, count));
    }
    length += gap + count;
    stored += count;
  }

  public long length() {
    return length;
  }

  public void read(Stored source, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    Arrays.fill(out, outFrom, outFrom + count, Double.NaN);
    for (Map.Entry<Long, Run> entry :
        runs.subMap(Objects.requireNonNullElse(runs.floorKey(from), 0L), from + count).entrySet()) {
      long first = Math.max(from, entry.getKey());
      long end = Math.min(from + count, entry.getKey() + entry.getValue().length());
      if (first < end) {
        source.read(
            entry.getValue().stored() + first - entry.getKey(),
            out,
            outFrom + (int) (first - from),
            (int) (end - first));
      }
    }
  }
}
