package io.github.ecgqt.cli;

import io.github.ecgqt.wfdb.internal.CsvCells;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of the CSV files that {@code measure} writes. */
final class ResultTables {
  private static final String KEYS = "record,channel,lead,";
  private static final int DECIMALS = 3;
  static final String BEATS_HEADER = KEYS + String.join(",", ResultFields.BEAT.keySet()) + "\n";
  static final String SUMMARY_HEADER =
      KEYS + String.join(",", ResultFields.SUMMARY.keySet()) + "\n";
  static final String TREND_HEADER =
      KEYS + "start_s,end_s," + SUMMARY_HEADER.substring(KEYS.length());

  private ResultTables() {}

  /** Whether a file is such a table, left in a folder of recordings by an earlier run. */
  static boolean isOurs(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(KEYS.length()), StandardCharsets.ISO_8859_1).equals(KEYS);
    } catch (IOException reportedWhenOpened) {
      return false;
    }
  }

  static String beats(Measurement result) {
    String keys = keys(result);
    StringBuilder rows = new StringBuilder();
    result
        .analysis()
        .beats()
        .forEach(beat -> rows.append(keys).append(cells(ResultFields.BEAT, beat)));
    return rows.toString();
  }

  static String summary(Measurement result) {
    return keys(result) + cells(ResultFields.SUMMARY, result.summary());
  }

  static String trend(Measurement result, @Nullable Double windowSeconds) {
    return result.trend(windowSeconds).stream()
        .map(
            window ->
                keys(result)
                    + cell(window.startSeconds())
                    + ","
                    + cell(window.endSeconds())
                    + ","
                    + cells(ResultFields.SUMMARY, window.summary()))
        .collect(Collectors.joining());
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
        .collect(Collectors.joining(",", "", "\n"));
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
