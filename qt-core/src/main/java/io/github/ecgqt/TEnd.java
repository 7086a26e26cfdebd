package io.github.ecgqt;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.internal.CheckedMethod;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.pipeline.internal.Pipeline;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds where T waves end.
 *
 * <pre>{@code
 * int[] rPeaks = RPeaks.detect(signal, 500);
 * int[] onsets = QrsOnset.detect(signal, 500, rPeaks);
 * int[] tEnds = TEnd.detect(signal, 500, rPeaks);
 * if (tEnds[3] != TEnd.NOT_FOUND && onsets[3] != QrsOnset.NOT_FOUND) {
 *   double qtMs = (tEnds[3] - onsets[3]) * 1000.0 / 500;
 * }
 * }</pre>
 *
 * <p><b>Which end.</b> The default ends a T wave where it levels off, before any U wave, as
 * cardiologists mark it. If QT is long and the wave is still high there, as under a QT-prolonging
 * drug, the end moves on to where the tangent of the last slope meets the PQ level. {@link
 * io.github.ecgqt.delineate.NeuralTangentMethod} always takes the tangent.
 *
 * <p><b>How far to trust it.</b> In single leads it lies 15 to 25 ms from manual marks on average.
 * A flat T wave, or one that merges with a U or P wave, can be off by 100 ms. Every beat with a T
 * wave gets an end, ectopic and noisy ones too. Marks are rounded to samples, which at 250 Hz is
 * coarse for a drug study; {@link #measure} gives decimals, an uncertainty, and which beats count.
 *
 * <p>The default looks only at the 48 s around each peak, in chunks, so one beat of a long buffer
 * is cheap and a day takes little memory. The methods are thread-safe, and never change their
 * arguments.
 */
public final class TEnd {
  /** Stands for the T end of a beat that has no T wave, touches a gap or is cut off. */
  public static final int NOT_FOUND = -1;

  private TEnd() {}

  /**
   * Finds the T ends with the most accurate method that this release has.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order; they may be 40 ms off, or on the S
   *     wave. One that is no QRS complex gets no T end.
   * @return for each R peak, the sample of its T end or {@link #NOT_FOUND}
   * @throws IllegalArgumentException if an array is null, the rate is not from 100 Hz to 10 kHz, or
   *     the peaks do not rise or lie outside the signal
   */
  public static int[] detect(double[] signal, double fs, int[] rPeaks) {
    return detect(SampleView.of(signal), fs, rPeaks);
  }

  /**
   * {@return the same as for the samples as doubles}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order
   * @throws IllegalArgumentException as for doubles
   */
  public static int[] detect(float[] signal, double fs, int[] rPeaks) {
    return detect(SampleView.of(signal), fs, rPeaks);
  }

  /**
   * {@return the same as for the samples as doubles}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order
   * @throws IllegalArgumentException as for doubles
   */
  public static int[] detect(int[] signal, double fs, int[] rPeaks) {
    return detect(SampleView.of(signal), fs, rPeaks);
  }

  /**
   * {@return the same as for the samples as doubles}
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order
   * @throws IllegalArgumentException as for doubles
   */
  public static int[] detect(short[] signal, double fs, int[] rPeaks) {
    return detect(SampleView.of(signal), fs, rPeaks);
  }

  /**
   * {@return the same as for the view's samples in an array}
   *
   * @param signal a range or a channel of a buffer
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order, counted from the view's first
   * @throws IllegalArgumentException as for an array
   */
  public static int[] detect(SampleView signal, double fs, int[] rPeaks) {
    return marks(signal, fs, rPeaks, marks -> marks.t().end());
  }

  /**
   * Finds the T ends as {@link #detect(double[], double, int[])} does, and says which to doubt.
   *
   * <pre>{@code
   * for (Beat beat : TEnd.measure(signal, 500, rPeaks)) {
   *   if (beat.status() == BeatStatus.OK) {
   *     System.out.println(beat.qtMs() + " ± " + beat.marks().tEndUncertaintyMs());
   *   }
   * }
   * }</pre>
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order. The RR intervals are theirs, so a
   *     beat that is left out makes a pause.
   * @return one beat per R peak, with its marks, status, notes and uncertainty
   * @throws IllegalArgumentException as {@code detect} does
   */
  public static List<Beat> measure(double[] signal, double fs, int[] rPeaks) {
    return measure(SampleView.of(signal), fs, rPeaks);
  }

  /**
   * {@return the same as for the view's samples in an array}
   *
   * @param signal a buffer of any type, or a range or a channel of one
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order, counted from the view's first
   * @throws IllegalArgumentException as for an array
   */
  public static List<Beat> measure(SampleView signal, double fs, int[] rPeaks) {
    Pipeline pipeline = new Pipeline(fs);
    List<Beat> beats = new ArrayList<>();
    for (Chunk chunk : chunksAround(signal, fs, rPeaks)) {
      beats.addAll(pipeline.beats(chunk, SampleView.cut(chunk, signal), chunk.own(rPeaks)));
    }
    return List.copyOf(beats);
  }

  /**
   * Finds the T ends with any method. A result that is not between its R peak and the next beat, or
   * has a gap before it, becomes {@link #NOT_FOUND}. The published methods take every peak for a
   * beat, so a false one gets a T end and spoils that of the beat before it.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks in rising order
   * @param method one of {@link TEndMethods}, or your own
   * @return for each R peak, the sample of its T end or {@link #NOT_FOUND}
   * @throws IllegalArgumentException as {@link #detect(double[], double, int[])} does, and if the
   *     method is null or does not give one result per peak
   */
  public static int[] detect(double[] signal, double fs, int[] rPeaks, TEndMethod method) {
    if (method instanceof NeuralDelineator) {
      return detect(signal, fs, rPeaks);
    }
    EcgChecks.beats(signal, fs, rPeaks);
    return Arrays.stream(
            CheckedMethod.findTEnds(
                Require.notNull("method", method), new Lead(signal, fs), rPeaks))
        .mapToInt(TEnd::rounded)
        .toArray();
  }

  /** One end of each beat's QT by the default method. */
  static int[] marks(
      SampleView signal, double fs, int[] rPeaks, ToDoubleFunction<BeatMarks> point) {
    Pipeline pipeline = new Pipeline(fs);
    IntStream.Builder marks = IntStream.builder();
    for (Chunk chunk : chunksAround(signal, fs, rPeaks)) {
      for (MarkedBeat beat :
          pipeline.marks(chunk, SampleView.cut(chunk, signal), chunk.own(rPeaks))) {
        marks.add(rounded(chunk.start() + point.applyAsDouble(beat.marks())));
      }
    }
    return marks.build().toArray();
  }

  private static List<Chunk> chunksAround(SampleView signal, double fs, int[] rPeaks) {
    return Chunker.forArrays(fs).around(rPeaks, Require.notNull("signal", signal).length());
  }

  private static int rounded(double position) {
    return Double.isNaN(position) ? NOT_FOUND : (int) Math.round(position);
  }
}
