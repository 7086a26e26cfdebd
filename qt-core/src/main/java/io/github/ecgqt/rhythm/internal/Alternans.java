package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.neural.grouping.Outline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds an ABAB pattern of the T wave that the eye would see, over a steady QRS complex and rate.
 */
final class Alternans {
  /** Of an even number, of which each beat is then in the pattern. */
  private static final int BEATS = 8;

  /** The two kinds of T wave differ by this share of their size, and by that of the complex's. */
  private static final double LEAST_SHARE_OF_T = 0.2;

  private static final double LEAST_SHARE_OF_COMPLEX = 0.02;

  /** And by so many times as much as the waves of one kind differ from their mean. */
  private static final double LEAST_CONTRAST = 4;

  /** Breathing at half the heart's rate alternates the complex as much as the T wave. */
  private static final double MOST_SHARE_IN_COMPLEX = 1.0 / 3;

  private static final double MOST_RR_CHANGE = 0.06;

  /** Root mean squares of one part of a lead's beats, without its straight line. */
  private record Pattern(double size, double alternation, double scatter) {}

  private interface Part {
    double at(Outline outline, int point);
  }

  private Alternans() {}

  static BitSet find(BeatRun run) {
    BitSet found = new BitSet();
    for (int first = 0; first + BEATS <= run.size(); first++) {
      for (int lead = 0; lead < run.beat(first).outlines().size(); lead++) {
        if (alternates(run, first, lead)) {
          found.set(first, first + BEATS);
          break;
        }
      }
    }
    return found;
  }

  private static boolean alternates(BeatRun run, int first, int lead) {
    Outline[] beats = new Outline[BEATS];
    double rrChange = 0;
    for (int k = 0; k < BEATS; k++) {
      beats[k] = run.beat(first + k).outlines().get(lead);
      // Most runs fail here, at once.
      if (!run.beat(first + k).hasComplexIn(lead)
          || (k > 1
              && !(beats[k].distanceTo(beats[k - 1]) > 2 * beats[k].distanceTo(beats[k - 2])))) {
        return false;
      }
      rrChange += k < 2 ? 0 : (k % 2 * 2 - 1) * Math.log(run.rrMs()[first + k]) / (BEATS / 2.0 - 1);
    }
    int points = Arrays.stream(beats).mapToInt(Outline::clearPoints).min().getAsInt();
    Pattern t = pattern(beats, points, Outline::repolarizationAt);
    Pattern qrs = pattern(beats, Outline.QRS_POINTS, Outline::complexAt);
    return Math.abs(rrChange) < MOST_RR_CHANGE
        && t.alternation() > LEAST_SHARE_OF_T * t.size()
        && t.alternation() > LEAST_SHARE_OF_COMPLEX * qrs.size()
        && t.alternation() > LEAST_CONTRAST * t.scatter()
        && qrs.alternation() / qrs.size()
            < MOST_SHARE_IN_COMPLEX * Math.min(1, t.alternation() / t.size());
  }

  private static Pattern pattern(Outline[] beats, int points, Part part) {
    double[] places = IntStream.range(0, points).asDoubleStream().toArray();
    double[][] waves = new double[BEATS][points];
    double[][] means = new double[2][points];
    for (int k = 0; k < BEATS; k++) {
      Outline beat = beats[k];
      Arrays.setAll(waves[k], point -> part.at(beat, point));
      Line baseline = Line.fit(places, waves[k]);
      for (int point = 0; point < points; point++) {
        waves[k][point] -= baseline.at(point);
        means[k % 2][point] += 2 * waves[k][point] / BEATS;
      }
    }
    return new Pattern(
        Math.max(Stats.rms(means[0]), Stats.rms(means[1])),
        distance(means[0], means[1]),
        Stats.rms(
            IntStream.range(0, BEATS)
                .mapToDouble(k -> distance(waves[k], means[k % 2]))
                .toArray()));
  }

  private static double distance(double[] one, double[] other) {
    return Stats.rms(IntStream.range(0, one.length).mapToDouble(i -> one[i] - other[i]).toArray());
  }
}
