package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.delineate.Delineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.QtcLimits;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say which leads to analyse, and how. */
public final class AnalysisOptions {
  public static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TEndMethods.names().iterator();
    }
  }

  @Mixin private LeadChoice leads = new LeadChoice();

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = MethodNames.class,
      description =
          "T-end method: ${COMPLETION-CANDIDATES}. Default: neural; in a study, neural-tangent.")
  private @Nullable String method;

  @Option(
      names = "--delineator",
      paramLabel = "M",
      description = "Instead of --method: a complete delineator that gives the QRS onsets too.")
  private @Nullable String delineator;

  @Option(
      names = "--corrections",
      paramLabel = "FILE",
      description = "A reader's marks, as the report saves them, or a folder of them. Repeatable.")
  private List<Path> correctionFiles = new ArrayList<>();

  private String usualMethod = TEndMethods.names().get(0);

  @Option(
      names = "--rr-lag",
      paramLabel = "SECONDS",
      description =
          "Correct QT with past RR intervals, 95%% of the weight within this time. 120 is usual.")
  private @Nullable Double givenLagSeconds;

  private double usualLagSeconds;

  @Option(
      names = "--bridge",
      paramLabel = "MS",
      description =
          "Fill gaps of up to this length, as lost packets leave. 40 is usual. Default: none.")
  private double bridgeMs;

  @Mixin private ShapeOptions shape = new ShapeOptions();

  public static TEndMethod method(String name) {
    try {
      return TEndMethods.named(name);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage("--" + e.getMessage());
    }
  }

  /** For a command whose field reads QT in another way. */
  public void prefer(String methodName, double lagSeconds) {
    usualMethod = methodName;
    usualLagSeconds = lagSeconds;
  }

  public String methodName() {
    return Objects.requireNonNullElse(delineator, Objects.requireNonNullElse(method, usualMethod))
        .toLowerCase(Locale.ROOT);
  }

  public List<Path> correctionFiles() {
    return correctionFiles.stream()
        .flatMap(argument -> CorrectionFiles.expand(argument).stream())
        .toList();
  }

  public RecordingAnalyzer analyzer(
      Executor executor, List<Path> inputs, ReadOptions options, QtcLimits limits)
      throws RecordingException {
    double rrLagSeconds = Objects.requireNonNullElse(givenLagSeconds, usualLagSeconds);
    boolean isLag = rrLagSeconds >= 0 && rrLagSeconds <= 3600;
    if (!isLag) {
      throw CommandFailure.usage(
          "--rr-lag is " + rrLagSeconds + ", but must be from 0 to 3600 seconds");
    }
    TEndMethod chosen = method(methodName());
    QtAnalyzer analyzer =
        CommandFailure.checking("--bridge", () -> QtAnalyzer.withDefaults().withBridgeMs(bridgeMs))
            .withRrLagSeconds(rrLagSeconds)
            .withExecutor(executor);
    return new RecordingAnalyzer(
        delineator == null
            ? analyzer.withMethod(chosen)
            : analyzer.withDelineator(asDelineator(chosen)),
        methodName(),
        TEndMethods.settingsOf(chosen),
        delineator != null,
        shape.matrix(),
        CorrectionFiles.read(correctionFiles(), new InputFinder(inputs, options)),
        limits);
  }

  private Delineator asDelineator(TEndMethod chosen) {
    if (method == null && chosen instanceof Delineator complete) {
      return complete;
    }
    throw CommandFailure.usage(
        "--delineator stands instead of --method, and must be one of "
            + TEndMethods.names().stream()
                .filter(name -> method(name) instanceof Delineator)
                .collect(Collectors.joining(", ")));
  }

  public ShapeOptions shape() {
    return shape;
  }

  public LeadChoice leads() {
    return leads;
  }
}
