package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Require;

/** The coefficients of a multi-level transform. Level 1 is the finest. Immutable. */
public final class Decomposition {
  final int signalLength;
  final double[] approximation;
  final double[][] details;

  Decomposition(int signalLength, double[] approximation, double[][] details) {
    this.signalLength = signalLength;
    this.approximation = approximation;
    this.details = details;
  }

  /** {@return the number of levels} */
  public int levels() {
    return details.length;
  }

  /** {@return a copy of the approximation at the coarsest level} */
  public double[] approximation() {
    return approximation.clone();
  }

  /**
   * {@return a copy of one level's details}
   *
   * @param level from 1 to {@link #levels()}
   */
  public double[] detail(int level) {
    return details[Require.within("level", level, 1, levels()) - 1].clone();
  }

  /**
   * {@return a copy with another approximation}
   *
   * @param values as many as it has now
   */
  public Decomposition withApproximation(double[] values) {
    return new Decomposition(signalLength, replacing(approximation, values), details);
  }

  /**
   * {@return a copy with other details at one level}
   *
   * @param level from 1 to {@link #levels()}
   * @param values as many as it has now
   */
  public Decomposition withDetail(int level, double[] values) {
    double[][] changed = details.clone();
    changed[Require.within("level", level, 1, levels()) - 1] =
        replacing(details[level - 1], values);
    return new Decomposition(signalLength, approximation, changed);
  }

  private static double[] replacing(double[] old, double[] values) {
    Require.within(
        "values.length", Require.notNull("values", values).length, old.length, old.length);
    return values.clone();
  }
}
