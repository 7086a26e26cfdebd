package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.interval.QtSummary;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Builds 2:1 blocks from Gaussian waves, with the blocked P wave before, on and after the T wave's
 * end.
 */
public final class Blocks {
  private static final double FS = 250;
  private static final int CASES = 600;
  private static final double GROSS_MS = 60;

  private Blocks() {}

  static void print() {
    Figures.heading("Height of the P waves", "Confidently 60 ms off, %");
    for (double gain : new double[] {1, 1.5, 2}) {
      Figures.row(gain, grossPercent(gain));
    }
  }

  /**
   * Against the QT of the same heart without its blocked P waves. The gain is that of all P waves.
   */
  public static double grossPercent(double gain) {
    return IntStream.range(0, CASES)
        .parallel()
        .map(
            seed -> {
              QtSummary blocked = summary(seed, gain, true);
              return blocked.isConfident()
                      && Math.abs(blocked.qtMs() - summary(seed, gain, false).qtMs()) >= GROSS_MS
                  ? 100
                  : 0;
            })
        .average()
        .orElseThrow();
  }

  private static QtSummary summary(int seed, double gain, boolean withBlocked) {
    SplittableRandom random = new SplittableRandom(seed);
    double atrialSeconds = 60 / random.nextDouble(60, 120);
    double pr = random.nextDouble(0.14, 0.22);
    double pWidth = random.nextDouble(0.022, 0.04);
    double pHeight = gain * random.nextDouble(0.1, 0.15);
    double tWidth = random.nextDouble(0.04, 0.065);
    double tPeak = random.nextDouble(0.38, 0.56) - 0.04 - 2.2 * tWidth;
    double tHeight = random.nextDouble(0.15, 0.4);
    double[] x =
        DoubleStream.generate(() -> 0.01 * random.nextGaussian()).limit((int) (20 * FS)).toArray();
    for (double r = 0.6; r < 20; r += 2 * atrialSeconds) {
      add(x, r - pr, pWidth, pHeight);
      add(x, r + atrialSeconds - pr, pWidth, withBlocked ? pHeight : 0);
      add(x, r - 0.025, 0.008, -0.1);
      add(x, r, 0.01, 1);
      add(x, r + 0.028, 0.009, -0.2);
      add(x, r + tPeak, tWidth, tHeight);
    }
    return QtAnalyzer.withDefaults().analyze(new double[][] {x}, FS).summary();
  }

  private static void add(double[] x, double peak, double sd, double height) {
    for (int i = Math.max(0, (int) ((peak - 5 * sd) * FS));
        i < Math.min(x.length, (peak + 5 * sd) * FS);
        i++) {
      x[i] += height * Math.exp(-0.5 * Math.pow((i / FS - peak) / sd, 2));
    }
  }
}
