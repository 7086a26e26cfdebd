package io.github.ecgqt.cli;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.interval.DrugStudy;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.StudyEcg;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.Recordings;
import io.github.ecgqt.wfdb.Table;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "study",
    description = "Estimate a drug's effect on QTc, from a table of intervals or of recordings.",
    sortOptions = false)
final class StudyCommand implements Callable<Integer> {
  private record Measured(StudyEcg ecg, List<String> warnings, List<Path> files) {}

  private static final String TANGENT = "neural-tangent";

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "TABLE", description = "A delimited table with one row per ECG.")
  private Path file = Path.of("");

  @Mixin private StudyColumns columns;

  @Option(
      names = "--placebo",
      paramLabel = "NAME",
      description = "The treatment to compare with. Default: placebo, in any letter case.")
  private @Nullable String placebo;

  @Option(
      names = "--baseline",
      paramLabel = "HOURS",
      description = "The times up to this one are the baseline. Default: 0.")
  private double baselineHours;

  @Option(
      names = "--correction",
      paramLabel = "FORMULA",
      description = "bazett, fridericia (the default), framingham, hodges or rautaharju.")
  private QtCorrection correction = QtCorrection.FRIDERICIA;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a self-contained report.")
  private @Nullable Path report;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  private boolean json;

  @Mixin private AnalysisOptions analysis;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    analysis.preferMethod(TANGENT);
    Table table = Table.read(file, input.readOptions());
    StudyColumns.Found at = columns.in(table, file);
    List<StudyEcg> ecgs = new ArrayList<>();
    try (Batch batch = new Batch(spec.commandLine().getErr());
        Outputs outputs = new Outputs(List.of(file))) {
      outputs.open(report, Html.head("QTc study"));
      if (at.recording() >= 0) {
        QtAnalyzer analyzer = analysis.analyzer(batch.executor());
        batch.run(
            IntStream.range(0, table.rowCount()).boxed().toList(),
            (row, progress) -> measure(table, at, row, analyzer, progress),
            measured -> {
              ecgs.add(measured.ecg());
              measured.warnings().forEach(batch::warn);
              outputs.protect(measured.files());
            });
      } else {
        for (int row = 0; row < table.rowCount(); row++) {
          ecgs.add(
              ecg(
                  table,
                  at,
                  row,
                  at.qtc() >= 0
                      ? interval(table, row, at.qtc())
                      : correction.correct(
                          interval(table, row, at.qt()), interval(table, row, at.rr()))));
        }
      }
      long missing = ecgs.stream().filter(ecg -> Double.isNaN(ecg.qtcMs())).count();
      if (missing > 0) {
        batch.warn(
            file + ": " + missing + " of " + ecgs.size() + " ECGs have no QTc and are left out");
      }
      DrugStudy study = study(ecgs);
      StudyView view =
          new StudyView(
              study,
              placeboIn(study, batch),
              at.qtc() >= 0 ? table.columns().get(at.qtc()) : "QTc " + Words.name(correction),
              at.recording() >= 0 ? Optional.of(analysis.methodName()) : Optional.empty());
      spec.commandLine().getOut().print(json ? view.json() : view.text());
      if (report != null) {
        outputs.write(report, view.html(String.valueOf(file.getFileName())) + Html.FOOT);
        outputs.commit();
      }
      return batch.exitCode();
    }
  }

  private DrugStudy study(List<StudyEcg> ecgs) {
    try {
      return DrugStudy.of(ecgs, baselineHours);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.of(
          file,
          "no subject has a QTc both up to "
              + CsvCells.number(baselineHours)
              + " h and after it; give the last time before the dose with --baseline");
    }
  }

  private Optional<String> placeboIn(DrugStudy study, Batch batch) {
    List<String> names = study.treatments();
    if (names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
        < names.size()) {
      throw CommandFailure.of(
          file,
          "treatments differ only in letter case, among "
              + String.join(", ", names)
              + "; spell each one way");
    }
    Optional<String> found =
        names.stream()
            .filter(Objects.requireNonNullElse(placebo, "placebo")::equalsIgnoreCase)
            .findFirst();
    if (found.isEmpty() && placebo != null) {
      throw CommandFailure.usage(
          file
              + ": there is no treatment '"
              + placebo
              + "'; give --placebo one of "
              + String.join(", ", names));
    }
    if (found.isEmpty()) {
      batch.warn(
          file
              + ": no treatment is called placebo, so only changes from baseline are given; name it with --placebo");
    }
    return found;
  }

  private double interval(Table table, int row, int column) throws RecordingException {
    double ms = table.number(row, column);
    if (ms < 100 || ms > 5000) {
      throw CommandFailure.of(
          file,
          "line "
              + table.line(row)
              + ": "
              + table.columns().get(column)
              + " is "
              + table.text(row, column)
              + ", but must be from 100 to 5000 ms; convert it to ms, or empty the cell");
    }
    return ms;
  }

  private StudyEcg ecg(Table table, StudyColumns.Found at, int row, double qtcMs)
      throws RecordingException {
    double hours = table.number(row, at.time());
    String subject = table.text(row, at.subject());
    String treatment = table.text(row, at.treatment());
    if (Double.isNaN(hours) || subject.isEmpty() || treatment.isEmpty()) {
      throw CommandFailure.of(
          file,
          "line "
              + table.line(row)
              + ": the subject, the treatment or the time is missing; fill it in");
    }
    return new StudyEcg(
        subject,
        treatment,
        hours,
        qtcMs,
        at.concentration() < 0 ? Double.NaN : table.number(row, at.concentration()));
  }

  private Measured measure(
      Table table, StudyColumns.Found at, int row, QtAnalyzer analyzer, DoubleConsumer progress)
      throws RecordingException {
    Path path = file.resolveSibling(table.text(row, at.recording()));
    List<String> warnings = new ArrayList<>();
    try (Recording recording = Recordings.open(path, input.readOptions())) {
      QtSummary summary =
          Measurement.of(
                  recording,
                  path,
                  analysis.groups(recording, path, false, warnings::add).get(0),
                  analyzer,
                  analysis.methodName(),
                  progress)
              .summary();
      warnings.addAll(recording.warnings());
      summary
          .whyNotMeasurable()
          .ifPresent(why -> warnings.add(path + ": QT is not measurable: " + why));
      summary.notes().stream()
          .filter(
              note ->
                  note == QtNote.IMPLAUSIBLE
                      || note == QtNote.LOW_CONFIDENCE
                      || note == QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER
                      || note == QtNote.PACED)
          .forEach(note -> warnings.add(path + ": " + note.text()));
      return new Measured(
          ecg(table, at, row, summary.qtcMs(correction)), warnings, recording.files());
    }
  }
}
