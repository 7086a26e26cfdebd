package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.common.internal.Samples;
import java.util.Arrays;

/**
 * Takes tall T, P and flutter waves out of a sequence of beats.
 *
 * <p>Such a wave lies near the threshold, so it passes for a beat only now and then. The beats
 * around show what it is: they have it too, just as far away, and there it was not taken.
 */
final class SideWaves {
  private static final double FARTHEST_WAVE = 0.5 * Envelope.FRAMES_PER_SECOND;
  private static final double FARTHEST_WITNESS = 5 * Envelope.FRAMES_PER_SECOND;

  /** A side wave has at most this share of its beat's slope. */
  private static final double MOST_SLOPE = 0.8;

  /** The same wave beside another beat has at least this share of its height. */
  private static final double LEAST_HEIGHT = 0.6;

  /**
   * Another beat's cycle is at least this share of the one that holds the wave. A true early beat
   * lengthens its cycle by the pause after it.
   */
  private static final double LEAST_CYCLE = 0.8;

  private static final int SLACK_FRAMES = 2;
  private static final int FEWEST_WITNESSES = 2;

  private final Envelope envelope;
  private final int[] frames;

  private SideWaves(Envelope envelope, int[] frames) {
    this.envelope = envelope;
    this.frames = frames;
  }

  /** Returns the frames that are beats of their own. */
  static int[] removeFrom(int[] frames, Envelope envelope) {
    SideWaves waves = new SideWaves(envelope, frames);
    int[] beats = new int[frames.length];
    int count = 0;
    for (int i = 0; i < frames.length; i++) {
      if (!waves.belongsTo(i, 1) && !waves.belongsTo(i, -1)) {
        beats[count++] = frames[i];
      }
    }
    return Arrays.copyOf(beats, count);
  }

  private boolean belongsTo(int wave, int side) {
    int beat = wave - side;
    if (!hasBothNeighbours(wave)
        || Math.abs(frames[wave] - frames[beat]) > FARTHEST_WAVE
        || !isGentler(wave, beat)) {
      return false;
    }
    double cycle = frames[wave + 1] - frames[wave - 1];
    int with = 0;
    int without = 0;
    for (int step = -1; step <= 1; step += 2) {
      for (int other = beat + step; isNear(other, beat); other += step) {
        if (isGentler(wave, other)
            && Math.abs(frames[other + side] - frames[other]) > LEAST_CYCLE * cycle) {
          double height = heightAround(frames[other] + frames[wave] - frames[beat]);
          boolean shows = height > LEAST_HEIGHT * envelope.height[frames[wave]];
          with += shows ? 1 : 0;
          without += shows ? 0 : 1;
        }
      }
    }
    return with >= FEWEST_WITNESSES && with > without;
  }

  private boolean hasBothNeighbours(int i) {
    return i > 0 && i < frames.length - 1;
  }

  private boolean isGentler(int wave, int beat) {
    return envelope.slope[frames[wave]] < MOST_SLOPE * envelope.slope[frames[beat]];
  }

  private boolean isNear(int other, int beat) {
    return hasBothNeighbours(other) && Math.abs(frames[other] - frames[beat]) <= FARTHEST_WITNESS;
  }

  private double heightAround(int frame) {
    double highest = 0;
    for (int i = frame - SLACK_FRAMES; i <= frame + SLACK_FRAMES; i++) {
      highest = Math.max(highest, Samples.held(envelope.height, i));
    }
    return highest;
  }
}
