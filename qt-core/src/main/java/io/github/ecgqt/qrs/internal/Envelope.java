package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.common.internal.Bits;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.wavelet.Boundary;
import io.github.ecgqt.wavelet.internal.Correlator;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The strength of the QRS band over time, with the height of beats and of noise around each second.
 *
 * <p>Frames and blocks lie on a grid in seconds, and every estimate is local. So there is no
 * learning period, and a stretch gives the same result whatever lies far from it.
 */
final class Envelope {
  static final double FRAMES_PER_SECOND = 62.5;

  /** Filters ring this many frames from an end of the signal, so peaks there prove nothing. */
  static final int EDGE_FRAMES = 9;

  /** Blocks on one side: enough for three beats at 30 bpm. */
  private static final int SIDE_BLOCKS = 7;

  private static final int FLOOR_STRIDE = 4;
  private static final double DEEPEST_DROP = 0.02;
  private static final Correlator QRS_WINDOW =
      new Correlator(new double[] {0.35, 0.65, 1, 1, 1, 0.65, 0.35});
  private static final double BLURRED_CONTRAST = 4.5;

  /** White noise reaches a contrast of about 2.3, and a little more in a short strip. */
  private static final double LEAST_CONTRAST = 3;

  /** The RMS of the band in each frame, smoothed over the width of a QRS complex. */
  final double[] height;

  /** The same for the band's slope. Its ratio to the height is low for a T wave. */
  final double[] slope;

  /**
   * By block: the height of a typical beat, that of the signal between beats, and how distinct
   * beats are.
   */
  final double[] level;

  final double[] floor;
  final double[] contrast;

  /** The blocks that are not mostly gap. */
  final BitSet usable = new BitSet();

  Envelope(double[] height, double[] slope, IntPredicate blockIsUsable) {
    this.height = height;
    this.slope = slope;
    int blocks = blockOf(height.length - 1) + 1;
    level = new double[blocks];
    floor = new double[blocks];
    contrast = new double[blocks];
    int[] kept = IntStream.range(0, blocks).filter(blockIsUsable).toArray();
    double[] peaks = new double[kept.length];
    double[] floors = new double[kept.length];
    double[] scratch = new double[(int) FRAMES_PER_SECOND];
    for (int i = 0; i < kept.length; i++) {
      usable.set(kept[i]);
      int tallest = tallestPeak(kept[i]);
      peaks[i] = tallest < 0 ? 0 : height[tallest];
      floors[i] = lowerThird(kept[i], scratch);
    }
    int side = Math.min(SIDE_BLOCKS, kept.length);
    // A short strip's only QRS complex may lie at its edge, and must still dwarf its T wave.
    double leastLevel =
        blocks < SIDE_BLOCKS / 2 ? height[Samples.extreme(height, 0, height.length, 1)] : 0;
    double[] levels = ranked(peaks, side, side - 1 - (side - 1) / 3);
    double[] quiet = ranked(floors, side, (side - 1) / 2);
    for (int block = 0, i = 0; block < blocks && side > 0; block++) {
      i += i < kept.length - 1 && kept[i] < block ? 1 : 0;
      int before = Math.max(0, i - side + 1);
      int after = Math.min(i, levels.length - 1);
      int around = Math.min(Math.max(0, i - side / 2), levels.length - 1);
      // The lower side follows a drop in amplitude at once, and ignores a burst of artefact.
      level[block] =
          Math.max(
              Math.min(levels[before], levels[after]),
              Math.max(leastLevel, DEEPEST_DROP * Math.max(levels[before], levels[after])));
      floor[block] = floors[i];
      contrast[block] =
          (ratio(levels, quiet, before)
                  + ratio(levels, quiet, around)
                  + ratio(levels, quiet, after))
              / 3;
    }
  }

  static Envelope of(Lead lead, SosFilter band) {
    double[] x = band.zeroPhase(lead.samples());
    double fs = lead.fs();
    int frames = (int) Math.ceil(x.length * FRAMES_PER_SECOND / fs);
    double[] power = new double[frames];
    double[] slopePower = new double[frames];
    double perFrame = fs / FRAMES_PER_SECOND;
    double previous = x[0];
    for (int frame = 0, from = 0; from < x.length; frame++) {
      int to = Math.min(x.length, (int) ((frame + 1) * perFrame + 0.999999));
      double sum = 0;
      double slopeSum = 0;
      for (int i = from; i < to; i++) {
        sum += x[i] * x[i];
        slopeSum += (x[i] - previous) * (x[i] - previous);
        previous = x[i];
      }
      double share = 1.0 / (to - from);
      power[frame] = share * sum;
      slopePower[frame] = share * slopeSum;
      from = to;
    }
    return new Envelope(
        smoothedRoot(power), smoothedRoot(slopePower), block -> isUsable(lead, block));
  }

  /** In a short strip, the ringing of a narrower band would pass for distinct beats. */
  boolean isBlurred() {
    return level.length >= SIDE_BLOCKS
        && Bits.indices(usable).anyMatch(block -> contrast[block] < BLURRED_CONTRAST);
  }

