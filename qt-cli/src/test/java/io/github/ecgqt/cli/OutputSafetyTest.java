package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputSafetyTest {
  @TempDir Path folder;
  private Path record;

  @BeforeEach
  void writeRecord() throws IOException {
    double[][] leads = SyntheticEcg.withDefaults().withLeads(2).withQtMs(400).generate().leads();
    record = folder.resolve("rec.hea");
    Recordings.write(
        Recordings.of(
            "rec",
            Stream.of("I", "II")
                .map(name -> new Channel(name, "mV", 500, leads[0].length))
                .toList(),
            leads),
        record);
  }

  @Test
  void aTableNeverReplacesAnotherRecording() throws IOException {
    Path other = folder.resolve("other.csv");
    Run.ok("convert", record, other);
    byte[] before = Files.readAllBytes(other);
    assertNotEquals(0, Run.of("measure", record, "--summary", other).exitCode());
    assertArrayEquals(before, Files.readAllBytes(other));
  }

  @Test
  void aTableReplacesAnEarlierTable() throws IOException {
    Path beats = folder.resolve("beats.csv");
    Run.ok("measure", record, "--beats", beats);
    int rows = Run.column(beats, "status").size();
    Run.ok("measure", record, "--beats", beats, "--per-lead");
    assertEquals(2 * rows, Run.column(beats, "status").size());
  }

  @Test
  void failsIfItsOutputCannotBeWritten() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertEquals(
        1,
        Main.run(
            new String[] {"measure", record.toString()},
            new PrintWriter(closed),
            new PrintWriter(err)));
    assertEquals(1, err.toString().lines().count());
  }

  @Test
  void anAecgCarriesTheSignalAndItsQt() throws IOException {
    Path first = folder.resolve("first.csv");
    Path second = folder.resolve("second.csv");
    Run.ok("measure", record, "--aecg", folder.resolve("out"), "--summary", first);
    Run.ok("measure", folder.resolve("out/rec.xml"), "--summary", second);
    double qt = Double.parseDouble(Run.column(first, "qt_ms").get(0));
    assertEquals(qt, Double.parseDouble(Run.column(second, "qt_ms").get(0)), 0.2);
    try (Recording written = Recordings.open(folder.resolve("out/rec.xml"))) {
      assertEquals(qt, written.annotationSets().get(0).measurements().qtMs(), 0.6);
      assertTrue(written.deviceMeasurements().isEmpty(), "our result is not the cart's");
    }
  }
}
