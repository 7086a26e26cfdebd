package io.github.ecgqt.wfdb.internal.format.wfdb;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.PendingFile;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.frames.Extent;
import io.github.ecgqt.wfdb.internal.frames.FrameFile;
import io.github.ecgqt.wfdb.internal.frames.FrameWriter;
import io.github.ecgqt.wfdb.internal.frames.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a WFDB record: in format 16 where that loses nothing, and else in format 32. */
public final class WfdbWriter {
  private static final int MOST_FRAMES_TRIED = 1000;

  private WfdbWriter() {}

  public static List<String> write(Recording recording, Path target) throws IOException {
    String name = Storage.stem(String.valueOf(target.getFileName()));
    if (!name.matches("[\\w.-]+")) {
      throw new RecordingException(
          target,
          "a WFDB record's name holds only letters, digits, '_', '-' and '.'; choose another name");
    }
    List<Channel> channels = recording.channels();
    int[] widths = widths(channels, target);
    List<Extent> extents = Extent.of(recording);
    SampleFormat format =
        extents.stream()
                .allMatch(extent -> extent.magnitude() * extent.exactGain() < Short.MAX_VALUE + 0.5)
            ? SampleFormat.LITTLE_16
            : SampleFormat.LITTLE_32;
    List<String> losses = new ArrayList<>();
    List<FrameFile.Calibration> calibrations = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Extent extent = extents.get(c);
      double gain = extent.gainWithin(Integer.MAX_VALUE);
      if (gain != extent.exactGain()) {
        losses.add(channels.get(c).name() + " is rounded to nine digits");
      }
      calibrations.add(new FrameFile.Calibration(0, gain, format.invalid()));
    }
    FrameWriter frames = new FrameWriter(recording, widths, calibrations);
    if (frames.pads()) {
      losses.add("the shorter channels are padded with invalid samples");
    }
    try (PendingFile data =
            new PendingFile(target.resolveSibling(name + ".dat"), recording.files());
        PendingFile header = new PendingFile(target, recording.files())) {
      frames.write(data.stream(), format.blockBytes);
      String start = recording.start().map(WfdbWriter::startFields).orElse("");
      header
          .writer()
          .write(
              String.join(
                  " ",
                  name,
                  String.valueOf(channels.size()),
                  CsvCells.number(channels.get(0).fs() / widths[0]),
                  frames.frames() + start + "\n"));
      for (int c = 0; c < channels.size(); c++) {
        String layout = name + ".dat " + format.number + (widths[c] > 1 ? "x" + widths[c] : "");
        String check =
            8 * format.blockBytes + " 0 " + frames.firstValue(c) + " " + frames.checksum(c);
        header
            .writer()
            .write(signalLine(layout, calibrations.get(c).gain(), check, channels.get(c)));
      }
      header.finish();
      data.commit();
      header.commit();
    }
    return losses;
  }

  private static String signalLine(String layout, double gain, String check, Channel channel) {
    // Without a unit, a reader would take the samples for millivolts.
    String unit =
        channel.unit().isBlank()
            ? "adu"
            : channel.unit().replaceAll("[\\s\\p{Cc}]", "_").replaceAll("[µμ]", "u");
    return layout
        + " "
        + CsvCells.number(gain)
        + "(0)/"
        + unit
        + " "
        + check
        + " 0 "
        + channel.name().replaceAll("\\p{Cc}", " ")
        + "\n";
  }

  private static int[] widths(List<Channel> channels, Path target) throws RecordingException {
    double slowest = channels.stream().mapToDouble(Channel::fs).min().orElseThrow();
    return IntStream.rangeClosed(1, MOST_FRAMES_TRIED)
        .mapToObj(count -> FrameWriter.samplesPerFrame(channels, count / slowest, 1e-9))
        .flatMap(Optional::stream)
        .findFirst()
        .filter(counts -> Arrays.stream(counts).asLongStream().sum() <= Limits.SAMPLES_PER_FRAME)
        .orElseThrow(
            () ->
                new RecordingException(
                    target, "the channels' rates share no WFDB frame; write .csv instead"));
  }

  private static String startFields(LocalDateTime start) {
    return String.format(Locale.ROOT, " %1$tT.%1$tL %1$td/%1$tm/%1$tY", start);
  }
}
