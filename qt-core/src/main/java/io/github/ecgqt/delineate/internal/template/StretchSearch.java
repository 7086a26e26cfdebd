package io.github.ecgqt.delineate.internal.template;

import io.github.ecgqt.common.internal.Samples;

/** SEMI's progressive search: a coarse grid of stretches, and then steps that halve. */
public final class StretchSearch {
  /** The number of equal steps between the limits that the result lies on. */
  public static final int STEPS = 320;

  private static final int COARSE_STEP = 32;
  private final double[] template;
  private final int first;
  private final double least;
  private final double step;

  /**
   * Prepares a search.
   *
   * @param template the region to match
   * @param first how many samples after the R peak it starts
   * @param least the smallest stretch
   * @param most the largest
   */
  public StretchSearch(double[] template, int first, double least, double most) {
    this.template = template;
    this.first = first;
    this.least = least;
    this.step = (most - least) / STEPS;
  }

  /**
   * {@return the stretch with the least squared error}
   *
   * @param x the signal
   * @param r the beat's R peak
   */
  public double best(double[] x, int r) {
    int reach = (int) ((least + STEPS * step) * (first + template.length)) + 2;
    if (r + reach > x.length) {
      return best(Samples.window(x, r, reach), 0);
    }
    int best = STEPS / 2;
    double lowest = error(x, r, best, Double.POSITIVE_INFINITY);
    for (int index = 0; index <= STEPS; index += COARSE_STEP) {
      double error = index == STEPS / 2 ? lowest : error(x, r, index, lowest);
      if (error < lowest) {
        lowest = error;
        best = index;
      }
    }
    for (int jump = COARSE_STEP / 2; jump > 0; jump /= 2) {
      int middle = best;
      for (int index = middle - jump; index <= middle + jump; index += 2 * jump) {
        double error = index < 0 || index > STEPS ? lowest : error(x, r, index, lowest);
        if (error < lowest) {
          lowest = error;
          best = index;
        }
      }
    }
    return least + best * step;
  }

  /** Whether a better stretch may lie outside the limits. */
  public boolean isAtLimit(double stretch) {
    return stretch < least + step / 2 || stretch > least + (STEPS - 0.5) * step;
  }

  /**
   * Equation 2. It stops once the sum is above a bound, and starts at the end, where errors are
   * largest.
   */
  private double error(double[] x, int r, int index, double bound) {
    double stretch = least + index * step;
    double sum = 0;
    for (int j = template.length - 1; j >= 0 && sum <= bound; j--) {
      double time = stretch * (first + j);
      int below = (int) time;
      double left = x[r + below];
      double difference = template[j] - left - (time - below) * (x[r + below + 1] - left);
      sum += difference * difference;
    }
    return sum;
  }
}
