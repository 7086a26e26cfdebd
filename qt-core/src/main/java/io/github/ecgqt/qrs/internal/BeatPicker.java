package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;

/**
 * Chooses the peaks of an envelope that are beats.
 *
 * <p>Each peak earns evidence by standing above the local threshold, and each interval costs by how
 * far it strays from the local rhythm. Dynamic programming finds the best sequence, so a weak peak
 * is taken where a beat is due and a stronger one is refused between two regular beats.
 */
final class BeatPicker {
  private static final double FRAME_SECONDS = 1 / Envelope.FRAMES_PER_SECOND;
  private static final int RHYTHM_INTERVALS = 5;
  // The threshold is a share of the beats' level or a multiple of the floor, whichever is higher.
  private static final double LEVEL_SHARE = 0.225;
  private static final double FLOOR_MULTIPLE = 2.25;
  private static final double LEAST_SHARE_OF_THRESHOLD = 0.6;

  // Evidence is the logarithm of a peak's height over the threshold. Costs are in the same unit.
  private static final double MOST_EVIDENCE = 1.4;
  private static final double PLAIN_EVIDENCE = 0.45;
  private static final double PAUSE_COST = 0.5;

  private static final double RECURRING_EVIDENCE = 1.2;

  /** Two complexes of one shape may follow each other more closely than others. */
  private static final double RECURRING_REFRACTORY_SECONDS = 0.14;

  private static final double LONE_BEAT_CONTRAST = 5;
  private static final double REFRACTORY_SECONDS = 0.2;
  private static final double SHORTEST_USUAL_SECONDS = 0.25;

  /** Beyond this many usual intervals, all pauses cost the same. */
  private static final double LONGEST_PAUSE = 3;

  private final Envelope envelope;
  private final RecurringBeats recurring;
  private final int[] frames;
  private final double[] evidence;
  private int count;

  private BeatPicker(Envelope envelope, RecurringBeats recurring) {
    this.recurring = recurring;
    this.envelope = envelope;
    frames = new int[envelope.height.length / 2 + 1 + recurring.frames().cardinality()];
    evidence = new double[frames.length];
  }

  /** Returns the frames of the beats. */
  static int[] pick(Envelope envelope, RecurringBeats recurring) {
    BeatPicker picker = new BeatPicker(envelope, recurring);
    picker.findCandidates();
    return picker.bestSequence(picker.usualIntervals());
  }

  private void findCandidates() {
    double[] height = envelope.height;
    for (int block = 0, frame = 1; block < envelope.level.length; block++) {
      double threshold =
          Math.max(LEVEL_SHARE * envelope.level[block], FLOOR_MULTIPLE * envelope.floor[block]);
      for (int end = Math.min(height.length - 1, Envelope.firstFrame(block + 1));
          frame < end;
          frame++) {
        if (recurring.frames().get(frame)) {
          frames[count] = frame;
          evidence[count++] = RECURRING_EVIDENCE;
        } else if (height[frame] > LEAST_SHARE_OF_THRESHOLD * threshold
            && envelope.isPeak(frame)
            && isDistinct(frame, block)
            && !recurring.isNearTooFast(block)) {
          frames[count] = frame;
          evidence[count++] = Math.min(MOST_EVIDENCE, Math.log(height[frame] / threshold));
        }
      }
    }
  }

  /** Noise and hum have peaks too, but neither they nor their neighbours stand out. */
  private boolean isDistinct(int frame, int block) {
    double height = envelope.height[frame];
    boolean amongBeats = envelope.isDistinct(block);
    if (frame < Envelope.EDGE_FRAMES || frame >= envelope.height.length - Envelope.EDGE_FRAMES) {
      return amongBeats && height > 0.5 * envelope.level[block];
    }
    return amongBeats || height > LONE_BEAT_CONTRAST * envelope.floor[block];
  }

