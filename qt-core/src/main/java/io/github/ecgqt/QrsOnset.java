package io.github.ecgqt;

import io.github.ecgqt.delineate.NeuralDelineator;

/** Finds where QRS complexes start. To get every mark in one pass, use {@link NeuralDelineator}. */
public final class QrsOnset {
  /** Stands for the onset of a beat that has none. */
  public static final int NOT_FOUND = TEnd.NOT_FOUND;

  private QrsOnset() {}

  /**
   * Finds the onsets with the default method.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order, from any detector
   * @return for each R peak, the sample of its onset or {@link #NOT_FOUND}
   */
  public static int[] detect(double[] signal, double fs, int[] rPeaks) {
    return TEnd.rounded(
        NeuralDelineator.withDefaults().delineate(signal, fs, rPeaks).stream()
            .mapToDouble(beat -> beat.qrs().onset())
            .toArray());
  }
}
