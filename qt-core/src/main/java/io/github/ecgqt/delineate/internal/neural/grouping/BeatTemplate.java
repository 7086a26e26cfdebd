package io.github.ecgqt.delineate.internal.neural.grouping;

import static io.github.ecgqt.delineate.internal.neural.model.Window.CENTRE;
import static io.github.ecgqt.delineate.internal.neural.model.Window.LENGTH;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.neural.model.NetworkInput;
import io.github.ecgqt.delineate.internal.neural.model.Window;

/** The average of a group of beats, which are laid over each other at their QRS complexes. */
public final class BeatTemplate {
  private static final int QRS_REACH = Samples.count(0.07, Window.FS);
  private static final int MOST_LAG = 5;
  private static final int LEVEL_FROM = CENTRE - 24;
  private static final int LEVEL_TO = CENTRE + 76;

  /** The seed, the other members, and then any beats that only take their marks from it. */
  public final int[] beats;

  /** How many of those are averaged. */
  public final int members;

  /** By beat, how many whole samples later its complex lies in its own window than in this one. */
  public final int[] lags;

  /** By beat, the fraction of a sample that its lag leaves. */
  public final double[] remainders;

  private final float[] mean = new float[LENGTH];

  public final NetworkInput input;

  /** Averages the first so many of some beats of a lead. */
  public BeatTemplate(BeatWindows windows, int[] beats, int members) {
    this.members = members;
    this.beats = beats;
    lags = new int[beats.length];
    remainders = new double[beats.length];
    align(windows);
    Visibility visibility = new Visibility(windows);
    float[] own = new float[LENGTH];
    float[] total = new float[LENGTH];
    float[] scatter = new float[LENGTH];
    // Backward, so that the seed is left at hand.
    for (int member = members - 1; member >= 0; member--) {
      System.arraycopy(
          windows.samples, windows.start(beats[member]) + lags[member], own, 0, LENGTH);
      subtract(level(own), own);
      visibility.weigh(beats[member], lags[member]);
      add(own, visibility.weights, total, mean, scatter);
    }
    toMeanAndSd(total, mean, scatter);
    toResidual(mean, visibility.weights, own);
    input = new NetworkInput(mean, own, scatter, visibility.marker(), members);
  }

  /** Whether the beat in some place is all that the template shows. */
  public boolean isOnly(int place) {
    return members == 1 && place == 0;
  }

  private void align(BeatWindows windows) {
    WaveMatch complex =
        new WaveMatch(
            windows.samples,
            windows.start(beats[0]),
            CENTRE - QRS_REACH,
            CENTRE + QRS_REACH,
            1,
            MOST_LAG);
    for (int member = 1; member < beats.length; member++) {
      complex.find(windows.samples, windows.start(beats[member]));
      lags[member] = (int) Math.round(complex.shift);
      remainders[member] = complex.shift - lags[member];
    }
    double common = Stats.mean(remainders, 0, members);
    for (int member = 0; member < beats.length; member++) {
      remainders[member] -= common;
    }
  }

  private static float level(float[] beat) {
    float sum = 0;
    for (int i = LEVEL_FROM; i < LEVEL_TO; i += 2) {
      sum += beat[i];
    }
    return sum * 2 / (LEVEL_TO - LEVEL_FROM);
  }

  private static void subtract(float level, float[] beat) {
    for (int i = 0; i < beat.length; i++) {
      beat[i] -= level;
    }
  }

  private static void add(
      float[] beat, float[] weights, float[] total, float[] sums, float[] squares) {
    for (int i = 0; i < beat.length; i++) {
      float weighted = weights[i] * beat[i];
      total[i] += weights[i];
      sums[i] += weighted;
      squares[i] += weighted * beat[i];
    }
  }

  private static void toMeanAndSd(float[] total, float[] sums, float[] squares) {
    for (int i = 0; i < total.length; i++) {
      float mean = sums[i] / total[i];
      sums[i] = mean;
      squares[i] = (float) Math.sqrt(Math.abs(squares[i] / total[i] - mean * mean));
    }
  }

  private static void toResidual(float[] mean, float[] weights, float[] beat) {
    for (int i = 0; i < beat.length; i++) {
      beat[i] = weights[i] * (beat[i] - mean[i]);
    }
  }
}
