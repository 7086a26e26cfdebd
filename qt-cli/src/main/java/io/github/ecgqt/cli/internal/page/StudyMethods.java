package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.study.Endpoint;
import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.table.StudyWords;
import io.github.ecgqt.study.ExposureModel;
import io.github.ecgqt.study.internal.StudyArm;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Describes the analyses that a study has had, and no others. */
final class StudyMethods {
  private StudyMethods() {}

  static String of(StudyResult result, StudyWords words) {
    String value = result.endpoint().label;
    List<StudyArm> compared =
        result.arms().stream().filter(arm -> !arm.corrected().isEmpty()).toList();
    List<String> text = new ArrayList<>();
    words.howMeasured().ifPresent(text::add);
    if (result.replicates() >= 0) {
      text.add(
          result.replicates() == 0
              ? "Each Holter is cut into hours around its dose."
              : "Each nominal time has up to "
                  + result.replicates()
                  + " strips of 10 s, from the steadiest stretches of the ten minutes before it.");
    }
    text.add(
        "The value analysed is "
            + result.interval()
            + (result.endpoint() == Endpoint.J_TPEAKC
                ? ", J-Tpeak over RR to the power of 0.58"
                : "")
            + ". Any replicates are averaged.");
    text.add(
        result.hasBaseline()
            ? "The baseline is "
                + result.baseline()
                + ", and "
                + words.change(false, value)
                + " is the change from it."
            : "There is no baseline, so the values are absolute.");
    if (!compared.isEmpty()) {
      text.add(
          words.change(true, value)
              + " is that less the same under "
              + result.findings().placebo().orElseThrow()
              + ", "
              + compared.stream()
                  .map(
                      arm ->
                          arm.paired()
                              ? "paired by subject"
                              : "compared between groups by Welch's method")
                  .distinct()
                  .collect(Collectors.joining(" or "))
              + ".");
    }
    for (StudyArm arm : result.arms()) {
      arm.model().ifPresent(model -> text.add(ofModel(arm, model, words.change(false, value))));
    }
    if (result.arms().stream()
        .flatMap(arm -> arm.model().stream())
        .anyMatch(model -> model.randomEffects() != ExposureModel.RandomEffects.NONE)) {
      text.add("Mixed models are fitted by REML, with Satterthwaite's degrees of freedom.");
    }
    if (result.isOfQtc() && !compared.isEmpty() && result.findings().positiveControl().isEmpty()) {
      text.add("No positive control was named, so assay sensitivity was not assessed.");
    }
    return String.join(" ", text);
  }

  private static String ofModel(StudyArm arm, ExposureModel model, String change) {
    return "For "
        + arm.name()
        + ", a linear model"
        + (arm.doses().isEmpty() ? "" : " over all doses")
        + " explains "
        + change
        + " by treatment, concentration"
        + (model.baselineEffect().isPresent() ? ", time and baseline" : " and time")
        + ", with "
        + model.randomEffects().text()
        + ".";
  }
}
