package io.github.ecgqt.delineate.internal.network;

/** The networks' distributions over a window, with two samples to a bin. */
final class Bins {
  static final int COUNT = BeatWindows.LENGTH / 2;
  static final double SECONDS = 2 / BeatWindows.FS;

  private Bins() {}

  /** The sample of the window at a bin. */
  static double positionOf(double bin) {
    return 2 * bin + 0.5;
  }

  /** Where some mass has gathered from a bin on, with whole numbers at the bins' middles. */
  static double reaching(float[] masses, int first, double mass) {
    double wanting = mass;
    int bin = first;
    while (bin < masses.length - 1 && masses[bin] < wanting) {
      wanting -= masses[bin++];
    }
    return bin + wanting / masses[bin] - 0.5;
  }
}
