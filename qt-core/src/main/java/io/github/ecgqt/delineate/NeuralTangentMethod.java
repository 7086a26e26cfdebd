package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import java.io.Serializable;
import java.util.List;

/**
 * Method {@code neural-tangent}: the T end as drug studies and long-QT clinics read it, where the
 * steepest tangent of the wave's last slope meets the level of the PQ segment.
 *
 * <p>The network of {@link NeuralDelineator} has learned that construction on clean average beats,
 * so it is steady in noise and under drift, and has an uncertainty of its own. All other marks are
 * the default's. On a tall, sharp T wave this end is a few ms earlier than the default's, and on
 * one that stays above the PQ level it is later.
 */
public final class NeuralTangentMethod implements Delineator, Serializable {
  private static final long serialVersionUID = 1;
  private static final NeuralTangentMethod DEFAULTS = new NeuralTangentMethod();

  private NeuralTangentMethod() {}

  /** {@return the method, which has no parameters to tune} */
  public static NeuralTangentMethod withDefaults() {
    return DEFAULTS;
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    return NeuralDelineation.TANGENT.delineate(signal, fs, rPeaks);
  }

  @Override
  public String toString() {
    return "NeuralTangentMethod{}";
  }
}
