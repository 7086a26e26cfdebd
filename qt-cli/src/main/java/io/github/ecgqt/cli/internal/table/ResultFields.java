package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.cli.internal.result.ReadersChanges;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.common.internal.Version;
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

  /** A result has these once, and whether it has beats or not. */
  static final List<String> ORIGIN = List.of("version", "method", "fs_hz");

  private ResultFields() {}

  private static @Nullable String category(Result result, QtSummary summary) {
    return result.by().limits().categoryOf(summary).map(Words::key).orElse(null);
  }

  static Map<String, @Nullable Object> summary(Result result) {
    Map<String, @Nullable Object> values = result.summary().toMap();
    values.keySet().removeAll(ORIGIN);
    values.put("qtc_category", category(result, result.summary()));
    return values;
  }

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
    values.keySet().removeAll(ORIGIN);
    values.put("qtc_category", category(result, window.summary()));
    return values;
  }

  public static Fields json(Result result, @Nullable Double windowSeconds) {
    QtAnalysis analysis = result.analysis();
    QtSummary summary = result.summary();
    Fields json =
        Fields.of("record", result.recording().name())
            .and("channel", result.channel())
            .and("leads", result.leadNames())
            .and("fs_hz", result.fs())
            .and("duration_s", result.seconds())
            .and("method", result.by().method())
            .and(withLeftOut(summary(result), summary))
            .and("qt_by_lead_ms", Arrays.stream(summary.qtByLeadMs()).boxed().toList())
            .and(
                "representative_r_peak",
                result.representativeBeat().map(beat -> beat.marks().rPeak()))
            .and(
                "variability",
                new Fields()
                    .and(analysis.variability().toMap())
                    .and("noise_floor_ms", QtVariability.noiseFloorMs(analysis.beats())))
            .and("qt_rr_fit", analysis.qtRrFit().map(fit -> json(fit, analysis)))
            .and(
                "trend",
                result.trend(windowSeconds).stream()
                    .map(window -> withLeftOut(window(result, window), window.summary()))
                    .toList());
    OF_FILE.forEach((name, value) -> json.and(name, value.apply(result)));
    return json.and("method_settings", result.by().settings())
        .and("own_onsets", result.by().ownOnsets())
        .and("from_s", result.part().fromSeconds())
        .and(shape(result, summary))
        .and("hrv", analysis.hrv().toMap())
        .and("version", Version.NUMBER)
        .and("qtc_category_text", result.by().limits().text(summary));
  }

  private static Fields json(QtRrFit fit, QtAnalysis analysis) {
    return Fields.of("slope", fit.slope())
        .and("intercept_ms", fit.interceptMs())
        .and("exponent", fit.exponent())
        .and("qtc_ms", analysis.summary().qtcMs(fit))
        .and(
            "slope_90",
            QtRrFit.slopeOf(analysis.beats())
                .map(slope -> Fields.of("lower", slope.lower()).and("upper", slope.upper())));
  }

  private static Map<String, @Nullable Object> withLeftOut(
      Map<String, @Nullable Object> json, QtSummary summary) {
    Fields leftOut = new Fields();
    summary.leftOut().forEach((status, count) -> leftOut.put(Words.key(status), count));
    json.put("beats_left_out", leftOut);
    return json;
  }
}
