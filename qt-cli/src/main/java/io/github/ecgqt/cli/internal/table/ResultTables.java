package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.result.Measurement;
import io.github.ecgqt.wfdb.CsvCells;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of the CSV files that {@code measure} writes. */
public final class ResultTables {
  private static final String KEYS = "record,channel,lead,";
  private static final int DECIMALS = 3;
  public static final String BEATS_HEADER =
      KEYS + String.join(",", ResultFields.BEAT.keySet()) + ",path\n";
  private static final String INTERVALS = String.join(",", ResultFields.SUMMARY.keySet());
  public static final String SUMMARY_HEADER =
      KEYS + INTERVALS + "," + String.join(",", ResultFields.OF_FILE.keySet()) + "\n";
  public static final String TREND_HEADER = KEYS + "start_s,end_s," + INTERVALS + ",path\n";

  private ResultTables() {}

  public static String beats(Measurement result) {
    String keys = keys(result);
    String end = pathCell(result);
    StringBuilder rows = new StringBuilder();
    result
        .analysis()
        .beats()
        .forEach(beat -> rows.append(keys).append(cells(ResultFields.BEAT, beat)).append(end));
    return rows.toString();
  }

  public static String summary(Measurement result) {
    return keys(result)
        + cells(ResultFields.SUMMARY, result.summary())
        + ","
        + cells(ResultFields.OF_FILE, result)
        + "\n";
  }

  public static String trend(Measurement result, @Nullable Double windowSeconds) {
    return result.trend(windowSeconds).stream()
        .map(
            window ->
                keys(result)
                    + cell(window.startSeconds())
                    + ","
                    + cell(window.endSeconds())
                    + ","
                    + cells(ResultFields.SUMMARY, window.summary())
                    + pathCell(result))
        .collect(Collectors.joining());
  }

  private static String pathCell(Measurement result) {
    return "," + cell(result.path()) + "\n";
  }

  private static String keys(Measurement result) {
    return cell(result.recording().name())
        + ","
        + cell(result.channel())
        + ","
        + cell(String.join("+", result.leadNames()))
        + ",";
  }

  private static <T> String cells(Map<String, Function<T, Object>> fields, T source) {
    return fields.values().stream()
        .map(field -> cell(field.apply(source)))
        .collect(Collectors.joining(","));
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return CsvCells.number(number, DECIMALS);
    }
    if (value instanceof Optional<?> optional) {
      return optional.map(ResultTables::cell).orElse("");
    }
    return CsvCells.text(
        value instanceof List<?> items
            ? items.stream().map(Object::toString).collect(Collectors.joining(" "))
            : value.toString());
  }
}
