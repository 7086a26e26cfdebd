package io.github.ecgqt.delineate.internal.neural.grouping;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.BitSet;

/**
 * Finds the peaks that another detector has put on T waves: they follow a beat closely, and are far
 * less sharp than the peaks on both sides. The network would end a T wave before such a peak.
 */
final class BluntPeaks {
  private static final int LATEST = Samples.count(0.5, Window.FS);

  /** Nearly all T waves lie below this, and nearly all wide ventricular beats above it. */
  private static final double MOST_SHARPNESS = 0.2;

  /** Far enough to take in the corners of a wide complex, whose top may be smooth. */
  private static final int REACH = Samples.count(0.08, Window.FS);

  private static final int LAG = Samples.count(0.016, Window.FS);

  private BluntPeaks() {}

  /** Takes a lead and its peaks, both at the network's rate. */
  static BitSet among(int[] peaks, double[] x) {
    BitSet blunt = new BitSet();
    for (int peak = 1; peak < peaks.length; peak++) {
      int next = peak + 1 < peaks.length ? peak + 1 : peak - 1;
      if (peaks[peak] - peaks[peak - 1] < LATEST) {
        double beside = Math.min(sharpness(x, peaks[peak - 1]), sharpness(x, peaks[next]));
        blunt.set(peak, sharpness(x, peaks[peak]) < MOST_SHARPNESS * beside);
      }
    }
    return blunt;
  }

  /** The size of the second derivative. */
  private static double sharpness(double[] x, int peak) {
    double squares = 0;
    int last = Math.min(x.length - 1 - LAG, peak + REACH);
    for (int i = Math.max(LAG, peak - REACH); i <= last; i++) {
      double bend = x[i - LAG] - 2 * x[i] + x[i + LAG];
      squares += bend * bend;
    }
    return Math.sqrt(squares);
  }
}
