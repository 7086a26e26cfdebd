package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.study.Endpoint;
import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.table.StudyText;
import io.github.ecgqt.cli.internal.table.StudyWords;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.ExposureModel;
import io.github.ecgqt.study.Requirement;
import io.github.ecgqt.study.internal.StudyArm;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A drug study as the ECG section of a study report: conclusions, methods, and then each treatment.
 */
public final class StudyReport {
  private final StudyResult result;
  private final StudyWords words;

  public StudyReport(StudyResult result) {
    this.result = result;
    words = new StudyWords(result, "Δ");
  }

  /** The warnings are all that the terminal got. */
  public String html(String table, List<String> warnings, String version) {
    Sheet leftOut = new Sheet(2, "Reason", "Rows of the table");
    result
        .leftOutLines()
        .forEach((reason, lines) -> leftOut.add(reason.text(), Words.lines(lines)));
    return Page.whole(
        result.endpoint().label + " study",
        "study",
        Fields.of("table", table)
            .and("date", LocalDate.now(ZoneId.systemDefault()))
            .and("version", version)
            .and("notValidated", StudyWords.NOT_VALIDATED)
            .and("interval", result.interval())
            .and(
                "warnings",
                warnings.stream().map(warning -> warning.replaceFirst("^warning: ", "")).toList())
            .and("categories", result.isOfQtc() ? StudyText.outliers(result, "Δ").fields() : null)
            .and(
                "withoutControl",
                result.findings().positiveControl().isEmpty()
                        && result.arms().stream().anyMatch(arm -> arm.e14().isPresent())
                    ? StudyWords.WITHOUT_CONTROL
                    : null)
            .and("methods", methods())
            .and("leftOut", leftOut.fields())
            .and("arms", result.arms().stream().map(this::arm).toList()));
  }

  private Fields methods() {
    String value = result.endpoint().label;
    List<Fields> models = new ArrayList<>();
    for (StudyArm arm : result.arms()) {
      arm.model()
          .ifPresent(
              model ->
                  models.add(
                      Fields.of("name", arm.name())
                          .and("overDoses", !arm.doses().isEmpty())
                          .and("withBaseline", model.baselineEffect().isPresent())
                          .and("effects", model.randomEffects().text())));
    }
    String comparison =
        result.arms().stream()
            .filter(arm -> !arm.corrected().isEmpty())
            .map(
                arm ->
                    arm.paired()
                        ? "paired by subject"
                        : "compared between groups by Welch's method")
            .distinct()
            .collect(Collectors.joining(" or "));
    boolean isMixed =
        result.arms().stream()
            .flatMap(arm -> arm.model().stream())
            .anyMatch(model -> model.randomEffects() != ExposureModel.RandomEffects.NONE);
    return Fields.of("measured", words.howMeasured())
        .and("byHours", result.replicates() == 0)
        .and("strips", Math.max(0, result.replicates()))
        .and("isJTPeak", result.endpoint() == Endpoint.J_TPEAKC)
        .and("baseline", result.hasBaseline() ? result.baseline().toString() : null)
        .and("delta", words.change(false, value))
        .and("deltaDelta", words.change(true, value))
        .and("placebo", result.findings().placebo())
        .and("comparison", comparison)
        .and("models", models)
        .and("isMixed", isMixed)
        .and("lacksControl", result.isOfQtc() && result.findings().positiveControl().isEmpty());
  }

  private String conclusion(StudyArm arm, E14Result e14) {
    if (result.isControl(arm)) {
      return "Assay sensitivity " + (e14.showsAssaySensitivity() ? "shown" : "not shown");
    }
    return StudyWords.conclusion(e14);
  }

  private Fields verdict(StudyArm arm, E14Result e14) {
    Map<Requirement, String> unmet = e14.unmet();
    boolean isControl = result.isControl(arm);
    return Fields.of("conclusion", conclusion(arm, e14))
        .and(
            "reason",
            isControl ? StudyWords.sensitivity(e14) : "That is because " + e14.reason() + ".")
        .and(
            "figure",
            isControl || e14.verdict() == E14Result.Verdict.NO_CONCLUSION
                ? null
                : e14.deciding()
                    .map(
                        effect ->
                            StudyWords.withLimits(effect, "ms")
                                + (e14.isDecidedByModel() ? " by the model at Cmax" : " by time")))
        .and(
            "isReassuring",
            isControl ? e14.showsAssaySensitivity() : e14.verdict() == E14Result.Verdict.EXCLUDED)
        .and(
            "needs",
            isControl
                ? List.of()
                : Stream.of(Requirement.values())
                    .map(need -> Fields.of("text", need.text()).and("lack", unmet.get(need)))
                    .toList());
  }

