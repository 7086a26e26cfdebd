package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;

/**
 * A causal run of a filter or a window, which keeps its state from call to call. Any split into
 * blocks gives the same output, and nothing is allocated but a returned array. It starts at rest,
 * as after zeros, unless it is {@link #settled}. It is not thread-safe.
 */
public abstract class CausalFilter {
  private final double[] one = new double[1];
  private boolean settles;
  private boolean hasStarted;

  CausalFilter() {}

  /** Sets the state to that after an endless run of one level. */
  abstract void start(double level);

  /** The output may be the block. */
  abstract void run(double[] block, double[] out, int from);

  /**
   * Resets the run, and makes it start as if its first finite sample had always been there, so that
   * an offset does not ring. The output before that sample is NaN.
   *
   * @return this run
   */
  public CausalFilter settled() {
    settles = true;
    reset();
    return this;
  }

  /** Forgets all samples so far. */
  public final void reset() {
    hasStarted = false;
  }

  /**
   * {@return the next sample, filtered}
   *
   * @param sample the next sample
   */
  public final double apply(double sample) {
    one[0] = sample;
    apply(one, one);
    return one[0];
  }

  /**
   * {@return the next block, filtered}
   *
   * @param block the next samples
   */
  public final double[] apply(double[] block) {
    double[] out = new double[Require.notNull("block", block).length];
    apply(block, out);
    return out;
  }

  /**
   * Filters the next block into the caller's array.
   *
   * @param block the next samples
   * @param out as long as the block; it may be the block
   */
  public final void apply(double[] block, double[] out) {
    Require.output(block, out, true);
    int from = 0;
    while (!hasStarted && from < block.length) {
      if (settles && !Double.isFinite(block[from])) {
        out[from++] = Double.NaN;
      } else {
        start(settles ? block[from] : 0);
        hasStarted = true;
      }
    }
    run(block, out, from);
  }
}
