package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Files of carts, watches and lab software, through the whole command. */
class RealExportsTest {
  /** A listed QT is what the lead reads at its original rate, unfiltered. */
  private static final double QT_TOLERANCE_MS = 20;

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> eachExportGivesItsRateAndQt() throws IOException {
    Path data = RealData.folder();
    Table table = Table.read(data.resolve("exports.csv"), ReadOptions.withDefaults());
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                DynamicTest.dynamicTest(
                    table.text(row, 0),
                    () ->
                        check(
                            data.resolve("exports").resolve(table.text(row, 0)),
                            table.text(row, 1),
                            table.number(row, 3),
                            table.number(row, 4))));
  }

  private void check(Path file, String flags, double bpm, double qtMs) throws IOException {
    Path summary = scratch.resolve(file.getFileName() + ".summary.csv");
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("measure", file, "--summary", summary),
                    Stream.of(flags.split(" ")).filter(flag -> !flag.isEmpty()))
                .toArray());
    if (Double.isNaN(qtMs)) {
      assertTrue(run.exitCode() != 0 || cell(summary, "qt_ms").isEmpty(), run.out());
      return;
    }
    assertEquals(0, run.exitCode(), run.err());
    if (bpm > 300 && cell(summary, "heart_rate_bpm").isEmpty()) {
      return;
    }
    assertEquals(bpm, Double.parseDouble(cell(summary, "heart_rate_bpm")), 0.03 * bpm);
    boolean warned =
        cell(summary, "qt_ms").isEmpty() || cell(summary, "notes").contains("low_confidence");
    if (!warned || !(bpm > 200 || file.toString().contains("highpass"))) {
      assertEquals(
          qtMs,
          Double.parseDouble(cell(summary, "qt_ms")),
          file.toString().contains("highpass") ? 30 : QT_TOLERANCE_MS);
    }
  }

  private static String cell(Path summary, String column) throws IOException {
    return Run.column(summary, column).get(0);
  }

  @Test
  void wanderIsNotEctopy() throws IOException {
    Path beats = scratch.resolve("beats.csv");
    Run.ok(
        "measure",
        RealData.folder().resolve("exports/h_wander_called_ectopic.csv"),
        "--beats",
        beats);
    List<String> statuses = Run.column(beats, "status");
    assertTrue(statuses.size() >= 35 && !statuses.contains("ectopic"), statuses.toString());
  }
}
