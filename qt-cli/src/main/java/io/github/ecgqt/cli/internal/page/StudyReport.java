package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.table.StudyText;
import io.github.ecgqt.cli.internal.table.StudyWords;
import io.github.ecgqt.cli.internal.text.Html;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.ExposureModel;
import io.github.ecgqt.study.internal.StudyArm;
import io.github.ecgqt.wfdb.CsvCells;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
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

  /** The warnings are all that the terminal got. */
  public String html(String title, List<String> warnings, String version) {
    return Html.article(
            "summary",
            title,
            Html.text("h1", "", "ECG results: " + title),
            Html.text(
                "p",
                "caption",
                "Made on " + LocalDate.now(ZoneId.systemDefault()) + " with " + version + "."),
            Html.text("p", "note", StudyWords.NOT_VALIDATED),
            Html.table(
                "Summary", result.interval() + ", with two-sided 90 % intervals.", summary()),
            warnings.isEmpty()
                ? ""
                : Html.text("h2", "", "Warnings")
                    + warnings.stream()
                        .map(
                            warning ->
                                Html.text("p", "note", warning.replaceFirst("^warning: ", "")))
                        .collect(Collectors.joining()),
            result.isOfQtc()
                ? Html.table(
                    "Categorical analysis",
                    "Subjects over each limit at any time after the dose.",
                    StudyText.outliers(result, "Δ"))
                : "",
            Html.part("Methods", "", Html.text("p", "", StudyMethods.of(result, words))),
            leftOut())
        + result.arms().stream().map(this::arm).collect(Collectors.joining());
  }

  private String anchor(StudyArm arm) {
    return "treatment-" + result.findings().study().treatments().indexOf(arm.name());
  }

  private Sheet summary() {
    Sheet sheet =
        new Sheet(
            3,
            "Treatment",
            "Conclusion",
            "Figures",
            "Largest mean, ms",
            "At, h",
            "Largest upper bound, ms",
            "Model at Cmax, ms");
    for (StudyArm arm : result.arms()) {
      sheet.add(
          arm.name(),
          arm.e14().map(e14 -> conclusion(arm, e14)).orElse("-"),
          words.change(arm)
              + (arm.corrected().isEmpty() ? ", not placebo-corrected" : ", placebo-corrected")
              + (arm.doses().isEmpty() ? "" : ", highest dose"),
          brief(arm.peak().changeMs()),
          CsvCells.number(arm.peak().timeHours()),
          arm.e14()
              .flatMap(E14Result::largestUpperBound)
              .map(effect -> Words.fixed(effect.changeMs().upper(), 2))
              .orElse("-"),
          arm.model().map(model -> brief(model.at(model.cmax()))).orElse("-"));
      sheet.link(anchor(arm));
    }
    return sheet;
  }

  private String conclusion(StudyArm arm, E14Result e14) {
    if (result.isControl(arm)) {
      return "Assay sensitivity " + (e14.showsAssaySensitivity() ? "shown" : "not shown");
    }
    return StudyWords.conclusion(e14)
        + (e14.verdict() == E14Result.Verdict.NO_CONCLUSION ? ", as " + e14.reason() : "");
  }

  private String leftOut() {
    Sheet sheet = new Sheet(2, "Reason", "Rows of the table");
    result.leftOutLines().forEach((reason, lines) -> sheet.add(reason.text(), Words.lines(lines)));
    return Html.table("Data left out", "", sheet);
  }

  private String arm(StudyArm arm) {
    StudyFlags flags = new StudyFlags(result);
    return Html.article(
        anchor(arm),
        arm.name(),
        Html.text("h1", "", arm.name()),
        words.findings(arm).stream()
            .map(sentence -> Html.text("p", "", sentence))
            .collect(Collectors.joining()),
        Html.table("By dose", "", StudyText.doses(arm, words)),
        Page.inPairs(plots(arm)),
        arm.model()
            .map(model -> Html.part("The model's parameters", "", parameters(arm, model).html()))
            .orElse(""),
        Html.table(
            "By time",
            arm.doses().isEmpty() ? "" : "At the highest dose.",
            StudyText.course(arm, result, words)),
        result.isOfQtc() ? flags.outliers(arm.name()) : "",
        flags.replicates(arm.name()));
  }

  private List<String> plots(StudyArm arm) {
    String quantity = words.change(arm) + ", ms";
    StudyPlots draw = new StudyPlots(arm, words.change(false, result.endpoint().label));
    List<String> plots =
        new ArrayList<>(List.of(Html.part("Over time", words.peak(arm), draw.course(quantity))));
    arm.model()
        .ifPresent(
            model -> {
              plots.add(
                  Html.part(
                      "Against concentration",
                      "The placebo's rows stand at 0.",
                      draw.exposure(model)));
              arm.peakConcentration()
                  .ifPresent(
                      highest ->
                          plots.add(
                              Html.part(
                                  "Delay",
                                  words.delay(arm, highest),
                                  draw.loop(arm.main(), quantity))));
              plots.add(Html.part("Linearity", StudyWords.linearity(model), draw.deciles(model)));
              plots.add(Html.part("Residuals", StudyWords.residuals(model), draw.residuals(model)));
            });
    arm.others()
        .forEach(
            (name, course) ->
                plots.add(
                    Html.part(
                        name.equals(StudyResult.HEART_RATE) ? "Heart rate" : StudyWords.label(name),
                        words.other(arm, name, course),
                        draw.course(
                            course,
                            words.change(!arm.corrected().isEmpty(), StudyWords.label(name))
                                + ", "
                                + StudyWords.unit(name)))));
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
