package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Findings;
import io.github.ecgqt.cli.internal.result.ReferenceRecord;
import io.github.ecgqt.cli.internal.result.RhythmCounts;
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

  private static Map<String, Object> figures(Findings.Row row) {
    Agreement a = row.agreement();
    double[] interval = a.mae150IntervalMs();
    return Json.object(
        "measure",
        Words.key(row.measure()),
        "leads",
        row.leads(),
        "n",
        a.pairs().size(),
        "mae150",
        a.mae150Ms(),
        "found_pct",
        a.foundPercent(150),
        "within100_pct",
        a.foundPercent(100),
        "mean",
        a.meanMs(),
        "sd",
        a.sdMs(),
        "record_mean",
        a.recordMeanMs(),
        "record_sd",
        a.recordSdMs(),
        "rms",
        a.rmsMs(),
        "challenge",
        a.challengeScore(),
        "mae150_lower_95",
        interval[0],
        "mae150_upper_95",
        interval[1]);
  }

  private static Map<String, Object> figures(String method, BeatCounts counts) {
    return Json.object(
        "method",
        method,
        "n",
        counts.manual(),
        "sensitivity_pct",
        counts.sensitivityPercent(),
        "ppv_pct",
        counts.ppvPercent());
  }

  private static Map<String, Object> figures(
      List<String> methodAndNoise, List<RecordScore> scores) {
    Function<Measure, Agreement> shift =
        measure ->
            Agreement.of(scores, measure, Protocol.SINGLE)
                .withToleranceMs(Double.POSITIVE_INFINITY);
    Map<String, Object> figures =
        Json.object("method", methodAndNoise.get(0), "noise", methodAndNoise.get(1));
    Stream.of(Measure.QRS_ONSET, Measure.T_PEAK, Measure.T_END, Measure.QT)
        .forEach(measure -> figures.put(Words.key(measure), shift.apply(measure).recordMeanMs()));
    figures.putAll(
        Json.object(
            "qt_sd",
            shift.apply(Measure.QT).sdMs(),
            "measured_pct",
            shift.apply(Measure.QT).foundPercent(Double.POSITIVE_INFINITY)));
    return figures;
  }

  private static List<Map<String, Object>> figures(
      Findings.Comparison comparison, List<RecordScore> scores) {
    return Findings.rows(comparison, scores).stream().map(FindingsView::figures).toList();
  }

  private List<Map<String, Object>> beatFigures() {
    return findings.beats.entrySet().stream()
        .map(entry -> figures(entry.getKey(), entry.getValue()))
        .toList();
  }

  private List<Map<String, Object>> rhythmFigures() {
    return Stream.of(RhythmCounts.Figure.values())
        .filter(figure -> findings.rhythm.beats(figure) > 0)
        .map(
            figure ->
                Json.object(
                    "figure",
                    Words.key(figure),
                    "meaning",
                    figure.text,
                    "n",
                    findings.rhythm.beats(figure),
                    "pct",
                    findings.rhythm.percent(figure)))
        .toList();
  }

  private List<Map<String, Object>> noiseFigures() {
    return findings.noise.entrySet().stream()
        .map(entry -> figures(entry.getKey(), entry.getValue()))
        .toList();
  }

  public String json() {
    List<Map<String, Object>> comparisons =
        findings.marks.entrySet().stream()
            .map(
                entry ->
                    Json.object(
                        "database",
                        Words.key(entry.getKey().database()),
                        "method",
                        entry.getKey().method(),
                        "reference",
                        entry.getKey().reference(),
                        "records",
                        entry.getValue().size(),
                        "figures",
                        figures(entry.getKey(), entry.getValue())))
            .toList();
    return Json.of(
            Json.object(
                "marks",
                comparisons,
                "beats",
                beatFigures(),
                "noise",
                noiseFigures(),
                "rhythm",
                rhythmFigures()))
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
      List<Map<String, Object>> rows,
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
