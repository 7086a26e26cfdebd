package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Baseline;
import io.github.ecgqt.interval.DrugStudy;
import io.github.ecgqt.interval.Omission;
import io.github.ecgqt.wfdb.CsvCells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a study was laid out, and the analysis that follows from them. */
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

  public RateCorrection correction() {
    return RateCorrection.named(correction);
  }

  public void check() {
    correction();
    if (timeMatched && noBaseline) {
      throw CommandFailure.usage("--time-matched and --no-baseline exclude each other; give one");
    }
    if (!concentrations.stream().allMatch(level -> level >= 0 && Double.isFinite(level))) {
      throw CommandFailure.usage(
          "--at is " + concentrations + ", but a concentration must be at least 0");
    }
  }

  public StudyResult analyse(
      StudyTable table,
      StudyRecordings.Result read,
      Optional<String> method,
      Consumer<String> warnings) {
    List<Visit> visits = read.visits();
    Path file = table.grid.file;
    Baseline baseline = baseline(table, visits, warnings);
    boolean given = table.values.qtc() >= 0;
    ToDoubleFunction<Visit> qtc =
        given
            ? visit -> visit.key().ecg().qtcMs()
            : correction().on(visits, drugFree(visits), warnings);
    DrugStudy study = study(visits, qtc, baseline).orElseThrow(() -> noChanges(file));
    Optional<String> against =
        treatment(study, file, "--placebo", placebo).or(() -> named(study, "placebo"));
    if (against.isEmpty()) {
      warnings.accept(
          "no treatment is called placebo, so only changes from baseline are given; name it with --placebo");
    }
    Optional<String> positive = treatment(study, file, "--positive-control", control);
    if (positive.isPresent() && (against.isEmpty() || positive.equals(against))) {
      throw CommandFailure.usage(
          file + ": a positive control needs a placebo, and must differ from it; check --placebo");
    }
    Map<String, DrugStudy> others = new LinkedHashMap<>();
    study(visits, visit -> 60_000 / visit.rrMs(), baseline)
        .ifPresent(rate -> others.put(StudyResult.HEART_RATE, rate));
    study(visits, Visit::prMs, baseline).ifPresent(pr -> others.put("pr_ms", pr));
    study(visits, Visit::qrsMs, baseline).ifPresent(qrs -> others.put("qrs_ms", qrs));
    return new StudyResult(
        given ? table.grid.columns().get(table.values.qtc()) : correction().title(),
        method,
        read.settings(),
        read.corrections(),
        against,
        positive,
        baseline,
        concentrations,
        study.treatments().stream()
            .map(name -> StudyResult.Arm.of(name, against, study, others))
            .toList(),
        leftOut(study, against, visits, warnings));
  }

  private Baseline baseline(StudyTable table, List<Visit> visits, Consumer<String> warnings) {
    boolean startAtDose =
        table.keys.doseTime() >= 0
            && !timeMatched
            && visits.stream()
                .allMatch(
                    visit ->
                        visit.key().day() >= 1 && visit.key().ecg().timeHours() > baselineHours);
    if (startAtDose && !noBaseline) {
      warnings.accept(
          "no Holter starts before its dose, so drug and placebo are compared with no baseline");
    }
    return noBaseline || startAtDose
        ? Baseline.none()
        : timeMatched ? Baseline.timeMatched() : Baseline.beforeDose(baselineHours);
  }

  /** Under placebo, or before a period's first dose. */
  private Predicate<Visit> drugFree(List<Visit> visits) {
    Function<Visit, List<String>> period =
        visit ->
            List.of(
                visit.key().ecg().subject(), visit.key().ecg().treatment(), visit.key().period());
    Map<List<String>, Integer> firstDays = new HashMap<>();
    visits.stream()
        .filter(visit -> timeMatched || visit.key().day() >= 1)
        .forEach(visit -> firstDays.merge(period.apply(visit), visit.key().day(), Math::min));
    String placeboKey = Spellings.keyOf(Objects.requireNonNullElse(placebo, "placebo"));
    return visit -> {
      int firstDay = firstDays.getOrDefault(period.apply(visit), visit.key().day());
      return Spellings.keyOf(visit.key().ecg().treatment()).equals(placeboKey)
          || visit.key().day() < firstDay
          || (visit.key().day() == firstDay
              && (timeMatched || visit.key().ecg().timeHours() <= baselineHours));
    };
  }

  private Optional<DrugStudy> study(
      List<Visit> visits, ToDoubleFunction<Visit> value, Baseline baseline) {
    try {
      DrugStudy study =
          DrugStudy.of(
              visits.stream().map(visit -> visit.withValue(value.applyAsDouble(visit))).toList(),
              baseline);
      return Optional.of(parallel ? study.asParallelGroups() : study);
    } catch (IllegalArgumentException noChanges) {
      return Optional.empty();
    }
  }

  private CommandFailure noChanges(Path file) {
    return CommandFailure.of(
        file,
        timeMatched
            ? "no subject has a QTc at the same time on two days of a period; name the column of days with --day"
            : "no subject has a QTc both up to "
                + CsvCells.number(baselineHours)
                + " h and after it; give the last time before the dose with --baseline");
  }

  private static Optional<String> named(DrugStudy study, String name) {
    return study.treatments().stream()
        .filter(treatment -> Spellings.keyOf(treatment).equals(Spellings.keyOf(name)))
        .findFirst();
  }

  private static Optional<String> treatment(
      DrugStudy study, Path file, String flag, @Nullable String given) {
    return Optional.ofNullable(given)
        .map(
            name ->
                named(study, name)
                    .orElseThrow(
                        () ->
                            CommandFailure.usage(
                                file
                                    + ": there is no treatment '"
                                    + name
                                    + "'; give "
                                    + flag
                                    + " one of "
                                    + String.join(", ", study.treatments()))));
  }

  /** Warns of each row and each whole treatment that is not used. */
  private Map<Omission, List<Integer>> leftOut(
      DrugStudy study, Optional<String> against, List<Visit> visits, Consumer<String> warnings) {
    Map<Integer, Omission> rows = new TreeMap<>(study.leftOut());
    for (String name : study.treatments()) {
      String other = against.orElse(name);
      if (!other.equals(name)) {
        rows.putAll(study.leftOut(name, other));
        if (!parallel
            && !study.isCrossover(name, other)
            && !study.sharedSubjects(name, other).isEmpty()) {
          warnings.accept(
              name
                  + " and "
                  + other
                  + " are taken for parallel groups, although both have "
                  + String.join(", ", study.sharedSubjects(name, other)));
        }
      }
    }
    Map<Omission, List<Visit>> byReason = new EnumMap<>(Omission.class);
    rows.forEach(
        (row, reason) ->
            byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(visits.get(row)));
    Map<Omission, List<Integer>> lines = new EnumMap<>(Omission.class);
    byReason.forEach(
        (reason, omitted) -> {
          lines.put(reason, omitted.stream().map(Visit::line).distinct().toList());
          String whose =
              omitted.stream()
                  .map(visit -> visit.key().ecg().treatment())
                  .distinct()
                  .collect(Collectors.joining(", "));
          warnings.accept(
              omitted.size()
                  + " of "
                  + visits.size()
                  + " ECGs are left out ("
                  + whose
                  + "; "
                  + Words.lines(omitted.stream().map(Visit::line).toList())
                  + "): "
                  + reason.text().replace("no value", "no QTc"));
        });
    visits.stream()
        .map(visit -> visit.key().ecg().treatment())
        .distinct()
        .filter(name -> !study.treatments().contains(name))
        .forEach(
            name ->
                warnings.accept(
                    "the whole treatment '"
                        + name
                        + "' is left out; each subject needs a baseline and a later ECG under its name"));
    return lines;
  }
}
