package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.internal.Columns;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What readers changed, in the words that every output uses. */
public final class ReadersChanges {

  private ReadersChanges() {}

  /** How many beats have each change. */
  public static Map<String, Integer> counts(Result result) {
    Map<String, Integer> counts = new TreeMap<>();
    result
        .analysis()
        .beats()
        .forEach(
            beat -> Columns.changes(beat).forEach(change -> counts.merge(change, 1, Integer::sum)));
    return counts;
  }

  /** The summary's column {@code corrected}. */
  public static List<String> kinds(Result result) {
    return Stream.concat(
            counts(result).keySet().stream(),
            result.acceptedBy().stream().limit(1).map(reader -> "accepted"))
        .toList();
  }

  public static List<String> readers(Result result) {
    return Stream.concat(
            result.corrections().stream().map(Correction::reader), result.acceptedBy().stream())
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  public static Optional<String> sentence(Result result) {
    String by =
        "by " + (readers(result).isEmpty() ? "a reader" : String.join(", ", readers(result)));
    if (result.corrections().isEmpty()) {
      return result.acceptedBy().stream()
          .findFirst()
          .map(reader -> Words.printable(by + ": nothing; accepted as it is."));
    }
    Map<String, String> words = Map.of("qrs_onset", "QRS onset moved", "t_end", "T end moved");
    String changes =
        counts(result).entrySet().stream()
            .map(
                count ->
                    words.getOrDefault(count.getKey(), count.getKey())
                        + " in "
                        + count.getValue()
                        + (count.getValue() == 1 ? " beat" : " beats"))
            .collect(Collectors.joining(", "));
    QtSummary automatic = result.analysis().automatic().summary();
    return Optional.of(
        Words.printable(
            by
                + ": "
                + changes
                + ". The automatic QT was "
                + (automatic.isMeasurable() ? Words.ms(automatic.qtMs()) : "not measurable")
                + "."));
  }
}
