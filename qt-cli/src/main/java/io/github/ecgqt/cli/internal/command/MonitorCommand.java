package io.github.ecgqt.cli.internal.command;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.cli.internal.result.ChannelSource;
import io.github.ecgqt.cli.internal.result.LeadChoice;
import io.github.ecgqt.cli.internal.result.MonitorOptions;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.run.InputOptions;
import io.github.ecgqt.cli.internal.run.Messages;
import io.github.ecgqt.cli.internal.run.StateFile;
import io.github.ecgqt.cli.internal.table.EventLines;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.monitor.MonitorEvent;
import io.github.ecgqt.monitor.MonitorSettings;
import io.github.ecgqt.monitor.MonitorState;
import io.github.ecgqt.monitor.QtMonitor;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import io.github.ecgqt.wfdb.RowStream;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "monitor",
    description =
        "Watch QTc as samples arrive, and print readings and alarms. Never a patient's only guard.",
    sortOptions = false)
public final class MonitorCommand implements Callable<Integer> {
  private static final String STANDARD_INPUT = "standard input";
  private static final int BLOCK = 1 << 12;
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      description = "A recording, or - for rows of samples on standard input.")
  private Path source = Path.of("");

  @Mixin private LeadChoice leads;
  @Mixin private MonitorOptions alarms;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description =
          "Keep the limits, the baseline, the alarm and the clock in this file, and resume from it.")
  private @Nullable Path statePath;

  @Option(names = "--json", description = "Print one JSON object for each event and line.")
  private boolean json;

  @Option(
      names = "--median-beats",
      description = "With --json: add each lead's median beat to a reading.")
  private boolean medianBeats;

  @Mixin private InputOptions input;
  private boolean anyEvent;

  @Override
  public Integer call() throws IOException {
    if (medianBeats && !json) {
      throw CommandFailure.usage("--median-beats needs --json");
    }
    // Wrong flags must show before anything waits for input.
    MonitorSettings settings = alarms.settings();
    MonitorState state =
        alarms.state(statePath == null ? Optional.empty() : new StateFile(statePath).read());
    Starter starter =
        (name, count, fs) -> {
          if (!QtAnalyzer.acceptsRate(fs)) {
            throw CommandFailure.of(
                name,
                "the rate is "
                    + CsvCells.number(fs)
                    + " Hz, but must be from 100 Hz to 10 kHz; check it");
          }
          QtMonitor monitor = QtMonitor.of(count, fs, settings);
          monitor.restore(state);
          save(monitor);
          return monitor;
        };
    boolean isPipe =
        Files.exists(source) && !Files.isRegularFile(source) && !Files.isDirectory(source);
    if (source.toString().equals("-")) {
      watchRows(STANDARD_INPUT, System.in, starter);
    } else if (isPipe) {
      try (InputStream in = new FileInputStream(source.toFile())) {
        watchRows(source.toString(), in, starter);
      }
    } else {
      watchFile(starter);
    }
    if (!anyEvent) {
      warn("the input ended before the first reading was due");
    }
    return 0;
  }

  private interface Starter {
    QtMonitor start(Object name, int leads, double fs);
  }

  private void watchRows(String name, InputStream in, Starter starter) throws IOException {
    RowStream rows = RowStream.open(name, in, input.readOptions(), this::warn);
    List<Integer> channels = leads.of(rows, name);
    QtMonitor monitor = starter.start(name, channels.size(), rows.channels().get(0).fs());
    double[][] packet = new double[channels.size()][1];
    for (Optional<double[]> row = rows.next(); row.isPresent(); row = rows.next()) {
      for (int lead = 0; lead < packet.length; lead++) {
        packet[lead][0] = row.get()[channels.get(lead)];
      }
      if (!tell(monitor, packet)) {
        return;
      }
    }
    save(monitor);
  }

  private void watchFile(Starter starter) throws IOException {
    try (Recording recording = Recordings.open(source, input.readOptions())) {
      recording.warnings().forEach(this::warn);
      int warned = recording.warnings().size();
      LeadSource samples =
          new ChannelSource(recording, leads.groups(recording, source, false, this::warn).get(0));
      QtMonitor monitor = starter.start(source, samples.leadCount(), samples.fs());
      double[][] packet = new double[samples.leadCount()][];
      for (long from = 0; from < samples.length(); from += BLOCK) {
        for (int lead = 0; lead < packet.length; lead++) {
          packet[lead] = samples.window(lead, from, (int) Math.min(BLOCK, samples.length() - from));
        }
        if (!tell(monitor, packet)) {
          return;
        }
      }
      save(monitor);
      recording.warnings().stream().skip(warned).forEach(this::warn);
    }
  }

  /** Returns whether the output still takes lines. */
  private boolean tell(QtMonitor monitor, double[][] packet) {
    List<MonitorEvent> events = monitor.push(packet);
    if (!events.isEmpty()) {
      save(monitor);
    }
    PrintWriter out = spec.commandLine().getOut();
    for (MonitorEvent event : events) {
      anyEvent = true;
      out.print((json ? EventLines.json(event, medianBeats) : EventLines.text(event)) + "\n");
      // It flushes too.
      if (out.checkError()) {
        return false;
      }
    }
    return true;
  }

  private void save(QtMonitor monitor) {
    if (statePath != null) {
      new StateFile(statePath).write(monitor.state());
    }
  }

  private void warn(String warning) {
    Messages.complain(spec.commandLine().getErr(), "warning: " + warning);
  }
}
