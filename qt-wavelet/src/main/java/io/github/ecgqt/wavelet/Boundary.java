package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Require;

/** How a signal continues beyond its ends. The names are those of PyWavelets' modes. */
public enum Boundary {
  /** {@code 0 0 | a b c | 0 0}. */
  ZERO,
  /** {@code a a | a b c | c c}. */
  CONSTANT,
  /** {@code b a | a b c | c b}. */
  SYMMETRIC,
  /** {@code c b | a b c | b a}. */
  REFLECT,
  /** {@code b c | a b c | a b}. */
  PERIODIC,
  /** {@code -b -a | a b c | -c -b}. */
  ANTISYMMETRIC,
  /** The straight line through the two outermost samples. */
  SMOOTH,
  /**
   * As {@link #PERIODIC}, but the DWT gives the fewest coefficients: half the length, rounded up.
   */
  PERIODIZATION;

  /**
   * {@return a sample of the continued signal}
   *
   * @param signal at least one sample
   * @param index any sample number
   */
  public double sample(double[] signal, int index) {
    int n = Require.notNull("signal", signal).length;
    if (index >= 0 && index < n) {
      return signal[index];
    }
    Require.that(n > 0, "signal.length", n, "at least 1");
    return switch (this) {
      case ZERO -> 0;
      case CONSTANT -> signal[index < 0 ? 0 : n - 1];
      case PERIODIC, PERIODIZATION -> signal[Math.floorMod(index, n)];
      case SYMMETRIC, ANTISYMMETRIC -> {
        int i = (int) Math.floorMod(index, 2L * n);
        yield i < n ? signal[i] : (this == SYMMETRIC ? 1 : -1) * signal[n - 1 - (i - n)];
      }
      case REFLECT -> {
        int i = (int) Math.floorMod(index, Math.max(1, 2L * n - 2));
        yield signal[i < n ? i : n - 2 - (i - n)];
      }
      case SMOOTH ->
          n == 1
              ? signal[0]
              : index < 0
                  ? signal[0] + index * (signal[1] - signal[0])
                  : signal[n - 1] + (index - n + 1) * (signal[n - 1] - signal[n - 2]);
    };
  }

  /**
   * Fills an array with a stretch of the continued signal.
   *
   * @param signal at least one sample
   * @param from the first sample number, which may lie outside the signal
   * @param out the array to fill
   */
  public void copy(double[] signal, int from, double[] out) {
    Require.notNull("signal", signal);
    int first = Math.min(Require.notNull("out", out).length, Math.max(0, -from));
    int end = Math.max(first, Math.min(out.length, signal.length - from));
    for (int i = 0; i < first; i++) {
      out[i] = sample(signal, from + i);
    }
    if (end > first) {
      System.arraycopy(signal, from + first, out, first, end - first);
    }
    for (int i = end; i < out.length; i++) {
      out[i] = sample(signal, from + i);
    }
  }
}
