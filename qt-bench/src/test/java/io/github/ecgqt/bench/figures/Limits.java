package io.github.ecgqt.bench.figures;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The one table of limits on real ECGs. A limit is a requirement, and never moves to fit a figure.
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
    assertTrue(
        value >= Double.parseDouble(row[1]) && value <= Double.parseDouble(row[2]),
        figure + " is " + value + ", and not from " + row[1] + " to " + row[2]);
  }
}
