package io.github.ecgqt.bench.speed;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The signal that every benchmark runs on. {@code Signals SECONDS FS LEADS OUT.hea} writes it, for
 * Python and the command.
 */
public final class Signals {
  static final double HEART_RATE_BPM = 72;
  private static final double LONGEST_PIECE_SECONDS = 900;
  private static final double STEPS_PER_MV = 1000;

  private Signals() {}

  /**
   * Up to 15 minutes of an ECG at rest, with noise and a few ectopic beats, repeated to any length.
   */
  static double[][] leads(double seconds, double fs, int count) {
    double[][] piece =
        SyntheticEcg.withDefaults()
            .withSeconds(Math.min(LONGEST_PIECE_SECONDS, seconds))
            .withFs(fs)
            .withLeads(count)
            .withHeartRateBpm(HEART_RATE_BPM)
            .withRrSdMs(30)
            .withEctopicEvery(50)
            .withNoiseMv(0.015)
            .generate()
            .leads();
    return Arrays.stream(piece)
        .map(
            lead ->
                IntStream.range(0, Samples.count(seconds, fs))
                    .mapToDouble(
                        i -> Math.rint(STEPS_PER_MV * lead[i % lead.length]) / STEPS_PER_MV)
                    .toArray())
        .toArray(double[][]::new);
  }

  static double[] lead(double seconds, double fs) {
    return leads(seconds, fs, 1)[0];
  }

  static Recording recording(double seconds, double fs, int count) {
    double[][] leads = leads(seconds, fs, count);
    return Recordings.of(
        "ecg",
        IntStream.range(0, count)
            .mapToObj(lead -> new Channel("ECG " + lead, "mV", fs, leads[0].length))
            .toList(),
        leads);
  }

  /** A long record repeats the signal file of a short one, since it would not fit in memory. */
  public static void main(String[] args) throws IOException {
    double seconds = Double.parseDouble(args[0]);
    double piece = Math.min(LONGEST_PIECE_SECONDS, seconds);
    Path header = Path.of(args[3]);
    Recordings.write(
        recording(piece, Double.parseDouble(args[1]), Integer.parseInt(args[2])), header);
    if (seconds > piece) {
      Path data = Path.of(args[3].replaceFirst("hea$", "dat"));
      byte[] bytes = Files.readAllBytes(data);
      for (double done = piece; done < seconds; done += piece) {
        Files.write(data, bytes, StandardOpenOption.APPEND);
      }
      // Without a length, the header takes it from the signal file.
      Files.writeString(header, Files.readString(header).replaceFirst(" \\d+\n", "\n"));
    }
  }
}
