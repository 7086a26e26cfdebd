package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.study.Visit;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.study.StudyEcg;
import io.github.ecgqt.study.StudyFindings;
import io.github.ecgqt.study.StudyOutlier;
import io.github.ecgqt.study.StudyRow;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The single ECGs of a study that a reviewer should look at. */
final class StudyFlags {
  private static final int MOST_PICTURES = 12;

  private final StudyResult result;

  StudyFlags(StudyResult result) {
    this.result = result;
  }

  private StudyEcg ecg(int row) {
    return result.findings().rows().get(row).ecg();
  }

  private String lines(List<Integer> rows) {
    return Words.lines(rows.stream().map(row -> result.visit(row).line()).toList());
  }

  Fields outliers(String treatment) {
    Sheet sheet =
        new Sheet(
            4, "Subject", "Dose", "Period", "Rows of the table", "Time, h", "QTc, ms", "ΔQTc, ms");
    List<StudyOutlier> outliers =
        result.findings().outliers().stream()
            .filter(outlier -> ecg(outlier.rows().get(0)).treatment().equals(treatment))
            .toList();
    outliers.forEach(
        outlier ->
            sheet.add(
                ecg(outlier.rows().get(0)).subject(),
                result.findings().rows().get(outlier.rows().get(0)).dose(),
                result.findings().rows().get(outlier.rows().get(0)).period(),
                lines(outlier.rows()),
                CsvCells.number(outlier.timeHours()),
                Words.fixed(outlier.qtcMs(), 1),
                Words.fixed(outlier.changeMs(), 1)));
    Set<String> subjects = new HashSet<>();
    List<Figure> pictures =
        outliers.stream()
            .map(outlier -> outlier.rows().get(0))
            .filter(row -> subjects.add(ecg(row).subject()))
            .limit(MOST_PICTURES)
            .flatMap(row -> picture(firstOfPeriod(row), row).stream())
            .toList();
    return Fields.of("outliers", result.isOfQtc() ? sheet.fields() : null)
        .and(
            "worst",
            outliers.stream()
                .findFirst()
                .filter(outlier -> result.isOfQtc())
                .map(
                    outlier ->
                        "subject "
                            + ecg(outlier.rows().get(0)).subject()
                            + ", with "
                            + Words.ms(outlier.qtcMs())
                            + " at "
                            + CsvCells.number(outlier.timeHours())
                            + " h"
                            + (Double.isNaN(outlier.changeMs())
                                ? ""
                                : ", a change of " + Words.ms(outlier.changeMs()))))
        .and("outlierBeats", Figure.inPairs(pictures));
  }

  private int firstOfPeriod(int row) {
    List<StudyRow> rows = result.findings().rows();
    return IntStream.range(0, rows.size())
        .filter(
            other ->
                ecg(other).subject().equals(ecg(row).subject())
                    && ecg(other).treatment().equals(ecg(row).treatment())
                    && rows.get(other).period().equals(rows.get(row).period())
                    && ecg(other).qtcMs() > 0)
        .boxed()
        .min(
            Comparator.<Integer>comparingInt(other -> rows.get(other).day())
                .thenComparingDouble(other -> ecg(other).timeHours()))
        .orElse(row);
  }

  Fields replicates(String treatment) {
    Sheet sheet = new Sheet(2, "Subject", "Rows of the table", "Time, h", "Values, ms");
    List<List<Integer>> sets =
        result.findings().disagreeingReplicates().stream()
            .filter(rows -> ecg(rows.get(0)).treatment().equals(treatment))
            .toList();
    sets.forEach(
        rows ->
            sheet.add(
                ecg(rows.get(0)).subject(),
                lines(rows),
                CsvCells.number(ecg(rows.get(0)).timeHours()),
                rows.stream()
                    .map(row -> Words.fixed(ecg(row).qtcMs(), 0))
                    .collect(Collectors.joining(", "))));
    List<Figure> pictures =
        sets.stream()
            .limit(MOST_PICTURES)
            .flatMap(rows -> picture(rows.get(0), rows.get(rows.size() - 1)).stream())
            .toList();
    return Fields.of("replicates", sheet.fields())
        .and("replicateRange", Words.ms(StudyFindings.mostReplicateRangeMs()))
        .and("replicateBeats", Figure.inPairs(pictures));
  }

  private Optional<Figure> picture(int one, int other) {
    Optional<Visit.Trace> first = result.visit(one).trace();
    Optional<Visit.Trace> second = result.visit(other).trace();
    return one == other || first.isEmpty() || second.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "Subject " + ecg(one).subject(),
                "The median beats, each with that lead's own T end.",
                StudyPlots.beats(first.get(), label(one), second.get(), label(other))));
  }

  private String label(int row) {
    return CsvCells.number(ecg(row).timeHours())
        + " h, line "
        + result.visit(row).line()
        + ": "
        + Words.ms(ecg(row).qtcMs());
  }
}
