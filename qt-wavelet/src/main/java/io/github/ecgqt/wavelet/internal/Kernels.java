package io.github.ecgqt.wavelet.internal;

/** The inner loops that gain from SIMD. {@link #BEST} is the one place that picks a version. */
public interface Kernels {
  /** The Vector API version if the JVM has that module, and else the plain one. */
  Kernels BEST = load();

  /** How many output rows a matrix product takes at a time. */
  int ROW_MULTIPLE = 4;

  /** How many terms it adds at a time. */
  int TERM_MULTIPLE = 3;

  /**
   * {@return a number rounded up}
   *
   * @param count the number
   * @param multiple to a multiple of what
   */
  static int roundUp(int count, int multiple) {
    return (count + multiple - 1) / multiple * multiple;
  }

  /**
   * Makes a row for {@link #multiply}. With its 16-byte header it fills whole cache lines, so rows
   * made one after another are aligned alike, and few loads straddle two lines.
   *
   * @param count the least length
   * @return the row
   */
  static float[] newRow(int count) {
    return new float[roundUp(count + 4, 16) - 4];
  }

  /**
   * Sets {@code out[outFrom + i]} to the sum over k of {@code taps[k] * x[from + i + k]}.
   *
   * @param x the input, which must not be {@code out}
   * @param from the first input index
   * @param taps the weights
   * @param out the output
   * @param outFrom the first output index
   * @param count how many outputs to compute
   */
  void correlate(double[] x, int from, double[] taps, double[] out, int outFrom, int count);

  /**
   * Sets {@code out[r][i]} to {@code bias[r]} plus the sum over k of {@code weights[r][k] *
   * x[k][i]}.
   *
   * @param weights a matrix whose height is a multiple of {@link #ROW_MULTIPLE}, and its width of
   *     {@link #TERM_MULTIPLE}
   * @param bias one value per output row
   * @param x the input rows
   * @param out the output rows
   * @param count how many columns to compute
   */
  void multiply(float[][] weights, float[] bias, float[][] x, float[][] out, int count);

  private static Kernels load() {
    try {
      // By name, since a JVM without the module cannot even verify the class.
      return Class.forName("io.github.ecgqt.wavelet.internal.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return new PlainKernels();
    }
  }
}
