package io.github.ecgqt;

import io.github.ecgqt.qrs.QrsDetector;

/** Finds the beats of an ECG. {@link QrsDetector} describes how. */
public final class RPeaks {
  private RPeaks() {}

  /**
   * Finds the R peaks of one lead. A flat line, hum or noise has none.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @return the sample of each QRS complex's main deflection, upward or downward, in rising order
   */
  public static int[] detect(double[] signal, double fs) {
    return QrsDetector.withDefaults().findRPeaks(signal, fs);
  }

  /**
   * Finds the R peaks that several leads share. A noisy or flat lead counts for little.
   *
   * @param leads the raw leads, as {@code [lead][sample]}, of one length
   * @param fs the sampling rate in Hz
   * @return the sample of each main deflection in the first clean lead, in rising order
   */
  public static int[] detect(double[][] leads, double fs) {
    return QrsDetector.withDefaults().findRPeaks(leads, fs);
  }
}
