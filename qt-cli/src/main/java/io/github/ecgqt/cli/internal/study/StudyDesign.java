package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.study.Baseline;
import io.github.ecgqt.study.DrugStudy;
import io.github.ecgqt.study.StudyFindings;
import io.github.ecgqt.study.StudyPlan;
import io.github.ecgqt.study.StudyRow;
import io.github.ecgqt.study.internal.Holter;
import io.github.ecgqt.study.internal.StudyArm;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a study was laid out, and the library's plan that follows from them. */
public final class StudyDesign {
  @Option(
      names = "--placebo",
      paramLabel = "NAME",
      description = "The treatment to compare with. Default: placebo, in any letter case.")
  private @Nullable String placebo;

  @Option(
      names = "--positive-control",
      paramLabel = "NAME",
      description = "The treatment that is to show assay sensitivity.")
  private @Nullable String control;

  @Option(
      names = "--baseline",
      paramLabel = "HOURS",
      description = "The times up to this one are the baseline. Default: 0.")
  private double baselineHours;

  @Option(
      names = "--time-matched",
      description = "The baseline is the same time on each period's first day.")
  private boolean timeMatched;

  @Option(names = "--no-baseline", description = "Compare drug and placebo as they are.")
  private boolean noBaseline;

  @Option(
      names = "--parallel",
      description = "Arms are separate people, even if they share subject numbers.")
  private boolean parallel;

  @Option(
      names = "--correction",
      paramLabel = "FORMULA",
      description =
          "bazett, fridericia (the default), framingham, hodges, rautaharju or individual.")
  private String correction = "fridericia";

  @Option(
      names = "--at",
      paramLabel = "CONCENTRATION",
      description = "Also give the model's effect there. Repeatable.")
  private List<Double> concentrations = new ArrayList<>();

