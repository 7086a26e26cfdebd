package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Real files of carts, against what independent readers get from them. */
class CartFilesTest {
  private Path data;

  @BeforeEach
  void findData() {
    String folder = System.getProperty("ecgqt.data", "");
    Assumptions.assumeFalse(folder.isEmpty(), "needs -Decgqt.data=FOLDER");
    data = Path.of(folder);
  }

  private Recording open(String file, double fs) throws IOException {
    return Recordings.open(
        data.resolve("carts").resolve(file),
        file.matches("(mat|npy)/.*")
            ? ReadOptions.withDefaults().withFs(fs)
            : ReadOptions.withDefaults());
  }

  @Test
  void givesEachLeadsSamples() throws IOException {
    Table expected = Table.read(data.resolve("carts-samples.csv"), ReadOptions.withDefaults());
    assertTrue(expected.rowCount() > 200);
    for (int row = 0; row < expected.rowCount(); row++) {
      String file = expected.text(row, 0);
      try (Recording recording = open(file, expected.number(row, 3))) {
        int index = (int) expected.number(row, 1);
        double[] x = recording.read(index);
        assertEquals(expected.text(row, 2), recording.channels().get(index).name(), file);
        assertEquals(expected.number(row, 3), recording.channels().get(index).fs(), 0.01, file);
        assertEquals(expected.number(row, 5), x[0], 1e-6, file);
        double sum = Arrays.stream(x).filter(Double::isFinite).map(Math::abs).sum();
        if (file.contains("philips")) {
          // The table includes the padding, and 100 samples of a 1 mV pulse.
          assertEquals(5175, x.length, 125, file);
          assertEquals(expected.number(row, 7), sum + 100, x.length == 5300 ? 0.7 : 30, file);
        } else {
          assertEquals(expected.number(row, 4), x.length, file);
          assertEquals(
              expected.number(row, 6), Arrays.stream(x).filter(Double::isFinite).sum(), 1e-3, file);
          assertEquals(expected.number(row, 7), sum, 1e-3, file);
        }
      }
    }
  }

  @Test
  void givesTheDevicesOwnMeasurements() throws IOException {
    Table expected = Table.read(data.resolve("carts-device.csv"), ReadOptions.withDefaults());
    assertTrue(expected.rowCount() > 20);
    for (int row = 0; row < expected.rowCount(); row++) {
      try (Recording recording = open(expected.text(row, 0), Double.NaN)) {
        assertEquals(
            Optional.of(
                Measurements.none()
                    .withHeartRateBpm(expected.number(row, 1))
                    .withQtMs(expected.number(row, 2))
                    .withQtcMs(expected.number(row, 3))
                    .withQrsMs(expected.number(row, 4))
                    .withPrMs(expected.number(row, 5))),
            recording.deviceMeasurements(),
            expected.text(row, 0));
      }
    }
  }

  @Test
  void givesAReadersMarks() throws IOException {
    try (Recording recording = open("aecg/hl7-example.xml", Double.NaN)) {
      AnnotationSet set = recording.annotationSets().get(2);
      assertEquals(
          List.of(AnnotationSet.Author.PERSON, OptionalInt.of(1)),
          List.of(set.author(), set.channel()));
      assertArrayEquals(
          new double[] {414, 422, 406},
          set.beats().stream()
              .mapToDouble(beat -> 2 * (beat.t().end() - beat.qrs().onset()))
              .toArray(),
          1e-6);
    }
    Samples.assertRefused("Heal Force", () -> open("scp/healforce-nonconforming.scp", Double.NaN));
  }
}