  /** Where beats are blurred in this band and distinct in another, takes that one at this scale. */
  void patchFrom(Envelope other) {
    for (int block = 0; block < level.length; block++) {
      if (contrast[block] < BLURRED_CONTRAST
          && other.contrast[block] > Math.max(BLURRED_CONTRAST, 1.5 * contrast[block])) {
        double scale = level[block] / other.level[block];
        for (int frame = firstFrame(block);
            frame < Math.min(height.length, firstFrame(block + 1));
            frame++) {
          height[frame] = scale * other.height[frame];
          slope[frame] = scale * other.slope[frame];
        }
        floor[block] = scale * other.floor[block];
        contrast[block] = other.contrast[block];
      }
    }
  }

  private static boolean isUsable(Lead lead, int block) {
    double start = block * lead.fs();
    double end = Math.min(start + lead.fs(), lead.samples().length);
    int present = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      double at = start + (end - start) * (quarter + 0.5) / 4;
      present += lead.gaps().touch(at, at) ? 0 : 1;
    }
    return present > 2;
  }

  private static double[] smoothedRoot(double[] power) {
    double[] out = new double[power.length];
    QRS_WINDOW.centred(power, Boundary.ZERO::copy, out);
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(out[i]);
    }
    return out;
  }

  static int blockOf(int frame) {
    return (int) (frame / FRAMES_PER_SECOND);
  }

  static int firstFrame(int block) {
    return (int) Math.ceil(block * FRAMES_PER_SECOND);
  }

  static int sampleOf(int frame, double fs) {
    return (int) ((frame + 0.5) * fs / FRAMES_PER_SECOND);
  }

  boolean isPeak(int frame) {
    return height[frame] > height[frame - 1] && height[frame] >= height[frame + 1];
  }

  /** The frame of a block's tallest peak away from the signal's ends, or -1. */
  int tallestPeak(int block) {
    int tallest = -1;
    double highest = 0;
    for (int frame = Math.max(EDGE_FRAMES, firstFrame(block)),
            end = Math.min(height.length - EDGE_FRAMES, firstFrame(block + 1));
        frame < end;
        frame++) {
      if (height[frame] > highest && isPeak(frame)) {
        highest = height[frame];
        tallest = frame;
      }
    }
    return tallest;
  }

  /**
   * Every second one of the tallest peaks in a range of frames, since the very tallest may be
   * artefacts.
   */
  int[] tallestPeaks(int from, int to, int count) {
    List<Integer> peaks =
        IntStream.range(from, to)
            .filter(this::isPeak)
            .boxed()
            .sorted(Comparator.comparingDouble(frame -> -height[frame]))
            .collect(Lists.unmodifiable());
    return IntStream.range(0, Math.min(count, peaks.size() / 2))
        .map(i -> peaks.get(2 * i + 1))
        .toArray();
  }

  /**
   * Whether beats hardly stand out in a block, or it has more tall peaks than 200 bpm would give.
   */
  boolean isCrowded(int block) {
    int tall = 0;
    int from = Math.max(1, firstFrame(block) - (int) FRAMES_PER_SECOND / 2);
    int end = Math.min(height.length - 1, from + 2 * (int) FRAMES_PER_SECOND);
    double least = 0.6 * level[block];
    for (int frame = from; frame < end; frame++) {
      tall += height[frame] > least && isPeak(frame) ? 1 : 0;
    }
    return contrast[block] < CROWDED || tall > 3.2 * (end - from) / FRAMES_PER_SECOND;
  }

  static final double CROWDED = 4.5;

  /** Whether beats stand out around a block, which neither noise nor hum does. */
  boolean isDistinct(int block) {
    return contrast[block] > LEAST_CONTRAST + 2.0 / level.length;
  }

  private double lowerThird(int block, double[] scratch) {
    int end = Math.min(height.length, firstFrame(block + 1));
    int count = 0;
    // A short last block borrows frames from the one before it.
    for (int frame = Math.max(0, end - (int) FRAMES_PER_SECOND);
        frame < end;
        frame += FLOOR_STRIDE) {
      scratch[count++] = height[frame];
    }
    return Stats.select(scratch, count, count / 3);
  }

  /** The value of one rank in each run of {@code width} values. */
  private static double[] ranked(double[] values, int width, int rank) {
    double[] out = new double[width == 0 ? 0 : values.length - width + 1];
    double[] sorted = Arrays.copyOf(values, width);
    Arrays.sort(sorted);
    for (int i = 0; i < out.length; i++) {
      out[i] = sorted[rank];
      if (i + 1 < out.length) {
        replace(sorted, values[i], values[i + width]);
      }
    }
    return out;
  }

  /** Keeps the values in order. */
  private static void replace(double[] sorted, double leaving, double entering) {
    int at = 0;
    while (at < sorted.length - 1 && sorted[at] != leaving) {
      at++;
    }
    for (; at > 0 && sorted[at - 1] > entering; at--) {
      sorted[at] = sorted[at - 1];
    }
    for (; at < sorted.length - 1 && sorted[at + 1] < entering; at++) {
      sorted[at] = sorted[at + 1];
    }
    sorted[at] = entering;
  }

  private static double ratio(double[] levels, double[] floors, int index) {
    return levels[index] > 0 ? levels[index] / (floors[index] + 0.01 * levels[index]) : 0;
  }
}
