package io.github.ecgqt.delineate.internal.network;

/**
 * What some networks say of one template: the mean of their distributions, and of their traits' log
 * odds.
 */
final class Opinion {
  /** Bins this far below the highest logit hold next to nothing, and most bins do. */
  private static final int DEPTH = 11;

  private static final int STEPS_PER_UNIT = 32;
  private static final float[] DECAY = new float[DEPTH * STEPS_PER_UNIT + 2];

  static {
    for (int i = 0; i < DECAY.length; i++) {
      DECAY[i] = (float) StrictMath.exp(-(double) i / STEPS_PER_UNIT);
    }
  }

  /** By point and bin. Each network adds 1 to a point. */
  private final float[][] mass = new float[Fiducial.ALL.size()][Bins.COUNT];

  private final float[] odds = new float[Bins.COUNT];
  private final double[] logOdds = new double[Trait.ALL.size()];
  private int networks;

  void add(Network network, int slot) {
    for (Fiducial point : Fiducial.ALL) {
      addSoftmax(point, network.logits(slot, point, odds), mass[point.index()]);
    }
    for (Trait trait : Trait.ALL) {
      logOdds[trait.index()] += network.logOdds(slot, trait);
    }
    networks++;
  }

  private void addSoftmax(Fiducial point, float highest, float[] bins) {
    float sum = 0;
    for (int i = point.firstBin; i < point.endBin; i++) {
      odds[i] = decay((highest - odds[i]) * STEPS_PER_UNIT);
      sum += odds[i];
    }
    float scale = 1 / sum;
    for (int i = point.firstBin; i < point.endBin; i++) {
      bins[i] += scale * odds[i];
    }
  }

  private static float decay(float depth) {
    int step = (int) depth;
    return step < DEPTH * STEPS_PER_UNIT
        ? DECAY[step] + (depth - step) * (DECAY[step + 1] - DECAY[step])
        : 0;
  }

  double logOdds(Trait trait) {
    return logOdds[trait.index()] / networks;
  }

  double probability(Trait trait) {
    return 1 / (1 + Math.exp(-logOdds(trait)));
  }

  /** The position in the window below which a share of a point's mass lies. */
  double quantile(Fiducial point, double share) {
    return Bins.positionOf(Bins.reaching(mass[point.index()], point.firstBin, share * networks));
  }

  TEndOdds tEndOdds() {
    return new TEndOdds(mass[Fiducial.T_END.index()], networks);
  }
}
