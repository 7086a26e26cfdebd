package io.github.ecgqt;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.pipeline.internal.SampleBuffer;
import io.github.ecgqt.qrs.internal.BeatFinder;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.stream.LongStream;

/**
 * Finds the R peaks of a live lead, each within a second and mostly within half of one. It comes
 * from {@link RPeaks#stream}, and runs that detector over the last ten seconds, four times a
 * second.
 *
 * <p>The peaks do not depend on the sizes of the blocks. It needs constant memory, and is not
 * thread-safe.
 */
public final class RPeakStream {
  private static final double STEP_SECONDS = 0.25;
  private static final double KEPT_SECONDS = 10;

  /**
   * A peak is told once its complex is over and no taller one has followed, and never later than
   * this.
   */
  private static final double WAIT_SECONDS = 0.22;

  private static final double LATEST_SECONDS = 1;

  /** Two runs may put one beat on different deflections. */
  private static final double SAME_BEAT_SECONDS = 0.17;

  private final double fs;
  private final SampleBuffer samples;
  private long steps;
  private double lastPeak = Double.NEGATIVE_INFINITY;

  RPeakStream(double fs) {
    this.fs = EcgChecks.rate(fs);
    samples = new SampleBuffer(1, fs, 0);
  }

  /**
   * Takes the next samples.
   *
   * @param block any number of raw samples, with NaN for a missing one; they are copied
   * @return the peaks that have become known, counted from the first sample
   * @throws IllegalArgumentException if the block is null
   */
  public long[] push(double[] block) {
    double[][] packet = {Require.notNull("block", block)};
    LongStream.Builder peaks = LongStream.builder();
    for (int done = 0; done < block.length; ) {
      long due = Math.round((steps + 1) * STEP_SECONDS * fs);
      done = samples.fill(packet, done, block.length, due);
      if (samples.length() == due) {
        steps++;
        search(WAIT_SECONDS, peaks);
      }
    }
    return peaks.build().toArray();
  }

  /** {@return the peaks that still wait, for when the signal has ended} */
  public long[] finish() {
    LongStream.Builder peaks = LongStream.builder();
    search(0, peaks);
    return peaks.build().toArray();
  }

  private void search(double waitSeconds, LongStream.Builder peaks) {
    long now = samples.length();
    long start = Math.max(0, now - Samples.count(KEPT_SECONDS, fs));
    for (int own : BeatFinder.find(Stretch.of(samples.since(start), fs)).rPeaks()) {
      long peak = start + own;
      if (peak > lastPeak + SAME_BEAT_SECONDS * fs
          && now - peak >= waitSeconds * fs
          && now - peak < LATEST_SECONDS * fs) {
        peaks.add(peak);
        lastPeak = (double) peak;
      }
    }
    samples.forgetBefore(start);
  }
}
