package io.github.ecgqt.delineate.internal.neural.model;

import java.nio.ByteBuffer;

/** The weights that name an atrial rhythm. They rest on the network's outputs, and go with it. */
public final class RhythmWeights {
  public static final int TERMS = 9;

  /** Those of fibrillation, those of flutter, and that of the flutter waves. */
  public static final int COUNT = 2 * TERMS + 1;

  private final float[] weights = new float[COUNT];

  RhythmWeights(ByteBuffer file) {
    Convolution.read(file, weights, COUNT);
  }

  public double fibrillationLogOdds(double[] terms) {
    return sum(terms, 0);
  }

  /** That of the flutter waves, at which the odds are even. */
  public double correlationNeededForFlutter(double[] terms) {
    return -sum(terms, TERMS) / weights[COUNT - 1];
  }

  private double sum(double[] terms, int first) {
    double sum = 0;
    for (int i = 0; i < TERMS; i++) {
      sum += weights[first + i] * terms[i];
    }
    return sum;
  }
}