  @Option(
      names = "--endpoint",
      paramLabel = "NAME",
      description = "qtc (the default), j-tpeakc or tpeak-tend. Only QTc gets an E14 verdict.")
  private String endpoint = Endpoint.QTC.key;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description =
          "For Holters: take N steady strips of 10 s before each row's time, instead of hours.")
  private @Nullable Integer replicates;

  public Endpoint endpoint() {
    return Endpoint.named(endpoint);
  }

  /** 0 for hours. */
  public int replicates() {
    return replicates == null ? 0 : replicates;
  }

  /** NaN unless the baseline is the times before the dose. */
  double lastBaselineHours() {
    return timeMatched || noBaseline ? Double.NaN : baselineHours;
  }

  /** Empty for each subject's own. */
  private Optional<QtCorrection> formula() {
    return correction.equalsIgnoreCase("individual")
        ? Optional.empty()
        : Optional.of(
            Stream.of(QtCorrection.values())
                .filter(formula -> formula.name().equalsIgnoreCase(correction))
                .findFirst()
                .orElseThrow(
                    () ->
                        CommandFailure.usage(
                            "--correction is '"
                                + correction
                                + "', but must be bazett, fridericia, framingham, hodges, rautaharju or individual")));
  }

  private String title() {
    return endpoint() == Endpoint.QTC
        ? "QTc " + formula().map(Words::name).orElse("individual")
        : endpoint().label;
  }

  /** The column that holds such a QTc in CDISC's tables. */
  String usualQtcColumn() {
    return formula()
        .map(
            formula ->
                formula == QtCorrection.BAZETT
                    ? "QTCB"
                    : formula == QtCorrection.FRIDERICIA ? "QTCF" : title())
        .orElse("QTCI");
  }

  public void check() {
    usualQtcColumn();
    if (endpoint() != Endpoint.QTC && control != null) {
      throw CommandFailure.usage(
          "--positive-control is for QTc; leave it out with --endpoint " + endpoint);
    }
    if (timeMatched && noBaseline) {
      throw CommandFailure.usage("--time-matched and --no-baseline exclude each other; give one");
    }
    if (!concentrations.stream().allMatch(level -> level >= 0 && Double.isFinite(level))) {
      throw CommandFailure.usage(
          "--at is " + concentrations + ", but a concentration must be at least 0");
    }
    if (replicates != null && (replicates < 1 || replicates > 10)) {
      throw CommandFailure.usage("--replicates is " + replicates + ", but must be from 1 to 10");
    }
  }

  public StudyResult analyse(
      StudyTable table,
      StudyRecordings.Visits read,
      Optional<String> method,
      Consumer<String> warnings) {
    List<Visit> visits = read.visits();
    Baseline baseline = baseline(table, visits, warnings);
    StudyPlan layout = layout(table, baseline, visits);
    StudyPlan plan =
        formula().map(layout::withCorrection).orElseGet(layout::withIndividualCorrection);
    for (String reservation : table.reservations) {
      plan = plan.withReservation(reservation);
    }
    if (control != null) {
      plan = plan.withPositiveControl(spelt(table, "--positive-control", control, visits));
    }
    List<StudyRow> rows = visits.stream().map(Visit::row).toList();
    StudyFindings findings;
    try {
      findings = endpoint() == Endpoint.QTC ? plan.analyze(rows) : plan.describe(rows);
    } catch (IllegalArgumentException e) {
      throw explained(e, table, rows);
    }
    findings
        .warnings()
        .forEach(
            warning ->
                warnings.accept(
                    warning
                        + (warning.startsWith("no treatment is")
                            ? "; name it with --placebo"
                            : "")));
    Map<String, DrugStudy> others = new LinkedHashMap<>();
    other(layout, visits, visit -> 60_000 / visit.row().rrMs())
        .ifPresent(rate -> others.put(StudyResult.HEART_RATE, rate));
    other(layout, visits, Visit::prMs).ifPresent(pr -> others.put("pr_ms", pr));
    other(layout, visits, Visit::qrsMs).ifPresent(qrs -> others.put("qrs_ms", qrs));
    StudyResult result =
        new StudyResult(
            table.values.qtc() >= 0 ? table.grid.columns().get(table.values.qtc()) : title(),
            endpoint(),
            method,
            read,
            table.keys.doseTime() < 0 ? -1 : replicates(),
            baseline,
            concentrations,
            findings,
            findings.study().treatments().stream()
                .map(name -> StudyArm.of(name, table.concentrations.unitOf(name), findings, others))
                .toList());
    result.leftOutWarnings().forEach(warnings);
    return result;
  }

  private StudyPlan layout(StudyTable table, Baseline baseline, List<Visit> visits) {
    StudyPlan plan = StudyPlan.withDefaults().withBaseline(baseline);
    plan = parallel ? plan.asParallelGroups() : plan;
    if (placebo != null) {
      return plan.withPlacebo(spelt(table, "--placebo", placebo, visits));
    }
    // The table's own spelling may have a stop.
    String usual = table.treatments.usual("placebo");
    return usual.equalsIgnoreCase("placebo") ? plan : plan.withPlacebo(usual);
  }

  private static String spelt(StudyTable table, String flag, String given, List<Visit> visits) {
    List<String> names =
        visits.stream().map(visit -> visit.row().ecg().treatment()).distinct().sorted().toList();
    if (!names.contains(table.treatments.usual(given))) {
      throw CommandFailure.usage(
          table.grid.file
              + ": there is no treatment '"
              + given
              + "'; give "
              + flag
              + " one of "
              + String.join(", ", names));
    }
    return table.treatments.usual(given);
  }

  private Baseline baseline(StudyTable table, List<Visit> visits, Consumer<String> warnings) {
    boolean startAtDose =
        table.keys.doseTime() >= 0
            && !timeMatched
            && Holter.startAtDose(visits.stream().map(Visit::row).toList(), baselineHours);
    if (startAtDose && !noBaseline) {
      warnings.accept(
          "no Holter starts before its dose, so drug and placebo are compared with no baseline");
    }
    return noBaseline || startAtDose
        ? Baseline.none()
        : timeMatched ? Baseline.timeMatched() : Baseline.beforeDose(baselineHours);
  }

  private static Optional<DrugStudy> other(
      StudyPlan plan, List<Visit> visits, ToDoubleFunction<Visit> value) {
    try {
      return Optional.of(
          plan.describe(
                  visits.stream()
                      .map(visit -> visit.row().withValue(value.applyAsDouble(visit)))
                      .toList())
              .study());
    } catch (IllegalArgumentException noChanges) {
      return Optional.empty();
    }
  }

  /** Puts the library's refusal in the terms of the flags. */
  private CommandFailure explained(
      IllegalArgumentException refusal, StudyTable table, List<StudyRow> rows) {
    Path file = table.grid.file;
    if (!String.valueOf(refusal.getMessage()).startsWith("baseline")) {
      return CommandFailure.usage(
          file + ": the " + refusal.getMessage() + "; check --placebo and --positive-control");
    }
    String value = "no subject has a " + endpoint().label;
    if (timeMatched) {
      return CommandFailure.of(
          file,
          value + " at the same time on two days of a period; name the column of days with --day");
    }
    boolean areCodes =
        rows.stream()
            .mapToDouble(row -> row.ecg().timeHours())
            .allMatch(time -> time >= 1 && time == Math.rint(time));
    return CommandFailure.of(
        file,
        value
            + " both up to "
            + CsvCells.number(baselineHours)
            + " h and after it; "
            + (areCodes
                ? "if these whole numbers are visit codes, name the column of hours with --time, and else "
                : "")
            + "give the last time before the dose with --baseline");
  }
}
