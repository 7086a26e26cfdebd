package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import java.io.Serializable;
import java.util.List;

/**
 * Method {@code neural}, the default: a small convolutional network trained on cardiologists'
 * marks.
 *
 * <p>It ends a T wave where the wave levels off. If the wave is still high there, as under a
 * QT-prolonging drug, the end moves on toward that of {@link NeuralTangentMethod}.
 *
 * <p>The network marks the average of the similar beats within 12 s, and a beat's marks then shift
 * with its own waves. It sees 0.5 to 45 Hz at 250 Hz; that filter is part of the model and cannot
 * be switched off. Each fiducial point is a distribution over time: its median is the mark, and its
 * width gives the uncertainty. A wave that it does not see is absent. It finds T ends up to about
 * 900 ms after the R peak, and is untested on children. The model card in the manual gives its
 * data, errors and limits.
 *
 * <p>It is immutable and thread-safe. It is {@link Serializable}, to be sent to the workers of a
 * cluster that run the same version, and not to be stored.
 */
public final class NeuralDelineator implements Delineator, Serializable {
  private static final long serialVersionUID = 1;
  private static final NeuralDelineator DEFAULTS = new NeuralDelineator();

  private NeuralDelineator() {}

  /** {@return the delineator, which has no parameters to tune} */
  public static NeuralDelineator withDefaults() {
    return DEFAULTS;
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    return NeuralDelineation.DEFAULT.delineate(signal, fs, rPeaks);
  }

  @Override
  public String toString() {
    return "NeuralDelineator{}";
  }
}
