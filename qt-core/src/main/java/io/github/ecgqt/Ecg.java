package io.github.ecgqt;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Gaps;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.wavelet.Boundary;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/** Makes an ECG fit to look at. The analysis needs none of it, and takes the raw signal. */
public final class Ecg {
  private static final double WANDER_HZ = 0.5;
  private static final double NOTCH_QUALITY = 25;

  /** The filters settle in the signal's mirror image. */
  private static final double MARGIN_SECONDS = 4;

  private Ecg() {}

  /**
   * {@return the lead without its baseline wander and mains hum, in its own unit} No wave moves. It
   * removes what lies under 0.5 Hz, and 50 and 60 Hz with their second harmonics. A NaN or an
   * infinity becomes NaN, a dropout stays flat, and neither spoils the rest.
   *
   * @param signal the raw lead, which may be empty
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException if the signal is null, or the rate is not from 100 Hz to 10
   *     kHz
   */
  public static double[] clean(double[] signal, double fs) {
    Gaps gaps = Gaps.in(Require.notNull("signal", signal), EcgChecks.rate(fs));
    if (signal.length == 0) {
      return new double[0];
    }
    SosFilter filter = Butterworth.highPass(4, WANDER_HZ, fs);
    for (double hz : new double[] {50, 60, 100, 120}) {
      // At a low rate, hum may have folded down.
      double seen = Math.min(hz, Math.abs(fs - hz));
      if (hz < fs / 2 || (hz <= 60 && seen < fs / 2)) {
        filter = filter.andThen(SosFilter.notch(seen, NOTCH_QUALITY, fs));
      }
    }
    int margin = Samples.count(MARGIN_SECONDS, fs);
    double[] x = new double[signal.length + 2 * margin];
    Boundary.REFLECT.copy(gaps.bridge(signal), -margin, x);
    filter.zeroPhase(x, x);
    double[] clean = Arrays.copyOfRange(x, margin, margin + signal.length);
    for (int i = 0; i < clean.length; i++) {
      if (gaps.has(i)) {
        clean[i] = Double.isFinite(signal[i]) ? 0 : Double.NaN;
      }
    }
    return clean;
  }
}
