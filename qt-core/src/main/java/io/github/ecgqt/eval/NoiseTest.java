package io.github.ecgqt.eval;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.List;
import java.util.stream.IntStream;

/** Ohmuta's test: how far a method's marks move when noise is added. */
public final class NoiseTest {
  private NoiseTest() {}

  /**
   * Marks a lead with and without noise, finding its beats anew.
   *
   * @param marker the method
   * @param signal the lead, in the noise's unit
   * @param fs the sampling rate in Hz
   * @param noise as many samples, from {@link Noise}
   * @return a score in which the clean lead's marks are the manual ones; read it with {@link
   *     Agreement} under {@link Protocol#SINGLE}
   */
  public static RecordScore run(Marker marker, double[] signal, double fs, double[] noise) {
    Require.notNull("marker", marker);
    Require.notNull("signal", signal);
    Require.notNull("noise", noise);
    Require.within("noise.length", noise.length, signal.length, signal.length);
    List<BeatMarks> noisy =
        marker.mark(
            new double[][] {
              IntStream.range(0, signal.length).mapToDouble(i -> signal[i] + noise[i]).toArray()
            },
            fs);
    return RecordScore.of(
        List.of(noisy), noisy, fs, List.of(marker.mark(new double[][] {signal}, fs)));
  }
}
