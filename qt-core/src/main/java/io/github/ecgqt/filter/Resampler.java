package io.github.ecgqt.filter;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/**
 * Changes the sampling rate through an anti-aliasing filter, with no time shift.
 *
 * <p>The filter is a sinc with ten zero crossings a side under a Kaiser window (beta 5). If the
 * rates are in a ratio of whole numbers up to 1000, the result is that of {@code
 * scipy.signal.resample_poly}; for other ratios the same filter is interpolated from a table. A NaN
 * spoils the outputs within the filter's reach.
 */
public final class Resampler {
  private static final int ZERO_CROSSINGS = 10;
  private static final double KAISER_BETA = 5;
  private static final int LARGEST_TERM = 1000;
  private static final int TABLE_PHASES = 128;

  /** Taps by the fraction of an input sample at which the output falls, from 0 to 1 inclusive. */
  private final double[][] phases;

  /** Input samples per output sample, in units of the phases' spacing. */
  private final double step;

  private final boolean holdsEdges;

  private Resampler(double[][] phases, double step, boolean holdsEdges) {
    this.phases = phases;
    this.step = step;
    this.holdsEdges = holdsEdges;
  }

  /**
   * {@return a resampler that takes the signal to be 0 beyond its ends, as SciPy does}
   *
   * @param fromHz the input's rate
   * @param toHz the output's rate, within a factor of 1000 of the input's
   */
  public static Resampler of(double fromHz, double toHz) {
    double ratio = Require.positive("fromHz", fromHz) / Require.positive("toHz", toHz);
    Require.within("fromHz / toHz", ratio, 1.0 / LARGEST_TERM, LARGEST_TERM);
    for (int up = 1; up <= LARGEST_TERM; up++) {
      double down = Math.rint(up * ratio);
      if (down <= LARGEST_TERM && Math.abs(up * ratio - down) < 1e-13 * down) {
        return new Resampler(design(up, Math.max(up, down)), down, false);
      }
    }
    return new Resampler(
        design(TABLE_PHASES, TABLE_PHASES * Math.max(1, ratio)), TABLE_PHASES * ratio, false);
  }

  /** {@return a copy that repeats the first and last samples, so that an offset causes no droop} */
  public Resampler withHeldEdges() {
    return new Resampler(phases, step, true);
  }

  /** {@return a run that takes the signal in pieces} */
  public Causal causal() {
    return new Causal(this);
  }

  /**
   * A run that keeps its state from call to call. Any split into blocks gives the samples of {@link
   * Resampler#apply(double[])}, each once the filter's reach of ten samples at the lower rate has
   * passed. Nothing is allocated but a returned array. It is not thread-safe.
   */
  public static final class Causal {
    private final Resampler design;
    private final History history;
    private final int wait;
    private boolean settles;
    private long taken;
    private long given;
    private double last;

    private Causal(Resampler design) {
      this.design = design;
      history = new History(design.phases[0].length);
      wait = design.phases[0].length / 2;
      settles = design.holdsEdges;
    }

    /**
     * Resets the run, and makes it hold its first and last samples, as {@link
     * Resampler#withHeldEdges} does.
     *
     * @return this run
     */
    public Causal settled() {
      settles = true;
      reset();
      return this;
    }

    /** Forgets all samples so far. */
    public void reset() {
      taken = 0;
      given = 0;
    }

    /**
     * {@return how many outputs the next call will give}
     *
     * @param count the number of its samples
     */
    public int outputLength(int count) {
      Require.within("count", count, 0, Integer.MAX_VALUE);
      long end =
          Math.max(
              given,
              (long) ((double) (taken + count - wait) * (design.phases.length - 1) / design.step)
                  - 1);
      while (design.sampleOf(end) + wait < taken + count) {
        end++;
      }
      Require.that(
          end - given < Integer.MAX_VALUE - 8,
          "count",
          "too large",
          "such that the output fits an array");
      return (int) (end - given);
    }

    /**
     * {@return the outputs that the next block completes}
     *
     * @param block the next samples
     */
    public double[] apply(double[] block) {
      double[] out = new double[outputLength(Require.notNull("block", block).length)];
      apply(block, out);
      return out;
    }

    /**
     * {@return how many outputs the next block has put into the caller's array}
     *
     * @param block the next samples
     * @param out another array, of at least {@link #outputLength}
     */
    public int apply(double[] block, double[] out) {
      Require.that(
          Require.notNull("block", block) != out, "out", "the block itself", "another array");
      requireRoom(out, block.length);
      int count = 0;
      for (double sample : block) {
        count = take(sample, out, count);
      }
      return count;
    }

    /**
     * {@return how many outputs the next sample has put into the caller's array, which may be none}
     *
     * @param sample the next sample
     * @param out of at least {@link #outputLength}
     */
    public int apply(double sample, double[] out) {
      requireRoom(out, 1);
      return take(sample, out, 0);
    }

    /** {@return the outputs that still wait, if the signal ends here} The run is then reset. */
    public double[] finish() {
      double[] edge = new double[taken == 0 ? 0 : wait];
      Arrays.fill(edge, settles ? last : 0);
      double[] rest = apply(edge);
      reset();
      return rest;
    }

