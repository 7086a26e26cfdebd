package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.cli.internal.result.ReadersChanges;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.QtRrFit;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtVariability;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.twave.TWaveAnalyzer;
import io.github.ecgqt.twave.TWaveShape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the command adds to the library's named values, and the JSON of a result. */
public final class ResultFields {
  /** In the order of the columns, which is promised. New ones go last. */
  static final Map<String, Function<Result, Object>> OF_FILE = new LinkedHashMap<>();

  static {
    OF_FILE.put("device_qt_ms", Result::deviceQtMs);
    OF_FILE.put("path", Result::path);
    OF_FILE.put("corrected", result -> ReadersChanges.kinds(result));
    OF_FILE.put("reader", result -> String.join("; ", ReadersChanges.readers(result)));
    OF_FILE.put("qt_automatic_ms", result -> result.analysis().automatic().summary().qtMs());
  }

  static final List<String> OF_SHAPE =
      Stream.concat(TWaveShape.COLUMNS.stream(), Stream.of("twave_source")).toList();

  private ResultFields() {}

  /** All null unless the shape is wanted and can be measured. */
  static Map<String, @Nullable Object> shape(Result result, QtSummary summary) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    OF_SHAPE.forEach(name -> values.put(name, null));
    result
        .shapeOf(summary)
        .ifPresent(
            shape -> {
              values.putAll(shape.toMap());
              values.put("twave_source", shapeSource(result));
            });
    return values;
  }

  /** The matrix, {@code magnitude} for that of other leads, or {@code lead}. */
  public static String shapeSource(Result result) {
    return result
        .shapes()
        .flatMap(TWaveAnalyzer::matrix)
        .map(Words::key)
        .orElse(result.channels().size() > 1 ? "magnitude" : "lead");
  }

  static Map<String, @Nullable Object> window(Result result, TrendWindow window) {
    Map<String, @Nullable Object> values = window.toMap();
    values.putAll(shape(result, window.summary()));
    return values;
  }

  public static Map<String, @Nullable Object> json(Result result, @Nullable Double windowSeconds) {
    QtSummary summary = result.summary();

    double[] byLead = summary.qtByLeadMs();
    Map<String, Object> json =
        Json.object(
            "record",
            result.recording().name(),
            "channel",
            result.channel(),
            "leads",
            result.leadNames(),
            "fs_hz",
            result.fs(),
            "duration_s",
            result.seconds(),
            "method",
            result.by().method());
    json.putAll(withLeftOut(summary.toMap(), summary));
    json.putAll(
        Json.object(
            "qt_by_lead_ms",
            Arrays.stream(byLead).boxed().toList(),
            "representative_r_peak",
            result.representativeBeat().map(beat -> beat.marks().rPeak()),
            "variability",
            variability(result.analysis()),
            "qt_rr_fit",
            result
                .analysis()
                .qtRrFit()
                .map(
                    fit ->
                        Json.object(
                            "slope",
                            fit.slope(),
                            "intercept_ms",
                            fit.interceptMs(),
                            "exponent",
                            fit.exponent(),
                            "qtc_ms",
                            summary.qtcMs(fit),
                            "slope_90",
                            QtRrFit.slopeOf(result.analysis().beats())
                                .map(
                                    slope ->
                                        Json.object(
                                            "lower", slope.lower(), "upper", slope.upper())))),
            "trend",
            result.trend(windowSeconds).stream()
                .map(window -> withLeftOut(window(result, window), window.summary()))
                .toList()));
    OF_FILE.forEach((name, value) -> json.put(name, value.apply(result)));
    json.putAll(
        Json.object(
            "method_settings",
            result.by().settings(),
            "own_onsets",
            result.by().ownOnsets(),
            "from_s",
            result.part().fromSeconds()));
    Map<String, @Nullable Object> all = new LinkedHashMap<>(json);
    all.putAll(shape(result, summary));
    return all;
  }

  private static Map<String, @Nullable Object> variability(QtAnalysis analysis) {
    Map<String, @Nullable Object> values = analysis.variability().toMap();
    values.put("noise_floor_ms", QtVariability.noiseFloorMs(analysis.beats()));
    return values;
  }

  private static Map<String, @Nullable Object> withLeftOut(
      Map<String, @Nullable Object> json, QtSummary summary) {
    Map<String, Object> leftOut = Json.object();
    summary.leftOut().forEach((status, count) -> leftOut.put(Words.key(status), count));
    json.put("beats_left_out", leftOut);
    return json;
  }
}