  private Fields arm(StudyArm arm) {
    StudyFlags flags = new StudyFlags(result);
    return Fields.of("name", arm.name())
        .and("anchor", "treatment-" + result.findings().study().treatments().indexOf(arm.name()))
        .and("verdict", arm.e14().map(e14 -> verdict(arm, e14)))
        .and("dose", arm.shownDose())
        .and(
            "otherDoses",
            StudyText.otherDoses(arm, words).entrySet().stream()
                .map(
                    dose ->
                        Fields.of("title", dose.getKey()).and("table", dose.getValue().fields()))
                .toList())
        .and("change", words.change(arm))
        .and("corrected", !arm.corrected().isEmpty())
        .and("peak", brief(arm.peak().changeMs()))
        .and("peakHours", CsvCells.number(arm.peak().timeHours()))
        .and(
            "upper",
            Words.fixed(
                arm.e14()
                    .flatMap(E14Result::largestUpperBound)
                    .map(effect -> effect.changeMs().upper())
                    .orElse(Double.NaN),
                2))
        .and(
            "atCmax",
            arm.e14()
                .flatMap(E14Result::atCmax)
                .or(() -> arm.model().map(model -> model.at(model.cmax())))
                .map(StudyReport::brief)
                .orElse("-"))
        .and("findings", words.findings(arm))
        .and("doses", StudyText.doses(arm, words).fields())
        .and("plots", Figure.inPairs(plots(arm)))
        .and("parameters", arm.model().flatMap(model -> parameters(arm, model).fields()))
        .and("course", StudyText.course(arm, result, words).fields())
        .and(flags.outliers(arm.name()))
        .and(flags.replicates(arm.name()));
  }

  private List<Figure> plots(StudyArm arm) {
    String quantity = words.change(arm) + ", ms";
    StudyPlots draw = new StudyPlots(arm, words.change(false, result.endpoint().label));
    List<Figure> plots = new ArrayList<>();
    plots.add(new Figure("Over time", words.peak(arm), draw.course(quantity)));
    if (arm.model().isPresent()) {
      ExposureModel model = arm.model().get();
      plots.add(
          new Figure(
              "Against concentration", "The placebo's rows stand at 0.", draw.exposure(model)));
      arm.peakConcentration()
          .map(
              atCmax ->
                  new Figure("Delay", words.delay(arm, atCmax), draw.loop(arm.main(), quantity)))
          .ifPresent(plots::add);
      plots.add(new Figure("Linearity", StudyWords.linearity(model), draw.deciles(model)));
      plots.add(new Figure("Residuals", StudyWords.residuals(model), draw.residuals(model)));
    }
    for (Map.Entry<String, List<DrugEffect>> other : arm.others().entrySet()) {
      String name = other.getKey();
      String axis =
          words.change(!arm.corrected().isEmpty(), StudyWords.label(name))
              + ", "
              + StudyWords.unit(name);
      plots.add(
          new Figure(
              name.equals(StudyResult.HEART_RATE) ? "Heart rate" : StudyWords.label(name),
              words.other(arm, name, other.getValue()),
              draw.course(other.getValue(), axis)));
    }
    return plots;
  }

  private static Sheet parameters(StudyArm arm, ExposureModel model) {
    String perUnit = "ms per " + (arm.unit().isEmpty() ? "unit" : arm.unit());
    Sheet sheet = new Sheet(1, "Parameter", "Estimate", "90 % CI");
    BiConsumer<String, Estimate> add =
        (name, estimate) ->
            sheet.add(
                name,
                Words.significant(estimate.value()),
                Words.significant(estimate.lower()) + " to " + Words.significant(estimate.upper()));
    add.accept("Treatment, ms", model.at(0));
    add.accept("Concentration, " + perUnit, model.slope());
    model
        .baselineEffect()
        .ifPresent(effect -> add.accept("Baseline less its mean, ms per ms", effect));
    sheet.add("SD of the subjects' intercepts, ms", Words.significant(model.interceptSdMs()), "");
    sheet.add("SD of the subjects' slopes, " + perUnit, Words.significant(model.slopeSd()), "");
    sheet.add("Residual SD, ms", Words.significant(model.residualSdMs()), "");
    return sheet;
  }

  private static String brief(Estimate estimate) {
    return Words.fixed(estimate.value(), 2) + " (" + StudyWords.limits(estimate) + ")";
  }
}
