package io.github.ecgqt;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.internal.RangeSource;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One lead inside a buffer of yours: a range of it, or one channel of interleaved samples. Nothing
 * is copied.
 *
 * <pre>{@code
 * short[] frames = ...; // three channels, interleaved
 * SampleView second = SampleView.of(frames).channel(1, 3).range(5000, 10_000);
 * int[] rPeaks = RPeaks.detect(second, 500); // counted from the view's first sample
 * }</pre>
 *
 * <p>A view is immutable, and thread-safe as long as nobody writes to the part of the buffer that
 * it shows.
 */
public final class SampleView {
  /** One loop for each type of buffer, so that each is compiled for its own. */
  private interface Buffer {
    void copy(int first, int stride, double[] out);
  }

  private final Buffer buffer;
  private final int first;
  private final int stride;
  private final int length;

  /** The caller's array, if the view shows all of it. */
  private final double @Nullable [] whole;

  private SampleView(Buffer buffer, int first, int stride, int length) {
    this(buffer, first, stride, length, null);
  }

  private SampleView(Buffer buffer, int first, int stride, int length, double @Nullable [] whole) {
    this.whole = whole;
    this.buffer = buffer;
    this.first = first;
    this.stride = stride;
    this.length = length;
  }

  /**
   * {@return a view of a whole buffer}
   *
   * @param signal in any unit; NaN is a gap
   * @throws IllegalArgumentException if it is null
   */
  public static SampleView of(double[] signal) {
    Buffer buffer =
        (first, stride, out) -> {
          if (stride == 1) {
            System.arraycopy(signal, first, out, 0, out.length);
            return;
          }
          for (int i = 0; i < out.length; i++) {
            out[i] = signal[first + i * stride];
          }
        };
    return new SampleView(buffer, 0, 1, Require.notNull("signal", signal).length, signal);
  }

  /**
   * {@return a view of a whole buffer}
   *
   * @param signal in any unit; NaN is a gap
   * @throws IllegalArgumentException if it is null
   */
  public static SampleView of(float[] signal) {
    Buffer buffer =
        (first, stride, out) -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = signal[first + i * stride];
          }
        };
    return new SampleView(buffer, 0, 1, Require.notNull("signal", signal).length);
  }

  /**
   * {@return a view of a whole buffer}
   *
   * @param signal in any unit
   * @throws IllegalArgumentException if it is null
   */
  public static SampleView of(int[] signal) {
    Buffer buffer =
        (first, stride, out) -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = signal[first + i * stride];
          }
        };
    return new SampleView(buffer, 0, 1, Require.notNull("signal", signal).length);
  }

  /**
   * {@return a view of a whole buffer}
   *
   * @param signal signed, in any unit
   * @throws IllegalArgumentException if it is null
   */
  public static SampleView of(short[] signal) {
    Buffer buffer =
        (first, stride, out) -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = signal[first + i * stride];
          }
        };
    return new SampleView(buffer, 0, 1, Require.notNull("signal", signal).length);
  }

  /**
   * {@return a part of this view}
   *
   * @param from its first sample
   * @param to the sample after its last
   * @throws IllegalArgumentException unless 0 ≤ from ≤ to ≤ {@link #length}
   */
  public SampleView range(int from, int to) {
    Require.within("from", from, 0, Require.within("to", to, 0, length));
    return new SampleView(buffer, first + from * stride, stride, to - from);
  }

  /**
   * {@return one channel of interleaved samples; a last frame that is not whole is left out}
   *
   * @param index from 0
   * @param channels how many each frame has
   * @throws IllegalArgumentException unless 0 ≤ index &lt; channels
   */
  public SampleView channel(int index, int channels) {
    Require.within(
        "index", index, 0, Require.within("channels", channels, 1, Integer.MAX_VALUE) - 1);
    return new SampleView(buffer, first + index * stride, stride * channels, length / channels);
  }

  /** {@return the number of samples} */
  public int length() {
    return length;
  }

  /** {@return a copy of the samples, for the calls that take an array} */
  public double[] toArray() {
    double[] samples = new double[length];
    buffer.copy(first, stride, samples);
    return samples;
  }

  /**
   * {@return views as the leads of one recording, which {@link QtAnalyzer} reads block by block}
   *
   * @param fs the sampling rate in Hz
   * @param leads one or more, of one length
   * @throws IllegalArgumentException if an argument makes no sense
   */
  public static LeadSource asLeads(double fs, SampleView... leads) {
    List<SampleView> kept = Arrays.asList(Require.notNull("leads", leads).clone());
    Require.that(!kept.isEmpty(), "leads.length", 0, "at least 1");
    for (SampleView lead : kept) {
      Require.that(
          Require.notNull("a lead", lead).length == leads[0].length,
          "a lead's length",
          lead.length,
          "that of the first, " + leads[0].length);
    }
    return new RangeSource(
        kept.size(),
        leads[0].length,
        EcgChecks.rate(fs),
        (lead, from, to) -> kept.get(lead).range(from, to).toArray());
  }

  /** A chunk's samples, which must not be changed, since they may be the caller's own arrays. */
  static double[][] cut(Chunk chunk, SampleView... leads) {
    return Arrays.stream(leads)
        .map(
            lead ->
                lead.whole != null && chunk.length() == lead.length
                    ? lead.whole
                    : lead.range((int) chunk.start(), (int) chunk.end()).toArray())
        .toArray(double[][]::new);
  }
}
