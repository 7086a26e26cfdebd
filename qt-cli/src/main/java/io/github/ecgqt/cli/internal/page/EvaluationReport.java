package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Findings;
import io.github.ecgqt.cli.internal.result.ReferenceRecord;
import io.github.ecgqt.cli.internal.result.TrainingRecords;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.MarkPair;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An evaluation as a page: the methods ranked, their errors on common scales, and every figure. */
public final class EvaluationReport {
  private static final double PLOTTED_MS = 150;
  private static final int BINS = 30;
  private static final Map<String, String> WORDS =
      Map.ofEntries(
          Map.entry("n", "Marks"),
          Map.entry("mae150", "Mean absolute error"),
          Map.entry("found_pct", "Within 150 ms, %"),
          Map.entry("within100_pct", "Within 100 ms, %"),
          Map.entry("sd", "SD"),
          Map.entry("record_mean", "Mean by record"),
          Map.entry("record_sd", "SD by record"),
          Map.entry("rms", "RMS"),
          Map.entry("challenge", "Challenge score"),
          Map.entry("mae150_lower_95", "Error's 95 % CI, from"),
          Map.entry("mae150_upper_95", "to"),
          Map.entry("sensitivity_pct", "Sensitivity, %"),
          Map.entry("ppv_pct", "Positive predictive value, %"),
          Map.entry("pct", "Share, %"),
          Map.entry("qt_sd", "SD of QT"),
          Map.entry("measured_pct", "Still measured, %"),
          Map.entry("qt", "QT"),
          Map.entry("single", "Each alone"));

  private final Findings findings;
  private final List<ReferenceRecord> records;

  private final List<ReferenceRecord> failed;

  /** Takes the records by whether they could be scored. */
  public EvaluationReport(Findings findings, Map<Boolean, List<ReferenceRecord>> scored) {
    this.findings = findings;
    records = scored.getOrDefault(true, List.of());
    failed = scored.getOrDefault(false, List.of());
  }

  private static String inWords(String key) {
    String words =
        key.matches(
                "[a-z\\d]+(?:_[a-z\\d]+)+|measure|leads|mean|method|noise|figure|meaning|combined")
            ? Character.toUpperCase(key.charAt(0))
                + key.substring(1).replace('_', ' ').replaceFirst("^rs ", "RS ")
            : key;
    return WORDS.getOrDefault(key, words);
  }

  public String html() {
    List<Fields> databases =
        records.stream()
            .map(ReferenceRecord::kind)
            .distinct()
            .map(
                database ->
                    Fields.of("database", database.title)
                        .and("ranking", ranking(database).fields())
                        .and("best", best(database))
                        .and(
                            "records",
                            names(records.stream().filter(record -> record.kind() == database))))
            .toList();
    List<Fields> tables = new ArrayList<>();
    new FindingsView(findings)
        .sheets(EvaluationReport::inWords)
        .forEach(
            (title, sheet) -> tables.add(Fields.of("key", title).and("value", sheet.fields())));
    return Page.whole(
        "Evaluation",
        "evaluation",
        Fields.of("databases", databases)
            .and("count", records.size())
            .and("failed", failed.isEmpty() ? null : names(failed.stream()))
            .and("trained", records.stream().filter(TrainingRecords::contains).count())
            .and(
                "unseen",
                names(records.stream().filter(record -> !TrainingRecords.contains(record))))
            .and("plots", Figure.inPairs(plots()))
            .and("tables", tables));
  }

  /** Two for each comparison, on common scales. */
  private List<Figure> plots() {
    Function<List<RecordScore>, Agreement> qt =
        scores -> Agreement.of(scores, Measure.QT, Protocol.SINGLE);
    Collection<List<RecordScore>> all = findings.marks.values();
    Chart.Axis qts =
        Chart.Axis.covering(
            "Mean of the two QTs, ms",
            100,
            all.stream().map(scores -> means(plotted(qt.apply(scores)))).toArray(double[][]::new));
    Chart.Axis shares =
        Chart.Axis.covering(
            "Marks, %",
            1,
            new double[] {0},
            all.stream()
                .flatMapToDouble(scores -> Arrays.stream(percentByBin(ends(scores))))
                .toArray());
    List<Figure> plots = new ArrayList<>();
    findings.marks.forEach(
        (comparison, scores) -> {
          plots.add(blandAltman(comparison, qt.apply(scores), qts));
          plots.add(histogram(comparison, ends(scores), shares));
        });
    return plots;
  }

  private static String names(Stream<ReferenceRecord> records) {
    return records.map(TrainingRecords::nameOf).collect(Collectors.joining(", "));
  }

  private static Agreement ends(List<RecordScore> scores) {
    return Agreement.of(scores, Measure.T_END, Protocol.SINGLE);
  }

