package io.github.ecgqt.delineate.internal.neural.grouping;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each beat of a lead a template: the average of the similar beats around a seed.
 *
 * <p>A beat's seed is the cleanest similar beat from 17 s before it to 6 s after, so neighbours
 * mostly share one. That depends on the signal around the beat alone, and not on where a recording
 * or a chunk starts. Not thread-safe.
 */
public final class Grouping {
  /** Twice this fits into a stream's context, with time left for the filters to settle. */
  private static final int REACH = Samples.count(6, Window.FS);

  /** Each template costs a run of the network, and looking further back delays no stream. */
  private static final int REACH_BACK_TO_SEED = Samples.count(17, Window.FS);

  /** Peaks that lie denser than any heart's beats reach no further, so the work stays linear. */
  private static final int REACH_BEATS = 40;

  /**
   * T waves differ if their distance is this share of their power, and this multiple of the noise.
   */
  private static final double UNLIKE_SHARE = 0.25;

  private static final double UNLIKE_NOISES = 16;

  private static final int LIKENESS_BEATS = 6;

  /**
   * A template and the beats that take their marks from it.
   *
   * @param template the average of its members
   * @param followers those beats, by their place in it
   */
  public record Group(BeatTemplate template, List<Integer> followers) {}

  public final BeatWindows windows;
  private final Outline[] outlines;

  /** By beat, the least distance to the two before it, which even in bigeminy is noise. */
  private final double[] noise;

  /**
   * By seed, the distances that its noise and its T wave's size allow; NaN until they are needed.
   */
  private final double[] noiseLimits;

  private final double[] sizeLimits;

  public Grouping(BeatWindows windows) {
    this.windows = windows;
    outlines = new Outline[windows.beatCount()];
    noise = new double[outlines.length];
    noiseLimits = new double[outlines.length];
    sizeLimits = new double[outlines.length];
    Arrays.fill(noise, Double.POSITIVE_INFINITY);
    Arrays.fill(noiseLimits, Double.NaN);
    for (int beat = 0; beat < outlines.length; beat++) {
      outlines[beat] = new Outline(windows, beat);
      for (int other = Math.max(0, beat - 2); other < beat; other++) {
        noise[beat] = Math.min(noise[beat], outlines[beat].distanceTo(outlines[other]));
      }
    }
  }

  public Outline outline(int beat) {
    return outlines[beat];
  }

  /** Returns groups in which each beat from one index up to another follows once. */
  public List<Group> groups(int from, int to) {
    Map<Integer, List<Integer>> bySeed = new LinkedHashMap<>();
    for (int beat = from; beat < to; beat++) {
      bySeed.computeIfAbsent(seedOf(beat, REACH_BACK_TO_SEED), seed -> new ArrayList<>()).add(beat);
    }
    List<Group> groups = new ArrayList<>();
    bySeed.forEach((seed, followers) -> groups.add(group(membersOf(seed), followers)));
    return groups;
  }

  /** A follower that is too far from the seed to be a member comes after the members. */
  private Group group(int[] members, List<Integer> followers) {
    int[] beats = Arrays.copyOf(members, members.length + followers.size());
    int count = members.length;
    List<Integer> places = new ArrayList<>();
    for (int beat : followers) {
      int place = 0;
      while (place < count && beats[place] != beat) {
        place++;
      }
      beats[place] = beat;
      count = Math.max(count, place + 1);
      places.add(place);
    }
    return new Group(
        new BeatTemplate(windows, Arrays.copyOf(beats, count), members.length), places);
  }

  /** The members of the cleanest template that a beat is a member of. */
  public int[] membersWith(int beat) {
    return membersOf(seedOf(beat, REACH));
  }

  private int seedOf(int beat, int reachBack) {
    int seed = beat;
    for (int other = farthest(beat, -1, reachBack), last = farthest(beat, 1);
        other <= last;
        other++) {
      if (isCleaner(other, seed) && isSimilar(beat, other)) {
        seed = other;
      }
    }
    return seed;
  }

  /** The seed, and then the beats around it that are similar. */
  private int[] membersOf(int seed) {
    int first = farthest(seed, -1);
    int[] members = new int[farthest(seed, 1) - first + 1];
    int count = 0;
    members[count++] = seed;
    for (int beat = first; beat < first + members.length; beat++) {
      if (beat != seed && isSimilar(beat, seed)) {
        members[count++] = beat;
      }
    }
    return Arrays.copyOf(members, count);
  }

  /** A T wave that the next beat cuts short shows less noise, and is no better for that. */
  private boolean isCleaner(int beat, int than) {
    int points = outlines[beat].ownPoints;
    int otherPoints = outlines[than].ownPoints;
    return noise[beat] * otherPoints * otherPoints < noise[than] * points * points;
  }

  /** A seed that is out of reach serves only while nothing but noise has changed. */
  private boolean isSimilar(int beat, int seed) {
    if (Double.isNaN(noiseLimits[seed])) {
      double[] around =
          Stats.finite(Arrays.copyOfRange(noise, farthest(seed, -1), farthest(seed, 1) + 1));
      noiseLimits[seed] = around.length == 0 ? 0 : UNLIKE_NOISES * Stats.median(around);
      sizeLimits[seed] = UNLIKE_SHARE * outlines[seed].tPower();
    }
    double distance = outlines[beat].distanceTo(outlines[seed]);
    return place(beat) - place(seed) <= REACH
        ? distance <= noiseLimits[seed] || distance <= sizeLimits[seed]
        : distance <= noiseLimits[seed]
            && outlines[beat].atrialDistanceTo(outlines[seed]) <= noiseLimits[seed];
  }

  /** The last beat within reach, in a direction of -1 or 1. */
  private int farthest(int beat, int direction) {
    return farthest(beat, direction, REACH);
  }

  private int farthest(int beat, int direction, int reach) {
    int last = Math.max(0, Math.min(outlines.length - 1, beat + direction * REACH_BEATS));
    int other = beat;
    while (other != last && Math.abs(place(other + direction) - place(beat)) <= reach) {
      other += direction;
    }
    return other;
  }

  /** Beats near an end count as further in, so a resting ECG of up to 12 s is one group. */
  private int place(int beat) {
    return Math.max(REACH / 2, Math.min(windows.length - REACH / 2, windows.centre(beat)));
  }

  /** The share of the beats around one that have its QRS shape, or NaN if there are none. */
  public double likeness(int beat) {
    int first = Math.max(beat - LIKENESS_BEATS, farthest(beat, -1));
    int last = Math.min(beat + LIKENESS_BEATS, farthest(beat, 1));
    int alike = 0;
    int others = 0;
    for (int other = first; other <= last; other++) {
      if (other != beat && !windows.isBlunt(other)) {
        others++;
        alike += outlines[beat].hasComplexLike(outlines[other]) ? 1 : 0;
      }
    }
    return (double) alike / others;
  }
}
