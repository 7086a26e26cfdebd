package io.github.ecgqt.bench.speed;

import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Opening and decoding 15 minutes of one lead from memory. */
public class FormatBenchmarks extends Timed {
  private static final int SAMPLES = 225_000;
  private static final int ISHNE_HEADER = 522;

  @Param({"16", "212", "310", "24", "8", "edf", "ishne", "csv"})
  public String format = "";

  private final Map<String, byte[]> files = new HashMap<>();

  @Setup
  public void prepare() throws IOException {
    // A binary decoder's time does not depend on the values.
    byte[] noise = new byte[3 * SAMPLES];
    new Random(1).nextBytes(noise);
    switch (format) {
      case "edf", "csv" -> {
        Path file = Files.createTempFile("ecgqt", "." + format);
        Recordings.write(Signals.recording(900, 250, 1), file);
        files.put("r", Files.readAllBytes(file));
        Files.delete(file);
      }
      case "ishne" ->
          files.put(
              "r",
              ByteBuffer.allocate(ISHNE_HEADER + 2 * SAMPLES)
                  .order(ByteOrder.LITTLE_ENDIAN)
                  .put("ISHNE1.0".getBytes(StandardCharsets.US_ASCII))
                  .putInt(14, SAMPLES)
                  .putInt(22, ISHNE_HEADER)
                  .putShort(156, (short) 1)
                  .putShort(206, (short) 1000)
                  .putShort(272, (short) 250)
                  .put(ISHNE_HEADER, noise, 0, 2 * SAMPLES)
                  .array());
      default -> {
        files.put(
            "r.hea",
            ("r 1 250 " + SAMPLES + "\nr.dat " + format).getBytes(StandardCharsets.US_ASCII));
        files.put("r.dat", noise);
      }
    }
  }

  @Benchmark
  public double[] run() throws IOException {
    try (Recording recording = Recordings.open("r", files, ReadOptions.withDefaults())) {
      return recording.read(0);
    }
  }
}
