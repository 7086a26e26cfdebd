package io.github.ecgqt.cli;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.wfdb.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The flags that say which leads to analyse, and how. */
final class AnalysisOptions {
  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TEndMethods.names().iterator();
    }
  }

  @Option(
      names = "--lead",
      paramLabel = "L",
      description = "A lead's name, or its 0-based channel. Repeatable. Default: all ECG leads.")
  private List<String> leads = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = MethodNames.class,
      description = "T-end method: ${COMPLETION-CANDIDATES}. Default: the first.")
  String method = TEndMethods.names().get(0);

  @Option(
      names = "--rr-lag",
      paramLabel = "SECONDS",
      description =
          "Correct QT with past RR intervals, 95%% of the weight within this time. 120 is usual.")
  private double rrLagSeconds;

  static TEndMethod method(String name) {
    try {
      return TEndMethods.named(name);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage("--" + e.getMessage());
    }
  }

  QtAnalyzer analyzer(Executor executor) {
    if (!(rrLagSeconds >= 0 && rrLagSeconds <= 3600)) {
      throw CommandFailure.usage(
          "--rr-lag is " + rrLagSeconds + ", but must be from 0 to 3600 seconds");
    }
    return QtAnalyzer.withDefaults()
        .withMethod(method(method))
        .withRrLagSeconds(rrLagSeconds)
        .withExecutor(executor);
  }

  /** The channels of each result: one group of all, or one for each. */
  List<List<Integer>> groups(
      Recording recording, Path file, boolean perLead, Consumer<String> warnings) {
    List<Integer> chosen =
        leads.isEmpty()
            ? Arrays.stream(recording.ecgChannels()).boxed().toList()
            : leads.stream().map(lead -> channel(recording, file, lead)).distinct().toList();
    if (chosen.isEmpty()) {
      throw CommandFailure.of(
          file, "no channel looks like an ECG; choose one with --lead: " + list(recording));
    }
    if (perLead) {
      return chosen.stream().map(List::of).toList();
    }
    Map<Double, List<Integer>> byRate =
        chosen.stream()
            .collect(
                Collectors.groupingBy(
                    channel -> recording.channels().get(channel).fs(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Integer> most = Collections.max(byRate.values(), Comparator.comparingInt(List::size));
    if (most.size() < chosen.size()) {
      if (!leads.isEmpty()) {
        throw CommandFailure.of(
            file, "the leads differ in rate and cannot be combined; use --per-lead");
      }
      warnings.accept(
          file + ": leads at another rate than most are left out; --per-lead measures them too");
    }
    return List.of(most);
  }

  private static int channel(Recording recording, Path file, String lead) {
    int index = lead.matches("\\d{1,9}") ? Integer.parseInt(lead) : Integer.MAX_VALUE;
    return index < recording.channels().size()
        ? index
        : recording
            .channelIndex(lead)
            .orElseThrow(
                () ->
                    CommandFailure.usage(
                        file
                            + ": there is no lead '"
                            + lead
                            + "'; give --lead one of "
                            + list(recording)));
  }

  private static String list(Recording recording) {
    return IntStream.range(0, recording.channels().size())
        .mapToObj(i -> recording.channels().get(i).name() + " (" + i + ")")
        .collect(Collectors.joining(", "));
  }
}
