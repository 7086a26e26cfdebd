package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import io.github.ecgqt.wfdb.internal.Units;

/**
 * One signal of a recording.
 *
 * @param name its label, never empty
 * @param unit the unit of its samples as the file spells it, such as {@code mV}; empty if unknown
 * @param fs its sampling rate in Hz
 * @param length its number of samples, gaps included
 */
public record Channel(String name, String unit, double fs, long length) {
  /**
   * Checks the values.
   *
   * @param name the label
   * @param unit the unit
   * @param fs the rate, above 0
   * @param length at least 0
   */
  public Channel {
    if (name.isEmpty() || !Arguments.isPositive(fs) || length < 0) {
      throw new IllegalArgumentException(
          "name, fs and length are '"
              + name
              + "', "
              + fs
              + " and "
              + length
              + ", but must be not empty, above 0 and at least 0");
    }
  }

  /** {@return how many millivolts one unit is, or NaN if the unit is not a known voltage} */
  public double millivoltsPerUnit() {
    return Units.millivoltsPer(unit);
  }
}
