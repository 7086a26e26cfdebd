package io.github.ecgqt;

import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.internal.EcgChecks;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.pipeline.CheckedMethod;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/**
 * Finds where T waves end.
 *
 * <p>Marks are rounded to samples, which at 250 Hz is coarse for a drug study. {@link QtAnalyzer}
 * and {@link NeuralDelineator} give them with decimals and with their uncertainty.
 */
public final class TEnd {
  /** Stands for the T end of a beat that has no T wave, touches a gap or is cut off. */
  public static final int NOT_FOUND = -1;

  private TEnd() {}

  /**
   * Finds the T ends with the most accurate method that this release has.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order; they may be 40 ms off, or on the S
   *     wave
   * @return for each R peak, the sample of its T end or {@link #NOT_FOUND}
   */
  public static int[] detect(double[] signal, double fs, int[] rPeaks) {
    return rounded(NeuralDelineator.withDefaults().findTEnds(signal, fs, rPeaks));
  }

  /**
   * Finds the T ends with any method. A result that is not between its R peak and the next, or has
   * a gap before it, becomes {@link #NOT_FOUND}.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order
   * @param method one of {@link TEndMethods}, or your own
   * @return for each R peak, the sample of its T end or {@link #NOT_FOUND}
   */
  public static int[] detect(double[] signal, double fs, int[] rPeaks, TEndMethod method) {
    EcgChecks.beats(signal, fs, rPeaks);
    return rounded(
        CheckedMethod.findTEnds(Require.notNull("method", method), new Lead(signal, fs), rPeaks));
  }

  static int[] rounded(double[] positions) {
    return Arrays.stream(positions)
        .mapToInt(position -> Double.isNaN(position) ? NOT_FOUND : (int) Math.round(position))
        .toArray();
  }
}
