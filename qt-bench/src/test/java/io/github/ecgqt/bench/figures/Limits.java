package io.github.ecgqt.bench.figures;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The one table of limits on real ECGs. A limit is a requirement, and never moves to fit a figure.
 * Where a release misses one, the last column holds that miss, which may not grow.
 */
final class Limits {
  private static final Path TABLE =
      Path.of(System.getProperty("ecgqt.root"), "qt-bench/src/test/resources/accuracy-limits.csv");

  private Limits() {}

  /** A value that is NaN fails. */
  static void check(String figure, double value) {
    String[] row =
        assertDoesNotThrow(() -> Files.readAllLines(TABLE)).stream()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[0].equals(figure))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no limit for " + figure));
    double least = Double.parseDouble(row[1]);
    double most = Double.parseDouble(row[2]);
    double missed = row.length > 3 ? Double.parseDouble(row[3]) : least;
    assertTrue(
        value >= Math.min(least, missed) && value <= Math.max(most, missed),
        figure + " is " + value + ", and not from " + row[1] + " to " + row[2]);
  }
}
