package io.github.ecgqt.bench.speed;

import java.util.ArrayList;
import java.util.List;

/** The kernels as a textbook gives them, with no care for edges. */
final class PlainLoops {
  private PlainLoops() {}

  static double[] sections(double[][] sections, double[] x) {
    double[] y = x.clone();
    for (double[] s : sections) {
      double first = 0;
      double second = 0;
      for (int i = 0; i < y.length; i++) {
        double in = y[i];
        y[i] = s[0] * in + first;
        first = s[1] * in - s[4] * y[i] + second;
        second = s[2] * in - s[5] * y[i];
      }
    }
    return y;
  }

  static double[] reverse(double[] x) {
    for (int i = 0, j = x.length - 1; i < j; i++, j--) {
      double held = x[i];
      x[i] = x[j];
      x[j] = held;
    }
    return x;
  }

  static double[] correlate(double[] x, double[] taps) {
    return correlate(x, taps, 1);
  }

  private static double[] correlate(double[] x, double[] taps, int stride) {
    double[] y = new double[x.length / stride];
    for (int i = 0; i * stride + taps.length <= x.length; i++) {
      double sum = 0;
      for (int k = 0; k < taps.length; k++) {
        sum += taps[k] * x[i * stride + k];
      }
      y[i] = sum;
    }
    return y;
  }

  static List<double[]> dwt(double[] x, double[] low, double[] high, int levels) {
    List<double[]> bands = new ArrayList<>();
    double[] current = x;
    for (int level = 0; level < levels; level++) {
      bands.add(correlate(current, high, 2));
      current = correlate(current, low, 2);
    }
    bands.add(current);
    return bands;
  }
}
