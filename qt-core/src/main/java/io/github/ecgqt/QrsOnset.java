package io.github.ecgqt;

/**
 * Finds where QRS complexes start, with the default method.
 *
 * <pre>{@code
 * int[] onsets = QrsOnset.detect(signal, 500, RPeaks.detect(signal, 500));
 * }</pre>
 *
 * <p>To get every mark in one pass, use {@link TEnd#measure}. The methods are thread-safe, and
 * never change their arguments.
 */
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
   * @throws IllegalArgumentException if an array is null, the rate is not from 100 Hz to 10 kHz, or
   *     the peaks do not rise or lie outside the signal
   */
  public static int[] detect(double[] signal, double fs, int[] rPeaks) {
    return detect(SampleView.of(signal), fs, rPeaks);
  }

  /**
   * {@return the same as for the view's samples in an array}
   *
   * @param signal a buffer of any type, or a range or a channel of one
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order, counted from the view's first
   * @throws IllegalArgumentException as for an array
   */
  public static int[] detect(SampleView signal, double fs, int[] rPeaks) {
    return TEnd.marks(signal, fs, rPeaks, marks -> marks.qrs().onset());
  }
}