    private void requireRoom(double[] out, int count) {
      Require.within(
          "out.length", Require.notNull("out", out).length, outputLength(count), Integer.MAX_VALUE);
    }

    private int take(double sample, double[] out, int at) {
      if (taken++ == 0) {
        history.fill(settles ? sample : 0);
      }
      history.add(sample);
      last = sample;
      for (; design.sampleOf(given) + wait < taken; given++) {
        double phase =
            given * design.step - (double) design.sampleOf(given) * (design.phases.length - 1);
        int below = (int) phase;
        double value = history.dot(design.phases[below]);
        out[at++] =
            phase > below
                ? value + (phase - below) * (history.dot(design.phases[below + 1]) - value)
                : value;
      }
      return at;
    }
  }

  /** The input sample at or before an output. */
  private long sampleOf(long output) {
    return (long) (output * step / (phases.length - 1));
  }

  private static double[][] design(int count, double crossingSpacing) {
    double halfWidth = ZERO_CROSSINGS * crossingSpacing;
    int reach = (int) Math.ceil(halfWidth / count);
    double[][] phases = new double[count + 1][2 * reach + 2];
    double sum = 0;
    for (int phase = 0; phase <= count; phase++) {
      for (int k = 0; k < phases[phase].length; k++) {
        double t = (double) (k - reach) * count - phase;
        if (Math.abs(t) <= halfWidth) {
          phases[phase][k] =
              FirFilter.sinc(t / crossingSpacing)
                  * besselI0(KAISER_BETA * Math.sqrt(1 - t * t / (halfWidth * halfWidth)));
          sum += phase < count ? phases[phase][k] : 0;
        }
      }
    }
    for (double[] taps : phases) {
      for (int k = 0; k < taps.length; k++) {
        taps[k] *= count / sum;
      }
    }
    return phases;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /**
   * {@return the length of the output, which is rounded up}
   *
   * @param inputLength the number of input samples
   */
  public int outputLength(int inputLength) {
    double length = Math.ceil((double) inputLength * (phases.length - 1) / step);
    Require.that(
        inputLength >= 0 && length < Integer.MAX_VALUE - 8,
        "inputLength",
        inputLength,
        "at least 0, and such that the output fits an array");
    return (int) length;
  }

  /**
   * {@return the signal at the new rate; output 0 falls on input 0}
   *
   * @param signal the input
   */
  public double[] apply(double[] signal) {
    double[] out = new double[outputLength(Require.notNull("signal", signal).length)];
    apply(signal, out);
    return out;
  }

  /**
   * As {@link #apply(double[])}, into the caller's array.
   *
   * @param signal the input
   * @param out another array, of {@link #outputLength}
   */
  public void apply(double[] signal, double[] out) {
    int length = outputLength(Require.notNull("signal", signal).length);
    Require.within("out.length", Require.notNull("out", out).length, length, length);
    Require.that(out != signal, "out", "the signal itself", "another array");
    int reach = phases[0].length / 2 - 1;
    int factor = (int) step;
    if (phases.length > 2
        && step == factor
        && Polyphase.suits(signal.length, factor, phases[0].length)) {
      int[] done = Polyphase.apply(signal, phases, factor, reach, out);
      interpolate(signal, reach, out, 0, done[0]);
      interpolate(signal, reach, out, done[1], length);
      return;
    }
    if (phases.length > 2 || signal.length < 2 * phases[0].length) {
      interpolate(signal, reach, out, 0, length);
      return;
    }
    // The outputs whose taps all lie inside the signal.
    int from = (reach + factor - 1) / factor;
    int to = (signal.length - phases[0].length + reach) / factor + 1;
    interpolate(signal, reach, out, 0, from);
    Decimation.apply(signal, phases[0], factor, -reach, out, from, to);
    interpolate(signal, reach, out, to, length);
  }

  private void interpolate(double[] signal, int reach, double[] out, int from, int to) {
    int count = phases.length - 1;
    for (int i = from; i < to; i++) {
      double position = i * step;
      int sample = (int) (position / count);
      double phase = position - (double) sample * count;
      int below = (int) phase;
      double value = dot(signal, sample - reach, phases[below]);
      out[i] =
          phase > below
              ? value + (phase - below) * (dot(signal, sample - reach, phases[below + 1]) - value)
              : value;
    }
  }

  private double dot(double[] x, int from, double[] taps) {
    double even = 0;
    double odd = 0;
    if (from >= 0 && from + taps.length <= x.length) {
      for (int k = 0; k < taps.length; k += 2) {
        even += taps[k] * x[from + k];
        odd += taps[k + 1] * x[from + k + 1];
      }
      return even + odd;
    }
    double sum = 0;
    for (int k = 0; k < taps.length; k++) {
      if (holdsEdges || (from + k >= 0 && from + k < x.length)) {
        sum += taps[k] * Samples.held(x, from + k);
      }
    }
    return sum;
  }
}
