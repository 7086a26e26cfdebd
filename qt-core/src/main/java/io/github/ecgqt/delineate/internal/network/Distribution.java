package io.github.ecgqt.delineate.internal.network;

/** The softmax over one point's logits, read at its quantiles. Not thread-safe. */
final class Distribution {
  /** Bins this far below the highest logit hold next to nothing, and most bins do. */
  private static final int DEPTH = 11;

  private static final int STEPS_PER_UNIT = 32;
  private static final float[] DECAY = new float[DEPTH * STEPS_PER_UNIT + 2];

  static {
    for (int i = 0; i < DECAY.length; i++) {
      DECAY[i] = (float) StrictMath.exp(-(double) i / STEPS_PER_UNIT);
    }
  }

  /** By bin: first the logits, and then their running mass from {@code first} to {@code last}. */
  private final float[] values = new float[BeatWindows.LENGTH / 2];

  private int first;
  private int last;

  void load(Network network, int slot, Fiducial point) {
    float highest = network.logits(slot, point, values);
    first = point.firstBin;
    last = point.endBin - 1;
    while (values[first] < highest - DEPTH) {
      first++;
    }
    while (values[last] < highest - DEPTH) {
      last--;
    }
    float sum = 0;
    for (int i = first; i <= last; i++) {
      float depth = (highest - values[i]) * STEPS_PER_UNIT;
      if (depth < DEPTH * STEPS_PER_UNIT) {
        int step = (int) depth;
        sum += DECAY[step] + (depth - step) * (DECAY[step + 1] - DECAY[step]);
      }
      values[i] = sum;
    }
  }

  /** The position in the window below which a share of the mass lies. */
  double quantile(float share) {
    float mass = share * values[last];
    int bin = first;
    while (bin < last && values[bin] < mass) {
      bin++;
    }
    float before = bin == first ? 0 : values[bin - 1];
    return 2 * (bin + (double) (mass - before) / (values[bin] - before)) - 0.5;
  }
}
