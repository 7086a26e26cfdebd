package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.study.StudyResult;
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
import java.util.Map;
import java.util.Optional;

/** A drug study as JSON. Its fields are promised, and new ones go last. */
public final class StudyJson {
  private StudyJson() {}

  public static String of(StudyResult result) {
    List<Object> leftOut = new ArrayList<>();
    result
        .leftOutLines()
        .forEach(
            (reason, lines) ->
                leftOut.add(Json.object("reason", Words.key(reason), "lines", lines)));
    return Json.of(
            Json.object(
                "interval",
                result.interval(),
                "placebo",
                result.findings().placebo(),
                "treatments",
                result.arms().stream().map(arm -> json(arm, result)).toList(),
                "method",
                result.method(),
                "baseline",
                result.baseline().toString(),
                "positive_control",
                result.findings().positiveControl(),
                "left_out",
                leftOut,
                "method_settings",
                result.read().settings(),
                "corrected",
                result.read().corrections(),
                "endpoint",
                result.endpoint().key))
        + "\n";
  }

  private static Map<String, Object> json(StudyArm arm, StudyResult result) {
    Map<String, Object> outliers = Json.object("subjects", arm.study().subjectCount(arm.name()));
    StudyOutlier.QTC_LIMITS_MS.forEach(
        limit -> outliers.put("qtc_over_" + limit, arm.study().subjectsAbove(arm.name(), limit)));
    StudyOutlier.CHANGE_LIMITS_MS.forEach(
        limit ->
            outliers.put(
                "change_over_" + limit,
                Optional.of(arm.study().subjectsRisingAbove(arm.name(), limit))
                    .filter(count -> result.hasBaseline())));
    Map<String, Object> others = Json.object();
    arm.others()
        .forEach(
            (quantity, course) ->
                others.put(quantity, json(course, "change_" + StudyWords.unit(quantity))));
    return Json.object(
        "treatment",
        arm.name(),
        "paired",
        arm.paired(),
        "delta_qtc",
        json(arm.fromBaseline(), "change_ms"),
        "delta_delta_qtc",
        json(arm.corrected(), "change_ms"),
        "concentration_fit",
        arm.fit()
            .map(
                line -> Json.object("slope", json(line.slope()), "intercept_ms", json(line.at(0)))),
        "mixed_model",
        arm.model().map(model -> json(model, result)),
        "e14",
        arm.e14().map(e14 -> json(e14, result.isControl(arm))),
        "outliers",
        Optional.of(outliers).filter(counts -> result.isOfQtc()),
        "other_changes",
        others,
        "concentration_unit",
        Optional.of(arm.unit()).filter(unit -> !unit.isEmpty()),
        "doses",
        arm.doses().stream().map(dose -> json(dose, arm)).toList());
  }

  private static Map<String, Object> json(StudyArm.Dose dose, StudyArm arm) {
    return Json.object(
        "dose",
        dose.name(),
        "subjects",
        dose.subjects(),
        "cmax",
        dose.cmax(),
        "at_cmax_ms",
        arm.model().filter(model -> dose.cmax() > 0).map(model -> json(model.at(dose.cmax()))),
        arm.corrected().isEmpty() ? "delta_qtc" : "delta_delta_qtc",
        json(dose.course(), "change_ms"));
  }

  private static Map<String, Object> json(ExposureModel model, StudyResult result) {
    return Json.object(
        "random_effects",
        Words.key(model.randomEffects()),
        "simplified",
        model.randomEffects() != ExposureModel.RandomEffects.CORRELATED,
        "rows",
        model.concentrations().length,
        "cmax",
        model.cmax(),
        "at_cmax_ms",
        json(model.at(model.cmax())),
        "slope",
        json(model.slope()),
        "treatment_effect_ms",
        json(model.at(0)),
        "residual_sd_ms",
        model.residualSdMs(),
        "at",
        result.concentrations().stream()
            .map(level -> Json.object("concentration", level, "change_ms", json(model.at(level))))
            .toList());
  }

  private static Map<String, Object> json(E14Result e14, boolean isControl) {
    return Json.object(
        "largest_upper_90_ms",
        e14.largestUpperBound().map(effect -> effect.changeMs().upper()),
        "time_h",
        e14.largestUpperBound().map(DrugEffect::timeHours),
        "negative_by_time",
        isBelowConcern(e14, e14.largestUpperBound().map(DrugEffect::changeMs)),
        "negative_by_model",
        e14.model().map(model -> isBelowConcern(e14, e14.atCmax())),
        "assay_sensitivity",
        Optional.of(e14.showsAssaySensitivity()).filter(shown -> isControl),
        "verdict",
        Words.key(e14.verdict()),
        "reason",
        e14.reason(),
        "sensitivity_lower_ms",
        isControl ? e14.sensitivityBoundMs() : Double.NaN);
  }

  private static boolean isBelowConcern(E14Result e14, Optional<Estimate> effect) {
    return e14.doubt().isEmpty()
        && effect.filter(known -> known.upper() < E14Result.CONCERN_MS).isPresent();
  }

  private static List<Map<String, Object>> json(List<DrugEffect> effects, String changeName) {
    return effects.stream()
        .map(
            effect ->
                Json.object(
                    "time_h",
                    effect.timeHours(),
                    "subjects",
                    effect.subjects(),
                    changeName,
                    json(effect.changeMs()),
                    "concentration",
                    effect.concentration()))
        .toList();
  }

  private static Map<String, Object> json(Estimate estimate) {
    return Json.object(
        "value", estimate.value(), "lower_90", estimate.lower(), "upper_90", estimate.upper());
  }
}
