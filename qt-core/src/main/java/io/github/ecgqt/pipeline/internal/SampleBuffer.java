package io.github.ecgqt.pipeline.internal;

import io.github.ecgqt.common.internal.Gaps;
import io.github.ecgqt.interval.LeadSource;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a stream that are still needed. Positions count from its first sample. What is
 * read has its short gaps bridged, and is NaN where it has been forgotten. Not thread-safe.
 */
public final class SampleBuffer implements LeadSource {
  private final double fs;
  private final double bridgeMs;
  private final double[][] kept;
  private long first;
  private int count;

  public SampleBuffer(int leads, double fs, double bridgeMs) {
    this.fs = fs;
    this.bridgeMs = bridgeMs;
    kept = new double[leads][0];
  }

  /**
   * Takes a block's samples from an index on, until the buffer has a length or the block ends.
   * Without a block, as many are missing. Returns the next index.
   */
  public int fill(double @Nullable [][] block, int from, int to, long length) {
    int taken = (int) Math.min(to - from, length - length());
    for (int lead = 0; lead < kept.length; lead++) {
      if (kept[lead].length < count + taken) {
        kept[lead] =
            Arrays.copyOf(
                kept[lead], (int) Math.min(length - first, Math.max(2L * count, count + taken)));
      }
      if (block == null) {
        Arrays.fill(kept[lead], count, count + taken, Double.NaN);
      } else {
        System.arraycopy(block[lead], from, kept[lead], count, taken);
      }
    }
    count += taken;
    return from + taken;
  }

  /** Before the first block, for a stream that skips the start of a recording. */
  public void startAt(long sample) {
    first = sample;
  }

  public void forgetBefore(long sample) {
    int dropped = (int) Math.max(0, Math.min(count, sample - first));
    first += dropped;
    count -= dropped;
    for (double[] lead : kept) {
      System.arraycopy(lead, dropped, lead, 0, count);
    }
  }

  /** All leads from one sample up to the last so far. */
  public double[][] since(long from) {
    double[][] leads = new double[kept.length][];
    Arrays.setAll(leads, lead -> read(lead, from, (int) (length() - from)));
    return leads;
  }

  @Override
  public double[] read(int lead, long from, int length) {
    double[] samples = new double[length];
    int lost = (int) Math.max(0, Math.min(length, first - from));
    Arrays.fill(samples, 0, lost, Double.NaN);
    System.arraycopy(kept[lead], (int) Math.max(0, from - first), samples, lost, length - lost);
    return Gaps.fillShort(samples, bridgeMs, fs);
  }

  @Override
  public int leadCount() {
    return kept.length;
  }

  @Override
  public long length() {
    return first + count;
  }

  @Override
  public double fs() {
    return fs;
  }
}
