package io.github.ecgqt.bench.data;

import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The noise of the MIT-BIH Noise Stress Test Database: its first two thirds to train on, the rest
 * to test.
 */
public final class RecordedNoise {
  public static final double FS = 360;
  public static final List<String> KINDS = List.of("bw", "em", "ma");

  private RecordedNoise() {}

  public static double[] load(Path data, String kind, int channel, boolean forTraining)
      throws IOException {
    try (Recording recording = Recordings.open(data.resolve("nstdb").resolve(kind))) {
      double[] all = recording.read(channel);
      int cut = all.length / 3 * 2;
      return Arrays.copyOfRange(all, forTraining ? 0 : cut, forTraining ? cut : all.length);
    }
  }
}
