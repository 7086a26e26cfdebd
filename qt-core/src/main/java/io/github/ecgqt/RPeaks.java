package io.github.ecgqt;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.pipeline.internal.Pipeline;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the beats of an ECG.
 *
 * <pre>{@code
 * int[] rPeaks = RPeaks.detect(signal, 500); // a double[], float[], int[] or short[]
 * }</pre>
 *
 * <p>It takes the envelope of the QRS band, judges each peak against the beats and the noise within
 * a few seconds on both sides, and picks the sequence that best fits the local rhythm. Each R peak
 * is then placed on its complex's main deflection. Fast or wide complexes, which leave no quiet
 * time to stand out from, are found by their likeness to each other, up to about 330 bpm. A faster
 * rhythm has no beats, and nor have a flat line, mains hum, white noise, a counter or digital
 * pulses. Ventricular flutter and fibrillation have few or none.
 *
 * <p>There is nothing to set. A long signal is taken in chunks, so a day needs little memory. The
 * methods are thread-safe, and never change their arguments.
 */
public final class RPeaks {
  private RPeaks() {}

  /**
   * Finds the R peaks of one lead. A flat line, hum or noise has none.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @return the sample of each QRS complex's main deflection, upward or downward, in rising order
   * @throws IllegalArgumentException if the signal is null, or the rate is not from 100 Hz to 10
   *     kHz
   */
  public static int[] detect(double[] signal, double fs) {
    return detect(SampleView.of(signal), fs);
  }

  /**
   * {@return the same as for the samples as doubles}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException as for doubles
   */
  public static int[] detect(float[] signal, double fs) {
    return detect(SampleView.of(signal), fs);
  }

  /**
   * {@return the same as for the samples as doubles}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException as for doubles
   */
  public static int[] detect(int[] signal, double fs) {
    return detect(SampleView.of(signal), fs);
  }

  /**
   * {@return the same as for the samples as doubles}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException as for doubles
   */
  public static int[] detect(short[] signal, double fs) {
    return detect(SampleView.of(signal), fs);
  }

  /**
   * {@return the same as for the view's samples in an array}
   *
   * @param signal a range or a channel of a buffer
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException as for an array
   */
  public static int[] detect(SampleView signal, double fs) {
    return inChunks(fs, Require.notNull("signal", signal));
  }

  /**
   * Finds the R peaks that several leads share. A noisy or flat lead counts for little.
   *
   * @param leads the raw leads, as {@code [lead][sample]}, of one length
   * @param fs the sampling rate in Hz
   * @return the sample of each main deflection in the first clean lead, in rising order
   * @throws IllegalArgumentException if the rate is not from 100 Hz to 10 kHz, or the leads are
   *     null, differ in length or are laid out as {@code [sample][lead]}
   */
  public static int[] detect(double[][] leads, double fs) {
    EcgChecks.recording(leads);
    return inChunks(fs, Arrays.stream(leads).map(SampleView::of).toArray(SampleView[]::new));
  }

  /**
   * {@return a detector for a live lead}
   *
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException if it is not from 100 Hz to 10 kHz
   */
  public static RPeakStream stream(double fs) {
    return new RPeakStream(fs);
  }

  private static int[] inChunks(double fs, SampleView... leads) {
    Pipeline pipeline = new Pipeline(fs);
    IntStream.Builder peaks = IntStream.builder();
    for (Chunk chunk : Chunker.forArrays(fs).covering(leads[0].length())) {
      Arrays.stream(pipeline.peaks(chunk, SampleView.cut(chunk, leads))).forEach(peaks);
    }
    return peaks.build().toArray();
  }
}
