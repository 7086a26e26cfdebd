package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the CSV files that {@code measure} writes. Their values come from the library's
 * {@code toMap}.
 */
public final class ResultTables {
  private static final List<String> KEYS = List.of("record", "channel", "lead");
  private static final int DECIMALS = 3;
  private static final List<String> PATH = List.of("path");
  private static final QtSummary NO_SUMMARY = QtSummary.of(List.of(), 0);

  private static final List<String> BEATS = columns(Columns.BEAT, "reader", PATH, List.of());
  private static final List<String> SUMMARY =
      columns(
          NO_SUMMARY.toMap(),
          "qtc_wide_qrs_ms",
          ResultFields.OF_FILE.keySet(),
          withVerdicts(ResultFields.OF_SHAPE.stream()));
  private static final List<String> TREND =
      columns(
          new TrendWindow(0, 1, NO_SUMMARY).toMap(),
          "qtc_wide_qrs_ms",
          PATH,
          withVerdicts(
              Stream.concat(
                  ResultFields.OF_SHAPE.stream(), NO_SUMMARY.hrv().toMap().keySet().stream())));

  public static final String BEATS_HEADER = header(BEATS);
  public static final String SUMMARY_HEADER = header(SUMMARY);
  public static final String TREND_HEADER = header(TREND);

  private ResultTables() {}

  private static List<String> withVerdicts(Stream<String> columns) {
    return Stream.concat(columns, Stream.of("qtc_category", "confident")).toList();
  }

  private static String header(List<String> columns) {
    return String.join(",", KEYS) + "," + String.join(",", columns) + "\n";
  }

  /** The file's columns keep their released place, so the library's later ones follow them. */
  private static List<String> columns(
      Map<String, ?> ofLibrary, String before, Collection<String> ofFile, List<String> last) {
    List<String> names = new ArrayList<>(ofLibrary.keySet());
    names.addAll(names.indexOf(before) + 1, ofFile);
    names.removeAll(ResultFields.ORIGIN);
    names.removeAll(last);
    names.addAll(last);
    return names;
  }

  /** Each row is made when it is taken, as a week has 700,000. */
  public static Stream<List<String>> beats(Result result) {
    return rows(
        result,
        BEATS,
        result.analysis().beats().stream().map(beat -> Columns.of(Columns.BEAT, beat)));
  }

  public static Stream<List<String>> summary(Result result) {
    Map<String, @Nullable Object> values = ResultFields.summary(result);
    ResultFields.OF_FILE.forEach((name, value) -> values.put(name, value.apply(result)));
    values.putAll(ResultFields.shape(result, result.summary()));
    return rows(result, SUMMARY, Stream.of(values));
  }

  public static Stream<List<String>> trend(Result result, @Nullable Double windowSeconds) {
    // The shapes need the samples, so they are made while the recording is open.
    return rows(
        result,
        TREND,
        result.trend(windowSeconds).stream()
            .map(window -> ResultFields.window(result, window))
            .toList()
            .stream());
  }

  private static Stream<List<String>> rows(
      Result result, List<String> columns, Stream<Map<String, @Nullable Object>> rows) {
    List<String> keys =
        List.of(
            cell(result.recording().name()),
            cell(result.channel()),
            cell(String.join("+", result.leadNames())));
    String path = cell(result.path());
    return rows.map(
        values -> {
          List<String> cells = new ArrayList<>(keys);
          columns.forEach(name -> cells.add(PATH.contains(name) ? path : cell(values.get(name))));
          return cells;
        });
  }

  static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return CsvCells.number(number, DECIMALS);
    }
    if (value instanceof Optional<?> optional) {
      return cell(optional.orElse(null));
    }
    return CsvCells.text(
        value instanceof List<?> items
            ? items.stream().map(Object::toString).collect(Collectors.joining(" "))
            : value.toString());
  }
}
