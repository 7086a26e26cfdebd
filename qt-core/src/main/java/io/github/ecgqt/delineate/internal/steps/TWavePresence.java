package io.github.ecgqt.delineate.internal.steps;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;

/** Tells whether a beat has a T wave at all, which no published method asks. */
public final class TWavePresence {
  private static final double BIN_SECONDS = 0.03;
  private static final double LEAST_SHARE_OF_QRS = 0.008;
  private static final double LEAST_NOISE_SDS = 4.5;

  private TWavePresence() {}

  /**
   * Whether the stretch between the QRS complex and the next P wave strays from a straight line.
   */
  public static boolean isVisible(double[] x, double fs, int r, double rrSeconds) {
    int bin = Samples.count(BIN_SECONDS, fs);
    int from = qrsEdge(x, fs, r, 1) + bin / 2;
    int bins =
        (Math.min(
                    x.length,
                    r
                        + Samples.count(
                            Math.min(0.7, Math.max(0.58 * rrSeconds, rrSeconds - 0.3)), fs))
                - from)
            / bin;
    if (bins < 3) {
      return true;
    }
    double first = Stats.mean(x, from, from + bin);
    double last = Stats.mean(x, from + (bins - 1) * bin, from + bins * bin);
    double[] heights = new double[bins];
    double roughness = 0;
    Arrays.setAll(
        heights,
        k ->
            Stats.mean(x, from + k * bin, from + (k + 1) * bin)
                - first
                - (last - first) * k / (bins - 1));
    for (int i = from + 1; i < from + bins * bin - 1; i++) {
      roughness += Math.abs(x[i - 1] - 2 * x[i] + x[i + 1]);
    }
    // For white noise the mean second difference is about twice the SD.
    double noiseOfABin = roughness / (2.0 * bins * bin) / Math.sqrt(bin);
    return Samples.range(heights, 0, bins)
        > Math.max(
            LEAST_SHARE_OF_QRS * Samples.range(x, r - 2 * bin, r + 2 * bin),
            LEAST_NOISE_SDS * noiseOfABin);
  }

  /**
   * The outermost steep sample of a QRS complex: before R for a direction of -1, after it for 1.
   */
  public static int qrsEdge(double[] x, double fs, int r, int direction) {
    int lag = Samples.count(0.006, fs);
    int longestLull = Samples.count(0.02, fs);
    double steepest = 0;
    int edge = r;
    for (int i = r;
        Math.abs(i - r) < 0.11 * fs && Math.abs(i - edge) <= longestLull;
        i += direction) {
      double slope = Math.abs(Samples.held(x, i + lag) - Samples.held(x, i - lag));
      steepest = Math.max(steepest, slope);
      edge = slope > 0.1 * steepest ? i : edge;
    }
    return edge;
  }
}
