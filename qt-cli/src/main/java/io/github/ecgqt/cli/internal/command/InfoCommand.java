package io.github.ecgqt.cli.internal.command;

import io.github.ecgqt.cli.internal.run.Batch;
import io.github.ecgqt.cli.internal.run.InputOptions;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.wfdb.AnnotationSet;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.Recordings;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "info",
    description = "List a recording's channels, and check that all of it can be read.")
public final class InfoCommand implements Callable<Integer> {
  private record Described(String text, List<String> warnings) {}

  private static final int BLOCK = 1 << 14;
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A recording, or a folder of them.")
  private List<Path> arguments = new ArrayList<>();

  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    ReadOptions options = input.readOptions();
    try (Batch batch = new Batch(spec.commandLine().getErr())) {
      batch.run(
          batch.expand(arguments, List.of()),
          (file, progress) -> {
            try (Recording recording = Recordings.open(file, options)) {
              return new Described(describe(recording, progress), recording.warnings());
            }
          },
          described -> {
            described.warnings().forEach(batch::warn);
            spec.commandLine().getOut().print(described.text());
            spec.commandLine().getOut().flush();
          });
      return batch.exitCode();
    }
  }

  private static String describe(Recording recording, DoubleConsumer progress)
      throws RecordingException {
    List<Channel> channels = recording.channels();
    long[] invalid = countInvalid(recording, progress);
    int[] ecg = recording.ecgChannels();
    Sheet sheet = new Sheet(4, "Channel", "Name", "Unit", "ECG", "Rate", "Samples", "Invalid");
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      sheet.add(
          c,
          channel.name(),
          channel.unit(),
          Arrays.binarySearch(ecg, c) >= 0 ? (recording.isDerived(c) ? "derived" : "yes") : "no",
          CsvCells.number(channel.fs(), 6) + " Hz",
          channel.length(),
          invalid[c]);
    }
    return Words.printable(recording.name())
        + ": "
        + recording.format()
        + ", "
        + Words.duration(channels.get(0).length() / channels.get(0).fs())
        + recording.start().map(time -> ", from " + time).orElse("")
        + "\n"
        + sheet.text()
        + recording.deviceMeasurements().map(stated -> "  Device: " + stated + "\n").orElse("")
        + recording.annotationSets().stream()
            .filter(set -> !set.beats().isEmpty() || set.author() == AnnotationSet.Author.PERSON)
            .map(set -> describe(set, channels))
            .collect(Collectors.joining());
  }

  private static String describe(AnnotationSet set, List<Channel> channels) {
    double qtMs =
        Stats.median(
            Stats.finite(
                set.beats().stream()
                    .mapToDouble(
                        beat -> 1000 * (beat.t().end() - beat.qrs().onset()) / channels.get(0).fs())
                    .toArray()));
    String author =
        switch (set.author()) {
          case DEVICE -> "a device";
          case PERSON -> "a person";
          case UNKNOWN -> "an unknown author";
        };
    if (set.beats().isEmpty()) {
      return "  Measured by " + author + ": " + set.measurements() + "\n";
    }
    return "  Marks by "
        + author
        + ": "
        + set.beats().size()
        + " beats in "
        + (set.channel().isPresent()
            ? "lead " + Words.printable(channels.get(set.channel().getAsInt()).name())
            : "all leads")
        + (Double.isNaN(qtMs) ? "" : ", median QT " + Words.ms(qtMs))
        + "\n";
  }

  private static long[] countInvalid(Recording recording, DoubleConsumer progress)
      throws RecordingException {
    long[] invalid = new long[recording.channels().size()];
    long blocks =
        recording.channels().stream().mapToLong(Channel::length).max().orElse(0) / BLOCK + 1;
    for (long block = 0; block < blocks; block++) {
      for (int c = 0; c < invalid.length; c++) {
        long length = recording.channels().get(c).length();
        long from = length * block / blocks;
        for (double sample :
            recording.read(c, from, (int) (length * (block + 1) / blocks - from))) {
          invalid[c] += Double.isNaN(sample) ? 1 : 0;
        }
      }
      progress.accept(1.0 / blocks);
    }
    return invalid;
  }
}
