package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Findings;
import io.github.ecgqt.cli.internal.result.ReferenceRecord;
import io.github.ecgqt.cli.internal.result.RhythmCounts;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.eval.internal.BeatCounts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An evaluation as tables and as JSON. */
public final class FindingsView {

  private final Findings findings;

  public FindingsView(Findings findings) {
    this.findings = findings;
  }

  private static Fields figures(Findings.Row row) {
    Agreement a = row.agreement();
    double[] interval = a.mae150IntervalMs();
    return Fields.of("measure", Words.key(row.measure()))
        .and("leads", row.leads())
        .and("n", a.pairs().size())
        .and("mae150", a.mae150Ms())
        .and("found_pct", a.foundPercent(150))
        .and("within100_pct", a.foundPercent(100))
        .and("mean", a.meanMs())
        .and("sd", a.sdMs())
        .and("record_mean", a.recordMeanMs())
        .and("record_sd", a.recordSdMs())
        .and("rms", a.rmsMs())
        .and("challenge", a.challengeScore())
        .and("mae150_lower_95", interval[0])
        .and("mae150_upper_95", interval[1]);
  }

  private static Fields figures(String method, BeatCounts counts) {
    return Fields.of("method", method)
        .and("n", counts.manual())
        .and("sensitivity_pct", counts.sensitivityPercent())
        .and("ppv_pct", counts.ppvPercent());
  }

  private static Fields figures(List<String> methodAndNoise, List<RecordScore> scores) {
    Function<Measure, Agreement> shift =
        measure ->
            Agreement.of(scores, measure, Protocol.SINGLE)
                .withToleranceMs(Double.POSITIVE_INFINITY);
    Fields figures = Fields.of("method", methodAndNoise.get(0)).and("noise", methodAndNoise.get(1));
    Stream.of(Measure.QRS_ONSET, Measure.T_PEAK, Measure.T_END, Measure.QT)
        .forEach(measure -> figures.put(Words.key(measure), shift.apply(measure).recordMeanMs()));
    figures.putAll(
        Fields.of("qt_sd", shift.apply(Measure.QT).sdMs())
            .and("measured_pct", shift.apply(Measure.QT).foundPercent(Double.POSITIVE_INFINITY)));
    return figures;
  }

  private static List<Fields> figures(Findings.Comparison comparison, List<RecordScore> scores) {
    return Findings.rows(comparison, scores).stream().map(FindingsView::figures).toList();
  }

  private List<Fields> beatFigures() {
    return findings.beats.entrySet().stream()
        .map(entry -> figures(entry.getKey(), entry.getValue()))
        .toList();
  }

  private List<Fields> rhythmFigures() {
    return Stream.of(RhythmCounts.Figure.values())
        .filter(figure -> findings.rhythm.beats(figure) > 0)
        .map(
            figure ->
                Fields.of("figure", Words.key(figure))
                    .and("meaning", figure.text)
                    .and("n", findings.rhythm.beats(figure))
                    .and("pct", findings.rhythm.percent(figure)))
        .toList();
  }

  private List<Fields> noiseFigures() {
    return findings.noise.entrySet().stream()
        .map(entry -> figures(entry.getKey(), entry.getValue()))
        .toList();
  }

  public String json() {
    List<Fields> comparisons =
        findings.marks.entrySet().stream()
            .map(
                entry ->
                    Fields.of("database", Words.key(entry.getKey().database()))
                        .and("method", entry.getKey().method())
                        .and("reference", entry.getKey().reference())
                        .and("records", entry.getValue().size())
                        .and("figures", figures(entry.getKey(), entry.getValue())))
            .toList();
    return Json.of(
            Fields.of("marks", comparisons)
                .and("beats", beatFigures())
                .and("noise", noiseFigures())
                .and("rhythm", rhythmFigures()))
        + "\n";
  }

  /** Each table by its title, with its keys put into some words. */
  Map<String, Sheet> sheets(UnaryOperator<String> wording) {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    findings.marks.forEach(
        (comparison, scores) ->
            addSheet(
                sheets,
                comparison.title() + " (" + scores.size() + " records; errors in ms)",
                figures(comparison, scores),
                2,
                2,
                wording));
    addSheet(
        sheets,
        ReferenceRecord.Kind.MITDB.title + ": R peaks on channel 0",
        beatFigures(),
        1,
        3,
        wording);
    addSheet(
        sheets,
        ReferenceRecord.Kind.MITDB.title + ": ventricular beats and rhythm, on all leads",
        rhythmFigures(),
        2,
        2,
        wording);
    addSheet(
        sheets,
        "Noise test: mean change in ms, in the first minute of channel 0",
        noiseFigures(),
        2,
        1,
        wording);
    return sheets;
  }

  private static void addSheet(
      Map<String, Sheet> sheets,
      String title,
      List<Fields> rows,
      int textColumns,
      int decimals,
      UnaryOperator<String> wording) {
    if (rows.isEmpty()) {
      return;
    }
    Sheet sheet =
        new Sheet(textColumns, rows.get(0).keySet().stream().map(wording).toArray(String[]::new));
    rows.forEach(
        row ->
            sheet.add(
                row.values().stream()
                    .map(
                        value ->
                            value instanceof Double number
                                ? Words.fixed(number, decimals)
                                : wording.apply(value.toString()))
                    .toArray()));
    sheets.put(title, sheet);
  }

  public String text() {
    return sheets(key -> key).entrySet().stream()
        .map(sheet -> sheet.getKey() + "\n" + sheet.getValue().text())
        .collect(Collectors.joining("\n"));
  }
}
