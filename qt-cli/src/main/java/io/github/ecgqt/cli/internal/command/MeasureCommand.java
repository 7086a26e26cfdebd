package io.github.ecgqt.cli.internal.command;

import io.github.ecgqt.cli.internal.page.Article;
import io.github.ecgqt.cli.internal.page.ReportFiles;
import io.github.ecgqt.cli.internal.result.AnalysisOptions;
import io.github.ecgqt.cli.internal.result.Part;
import io.github.ecgqt.cli.internal.result.PatientOptions;
import io.github.ecgqt.cli.internal.result.RecordingAnalyzer;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.run.Batch;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.run.InputOptions;
import io.github.ecgqt.cli.internal.run.Outputs;
import io.github.ecgqt.cli.internal.run.StartOption;
import io.github.ecgqt.cli.internal.table.AecgOutput;
import io.github.ecgqt.cli.internal.table.AnnotationOutput;
import io.github.ecgqt.cli.internal.table.ResultFields;
import io.github.ecgqt.cli.internal.table.ResultTables;
import io.github.ecgqt.cli.internal.table.TerminalSummary;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "measure", description = "Measure heart rate, QT and QTc.", sortOptions = false)
public final class MeasureCommand implements Callable<Integer> {
  /**
   * What one recording adds to each output. It is dropped once that is written, so memory stays
   * bounded.
   */
  private static final class Rendered {
    final List<String> terminal = new ArrayList<>();
    final List<Object> json = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final List<Article> articles = new ArrayList<>();
    final List<Path> files = new ArrayList<>();
    final List<Map.Entry<Path, Stream<List<String>>>> tables = new ArrayList<>();

    void add(@Nullable Path target, Supplier<Stream<List<String>>> rows) {
      if (target != null) {
        tables.add(Map.entry(target, rows.get()));
      }
    }
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "A WFDB record, an EDF, Holter, cart's, array or text file, or a folder of them.")
  private List<Path> arguments = new ArrayList<>();

  @Mixin private AnalysisOptions analysis;

  @Option(names = "--per-lead", description = "Analyse each lead as if it were the only one.")
  private boolean perLead;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Measure from this time after the start: 90, 15min, 2h or 1:30:00.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Measure up to this time after the start.")
  private @Nullable String to;

  @Option(names = "--beats", paramLabel = "OUT.csv", description = "Write one row per beat.")
  private @Nullable Path beats;

  @Option(names = "--summary", paramLabel = "OUT.csv", description = "Write one row per result.")
  private @Nullable Path summary;

