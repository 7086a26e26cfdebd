package io.github.ecgqt.common.internal;

import io.github.ecgqt.wavelet.internal.Selection;
import java.util.Arrays;

/** Descriptive statistics on arrays without NaN. Each is NaN where it is not defined. */
public final class Stats {
  /** Turns a median absolute deviation into the SD of a normal distribution. */
  private static final double MAD_TO_SD = 1.4826;

  private Stats() {}

  /**
   * {@return the finite ones among the values}
   *
   * @param values any numbers
   */
  public static double[] finite(double[] values) {
    double[] kept = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        kept[count++] = value;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /**
   * {@return the mean}
   *
   * @param values the sample
   */
  public static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  /**
   * {@return the mean of a range}
   *
   * @param values the sample
   * @param from the first index
   * @param to the index after the last
   */
  public static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  /**
   * {@return the standard deviation, with n - 1 degrees of freedom}
   *
   * @param values the sample
   */
  public static double sd(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return values.length < 2 ? Double.NaN : Math.sqrt(sum / (values.length - 1));
  }

  /**
   * {@return the root mean square}
   *
   * @param values the sample
   */
  public static double rms(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return Math.sqrt(sum / values.length);
  }

  /**
   * {@return the median}
   *
   * @param values the sample
   */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /**
   * {@return a quantile, interpolated linearly}
   *
   * @param values the sample
   * @param share from 0 to 1
   */
  public static double quantile(double[] values, double share) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double[] parted = values.clone();
    double rank = share * (parted.length - 1);
    int below = (int) rank;
    double low = select(parted, parted.length, below);
    if (rank == below) {
      return low;
    }
    Selection.partition(parted, below + 1, parted.length, below + 1);
    return low + (rank - below) * (parted[below + 1] - low);
  }

  /**
   * {@return the value whose weighted distance to the others is least; NaN values do not count}
   *
   * @param values a few numbers
   * @param weights one for each, at least 0
   */
  public static double weightedMedian(double[] values, double[] weights) {
    double median = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      double cost = 0;
      for (int k = 0; k < values.length; k++) {
        cost += Double.isNaN(values[k]) ? 0 : weights[k] * Math.abs(values[k] - values[i]);
      }
      if (weights[i] > 0 && cost < least && !Double.isNaN(values[i])) {
        least = cost;
        median = values[i];
      }
    }
    return median;
  }

  /**
   * {@return the SD as estimated from the median absolute deviation}
   *
   * @param values the sample
   */
  public static double robustSd(double[] values) {
    double median = median(values);
    double[] deviations = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      deviations[i] = Math.abs(values[i] - median);
    }
    return MAD_TO_SD * median(deviations);
  }

  /**
   * {@return the value of a given rank among the first values, which it reorders}
   *
   * @param values the sample
   * @param count how many of them to take
   * @param rank 0 for the smallest
   */
  public static double select(double[] values, int count, int rank) {
    Selection.partition(values, 0, count, rank);
    return values[rank];
  }

  /**
   * {@return the mean without the extremes; the values are reordered}
   *
   * @param values the sample
   * @param cut how many to leave out at each end
   */
  public static double trimmedMean(double[] values, int cut) {
    Selection.partition(values, 0, values.length, cut);
    Selection.partition(values, cut, values.length, values.length - 1 - cut);
    return mean(values, cut, values.length - cut);
  }
}
