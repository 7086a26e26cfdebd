package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.table.StudyText;
import io.github.ecgqt.cli.internal.table.StudyWords;
import io.github.ecgqt.cli.internal.text.Html;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.E14Reading;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.wfdb.CsvCells;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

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

  public String html(String title) {
    return Html.element(
            "article",
            "",
            Html.text("h1", "", "ECG results: " + title),
            Html.text("p", "note", StudyWords.NOT_VALIDATED),
            Html.part(
                "Summary",
                result.interval() + ", with two-sided 90 % intervals.",
                summary().html()),
            Html.part(
                "Categorical analysis",
                "Subjects over each limit at any time after the baseline.",
                StudyText.outliers(result, "Δ").html()),
            Html.part("Methods", "", Html.text("p", "", methods())),
            leftOut())
        + result.arms().stream().map(this::arm).collect(Collectors.joining());
  }

  private Sheet summary() {
    Sheet sheet =
        new Sheet(
            2,
            "Treatment",
            "Conclusion",
            "Largest mean change, ms",
            "At, h",
            "Largest upper bound, ms",
            "Model at Cmax, ms");
    for (StudyResult.Arm arm : result.arms()) {
      sheet.add(
          arm.name(),
          arm.e14().map(reading -> conclusion(arm, reading)).orElse("Change from baseline only"),
          brief(arm.peak().changeMs()),
          CsvCells.number(arm.peak().timeHours()),
          arm.e14()
              .flatMap(E14Reading::largestUpperBound)
              .map(effect -> Words.fixed(effect.changeMs().upper(), 2))
              .orElse("-"),
          arm.e14().flatMap(E14Reading::atCmax).map(StudyReport::brief).orElse("-"));
    }
    return sheet;
  }

  private String conclusion(StudyResult.Arm arm, E14Reading reading) {
    if (result.isControl(arm)) {
      return "Assay sensitivity " + (reading.showsAssaySensitivity() ? "shown" : "not shown");
    }
    if (reading.model().isEmpty() || reading.isNegativeByModel() == reading.isNegativeByTime()) {
      return reading.isNegativeByTime() ? "10 ms excluded" : "10 ms not excluded";
    }
    return "10 ms excluded "
        + (reading.isNegativeByModel() ? "by the model, not by time" : "by time, not by the model");
  }

  private String methods() {
    return words.howMeasured().map(line -> line + " ").orElse("")
        + "Replicates are averaged. The baseline is "
        + result.baseline()
        + ". ΔQTc is the change from it, and ΔΔQTc that change less the one under "
        + result.placebo().orElse("placebo")
        + ": paired by subject in a crossover, and by Welch's method between parallel groups. The linear mixed model explains ΔQTc by treatment, concentration, time and baseline,"
        + " with a random intercept and slope per subject. It is fitted by REML, with Satterthwaite's degrees of freedom."
        + (result.control().isEmpty()
            ? " No positive control was named, so assay sensitivity was not assessed."
            : "");
  }

  private String leftOut() {
    Sheet sheet = new Sheet(2, "Reason", "Rows of the table");
    result.leftOut().forEach((reason, lines) -> sheet.add(reason.text(), Words.lines(lines)));
    return result.leftOut().isEmpty() ? "" : Html.part("Data left out", "", sheet.html());
  }

  private String arm(StudyResult.Arm arm) {
    String quantity = arm.change("Δ", "QTc") + ", ms";
    List<String> plots = new ArrayList<>();
    plots.add(
        Html.part(
            "Over time",
            words.peak(arm),
            StudyPlots.course(
                arm.main(),
                quantity,
                arm.corrected().isEmpty() ? Double.NaN : E14Reading.CONCERN_MS,
                true)));
    arm.model()
        .ifPresent(
            model -> {
              plots.add(
                  Html.part(
                      "Against concentration",
                      "Each subject and time, with the model's line and its 90 % interval.",
                      StudyPlots.exposure(model)));
              StudyWords.peakConcentration(arm)
                  .ifPresent(
                      highest ->
                          plots.add(
                              Html.part(
                                  "Delay",
                                  words.delay(arm, highest),
                                  StudyPlots.loop(arm.main(), quantity))));
              plots.add(
                  Html.part("Linearity", StudyWords.linearity(model), StudyPlots.deciles(model)));
              plots.add(
                  Html.part("Residuals", StudyWords.residuals(model), StudyPlots.residuals(model)));
            });
    arm.others()
        .forEach(
            (name, course) ->
                plots.add(
                    Html.part(
                        name.equals(StudyResult.HEART_RATE) ? "Heart rate" : StudyWords.label(name),
                        words.other(arm, name, course),
                        StudyPlots.course(
                            course,
                            arm.change("Δ", StudyWords.label(name)) + ", " + StudyWords.unit(name),
                            Double.NaN,
                            false))));
    StringBuilder page = new StringBuilder(Html.text("h1", "", arm.name()));
    words.findings(arm).forEach(sentence -> page.append(Html.text("p", "", sentence)));
    for (int i = 0; i < plots.size(); i += 2) {
      page.append(
          Html.element(
              "div",
              "row checks",
              String.join("", plots.subList(i, Math.min(plots.size(), i + 2)))));
    }
    return Html.element(
        "article",
        "",
        page.toString(),
        Html.part("By time", "", StudyText.course(arm, "Δ").html()));
  }

  private static String brief(Estimate estimate) {
    return Words.fixed(estimate.value(), 2) + " (" + StudyWords.limits(estimate) + ")";
  }
}
