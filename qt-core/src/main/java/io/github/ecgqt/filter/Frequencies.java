package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;

/** Checks of the frequencies that a filter is designed from. */
final class Frequencies {
  private Frequencies() {}

  static double belowNyquist(String name, double hz, double fs) {
    Require.positive("fs", fs);
    Require.that(
        hz > 0 && hz < fs / 2,
        name,
        hz + " Hz",
        "above 0 and below half the sampling rate, " + fs / 2 + " Hz");
    return hz;
  }

  static void band(double lowHz, double highHz, double fs) {
    belowNyquist("lowHz", lowHz, fs);
    belowNyquist("highHz", highHz, fs);
    Require.that(lowHz < highHz, "lowHz", lowHz + " Hz", "below highHz, " + highHz + " Hz");
  }

  /** The point of the unit circle for a frequency. */
  static Complex onCircle(double hz, double fs) {
    Require.that(Double.isFinite(hz), "hz", hz, "finite");
    return Complex.polar(1, 2 * Math.PI * hz / Require.positive("fs", fs));
  }
}
