package io.github.ecgqt.wfdb.internal.format.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.PendingFile;
import io.github.ecgqt.wfdb.internal.frames.Extent;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes {@code time_s} and one column per channel. A channel is empty where it has no sample. */
public final class TextWriter {
  private static final int BLOCK = 1 << 12;
  private static final int TIME_DECIMALS = 9;

  private TextWriter() {}

  public static List<String> write(Recording recording, Path target) throws IOException {
    List<Channel> channels = recording.channels();
    long[] next = new long[channels.size()];
    double[][] blocks = new double[channels.size()][0];
    try (PendingFile file = new PendingFile(target, recording.files())) {
      CsvWriter out = CsvCells.writer(file.writer());
      file.writer().write(heading(recording));
      String[] row = new String[1 + channels.size()];
      for (double time = earliest(channels, next);
          Double.isFinite(time);
          time = earliest(channels, next)) {
        row[0] = CsvCells.number(time, TIME_DECIMALS);
        for (int c = 0; c < next.length; c++) {
          row[1 + c] = "";
          if (timeOf(channels.get(c), next[c]) < time + 1e-9) {
            if (next[c] % BLOCK == 0) {
              blocks[c] = Extent.readPadded(recording, c, next[c], BLOCK);
            }
            row[1 + c] = CsvCells.number(blocks[c][(int) (next[c]++ % BLOCK)]);
          }
        }
        out.writeRecord(row);
      }
      file.commit();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return channels.stream().map(Channel::fs).distinct().count() > 1
        ? List.of("the channels differ in rate, so each is empty between its samples")
        : List.of();
  }

  /** The first line, with its break. */
  public static String heading(Recording recording) {
    StringWriter line = new StringWriter();
    CsvCells.writer(line)
        .writeRecord(
            Stream.concat(
                    Stream.of("time_s"),
                    recording.channels().stream().map(channel -> CsvCells.text(channel.name())))
                .toList());
    return line.toString();
  }

  private static double earliest(List<Channel> channels, long[] next) {
    double time = Double.POSITIVE_INFINITY;
    for (int c = 0; c < next.length; c++) {
      time = Math.min(time, timeOf(channels.get(c), next[c]));
    }
    return time;
  }

  private static double timeOf(Channel channel, long sample) {
    return sample < channel.length() ? sample / channel.fs() : Double.POSITIVE_INFINITY;
  }
}
