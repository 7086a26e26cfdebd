package io.github.ecgqt.cli.internal.command;

import io.github.ecgqt.cli.internal.page.ComparisonView;
import io.github.ecgqt.cli.internal.result.AnalysisOptions;
import io.github.ecgqt.cli.internal.result.LeadChoice;
import io.github.ecgqt.cli.internal.result.Part;
import io.github.ecgqt.cli.internal.result.RecordingAnalyzer;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.run.InputOptions;
import io.github.ecgqt.cli.internal.run.Messages;
import io.github.ecgqt.cli.internal.run.Outputs;
import io.github.ecgqt.interval.QtChange;
import io.github.ecgqt.interval.QtcLimits;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Give the change of QTc from a patient's first ECG to each later one.",
    sortOptions = false)
public final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", arity = "2..*", description = "The ECGs, in order of time.")
  private List<Path> files = new ArrayList<>();

  @Mixin private LeadChoice leads;

  @Option(names = "--json", description = "Print an array with one object for each later ECG.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a page that lays the median beats over each other.")
  private @Nullable Path report;

  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    List<Recording> recordings = new ArrayList<>();
    try (Outputs outputs = new Outputs(files)) {
      outputs.openPage(report);
      for (Path file : files) {
        recordings.add(Recordings.open(file, input.readOptions()));
        recordings.get(recordings.size() - 1).warnings().forEach(this::warn);
      }
      ComparisonView view = new ComparisonView(measured(recordings));
      spec.commandLine().getOut().print(json ? view.json() : view.text());
      if (report != null) {
        outputs.write(report, view.html());
      }
      outputs.commit();
    } finally {
      for (Recording recording : recordings) {
        recording.close();
      }
    }
    return 0;
  }

  private List<Result> measured(List<Recording> recordings) throws RecordingException {
    List<List<Integer>> own =
        IntStream.range(0, files.size())
            .mapToObj(i -> leads.groups(recordings.get(i), files.get(i), false, this::warn).get(0))
            .toList();
    List<List<Integer>> shared =
        QtChange.sharedLeads(
            IntStream.range(0, files.size())
                .mapToObj(
                    i ->
                        own.get(i).stream()
                            .map(channel -> recordings.get(i).channels().get(channel).name())
                            .toList())
                .toList());
    if (shared.get(0).isEmpty()) {
      if (own.stream().anyMatch(channels -> channels.size() > 1)) {
        throw CommandFailure.of(
            files.get(0),
            "the ECGs share no lead by name; choose one of each by its number with --lead");
      }
      warn(
          "the leads have different names; QT differs between leads, so check that they are the same one");
    }
    RecordingAnalyzer analyzer =
        new AnalysisOptions()
            .analyzer(Runnable::run, files, input.readOptions(), QtcLimits.withDefaults());
    return IntStream.range(0, files.size())
        .mapToObj(
            i ->
                analyzer.measure(
                    recordings.get(i),
                    files.get(i),
                    shared.get(i).isEmpty()
                        ? own.get(i)
                        : shared.get(i).stream().map(own.get(i)::get).toList(),
                    Part.WHOLE,
                    share -> {}))
        .toList();
  }

  private void warn(String warning) {
    Messages.complain(spec.commandLine().getErr(), "warning: " + warning);
  }
}
