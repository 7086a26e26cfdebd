package io.github.ecgqt.eval.internal;

import io.github.ecgqt.wavelet.internal.Require;

/**
 * How many beats were found, matched one to one within 150 ms.
 *
 * @param matched the beats that both sides have
 * @param manual the manual beats
 * @param automatic the automatic beats
 */
public record BeatCounts(int matched, int manual, int automatic) {
  /** As ANSI/AAMI EC57 has it. */
  private static final double TOLERANCE_MS = 150;

  /**
   * {@return the counts for one record}
   *
   * @param automatic the samples of the found R peaks, rising
   * @param fs the sampling rate in Hz
   * @param manual the samples of the labelled beats, rising
   */
  public static BeatCounts of(double[] automatic, double fs, double[] manual) {
    Require.notNull("automatic", automatic);
    Require.notNull("manual", manual);
    double reach = TOLERANCE_MS * Require.positive("fs", fs) / 1000;
    int matched = 0;
    int next = 0;
    for (double beat : manual) {
      while (next < automatic.length && automatic[next] < beat - reach) {
        next++;
      }
      if (next < automatic.length && automatic[next] <= beat + reach) {
        matched++;
        next++;
      }
    }
    return new BeatCounts(matched, manual.length, automatic.length);
  }

  /**
   * {@return the counts of two records together}
   *
   * @param other the second
   */
  public BeatCounts plus(BeatCounts other) {
    Require.notNull("other", other);
    return new BeatCounts(
        matched + other.matched, manual + other.manual, automatic + other.automatic);
  }

  /** {@return the share of manual beats that were found, in percent} */
  public double sensitivityPercent() {
    return 100.0 * matched / manual;
  }

  /** {@return the share of found beats that are manual ones, in percent} */
  public double ppvPercent() {
    return 100.0 * matched / automatic;
  }
}
