package io.github.ecgqt.common.internal;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Places R peaks on the largest deflection of each QRS complex, upward or downward. */
public final class MainDeflection {
  private static final double SEARCH_SECONDS = 0.07;
  private static final double BASELINE_SECONDS = 0.16;
  private static final int BASELINE_PROBES = 9;

  /** Below this ratio, the upward and the downward deflection are a close call. */
  private static final double CLEAR_RATIO = 1.3;

  private static final int VOTERS_PER_SIDE = 4;

  private MainDeflection() {}

  /**
   * Finds the deflections. A close call follows the neighbours, so that R does not hop to S and
   * back.
   *
   * @param leadOfBeat the samples to look at, for each beat
   * @param fs the sampling rate in Hz
   * @param centres a sample in the middle of each complex
   * @return the sample of each deflection
   */
  public static int[] locate(IntFunction<double[]> leadOfBeat, double fs, int[] centres) {
    int reach = Samples.count(SEARCH_SECONDS, fs);
    int n = centres.length;
    int[] tops = new int[n];
    int[] bottoms = new int[n];
    double[] upwardShare = new double[n];
    double[] probes = new double[BASELINE_PROBES];
    int[] offsets = new int[BASELINE_PROBES];
    Arrays.setAll(
        offsets, k -> Samples.count(BASELINE_SECONDS * (2.0 * k / (BASELINE_PROBES - 1) - 1), fs));
    for (int i = 0; i < n; i++) {
      double[] x = leadOfBeat.apply(i);
      tops[i] = extreme(x, centres[i], reach, 1);
      bottoms[i] = extreme(x, centres[i], reach, -1);
      for (int k = 0; k < BASELINE_PROBES; k++) {
        probes[k] = Samples.held(x, centres[i] + offsets[k]);
      }
      double baseline = Stats.select(probes, BASELINE_PROBES, BASELINE_PROBES / 2);
      double span = x[tops[i]] - x[bottoms[i]];
      upwardShare[i] = span > 0 ? (x[tops[i]] - baseline) / span - 0.5 : 0;
    }
    int[] peaks = new int[n];
    double closeCall = CLEAR_RATIO / (1 + CLEAR_RATIO) - 0.5;
    for (int i = 0; i < n; i++) {
      double vote = upwardShare[i];
      for (int k = Math.max(0, i - VOTERS_PER_SIDE);
          k <= Math.min(n - 1, i + VOTERS_PER_SIDE) && Math.abs(upwardShare[i]) < closeCall;
          k++) {
        vote += Math.max(-closeCall, Math.min(closeCall, upwardShare[k]));
      }
      // An exact tie goes to the earlier one, which holds for either polarity.
      peaks[i] =
          Math.abs(vote) < 1e-6 ? Math.min(tops[i], bottoms[i]) : vote > 0 ? tops[i] : bottoms[i];
    }
    return peaks;
  }

  /** The peak of a wide complex may lie just outside the reach. */
  private static int extreme(double[] x, int centre, int reach, double sign) {
    int found = Samples.extreme(x, centre - reach, centre + reach, sign);
    if (Math.abs(found - centre) < reach) {
      return found;
    }
    int beyond = Samples.extreme(x, found - reach / 2, found + reach / 2, sign);
    return Math.abs(beyond - found) < reach / 2 ? beyond : found;
  }
}
