package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.synthetic.TShape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags for a part of a recording, for gaps and for the T wave's shape. */
class MeasureFlagsTest {
  @TempDir Path folder;

  @Test
  void aPartKeepsTheRecordingsPositions() throws IOException {
    Path record = Ecgs.write(folder.resolve("r.hea"), Ecgs.noisy().withSeconds(100));
    Path beats = folder.resolve("beats.csv");
    Run.ok("measure", record, "--beats", beats);
    List<String> wanted =
        Run.column(beats, "r_peak").stream()
            .filter(r -> Double.parseDouble(r) >= 500 * 60.25 && Double.parseDouble(r) < 500 * 90)
            .toList();
    assertTrue(
        Run.ok("measure", record, "--from", "0:01:00.25", "--to", "1.5min", "--beats", beats)
            .contains("s from 0:01:00"));
    assertEquals(wanted, Run.column(beats, "r_peak"));
    Run.of("measure", record, "--from", "2h").assertFailed(1, "before --from");
    Run.of("measure", record, "--from", "9", "--to", "5").assertFailed(2, "--to");
    Run.of("measure", record, "--from", "noon").assertFailed(2, "1:30:00");
  }

  @Test
  void bridgesGapsOnlyIfAsked() throws IOException {
    Path record = Ecgs.write(folder.resolve("r.csv"), Ecgs.noisy());
    List<String> rows = Files.readAllLines(record);
    Files.write(
        record,
        IntStream.range(0, rows.size())
            .mapToObj(i -> i % 200 == 199 ? rows.get(i).replaceFirst(",.*", ",") : rows.get(i))
            .toList());
    assertTrue(Run.ok("measure", record).contains("not measurable"));
    assertEquals(400, Run.number(Run.ok("measure", record, "--bridge", 40), "  QT"), 12);
    Run.of("measure", record, "--bridge", 999).assertFailed(2, "--bridge is 999");
  }

  @Test
  void theShapeIsInEachOutputIfAskedFor() throws IOException {
    Path record =
        Ecgs.write(
            folder.resolve("r.hea"), Ecgs.noisy().withSeconds(80).withT(TShape.UPRIGHT, 0.4));
    Path trend = folder.resolve("trend.csv");
    Run.ok("measure", record, "--trend", trend, "--window", 40);
    assertEquals(List.of("", ""), Run.column(trend, "twave_amplitude"));
    assertTrue(Double.parseDouble(Run.column(trend, "short_term_ms").get(0)) > 0);
    String json =
        Run.ok(
            "measure",
            record,
            "--twave",
            "--json",
            "--trend",
            trend,
            "--window",
            15,
            "--report",
            folder.resolve("r.html"));
    assertEquals(0.4, Run.number(json, "\"twave_amplitude\":"), 0.03);
    assertEquals(0.4, Double.parseDouble(Run.column(trend, "twave_amplitude").get(1)), 0.03);
    assertTrue(Files.readString(folder.resolve("r.html")).contains(">T peak</text>"));
  }
}