  @Option(
      names = "--trend",
      paramLabel = "OUT.csv",
      description = "Write one row per window of time.")
  private @Nullable Path trend;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "The trend's window. Default: by the recording's length.")
  private @Nullable Double windowSeconds;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a self-contained report.")
  private @Nullable Path report;

  @Option(
      names = "--annotate",
      paramLabel = "EXT",
      description = "Write the marks as RECORD.EXT, beside the recording.")
  private @Nullable String extension;

  @Option(
      names = "--annotate-dir",
      paramLabel = "DIR",
      description = "Write those files into this folder instead.")
  private @Nullable Path annotationFolder;

  @Option(
      names = "--aecg",
      paramLabel = "DIR",
      description = "Write DIR/RECORD.xml: HL7 aECG with the marks and intervals.")
  private @Nullable Path aecgFolder;

  @Option(names = "--json", description = "Print JSON instead of the summary.")
  private boolean json;

  @Mixin private PatientOptions patient;
  @Mixin private InputOptions input;
  @Mixin private StartOption start;
  private final Set<Path> written = ConcurrentHashMap.newKeySet();

  @Override
  public Integer call() throws IOException {
    checkFlags();
    PrintWriter out = spec.commandLine().getOut();
    ReadOptions given = input.readOptions();
    List<Object> results = new ArrayList<>();
    try (Batch batch = new Batch(spec.commandLine().getErr())) {
      List<Path> inputs = withoutOwnAecg(batch.expand(arguments, analysis.correctionFiles()));
      ReadOptions options = start.applyTo(given, inputs.size());
      RecordingAnalyzer analyzer =
          analysis.analyzer(batch.executor(), inputs, options, patient.limits());
      try (Outputs outputs = new Outputs(inputs)) {
        outputs.protect(analysis.correctionFiles());
        outputs.openTable(beats, ResultTables.BEATS_HEADER);
        outputs.openTable(summary, ResultTables.SUMMARY_HEADER);
        outputs.openTable(trend, ResultTables.TREND_HEADER);
        ReportFiles pages = report == null ? null : new ReportFiles(report, inputs.size(), outputs);
        batch.run(
            inputs,
            (file, progress) -> measure(file, options, analyzer, progress),
            rendered -> {
              rendered.warnings.forEach(batch::warn);
              rendered.terminal.forEach(out::print);
              out.flush();
              results.addAll(rendered.json);
              outputs.protect(rendered.files);
              for (Map.Entry<Path, Stream<List<String>>> table : rendered.tables) {
                outputs.write(table.getKey(), table.getValue());
              }
              if (pages != null) {
                for (Article article : rendered.articles) {
                  pages.add(article, "");
                }
              }
            });
        if (batch.anySucceeded()) {
          if (pages != null) {
            pages.finish(new Fields());
          }
          outputs.commit();
        }
      }
      if (json) {
        out.print(Json.of(results) + "\n");
      }
      return batch.exitCode();
    }
  }

  /**
   * A folder may hold what an earlier run wrote for its recordings. If such a file is not that,
   * writing it fails.
   */
  private List<Path> withoutOwnAecg(List<Path> inputs) {
    Path folder = aecgFolder;
    if (folder == null) {
      return inputs;
    }
    Set<Path> targets = new HashSet<>();
    for (Path input : inputs) {
      Path target =
          folder
              .resolve(
                  String.valueOf(input.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + ".xml")
              .toAbsolutePath()
              .normalize();
      if (!target.equals(input.toAbsolutePath().normalize())) {
        targets.add(target);
      }
    }
    return inputs.stream()
        .filter(
            input ->
                arguments.contains(input) || !targets.contains(input.toAbsolutePath().normalize()))
        .toList();
  }

  private void checkFlags() {
    Part.of(from, to);
    if (windowSeconds != null && (windowSeconds < 1 || !Double.isFinite(windowSeconds))) {
      throw CommandFailure.usage(
          "--window is " + windowSeconds + ", but must be at least 1 second");
    }
    if (extension != null
        && (!extension.matches("\\w{1,20}") || extension.matches("(?i)hea|dat|mat"))) {
      throw CommandFailure.usage(
          "--annotate is '"
              + extension
              + "', but must be an extension of letters and digits, such as qt, and not hea, dat or mat");
    }
    if (extension == null && annotationFolder != null) {
      throw CommandFailure.usage("--annotate-dir needs --annotate EXT");
    }
  }

  private Rendered measure(
      Path file, ReadOptions options, RecordingAnalyzer analyzer, DoubleConsumer progress)
      throws IOException {
    Rendered rendered = new Rendered();
    try (Recording recording = Recordings.open(file, options)) {
      AnnotationOutput annotations =
          extension == null
              ? null
              : new AnnotationOutput(
                  annotationTarget(file, recording.name() + "." + extension), recording);
      AecgOutput aecg =
          aecgFolder == null
              ? null
              : new AecgOutput(claimed(aecgFolder.resolve(recording.name() + ".xml")));
      List<List<Integer>> groups =
          analysis.leads().groups(recording, file, perLead, rendered.warnings::add);
      for (List<Integer> channels : groups) {
        Result result =
            analyzer.measure(
                recording,
                file,
                channels,
                Part.of(from, to),
                share -> progress.accept(share / groups.size()));
        render(result, rendered);
        if (annotations != null) {
          annotations.add(result);
        }
        if (aecg != null) {
          aecg.add(result);
        }
      }
      analyzer.corrections().requireAllUsed(file);
      if (annotations != null) {
        annotations.write();
      }
      if (aecg != null) {
        rendered.warnings.addAll(aecg.write(recording));
      }
      rendered.warnings.addAll(recording.warnings());
      rendered.files.addAll(recording.files());
    }
    return rendered;
  }

  private Path annotationTarget(Path file, String name) {
    return claimed(
        annotationFolder == null ? file.resolveSibling(name) : annotationFolder.resolve(name));
  }

  private Path claimed(Path target) {
    if (!written.add(target.toAbsolutePath().normalize())) {
      throw CommandFailure.of(target, "two inputs would write this file; measure them apart");
    }
    return target;
  }

  private void render(Result result, Rendered rendered) {
    if (json) {
      rendered.json.add(ResultFields.json(result, windowSeconds));
    } else {
      rendered.terminal.add(TerminalSummary.of(result));
    }
    rendered.add(beats, () -> ResultTables.beats(result));
    rendered.add(summary, () -> ResultTables.summary(result));
    rendered.add(trend, () -> ResultTables.trend(result, windowSeconds));
    if (report != null) {
      rendered.articles.add(Article.of(result, windowSeconds));
    }
  }
}
