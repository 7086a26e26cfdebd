package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.ExposureModel;
import io.github.ecgqt.study.StudyOutlier;
import io.github.ecgqt.study.internal.StudyArm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A drug study as JSON. Its fields are promised, and new ones go last. */
public final class StudyJson {
  private StudyJson() {}

  public static String of(StudyResult result) {
    List<Object> leftOut = new ArrayList<>();
    result
        .leftOutLines()
        .forEach(
            (reason, lines) ->
                leftOut.add(Fields.of("reason", Words.key(reason)).and("lines", lines)));
    return Json.of(
            Fields.of("interval", result.interval())
                .and("placebo", result.findings().placebo())
                .and("treatments", result.arms().stream().map(arm -> json(arm, result)).toList())
                .and("method", result.method())
                .and("baseline", result.baseline().toString())
                .and("positive_control", result.findings().positiveControl())
                .and("left_out", leftOut)
                .and("method_settings", result.read().settings())
                .and("corrected", result.read().corrections())
                .and("endpoint", result.endpoint().key))
        + "\n";
  }

  private static Fields json(StudyArm arm, StudyResult result) {
    Fields outliers = Fields.of("subjects", arm.study().subjectCount(arm.name()));
    StudyOutlier.QTC_LIMITS_MS.forEach(
        limit -> outliers.put("qtc_over_" + limit, arm.study().subjectsAbove(arm.name(), limit)));
    StudyOutlier.CHANGE_LIMITS_MS.forEach(
        limit ->
            outliers.and(
                "change_over_" + limit,
                Optional.of(arm.study().subjectsRisingAbove(arm.name(), limit))
                    .filter(count -> result.hasBaseline())));
    Fields others = new Fields();
    arm.others()
        .forEach(
            (quantity, course) ->
                others.put(quantity, json(course, "change_" + StudyWords.unit(quantity))));
    return Fields.of("treatment", arm.name())
        .and("paired", arm.paired())
        .and("delta_qtc", json(arm.fromBaseline(), "change_ms"))
        .and("delta_delta_qtc", json(arm.corrected(), "change_ms"))
        .and(
            "concentration_fit",
            arm.fit()
                .map(
                    line ->
                        Fields.of("slope", json(line.slope()))
                            .and("intercept_ms", json(line.at(0)))))
        .and("mixed_model", arm.model().map(model -> json(model, result)))
        .and("e14", arm.e14().map(e14 -> json(e14, result.isControl(arm))))
        .and("outliers", Optional.of(outliers).filter(counts -> result.isOfQtc()))
        .and("other_changes", others)
        .and("concentration_unit", Optional.of(arm.unit()).filter(unit -> !unit.isEmpty()))
        .and("doses", arm.doses().stream().map(dose -> json(dose, arm)).toList());
  }

  private static Fields json(StudyArm.Dose dose, StudyArm arm) {
    return Fields.of("dose", dose.name())
        .and("subjects", dose.subjects())
        .and("cmax", dose.cmax())
        .and(
            "at_cmax_ms",
            arm.model().filter(model -> dose.cmax() > 0).map(model -> json(model.at(dose.cmax()))))
        .and(
            arm.corrected().isEmpty() ? "delta_qtc" : "delta_delta_qtc",
            json(dose.course(), "change_ms"))
        .and("e14", dose.e14().map(e14 -> json(e14, false)));
  }

  private static Fields json(ExposureModel model, StudyResult result) {
    return Fields.of("random_effects", Words.key(model.randomEffects()))
        .and("simplified", model.randomEffects() != ExposureModel.RandomEffects.CORRELATED)
        .and("rows", model.concentrations().length)
        .and("cmax", model.cmax())
        .and("at_cmax_ms", json(model.at(model.cmax())))
        .and("slope", json(model.slope()))
        .and("treatment_effect_ms", json(model.at(0)))
        .and("residual_sd_ms", model.residualSdMs())
        .and(
            "at",
            result.concentrations().stream()
                .map(
                    level ->
                        Fields.of("concentration", level).and("change_ms", json(model.at(level))))
                .toList());
  }

  private static Fields json(E14Result e14, boolean isControl) {
    return Fields.of(
            "largest_upper_90_ms", e14.largestUpperBound().map(effect -> effect.changeMs().upper()))
        .and("time_h", e14.largestUpperBound().map(DrugEffect::timeHours))
        .and(
            "negative_by_time",
            Stream.concat(Stream.of(e14), e14.doses().stream())
                .allMatch(
                    dose ->
                        isBelowConcern(dose, dose.largestUpperBound().map(DrugEffect::changeMs))))
        .and(
            "negative_by_model",
            e14.model().map(model -> e14.isDecidedByModel() && isBelowConcern(e14, e14.atCmax())))
        .and(
            "assay_sensitivity",
            Optional.of(e14.showsAssaySensitivity()).filter(shown -> isControl))
        .and("verdict", Words.key(e14.verdict()))
        .and("reason", e14.reason())
        .and("sensitivity_lower_ms", isControl ? e14.sensitivityBoundMs() : Double.NaN)
        .and("decided_by", e14.isDecidedByModel() ? "model" : "time")
        .and("unmet", e14.unmet().keySet().stream().map(Words::key).toList());
  }

  private static boolean isBelowConcern(E14Result e14, Optional<Estimate> effect) {
    return e14.doubt().isEmpty()
        && effect.filter(known -> known.upper() < E14Result.CONCERN_MS).isPresent();
  }

  private static List<Fields> json(List<DrugEffect> effects, String changeName) {
    return effects.stream()
        .map(
            effect ->
                Fields.of("time_h", effect.timeHours())
                    .and("subjects", effect.subjects())
                    .and(changeName, json(effect.changeMs()))
                    .and("concentration", effect.concentration()))
        .toList();
  }

  private static Fields json(Estimate estimate) {
    return Fields.of("value", estimate.value())
        .and("lower_90", estimate.lower())
        .and("upper_90", estimate.upper());
  }
}
