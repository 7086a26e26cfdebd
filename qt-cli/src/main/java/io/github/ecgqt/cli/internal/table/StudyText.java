package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.StudyOutlier;
import io.github.ecgqt.study.internal.StudyArm;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A drug study as tables, for the terminal and the report. */
public final class StudyText {
  private StudyText() {}

  public static String of(StudyResult result) {
    StudyWords words = new StudyWords(result, "d");
    StringBuilder text =
        new StringBuilder(words.howMeasured().map(line -> line + "\n\n").orElse(""));
    for (StudyArm arm : result.arms()) {
      text.append(
          Words.printable(arm.name() + ", " + result.interval()) + ". " + words.peak(arm) + "\n");
      List<String> sentences = new ArrayList<>();
      arm.fit()
          .ifPresent(
              fit ->
                  sentences.add(
                      "Slope " + StudyWords.slope(fit.slope(), arm) + ", by least squares."));
      sentences.addAll(words.findings(arm));
      arm.others().forEach((quantity, course) -> sentences.add(words.other(arm, quantity, course)));
      sentences.forEach(sentence -> text.append("  " + sentence + "\n"));
      text.append(arm.doses().isEmpty() ? "" : doses(arm, words).text() + "\n");
      arm.shownDose()
          .ifPresent(dose -> text.append("  At the dose " + Words.printable(dose) + "\n"));
      text.append(course(arm, result, words).text() + "\n");
      otherDoses(arm, words)
          .forEach(
              (dose, sheet) ->
                  text.append(
                      "  At the dose " + Words.printable(dose) + "\n" + sheet.text() + "\n"));
    }
    return text
        + (result.isOfQtc()
            ? "Subjects over each limit at any time\n" + outliers(result, "d").text() + "\n"
            : "")
        + StudyWords.NOT_VALIDATED
        + "\n";
  }

  public static Sheet doses(StudyArm arm, StudyWords words) {
    Sheet sheet =
        new Sheet(
            2,
            "Dose",
            "Verdict",
            "Subjects",
            StudyWords.withUnit(arm, "Cmax"),
            "Model at Cmax, ms",
            "90 % CI",
            "Peak " + words.change(arm) + ", ms",
            "90 % CI");
    Estimate none = new Estimate(Double.NaN, Double.NaN, Double.NaN);
    for (StudyArm.Dose dose : arm.doses()) {
      Estimate model =
          arm.model().filter(fit -> dose.cmax() > 0).map(fit -> fit.at(dose.cmax())).orElse(none);
      Estimate peak =
          dose.e14()
              .flatMap(E14Result::largestMean)
              .or(() -> StudyArm.peakOf(dose.course()))
              .map(DrugEffect::changeMs)
              .orElse(none);
      sheet.add(
          dose.name(),
          dose.e14().map(StudyWords::conclusion).orElse("-"),
          dose.subjects(),
          Words.significant(dose.cmax()),
          Words.fixed(model.value(), 2),
          StudyWords.limits(model),
          Words.fixed(peak.value(), 2),
          StudyWords.limits(peak));
    }
    return sheet;
  }

  /** The time course of each dose but the one that {@link #course} shows. */
  public static Map<String, Sheet> otherDoses(StudyArm arm, StudyWords words) {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    for (StudyArm.Dose dose : arm.doses()) {
      Sheet sheet =
          new Sheet(
              0,
              "Time, h",
              "Subjects",
              words.change(arm) + ", ms",
              "90 % CI",
              StudyWords.withUnit(arm, "Concentration"));
      dose.course()
          .forEach(
              effect ->
                  sheet.add(
                      CsvCells.number(effect.timeHours()),
                      effect.subjects(),
                      Words.fixed(effect.changeMs().value(), 2),
                      StudyWords.limits(effect.changeMs()),
                      Words.significant(effect.concentration())));
      sheets.put(dose.name(), sheet);
    }
    arm.shownDose().ifPresent(sheets::remove);
    return sheets;
  }

  public static Sheet course(StudyArm arm, StudyResult result, StudyWords words) {
    String of = result.endpoint().label;
    Sheet sheet =
        new Sheet(
            0,
            "Time, h",
            "Subjects",
            words.change(false, of) + ", ms",
            "90 % CI",
            words.change(true, of) + (result.hasBaseline() ? "" : " to placebo") + ", ms",
            "90 % CI",
            StudyWords.withUnit(arm, "Concentration"));
    Map<Double, DrugEffect> byTime =
        arm.corrected().stream().collect(Collectors.toMap(DrugEffect::timeHours, effect -> effect));
    for (DrugEffect change : arm.fromBaseline()) {
      Optional<DrugEffect> corrected = Optional.ofNullable(byTime.get(change.timeHours()));
      sheet.add(
          CsvCells.number(change.timeHours()),
          corrected.orElse(change).subjects(),
          Words.fixed(change.changeMs().value(), 2),
          StudyWords.limits(change.changeMs()),
          corrected.map(effect -> Words.fixed(effect.changeMs().value(), 2)).orElse("-"),
          corrected.map(effect -> StudyWords.limits(effect.changeMs())).orElse("-"),
          Words.significant(change.concentration()));
    }
    return sheet;
  }

  public static Sheet outliers(StudyResult result, String delta) {
    List<String> columns = new ArrayList<>(List.of("Treatment", "Subjects"));
    StudyOutlier.QTC_LIMITS_MS.forEach(limit -> columns.add("QTc > " + limit + " ms"));
    StudyOutlier.CHANGE_LIMITS_MS.forEach(limit -> columns.add(delta + "QTc > " + limit + " ms"));
    Sheet sheet = new Sheet(1, columns.toArray(String[]::new));
    for (StudyArm arm : result.arms()) {
      List<Object> cells =
          new ArrayList<>(List.of(arm.name(), arm.study().subjectCount(arm.name())));
      StudyOutlier.QTC_LIMITS_MS.forEach(
          limit -> cells.add(arm.study().subjectsAbove(arm.name(), limit)));
      StudyOutlier.CHANGE_LIMITS_MS.forEach(
          limit ->
              cells.add(
                  result.hasBaseline() ? arm.study().subjectsRisingAbove(arm.name(), limit) : "-"));
      sheet.add(cells.toArray());
    }
    return sheet;
  }
}
