package io.github.ecgqt.wfdb.internal.frames;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The range of one channel's values, and a gain that turns them all into whole numbers. */
public final class Extent {
  private static final int BLOCK = 1 << 14;
  private static final double FINEST_DECIMAL_GAIN = 1e9;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double sourceGain;
  private double decimalGain = 1;

  private Extent(double sourceGain) {
    this.sourceGain = Math.abs(sourceGain);
  }

  public static List<Extent> of(Recording recording) throws RecordingException {
    List<Channel> channels = recording.channels();
    List<Extent> extents =
        IntStream.range(0, channels.size()).mapToObj(c -> new Extent(recording.gain(c))).toList();
    long blocks = channels.stream().mapToLong(Channel::length).max().orElse(0) / BLOCK + 1;
    for (long block = 0; block < blocks; block++) {
      for (int c = 0; c < channels.size(); c++) {
        long length = channels.get(c).length();
        long from = length * block / blocks;
        for (double value : recording.read(c, from, (int) (length * (block + 1) / blocks - from))) {
          extents.get(c).add(value);
        }
      }
    }
    return extents;
  }

  /** Reads a range that may run past the channel's end, where it is NaN. */
  public static double[] readPadded(Recording recording, int channel, long from, int count)
      throws RecordingException {
    long length = recording.channels().get(channel).length();
    int stored = (int) Math.max(0, Math.min(count, length - from));
    double[] samples =
        Arrays.copyOf(recording.read(channel, Math.min(from, length), stored), count);
    Arrays.fill(samples, stored, count, Double.NaN);
    return samples;
  }

  private void add(double value) {
    if (!Double.isFinite(value)) {
      return;
    }
    min = Math.min(min, value);
    max = Math.max(max, value);
    if (!isWhole(value * sourceGain)) {
      sourceGain = Double.NaN;
    }
    while (decimalGain <= FINEST_DECIMAL_GAIN && !isWhole(value * decimalGain)) {
      decimalGain *= 10;
    }
  }

  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= 1e-11 * Math.abs(value);
  }

  public double min() {
    return min <= max ? min : 0;
  }

  public double max() {
    return min <= max ? max : 0;
  }

  public double magnitude() {
    return Math.max(-min(), max());
  }

  /** The gain at which nothing is rounded, or NaN. */
  public double exactGain() {
    return sourceGain > 0
        ? sourceGain
        : decimalGain <= FINEST_DECIMAL_GAIN ? decimalGain : Double.NaN;
  }

  /**
   * The exact gain if it keeps every stored number below a limit, and else the largest power of ten
   * that does.
   */
  public double gainWithin(double limit) {
    return magnitude() * exactGain() < limit
        ? exactGain()
        : Math.pow(10, Math.min(300, Math.floor(Math.log10(limit / magnitude()))));
  }
}
