package io.github.ecgqt.bench.training;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.delineate.BeatMarks;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** R peaks with no ECG under them: a lead that has come off, a test signal or another sensor. */
final class OtherSignals {
  private static final double FS = 250;
  private static final int LENGTH = (int) (6.5 * FS);

  private OtherSignals() {}

  static Strip next(Dice dice) {
    int kind = dice.below(13);
    double period =
        FS
            * (kind == 0
                ? dice.logBetween(0.09, 3)
                : kind == 1 ? dice.logBetween(0.17, 1.5) : dice.logBetween(0.35, 1.6));
    DoubleUnaryOperator cycle = cycle(kind, period / FS, dice);
    double[] x = new double[LENGTH];
    Arrays.setAll(x, i -> cycle.applyAsDouble(i / period % 1));
    if (kind >= 8) {
      wander(x, dice);
    }
    return withPeaks(x, period, dice);
  }

  /** Takes a signal at 250 Hz, and its period in samples. */
  static Strip withPeaks(double[] x, double period, Dice dice) {
    // The peaks are the signal's own, or those of an ECG beside it.
    int[] own = dice.chance(0.6) ? RPeaks.detect(x, FS) : new int[0];
    double cycleOfPeaks =
        dice.chance(0.5) && period > 0.18 * FS ? period : FS * dice.between(0.5, 1.1);
    int[] rPeaks =
        own.length > 2
            ? own
            : DoubleStream.iterate(
                    cycleOfPeaks * dice.between(0.2, 1.2),
                    r -> r < x.length - 50,
                    r -> r + cycleOfPeaks)
                .mapToInt(r -> (int) r)
                .toArray();
    return withoutBeats(x, rPeaks);
  }

  static Strip withoutBeats(double[] x, int[] rPeaks) {
    Strip strip =
        new Strip(x, FS, rPeaks, Arrays.stream(rPeaks).limit(10).mapToObj(BeatMarks::at).toList());
    strip.unmarkedP = Strip.ABSENT;
    strip.unmarkedT = Strip.ABSENT;
    strip.qrs = Strip.ABSENT;
    return strip;
  }

  /** A random walk, or noise that forgets sooner. */
  private static void wander(double[] x, Dice dice) {
    double memory = dice.chance(0.6) ? 1 : 1 - dice.logBetween(0.01, 0.3);
    for (int i = 1; i < x.length; i++) {
      x[i] = memory * x[i - 1] + dice.normal();
    }
  }

  /** One cycle by its phase: a sine, bumps, a square wave, a sawtooth, a pulse wave, or nothing. */
  private static DoubleUnaryOperator cycle(int kind, double seconds, Dice dice) {
    double duty = dice.between(0.35, 0.7);
    double power = dice.between(1, 2);
    double edge = dice.logBetween(0.002, 0.02) / seconds;
    double rise = Math.min(0.4, dice.between(0.08, 0.2) / seconds);
    double notch = dice.between(0, 0.3);
    double width = dice.chance(0.5) ? duty : dice.between(0.02, 0.2) / seconds;
    return switch (kind) {
      case 0 -> phase -> Math.sin(2 * Math.PI * phase);
      case 1 -> phase -> phase < duty ? Math.pow(Math.sin(Math.PI * phase / duty), power) : 0;
      case 2 -> phase -> Math.max(0, Math.min(1, Math.min(phase, width + 2 * edge - phase) / edge));
      case 3 -> phase -> Math.min(phase / edge, (1 - phase) / (1 - edge));
      case 4 ->
          phase ->
              phase < rise
                  ? 0.5 - 0.5 * Math.cos(Math.PI * phase / rise)
                  : Math.pow((1 - phase) / (1 - rise), power)
                      + notch * Math.exp(-Math.pow((phase - rise - 0.3) / 0.09, 2));
      default -> phase -> 0;
    };
  }
}
