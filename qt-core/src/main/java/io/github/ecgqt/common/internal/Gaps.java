package io.github.ecgqt.common.internal;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The stretches of a lead that hold no ECG: NaN, infinities, and runs of one value.
 *
 * <p>A noise-free or coarsely quantized baseline is a run of one value too. So a short run is a gap
 * only if it lies far from the baseline, as saturation does, or if nothing near it is flat.
 */
public final class Gaps {
  private static final double SHORTEST_FLAT_SECONDS = 0.25;
  private static final double LONE_FLAT_SECONDS = 1;
  private static final double LONGEST_BASELINE_SECONDS = 2.5;

  /** A run this far from the median, as a share of the range around it, is not baseline. */
  private static final double OFF_BASELINE = 0.4;

  private final BitSet missing;

  private Gaps(BitSet missing) {
    this.missing = missing;
  }

  /**
   * {@return the gaps of a raw signal}
   *
   * @param signal the samples
   * @param fs the sampling rate in Hz
   */
  public static Gaps in(double[] signal, double fs) {
    BitSet missing = new BitSet();
    // A sum is finite if all its terms are, which spares a test of each.
    for (int from = 0; from < signal.length; from += 4) {
      if (from + 4 > signal.length
          || !Double.isFinite(
              (signal[from] + signal[from + 1]) + (signal[from + 2] + signal[from + 3]))) {
        for (int i = from; i < Math.min(signal.length, from + 4); i++) {
          missing.set(i, !Double.isFinite(signal[i]));
        }
      }
    }
    // Every run that is long enough holds two neighbouring probes.
    int stride = Samples.count(SHORTEST_FLAT_SECONDS / 2, fs) - 1;
    int probe = 0;
    while (probe + stride < signal.length) {
      int end = probe + 1;
      if (signal[probe] == signal[probe + stride]) {
        int start = probe;
        while (start > 0 && signal[start - 1] == signal[probe]) {
          start--;
        }
        while (end < signal.length && signal[end] == signal[probe]) {
          end++;
        }
        if (isDropout(signal, start, end, fs)) {
          missing.set(start, end);
        }
      }
      probe = Math.max(end, probe + stride);
    }
    return new Gaps(missing);
  }

  /**
   * {@return the same array, in which straight lines span the short runs of NaN or infinities}
   *
   * @param x the samples
   * @param longestMs the longest run that is filled
   * @param fs the sampling rate in Hz
   */
  public static double[] fillShort(double[] x, double longestMs, double fs) {
    int longest = (int) Math.ceil(longestMs * fs / 1000);
    for (int i = 0, known = -1; i < x.length && longest > 0; i++) {
      if (Double.isFinite(x[i])) {
        if (known >= 0 && i - known - 1 <= longest) {
          span(x, known + 1, i, x[known], x[i]);
        }
        known = i;
      }
    }
    return x;
  }

  private static void span(double[] x, int start, int end, double left, double right) {
    for (int i = start; i < end; i++) {
      x[i] = left + (right - left) * (i - start + 1) / (end - start + 1);
    }
  }

  private static boolean isDropout(double[] signal, int start, int end, double fs) {
    double seconds = (end - start) / fs;
    if (seconds < SHORTEST_FLAT_SECONDS) {
      return false;
    }
    int reach = Samples.count(LONGEST_BASELINE_SECONDS, fs);
    int before = Math.min(reach, start);
    int after = Math.min(reach, signal.length - end);
    double[] around = Arrays.copyOfRange(signal, start - before, start + after);
    System.arraycopy(signal, end, around, before, after);
    around = Stats.finite(around);
    if (seconds >= LONGEST_BASELINE_SECONDS || around.length == 0) {
      return true;
    }
    int repeats = 0;
    for (int i = 1; i < around.length; i++) {
      repeats += around[i] == around[i - 1] ? 1 : 0;
    }
    if (seconds >= LONE_FLAT_SECONDS && repeats < 0.3 * around.length && around.length >= reach) {
      return true;
    }
    double distance = Math.abs(signal[start] - Stats.median(around));
    return distance > OFF_BASELINE * Samples.range(around, 0, around.length);
  }

  /**
   * {@return whether any sample of a range is in a gap}
   *
   * @param from the first sample
   * @param to the last sample
   */
  public boolean touch(double from, double to) {
    if (missing.isEmpty()) {
      return false;
    }
    int first = Math.max(0, (int) Math.floor(from));
    int last = Math.min(missing.length() - 1, (int) Math.ceil(to));
    return first <= last && !missing.get(first, last + 1).isEmpty();
  }

  /** The first sample of a range that is in a gap, or else the range's end. */
  public int firstIn(int from, int to) {
    int first = missing.isEmpty() ? -1 : missing.get(from, to).nextSetBit(0);
    return first < 0 ? to : from + first;
  }

  /** Whether every sample from one up to another is in a gap. */
  public boolean fill(int from, int to) {
    return missing.nextClearBit(from) >= to;
  }

  /**
   * {@return a copy that can be filtered: it starts at 0, and straight lines span the gaps}
   *
   * @param signal the samples that these gaps were found in
   */
  public double[] bridge(double[] signal) {
    double[] x = new double[signal.length];
    int first = missing.nextClearBit(0);
    if (first >= x.length) {
      return x;
    }
    double offset = signal[first];
    for (int i = 0; i < x.length; i++) {
      x[i] = signal[i] - offset;
    }
    int start = missing.nextSetBit(0);
    while (start >= 0) {
      int end = missing.nextClearBit(start);
      double left = start == 0 ? 0 : x[start - 1];
      double right = end == x.length ? left : x[end];
      span(x, start, end, left, right);
      start = missing.nextSetBit(end);
    }
    return x;
  }

  /** Whether one sample lies in a gap. */
  public boolean has(int sample) {
    return missing.get(sample);
  }
}
