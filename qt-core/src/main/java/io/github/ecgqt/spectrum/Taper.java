package io.github.ecgqt.spectrum;

import java.util.stream.IntStream;

/**
 * The window that a segment is multiplied by, in the periodic form of {@code
 * scipy.signal.get_window}.
 */
public enum Taper {
  /** The usual choice. */
  HANN(0.5, 0.5, 0),
  /** A narrower main lobe, and higher far side lobes. */
  HAMMING(0.54, 0.46, 0),
  /** A wider main lobe, and far lower side lobes. */
  BLACKMAN(0.42, 0.5, 0.08),
  /** None; SciPy's {@code boxcar}. */
  RECTANGULAR(1, 0, 0);

  private final double level;
  private final double first;
  private final double second;

  Taper(double level, double first, double second) {
    this.level = level;
    this.first = first;
    this.second = second;
  }

  double[] values(int length) {
    return IntStream.range(0, length)
        .mapToDouble(i -> 2 * Math.PI * i / length)
        .map(
            angle ->
                length == 1 ? 1 : level - first * Math.cos(angle) + second * Math.cos(2 * angle))
        .toArray();
  }
}
