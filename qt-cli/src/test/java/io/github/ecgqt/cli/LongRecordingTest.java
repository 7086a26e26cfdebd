package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongRecordingTest {
  @Test
  void theCommandsLongerChunksGiveTheLibrarysQts(@TempDir Path folder) throws IOException {
    double[] x =
        SyntheticEcg.withDefaults()
            .withFs(250)
            .withSeconds(3700)
            .withRrSdMs(40)
            .withNoiseMv(0.02)
            .generate()
            .lead(0);
    Path header = folder.resolve("hour.hea");
    Recordings.write(
        Recordings.of("hour", List.of(new Channel("II", "mV", 250, x.length)), new double[][] {x}),
        header);
    Run.ok("measure", header, "--beats", folder.resolve("beats.csv"));
    Table table = Table.read(folder.resolve("beats.csv"), ReadOptions.withDefaults());
    double[] qtsMs = new double[table.rowCount()];
    for (int row = 0; row < qtsMs.length; row++) {
      qtsMs[row] = table.number(row, table.columns().indexOf("qt_ms"));
    }
    try (Recording stored = Recordings.open(header)) {
      assertArrayEquals(
          QtAnalyzer.withDefaults().analyze(new double[][] {stored.read(0)}, 250).beats().stream()
              .mapToDouble(Beat::qtMs)
              .toArray(),
          qtsMs,
          0.1);
    }
  }
}
