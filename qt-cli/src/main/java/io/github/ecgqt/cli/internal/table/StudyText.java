package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.DrugEffect;
import io.github.ecgqt.wfdb.CsvCells;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A drug study as tables, for the terminal and the report. */
public final class StudyText {
  private StudyText() {}

  public static String of(StudyResult result) {
    StudyWords words = new StudyWords(result, "d");
    StringBuilder text =
        new StringBuilder(words.howMeasured().map(line -> line + "\n\n").orElse(""));
    for (StudyResult.Arm arm : result.arms()) {
      text.append(
          Words.printable(arm.name() + ", " + result.interval()) + ". " + words.peak(arm) + "\n");
      List<String> sentences = new ArrayList<>();
      arm.fit()
          .ifPresent(
              fit ->
                  sentences.add("Slope " + StudyWords.slope(fit.slope()) + ", by least squares."));
      sentences.addAll(words.findings(arm));
      arm.others().forEach((quantity, course) -> sentences.add(words.other(arm, quantity, course)));
      sentences.forEach(sentence -> text.append("  " + sentence + "\n"));
      text.append(course(arm, "d").text() + "\n");
    }
    return text
        + "Subjects over each limit at any time\n"
        + outliers(result, "d").text()
        + "\n"
        + StudyWords.NOT_VALIDATED
        + "\n";
  }

  public static Sheet course(StudyResult.Arm arm, String delta) {
    Sheet sheet =
        new Sheet(
            0,
            "Time, h",
            "Subjects",
            delta + "QTc, ms",
            "90 % CI",
            delta + delta + "QTc, ms",
            "90 % CI",
            "Concentration");
    for (DrugEffect change : arm.fromBaseline()) {
      Optional<DrugEffect> corrected =
          arm.corrected().stream()
              .filter(effect -> effect.timeHours() == change.timeHours())
              .findFirst();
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
    StudyResult.QTC_LIMITS_MS.forEach(limit -> columns.add("QTc > " + limit + " ms"));
    StudyResult.CHANGE_LIMITS_MS.forEach(limit -> columns.add(delta + "QTc > " + limit + " ms"));
    Sheet sheet = new Sheet(1, columns.toArray(String[]::new));
    for (StudyResult.Arm arm : result.arms()) {
      List<Object> cells =
          new ArrayList<>(List.of(arm.name(), arm.study().subjectCount(arm.name())));
      StudyResult.QTC_LIMITS_MS.forEach(
          limit -> cells.add(arm.study().subjectsAbove(arm.name(), limit)));
      StudyResult.CHANGE_LIMITS_MS.forEach(
          limit ->
              cells.add(
                  result.hasBaseline() ? arm.study().subjectsRisingAbove(arm.name(), limit) : "-"));
      sheet.add(cells.toArray());
    }
    return sheet;
  }
}
