package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Correlator;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A signal's complex Morlet transform, by frequency. It is immutable and thread-safe. It holds only
 * the signal, and each call computes its rows.
 *
 * <p>The wavelet is exp(6it - t²/2). Each row is scaled so that a sine at its frequency has that
 * sine's amplitude, and the signal is mirrored at its ends. PyWavelets' {@code cwt} scales by
 * energy and integrates its wavelet, which moves it by half a sample, so its values differ. A NaN
 * spoils a row within about six periods.
 */
public final class Scalogram {
  private static final double CYCLES_IN_RADIANS = 6;
  private static final double REACH_IN_SDS = 6.5;
  private static final double LOWEST_SHARE_OF_RATE = 1e-5;

  /** For each frequency, the real and then the imaginary part. */
  private final List<Correlator> parts;

  private final double[] signal;

  private Scalogram(List<Correlator> parts, double[] signal) {
    this.parts = parts;
    this.signal = signal;
  }

  /**
   * {@return the transform}
   *
   * @param signal the input, which may be empty
   * @param fs the sampling rate in Hz
   * @param hz the frequencies, from a 100,000th of the rate to below half of it
   */
  public static Scalogram morlet(double[] signal, double fs, double[] hz) {
    Require.positive("fs", fs);
    List<Correlator> bank = new ArrayList<>();
    for (double frequency : Require.notNull("hz", hz)) {
      Require.that(
          frequency >= LOWEST_SHARE_OF_RATE * fs && frequency < fs / 2,
          "hz",
          frequency + " Hz",
          "from "
              + LOWEST_SHARE_OF_RATE * fs
              + " Hz to below half the sampling rate, "
              + fs / 2
              + " Hz");
      double omega = 2 * Math.PI * frequency / fs;
      bank.add(new Correlator(taps(omega, 0)));
      bank.add(new Correlator(taps(omega, Math.PI / 2)));
    }
    return new Scalogram(bank, Require.notNull("signal", signal).clone());
  }

  /** They sum to 0, so that an offset has no effect. */
  private static double[] taps(double omega, double phase) {
    double sd = CYCLES_IN_RADIANS / omega;
    int half = (int) Math.ceil(REACH_IN_SDS * sd);
    double[] bell =
        IntStream.rangeClosed(-half, half)
            .mapToDouble(t -> Math.exp(-0.5 * t * t / (sd * sd)))
            .toArray();
    double area = Arrays.stream(bell).sum();
    double offset =
        IntStream.rangeClosed(-half, half)
                .mapToDouble(t -> bell[t + half] * Math.cos(omega * t + phase))
                .sum()
            / area;
    return IntStream.rangeClosed(-half, half)
        .mapToDouble(t -> 2 * bell[t + half] * (Math.cos(omega * t + phase) - offset) / area)
        .toArray();
  }

  /** {@return the magnitudes, as {@code [frequency][sample]}} */
  public double[][] magnitude() {
    return rows(
        (re, im) -> {
          for (int i = 0; i < re.length; i++) {
            re[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
          }
        });
  }

  /** {@return the phases from -π to π, as {@code [frequency][sample]}; a wave's crest has 0} */
  public double[][] phase() {
    return rows((re, im) -> Arrays.setAll(re, i -> Math.atan2(im[i], re[i])));
  }

  /** The action turns a row's real part into its result. */
  private double[][] rows(BiConsumer<double[], double[]> action) {
    Correlator.Bank bank = new Correlator.Bank(parts, signal, Boundary.SYMMETRIC::copy);
    double[][] rows = new double[parts.size() / 2][];
    double[] im = new double[signal.length];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new double[signal.length];
      bank.centred(2 * row, rows[row]);
      bank.centred(2 * row + 1, im);
      action.accept(rows[row], im);
    }
    return rows;
  }
}
