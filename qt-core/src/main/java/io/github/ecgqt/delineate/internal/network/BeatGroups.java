package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sorts each 14 s of a lead's beats into groups that one average can stand for. */
public final class BeatGroups {
  /**
   * Blocks count from the recording's start and fit a stream's context, so chunks do not change the
   * groups.
   */
  private static final int BLOCK = Samples.count(14, BeatWindows.FS);

  /** A shorter remainder joins the block before it. */
  private static final int SHORTEST_BLOCK = Samples.count(3.5, BeatWindows.FS);

  /** More beats than any heart has in a block are split, which keeps the work linear. */
  private static final int MOST_BEATS = 160;

  private static final int NEIGHBOURS_PER_SIDE = 6;
  private static final int FARTHEST_NEIGHBOUR = Samples.count(8, BeatWindows.FS);

  /** A beat this many times as large as another holds an artefact. */
  private static final double OVERSIZED = 2.5;

  /**
   * T waves differ if their distance is this share of their power, and this multiple of what noise
   * explains.
   */
  private static final double UNLIKE_T_SHARE = 0.25;

  private static final double UNLIKE_T_NOISES = 16;

  private final BeatWindows windows;
  private final Outline[] outlines;

  /** How far into a block the stretch starts. */
  private final int phase;

  /** The windows are of a stretch that starts at some time of its recording. */
  public BeatGroups(BeatWindows windows, double startSeconds) {
    this.windows = windows;
    phase = (int) (Math.round(startSeconds * BeatWindows.FS) % BLOCK);
    outlines = new Outline[windows.beatCount()];
    for (int beat = 0; beat < outlines.length; beat++) {
      outlines[beat] = new Outline(windows, beat);
    }
  }

  /**
   * Returns by block the groups that hold each beat from one index up to another once. A block's
   * largest group is always there, and comes first. So does the most typical beat of a group.
   */
  public List<List<int[]>> covering(int from, int to) {
    List<List<int[]>> blocks = new ArrayList<>();
    for (int first = 0, end = 0; first < to; first = end) {
      while (end < outlines.length && end - first < MOST_BEATS && block(end) <= block(first)) {
        end++;
      }
      if (end > from) {
        List<int[]> groups = divide(first, kinship(first, end - first));
        groups.subList(1, groups.size()).removeIf(group -> !holdsAny(group, from, to));
        blocks.add(groups);
      }
    }
    return blocks;
  }

  boolean haveLikeComplexes(int beat, int other) {
    return outlines[beat].hasComplexLike(outlines[other]);
  }

  private static boolean holdsAny(int[] group, int from, int to) {
    for (int beat : group) {
      if (beat >= from && beat < to) {
        return true;
      }
    }
    return false;
  }

  private int block(int beat) {
    return (phase + Math.min(windows.centre(beat), windows.unfiltered.length - SHORTEST_BLOCK))
        / BLOCK;
  }

  /** The share of the beats around one that have its QRS shape, or NaN if there are none. */
  double likeness(int beat) {
    int near = 0;
    int alike = 0;
    int last = Math.min(outlines.length - 1, beat + NEIGHBOURS_PER_SIDE);
    for (int other = Math.max(0, beat - NEIGHBOURS_PER_SIDE); other <= last; other++) {
      if (other != beat
          && Math.abs(windows.centre(other) - windows.centre(beat)) <= FARTHEST_NEIGHBOUR) {
        near++;
        alike += haveLikeComplexes(beat, other) ? 1 : 0;
      }
    }
    return (double) alike / near;
  }

  /** For each pair of a block's beats, whether the second may join the first. */
  private boolean[][] kinship(int first, int count) {
    double[][] distances = new double[count][count];
    for (int i = 0; i < count; i++) {
      measure(first, i, distances);
    }
    double noise = typicalLeast(distances);
    boolean[][] kin = new boolean[count][];
    for (int i = 0; i < count; i++) {
      kin[i] =
          within(
              distances[i],
              Math.max(UNLIKE_T_NOISES * noise, UNLIKE_T_SHARE * outlines[first + i].tPower()));
      kin[i][i] = true;
    }
    return kin;
  }

  /** Sets one beat's distances to those before it. They are infinite between unlike complexes. */
  private void measure(int first, int i, double[][] distances) {
    Outline one = outlines[first + i];
    for (int k = 0; k < i; k++) {
      Outline other = outlines[first + k];
      boolean comparable =
          one.size < OVERSIZED * other.size
              && other.size < OVERSIZED * one.size
              && one.hasComplexLike(other);
      distances[i][k] = comparable ? one.tDistanceTo(other) : Double.POSITIVE_INFINITY;
      distances[k][i] = distances[i][k];
    }
    distances[i][i] = Double.POSITIVE_INFINITY;
  }

  /** Even where shapes alternate or change, noise alone parts a beat from the one most like it. */
  private static double typicalLeast(double[][] distances) {
    double[] least = new double[distances.length];
    int count = 0;
    for (double[] row : distances) {
      least[count] = row[Math.max(0, Samples.extreme(row, 0, row.length, -1))];
      count += least[count] < Double.POSITIVE_INFINITY ? 1 : 0;
    }
    return count == 0 ? 0 : Stats.select(least, count, count / 2);
  }

  private static boolean[] within(double[] distances, double limit) {
    boolean[] near = new boolean[distances.length];
    for (int i = 0; i < near.length; i++) {
      near[i] = distances[i] <= limit;
    }
    return near;
  }

  private static List<int[]> divide(int first, boolean[][] kin) {
    List<int[]> groups = new ArrayList<>();
    boolean[] taken = new boolean[kin.length];
    int[] members = new int[kin.length];
    for (int seed = mostTypical(kin, taken); seed >= 0; seed = mostTypical(kin, taken)) {
      int count = 1;
      members[0] = first + seed;
      taken[seed] = true;
      for (int i = 0; i < kin.length; i++) {
        if (kin[seed][i] && !taken[i]) {
          taken[i] = true;
          members[count++] = first + i;
        }
      }
      groups.add(Arrays.copyOf(members, count));
    }
    return groups;
  }

  /**
   * The free beat with the most free kin, or -1. Of equals it is the middle one, as the outer ones
   * may be cut off.
   */
  private static int mostTypical(boolean[][] kin, boolean[] taken) {
    int best = -1;
    int highest = 0;
    for (int i = 0; i < kin.length; i++) {
      int rank =
          taken[i] ? 0 : kin.length * countFree(kin[i], taken) - Math.abs(i - kin.length / 2);
      if (rank > highest) {
        highest = rank;
        best = i;
      }
    }
    return best;
  }

  private static int countFree(boolean[] kin, boolean[] taken) {
    int count = 0;
    for (int i = 0; i < kin.length; i++) {
      count += kin[i] && !taken[i] ? 1 : 0;
    }
    return count;
  }
}
