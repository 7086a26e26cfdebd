package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.result.AnalysisOptions;
import io.github.ecgqt.cli.internal.result.Part;
import io.github.ecgqt.cli.internal.result.ReadersChanges;
import io.github.ecgqt.cli.internal.result.RecordingAnalyzer;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.run.Batch;
import io.github.ecgqt.cli.internal.run.Outputs;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtcLimits;
import io.github.ecgqt.study.internal.TableChecks;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Measures the recordings that a study's table names. */
public record StudyRecordings(
    StudyTable table,
    AnalysisOptions analysis,
    ReadOptions options,
    StudyDesign design,
    boolean withTraces) {

  private record Measured(
      List<Visit> visits, List<String> warnings, List<Path> files, Optional<String> correction) {}

  /**
   * The visits, the method's settings, and a sentence for each recording that a reader corrected.
   */
  public record Visits(
      List<Visit> visits, Map<String, Object> settings, List<String> corrections) {}

  boolean areHolters() {
    return table.keys.doseTime() >= 0;
  }

  public Visits measureAll(Batch batch, Outputs outputs) throws IOException {
    // The rows that name one Holter are its blood samples, and it is measured once.
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.grid.rowCount(); row++) {
      groups
          .computeIfAbsent(
              areHolters() ? table.grid.text(row, table.values.recording()) : "" + row,
              key -> new ArrayList<>())
          .add(row);
    }
    RecordingAnalyzer analyzer =
        analysis.analyzer(
            batch.executor(),
            groups.values().stream().map(rows -> pathOf(rows.get(0))).toList(),
            options,
            QtcLimits.withDefaults());
    List<String> corrections = new ArrayList<>();
    List<Visit> visits = new ArrayList<>();
    batch.run(
        List.copyOf(groups.values()),
        (rows, progress) -> measure(rows, analyzer, progress),
        measured -> {
          visits.addAll(measured.visits());
          measured.correction().ifPresent(corrections::add);
          measured.warnings().forEach(batch::warn);
          outputs.protect(measured.files());
        });
    return new Visits(visits, analyzer.settings(), corrections);
  }

  private Path pathOf(int row) {
    return table.grid.file.resolveSibling(table.grid.text(row, table.values.recording()));
  }

  private Measured measure(List<Integer> rows, RecordingAnalyzer analyzer, DoubleConsumer progress)
      throws RecordingException {
    int row = rows.get(0);
    if (table.grid.text(row, table.values.recording()).isEmpty()) {
      throw table.grid.failure(
          row, table.values.recording(), "must name a recording; fill it in, or remove the row");
    }
    Path path = pathOf(row);
    List<String> warnings = new ArrayList<>();
    try (Recording recording = Recordings.open(path, options)) {
      Result result =
          analyzer.measure(
              recording,
              path,
              analysis.leads().groups(recording, path, false, warnings::add).get(0),
              Part.WHOLE,
              progress);
      analyzer.corrections().requireAllUsed(path);
      QtSummary summary = result.summary();
      warnings.addAll(recording.warnings());
      summary
          .whyNotMeasurable()
          .ifPresent(why -> warnings.add(path + ": QT is not measurable: " + why));
      summary.notes().stream()
          .filter(TableChecks.DOUBTFUL_NOTES::contains)
          .forEach(note -> warnings.add(path + ": " + note.text()));
      VisitMaker maker = new VisitMaker(result, design.endpoint(), withTraces);
      List<Visit> visits =
          !areHolters()
              ? List.of(maker.of(table.grid.line(row), table.key(row), summary, ""))
              : design.replicates() > 0
                  ? HolterVisits.replicates(maker, table, rows, design.replicates())
                  : HolterVisits.of(maker, table, rows);
      return new Measured(
          visits,
          warnings,
          recording.files(),
          ReadersChanges.sentence(result).map(changes -> path + " was corrected " + changes));
    }
  }
}