  /** For each candidate, the median interval in frames between the plain beats around it. */
  private double[] usualIntervals() {
    int[] plain = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      int frame = frames[i];
      if (evidence[i] > PLAIN_EVIDENCE) {
        if (found == 0 || (frame - plain[found - 1]) * FRAME_SECONDS > SHORTEST_USUAL_SECONDS) {
          plain[found++] = frame;
        } else if (envelope.height[frame] > envelope.height[plain[found - 1]]) {
          plain[found - 1] = frame;
        }
      }
    }
    double[] usual = new double[count];
    double[] scratch = new double[2 * RHYTHM_INTERVALS];
    double median = Envelope.FRAMES_PER_SECOND;
    for (int i = 0, next = 0; i < count; i++) {
      for (; next < found && (next == 0 || plain[next - 1] < frames[i]); next++) {
        int intervals = 0;
        for (int k = Math.max(1, next - RHYTHM_INTERVALS + 1);
            k <= Math.min(found - 1, next + RHYTHM_INTERVALS);
            k++) {
          scratch[intervals++] = plain[k] - plain[k - 1];
        }
        median = intervals > 0 ? Stats.select(scratch, intervals, intervals / 2) : median;
      }
      usual[i] = median;
    }
    return usual;
  }

  private int[] bestSequence(double[] usual) {
    double[] score = new double[count];
    int[] previous = new int[count];
    int distant = 0;
    int bestDistant = -1;
    int best = -1;
    for (int i = 0; i < count; i++) {
      for (; frames[i] - frames[distant] > LONGEST_PAUSE * usual[i]; distant++) {
        bestDistant =
            bestDistant < 0 || score[distant] > score[bestDistant] ? distant : bestDistant;
      }
      previous[i] = bestDistant;
      double lead =
          bestDistant < 0 ? -pauseCost(frames[i] / usual[i]) : score[bestDistant] - PAUSE_COST;
      for (int j = i - 1; j >= distant; j--) {
        if (score[j] > lead) {
          double through = score[j] - cost(j, i, usual[i]);
          if (through > lead) {
            lead = through;
            previous[i] = j;
          }
        }
      }
      score[i] = lead + evidence[i];
      best = evidence[i] > 0 && (best < 0 || score[i] > score[best]) ? i : best;
    }
    int[] beats = new int[count];
    int first = count;
    for (int i = best; i >= 0; i = previous[i]) {
      beats[--first] = frames[i];
    }
    return Arrays.copyOfRange(beats, first, count);
  }

  private double cost(int earlier, int later, double usual) {
    int interval = frames[later] - frames[earlier];
    double seconds = interval * FRAME_SECONDS;
    if (recurring.frames().get(frames[earlier]) && recurring.frames().get(frames[later])) {
      return seconds < RECURRING_REFRACTORY_SECONDS
          ? Double.POSITIVE_INFINITY
          : pauseCost(interval / usual);
    }
    if (seconds < REFRACTORY_SECONDS) {
      return Double.POSITIVE_INFINITY;
    }
    return pauseCost(interval / usual)
        + hasteCost(interval / usual, seconds)
        + otherWaveCost(frames[earlier], frames[later], seconds);
  }

  private static double pauseCost(double usualIntervals) {
    return PAUSE_COST * (1 - ramp(usualIntervals - 1.5, 0.4));
  }

  private static double hasteCost(double usualIntervals, double seconds) {
    return 1.5 * ramp(usualIntervals, 0.43) + 1.3 * ramp(seconds, 0.3);
  }

  /** A gentler peak soon after a steep one is likely its T wave, and just before it, its P wave. */
  private double otherWaveCost(int earlier, int later, double seconds) {
    double steepness = envelope.slope[later] / envelope.slope[earlier];
    boolean blunt = steepness * envelope.height[earlier] / envelope.height[later] < 0.61;
    double tWave = seconds < 0.42 ? (blunt ? 1.8 : 0.9) * ramp(steepness, 0.6) : 0;
    double lateTWave = blunt && seconds < 0.75 ? 2 * ramp(steepness, 0.35) : 0;
    double pWave = seconds < 0.35 ? ramp(1 / steepness, 0.85) : 0;
    return Math.max(tWave, lateTWave) + pWave;
  }

  /** Falls from 1 at 0 to 0 at {@code end}. */
  private static double ramp(double value, double end) {
    return Math.max(0, Math.min(1, 1 - value / end));
  }
}
