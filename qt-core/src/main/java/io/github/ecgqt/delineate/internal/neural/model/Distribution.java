package io.github.ecgqt.delineate.internal.neural.model;

/** How likely the network finds each time for one point. Immutable. */
public final class Distribution {
  private static final int SAMPLES_PER_BIN = 2;
  private static final double BIN_MS = SAMPLES_PER_BIN * Window.MS_PER_SAMPLE;

  /** Bins this far below the highest logit hold next to nothing, and most bins do. */
  private static final int DEPTH = 11;

  private static final int STEPS_PER_UNIT = 32;

  /** Two humps each hold this share, and the valley between has at most that of their heights. */
  private static final float LEAST_HUMP = 0.15f;

  private static final float VALLEY_SHARE = 0.4f;

  private static final float[] DECAY = new float[DEPTH * STEPS_PER_UNIT + 2];

  static {
    for (int i = 0; i < DECAY.length; i++) {
      DECAY[i] = (float) StrictMath.exp(-(double) i / STEPS_PER_UNIT);
    }
  }

  /** The share that lies before each bin, and then 1. */
  private final float[] before;

  private final int firstBin;
  private final double medianBins;
  private final double spreadMs;

  /** Takes the masses of the bins from {@code firstBin} on, in any unit. */
  public Distribution(int firstBin, float[] masses) {
    this.firstBin = firstBin;
    before = new float[masses.length + 1];
    for (int bin = 0; bin < masses.length; bin++) {
      before[bin + 1] = before[bin] + masses[bin];
    }
    float scale = 1 / before[masses.length];
    for (int bin = 0; bin < before.length; bin++) {
      before[bin] *= scale;
    }
    medianBins = binsTo(middleOfHeavierHump(masses));
    spreadMs = reachMs(0.9);
  }

  /** The softmax of some logits. */
  static Distribution ofLogits(int firstBin, float[] logits) {
    float highest = logits[0];
    for (float logit : logits) {
      highest = logit > highest ? logit : highest;
    }
    int from = 0;
    int to = logits.length;
    while (highest - logits[from] > DEPTH) {
      from++;
    }
    while (highest - logits[to - 1] > DEPTH) {
      to--;
    }
    float[] masses = new float[to - from];
    for (int i = 0; i < masses.length; i++) {
      float depth = (highest - logits[from + i]) * STEPS_PER_UNIT;
      int step = (int) depth;
      masses[i] =
          step < DEPTH * STEPS_PER_UNIT
              ? DECAY[step] + (depth - step) * (DECAY[step + 1] - DECAY[step])
              : 0;
    }
    return new Distribution(firstBin + from, masses);
  }

  /** As a share of the whole. Between two humps, the plain median would lie where nothing is. */
  private double middleOfHeavierHump(float[] masses) {
    int top = 0;
    float highest = masses[0];
    float lowestInner = Float.POSITIVE_INFINITY;
    for (int bin = 1; bin < masses.length; bin++) {
      if (masses[bin] > highest) {
        highest = masses[bin];
        top = bin;
      }
      if (isInner(bin) && masses[bin] < lowestInner) {
        lowestInner = masses[bin];
      }
    }
    if (lowestInner >= VALLEY_SHARE * highest) {
      return 0.5;
    }
    int valley = -1;
    float deepest = VALLEY_SHARE;
    for (int step = -1; step <= 1; step += 2) {
      for (int bin = top, lowest = top; bin >= 0 && bin < masses.length; bin += step) {
        lowest = masses[bin] < masses[lowest] ? bin : lowest;
        if (masses[lowest] < deepest * masses[bin] && isInner(lowest)) {
          deepest = masses[lowest] / masses[bin];
          valley = lowest;
        }
      }
    }
    return valley < 0 ? 0.5 : (before[valley] + (before[valley] < 0.5 ? 1 : 0)) / 2;
  }

  /** Whether a hump fits on either side. */
  private boolean isInner(int bin) {
    return before[bin] > LEAST_HUMP && before[bin] < 1 - LEAST_HUMP;
  }

  private double binsTo(double share) {
    int bin = 0;
    while (before[bin + 1] < share) {
      bin++;
    }
    return bin + (share - before[bin]) / (before[bin + 1] - before[bin]);
  }

  /** By bisection to a quarter of a bin, between whose ends the share is about linear. */
  private double reachMs(double share) {
    double low = 0;
    double high = BIN_MS * Integer.highestOneBit(2 * before.length);
    double atLow = 0;
    double atHigh = 1;
    while (high - low > BIN_MS / 4) {
      double half = (low + high) / 2;
      double inside = shareBefore(half) - shareBefore(-half);
      if (inside < share) {
        low = half;
        atLow = inside;
      } else {
        high = half;
        atHigh = inside;
      }
    }
    return low + (high - low) * (share - atLow) / (atHigh - atLow);
  }

  /** In samples of the {@link Window}. Of two humps, it is the median of the heavier. */
  public double median() {
    return SAMPLES_PER_BIN * (firstBin + medianBins) - 0.5;
  }

  /** How far from the median 90 % lies. With two possible places, that reaches the other one. */
  public double spreadMs() {
    return spreadMs;
  }

  /** The share that lies before a time, which counts from the median. */
  public double shareBefore(double ms) {
    double bins = medianBins + ms * (1 / BIN_MS);
    if (bins <= 0 || bins >= before.length - 1) {
      return bins <= 0 ? 0 : 1;
    }
    int bin = (int) bins;
    return before[bin] + (bins - bin) * (before[bin + 1] - before[bin]);
  }
}
