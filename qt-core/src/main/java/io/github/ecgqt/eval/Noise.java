package io.github.ecgqt.eval;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The noises of Ohmuta et al. 2020. The paper's amplitudes are taken as peak to peak. */
public enum Noise {
  /** A sine of 0.2 mV at 50 Hz. */
  MAINS_50,
  /** A sine of 0.2 mV at 60 Hz. */
  MAINS_60,
  /** A sine of 0.5 mV at 0.25 Hz. */
  RESPIRATION,
  /** A sine of 0.5 mV at 2 Hz. */
  MOTION,
  /** A sawtooth of 0.4 mV at 5 Hz. */
  FLUTTER,
  /**
   * A sine of 1 mV that sweeps from 20 to 40 Hz and back each second, and white noise of 0.03 mV
   * SD, a level that the paper does not give.
   */
  EMG;

  /**
   * {@return the noise in mV}
   *
   * @param length the number of samples
   * @param fs the sampling rate in Hz
   * @param seed sets the phase, and the white noise
   */
  public double[] generate(int length, double fs, long seed) {
    Require.that(length >= 0, "length", length, "at least 0");
    Require.positive("fs", fs);
    Random random = new Random(seed);
    double start = 4 * random.nextDouble();
    return IntStream.range(0, length)
        .mapToDouble(i -> start + i / fs)
        .map(
            t ->
                switch (this) {
                  case MAINS_50 -> sine(0.2, 50 * t);
                  case MAINS_60 -> sine(0.2, 60 * t);
                  case RESPIRATION -> sine(0.5, 0.25 * t);
                  case MOTION -> sine(0.5, 2 * t);
                  case FLUTTER -> 0.4 * (5 * t % 1 - 0.5);
                  case EMG ->
                      sine(1, 30 * t + sine(10 / Math.PI, t)) + 0.03 * random.nextGaussian();
                })
        .toArray();
  }

  private static double sine(double peakToPeak, double cycles) {
    return peakToPeak / 2 * Math.sin(2 * Math.PI * cycles);
  }

  /**
   * Scales recorded noise, such as that of the MIT-BIH Noise Stress Test Database, to a signal.
   *
   * @param signal the lead that it is for
   * @param noise at the lead's rate; it is repeated if it is shorter
   * @param snrDb the signal's variance over the noise's, in dB
   * @return the noise, as long as the signal
   */
  public static double[] scaled(double[] signal, double[] noise, double snrDb) {
    Require.notNull("signal", signal);
    Require.notNull("noise", noise);
    Require.that(noise.length > 0, "noise.length", 0, "at least 1");
    double[] cut =
        Samples.centred(
            IntStream.range(0, signal.length).mapToDouble(i -> noise[i % noise.length]).toArray());
    double gain =
        Stats.sd(Stats.finite(signal))
            / Require.positive("the noise's SD", Stats.sd(cut))
            / Math.pow(10, snrDb / 20);
    return Arrays.stream(cut).map(value -> gain * value).toArray();
  }
}
