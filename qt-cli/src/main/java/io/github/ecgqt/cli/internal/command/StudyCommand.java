package io.github.ecgqt.cli.internal.command;

import io.github.ecgqt.cli.internal.page.StudyReport;
import io.github.ecgqt.cli.internal.result.AnalysisOptions;
import io.github.ecgqt.cli.internal.run.Batch;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.run.InputOptions;
import io.github.ecgqt.cli.internal.run.Outputs;
import io.github.ecgqt.cli.internal.study.Endpoint;
import io.github.ecgqt.cli.internal.study.StudyColumns;
import io.github.ecgqt.cli.internal.study.StudyDesign;
import io.github.ecgqt.cli.internal.study.StudyRecordings;
import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.study.StudyTable;
import io.github.ecgqt.cli.internal.study.Visit;
import io.github.ecgqt.cli.internal.table.StudyJson;
import io.github.ecgqt.cli.internal.table.StudyListing;
import io.github.ecgqt.cli.internal.table.StudyText;
import io.github.ecgqt.study.internal.Holter;
import io.github.ecgqt.wfdb.RecordingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    name = "study",
    description =
        "Estimate a drug's effect on QTc, from a table of intervals, recordings or Holters.",
    sortOptions = false)
public final class StudyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TABLE",
      description = "A delimited table with one row per ECG, or in CDISC's long form.")
  private Path file = Path.of("");

  @Mixin private StudyColumns columns;
  @Mixin private StudyDesign design;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a self-contained report.")
  private @Nullable Path report;

  @Option(
      names = "--listing",
      paramLabel = "OUT.csv",
      description = "Write one row per ECG, with whether it counted.")
  private @Nullable Path listing;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  private boolean json;

  @Mixin private AnalysisOptions analysis;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    design.check();
    StudyTable table = new StudyTable(file, input.readOptions(), columns, design);
    if (design.replicates() > 0 && table.keys.doseTime() < 0) {
      throw CommandFailure.usage(
          file + ": --replicates needs Holters; name the column of dose times with --dose-time");
    }
    if (design.endpoint() != Endpoint.QTC) {
      analysis.shape().want();
    }
    analysis.prefer("neural-tangent", table.keys.doseTime() >= 0 ? Holter.RR_LAG_SECONDS : 0);
    try (Batch batch = new Batch(spec.commandLine().getErr());
        Outputs outputs = new Outputs(List.of(file))) {
      outputs.openPage(report);
      outputs.openTable(listing, StudyListing.HEADER);
      boolean measures = table.values.recording() >= 0;
      if (!measures && !analysis.correctionFiles().isEmpty()) {
        throw CommandFailure.usage(
            file
                + ": --corrections needs recordings, and this table gives intervals; name their column with --recording");
      }
      outputs.protect(analysis.correctionFiles());
      StudyRecordings.Visits read =
          measures
              ? new StudyRecordings(table, analysis, input.readOptions(), design, report != null)
                  .measureAll(batch, outputs)
              : new StudyRecordings.Visits(tabled(table), Map.of(), List.of());
      table.warnings.forEach(batch::warn);
      StudyResult result =
          design.analyse(
              table,
              read,
              Optional.of(analysis.methodName()).filter(name -> measures),
              warning -> batch.warn(file + ": " + warning));
      spec.commandLine().getOut().print(json ? StudyJson.of(result) : StudyText.of(result));
      if (report != null) {
        outputs.write(
            report,
            new StudyReport(result)
                .html(
                    String.valueOf(file.getFileName()),
                    batch.messages(),
                    spec.root().version()[0]));
      }
      if (listing != null) {
        outputs.write(listing, StudyListing.rows(result));
      }
      outputs.commit();
      return batch.exitCode();
    }
  }

  private static List<Visit> tabled(StudyTable table) throws RecordingException {
    List<Visit> visits = new ArrayList<>();
    for (int row = 0; row < table.grid.rowCount(); row++) {
      visits.add(table.visit(row));
    }
    return visits;
  }
}
