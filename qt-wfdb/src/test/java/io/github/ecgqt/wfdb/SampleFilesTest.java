package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads wfdb-python's sample data, and compares with what wfdb-python reads. */
class SampleFilesTest {
  private Path folder;

  @BeforeEach
  void findData() {
    String data = System.getProperty("ecgqt.data", "");
    Assumptions.assumeFalse(data.isEmpty(), "needs -Decgqt.data=FOLDER");
    folder = Path.of(data, "formats");
  }

  @Test
  void signals() throws IOException {
    Table expected = Table.read(folder.resolve("expected-signals.csv"), ReadOptions.withDefaults());
    assertTrue(expected.rowCount() > 70);
    for (int row = 0; row < expected.rowCount(); row++) {
      Path path = folder.resolve(expected.text(row, 0));
      int channel = (int) expected.number(row, 1);

      try (Recording recording = Recordings.open(path)) {
        double[] all = recording.read(channel);
        double[] valid = Arrays.stream(all).filter(Double::isFinite).toArray();
        assertEquals(
            new Channel(
                expected.text(row, 2),
                expected.text(row, 4),
                expected.number(row, 3),
                (long) expected.number(row, 5)),
            recording.channels().get(channel));
        double[] found = {
          all.length - valid.length, valid[0], valid[valid.length - 1], Arrays.stream(valid).sum()
        };
        for (int i = 0; i < found.length; i++) {
          assertEquals(
              expected.number(row, 6 + i),
              found[i],
              1e-9 * Math.max(1, Math.abs(found[i])),
              path + " " + channel);
        }
      }
    }
  }

  @Test
  void annotationsAreReadAndWrittenBack(@TempDir Path scratch) throws IOException {
    Table expected =
        Table.read(folder.resolve("expected-annotations.csv"), ReadOptions.withDefaults());
    assertEquals(4, expected.rowCount());
    for (int row = 0; row < expected.rowCount(); row++) {
      Path path = folder.resolve(expected.text(row, 0));
      AnnotationFile file = AnnotationFile.read(path);
      double[] times = file.annotations().stream().mapToDouble(Annotation::sample).toArray();
      assertArrayEquals(
          new double[] {
            expected.number(row, 1),
            expected.number(row, 2),
            expected.number(row, 3),
            expected.number(row, 4)
          },
          new double[] {
            times.length, times[0], times[times.length - 1], Arrays.stream(times).sum()
          });
      file.write(scratch.resolve("copy"));
      assertArrayEquals(
          Files.readAllBytes(path), Files.readAllBytes(scratch.resolve("copy")), path.toString());
    }
  }

  @Test
  void readsAnEdfPlusFile() throws IOException {
    try (Recording recording = Recordings.open(folder.resolve("test_generator_2.edf"))) {
      assertEquals(11, recording.channels().size());
      assertEquals(
          List.of("ECG"),
          Arrays.stream(recording.ecgChannels())
              .mapToObj(c -> recording.channels().get(c).name())
              .toList());
    }
  }
}
