package io.github.ecgqt.filter;

import java.util.Arrays;

/** The last few samples, which always lie in one piece of an array. */
final class History {
  private final double[] twice;
  private int oldest;

  History(int length) {
    twice = new double[2 * length];
  }

  void fill(double level) {
    Arrays.fill(twice, level);
  }

  void add(double sample) {
    twice[oldest] = sample;
    twice[oldest + twice.length / 2] = sample;
    oldest = oldest + 1 == twice.length / 2 ? 0 : oldest + 1;
  }

  /** With as many taps, the first of which goes with the oldest sample. */
  double dot(double[] taps) {
    double even =
        taps.length % 2 == 0 ? 0 : taps[taps.length - 1] * twice[oldest + taps.length - 1];
    double odd = 0;
    for (int k = 0; k + 1 < taps.length; k += 2) {
      even += taps[k] * twice[oldest + k];
      odd += taps[k + 1] * twice[oldest + k + 1];
    }
    return even + odd;
  }
}
