package io.github.ecgqt.synthetic;

import io.github.ecgqt.delineate.Wave;
import java.util.Comparator;
import java.util.List;

/** One deflection, which is exactly 0 outside its span. Times are in seconds, the height in mV. */
record Lobe(double start, double peak, double end, double height) {
  /**
   * Between a half sine, whose ends are corners, and a raised cosine, whose ends cannot be seen.
   */
  private static final double ROUNDNESS = 1.5;

  void addTo(double[] x, double fs, double origin, double gain) {
    int last = (int) Math.min(x.length - 1, Math.floor((origin + end) * fs));
    for (int i = (int) Math.max(0, Math.ceil((origin + start) * fs)); i <= last; i++) {
      double t = i / fs - origin;
      double rise = t < peak ? (t - start) / (peak - start) : (end - t) / (end - peak);
      x[i] += gain * height * Math.pow(Math.sin(Math.PI / 2 * Math.max(0, rise)), ROUNDNESS);
    }
  }

  /** The lobes of a QRS complex that starts at 0, in order. */
  static List<Lobe> qrs(QrsShape shape) {
    return switch (shape) {
      case NORMAL ->
          List.of(
              new Lobe(0, 0.014, 0.028, -0.12),
              new Lobe(0.018, 0.042, 0.064, 1.2),
              new Lobe(0.054, 0.069, 0.09, -0.28));
      case QS -> List.of(new Lobe(0, 0.04, 0.09, -1.1));
      case QR -> List.of(new Lobe(0, 0.022, 0.046, -0.5), new Lobe(0.036, 0.062, 0.09, 1));
      case R_ONLY -> List.of(new Lobe(0, 0.042, 0.08, 1.2));
      case BUNDLE_BRANCH_BLOCK ->
          List.of(new Lobe(0, 0.038, 0.078, 0.8), new Lobe(0.05, 0.095, 0.15, 1.1));
      case PACED -> List.of(new Lobe(0, 0.005, 0.012, 0.6), new Lobe(0.01, 0.065, 0.16, -1.4));
    };
  }

  static List<Lobe> t(TShape shape, double start, double end, double height) {
    double width = end - start;
    return switch (shape) {
      case UPRIGHT, INVERTED ->
          List.of(
              new Lobe(
                  start, start + 0.58 * width, end, shape == TShape.UPRIGHT ? height : -height));
      case BIPHASIC ->
          List.of(
              new Lobe(start, start + 0.33 * width, start + 0.6 * width, height),
              new Lobe(start + 0.45 * width, start + 0.72 * width, end, -0.7 * height));
      case NOTCHED ->
          List.of(
              new Lobe(start, start + 0.33 * width, start + 0.65 * width, 0.8 * height),
              new Lobe(start + 0.38 * width, start + 0.7 * width, end, height));
      case NONE -> List.of();
    };
  }

  /** The extent of consecutive lobes, in samples. */
  static Wave span(List<Lobe> lobes, double origin, double fs) {
    return lobes.stream()
        .max(Comparator.comparingDouble(lobe -> Math.abs(lobe.height)))
        .map(
            main ->
                new Wave(
                    (origin + lobes.get(0).start) * fs,
                    (origin + main.peak) * fs,
                    (origin + lobes.get(lobes.size() - 1).end) * fs))
        .orElse(Wave.ABSENT);
  }
}
