package io.github.ecgqt.monitor;

/**
 * The times at which a monitor's counts began, in seconds of its clock. A count that does not run
 * has NaN.
 *
 * @param now the present
 * @param watched the last reading that could alarm, or the start
 * @param warned the last word that it cannot alarm, while that holds
 * @param sureOver the first of the confident readings in a row that are over a limit
 * @param over the same for readings of any kind
 */
record Clocks(double now, double watched, double warned, double sureOver, double over) {
  static Clocks startingAt(double seconds) {
    return new Clocks(seconds, seconds, Double.NaN, Double.NaN, Double.NaN);
  }
}
