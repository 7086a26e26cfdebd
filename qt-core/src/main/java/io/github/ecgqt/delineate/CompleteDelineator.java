package io.github.ecgqt.delineate;

import io.github.ecgqt.qrs.RPeakMethod;
import java.util.List;

/**
 * A method that can also find its own beats. Ours give none where the library's own detector sees
 * no ECG at all.
 */
public interface CompleteDelineator extends Delineator, RPeakMethod {
  /**
   * {@return the beats that this method finds, with their marks}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   */
  default List<BeatMarks> delineate(double[] signal, double fs) {
    return delineate(signal, fs, findRPeaks(signal, fs));
  }
}