  /** The comparisons with the manual marks, the best first. */
  private List<Map.Entry<Findings.Comparison, List<RecordScore>>> ranked(
      ReferenceRecord.Kind database) {
    return findings.marks.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().database() == database
                    && entry.getKey().reference().equals(Findings.MANUAL))
        .sorted(Comparator.comparingDouble(entry -> ends(entry.getValue()).mae150Ms()))
        .toList();
  }

  /** A method cannot be told from the best if their 95 % intervals overlap, or either has none. */
  private @Nullable Fields best(ReferenceRecord.Kind database) {
    List<Map.Entry<Findings.Comparison, List<RecordScore>>> ranked = ranked(database);
    if (ranked.size() < 2) {
      return null;
    }
    double upper = ends(ranked.get(0).getValue()).mae150IntervalMs()[1];
    String alike =
        ranked.stream()
            .skip(1)
            .filter(entry -> !(ends(entry.getValue()).mae150IntervalMs()[0] > upper))
            .map(entry -> entry.getKey().method())
            .collect(Collectors.joining(", "));
    return Fields.of("method", ranked.get(0).getKey().method())
        .and("alike", alike.isEmpty() ? null : alike);
  }

  private Sheet ranking(ReferenceRecord.Kind database) {
    Sheet sheet =
        new Sheet(
            1,
            "Method",
            "T end, each lead alone",
            "Its 95 % CI",
            "T end, leads combined",
            "QRS onset",
            "QT",
            "Bias of QT",
            "T ends within 150 ms, %");
    ranked(database)
        .forEach(
            entry -> {
              Agreement ends = ends(entry.getValue());
              double[] interval = ends.mae150IntervalMs();
              BiFunction<Measure, Protocol, String> error =
                  (measure, protocol) -> {
                    Agreement agreement = Agreement.of(entry.getValue(), measure, protocol);
                    return agreement.foundPercent(Double.POSITIVE_INFINITY) > 0
                        ? Words.fixed(agreement.mae150Ms(), 1)
                        : "-";
                  };
              sheet.add(
                  entry.getKey().method(),
                  Words.fixed(ends.mae150Ms(), 1),
                  Words.fixed(interval[0], 1) + " to " + Words.fixed(interval[1], 1),
                  error.apply(Measure.T_END, Protocol.COMBINED),
                  error.apply(Measure.QRS_ONSET, Protocol.SINGLE),
                  error.apply(Measure.QT, Protocol.SINGLE),
                  Words.fixed(
                      Agreement.of(entry.getValue(), Measure.QT, Protocol.SINGLE).meanMs(), 1),
                  Words.fixed(ends.foundPercent(PLOTTED_MS), 1));
            });
    return sheet;
  }

  private static List<MarkPair> plotted(Agreement agreement) {
    return agreement.pairs().stream()
        .filter(pair -> Math.abs(pair.errorMs()) <= PLOTTED_MS)
        .toList();
  }

  private static double[] means(List<MarkPair> pairs) {
    return pairs.stream().mapToDouble(pair -> pair.manualMs() + pair.errorMs() / 2).toArray();
  }

  private static String leftOut(Agreement agreement) {
    return (agreement.pairs().size() - plotted(agreement).size())
        + " of "
        + agreement.pairs().size()
        + " were missed, or lie outside the plot.";
  }

  private static Figure blandAltman(
      Findings.Comparison comparison, Agreement qt, Chart.Axis across) {
    List<MarkPair> pairs = plotted(qt);
    Chart chart =
        new Chart(across, new Chart.Axis("Difference in QT, ms", -PLOTTED_MS, PLOTTED_MS, 50));
    int drawn = chart.dots(means(pairs), pairs.stream().mapToDouble(MarkPair::errorMs).toArray());
    for (double sds : new double[] {-1.96, 0, 1.96}) {
      chart.level(qt.meanMs() + sds * qt.sdMs(), Words.fixed(qt.meanMs() + sds * qt.sdMs(), 1));
    }
    return new Figure(
        comparison.title(),
        "Bland-Altman plot, with the bias and the 95 % limits of agreement. Of the QTs, "
            + leftOut(qt)
            + (drawn < pairs.size() ? " " + drawn + " of the rest are drawn." : ""),
        chart.html());
  }

  private static double[] percentByBin(Agreement ends) {
    double[] percent = new double[BINS];
    plotted(ends)
        .forEach(
            pair ->
                percent[
                        Math.min(
                            BINS - 1,
                            (int) ((pair.errorMs() + PLOTTED_MS) * BINS / (2 * PLOTTED_MS)))] +=
                    100.0 / ends.pairs().size());
    return percent;
  }

  private static Figure histogram(Findings.Comparison comparison, Agreement ends, Chart.Axis up) {
    double width = 2 * PLOTTED_MS / BINS;
    double[] percent = percentByBin(ends);
    Chart chart =
        new Chart(new Chart.Axis("Error of the T end, ms", -PLOTTED_MS, PLOTTED_MS, 50), up);
    for (int bin = 0; bin < BINS; bin++) {
      chart.bar("bar", bin * width - PLOTTED_MS, (bin + 1) * width - PLOTTED_MS, 0, percent[bin]);
    }
    return new Figure(
        "Errors of " + comparison.method(), "Of the T ends, " + leftOut(ends), chart.html());
  }
}
