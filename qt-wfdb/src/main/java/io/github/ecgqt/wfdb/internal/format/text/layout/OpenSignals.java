package io.github.ecgqt.wfdb.internal.format.text.layout;

import io.github.ecgqt.wfdb.internal.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text format of BITalino and biosignalsplux: one line of JSON, with an object per device. */
final class OpenSignals {
  private static final Pattern RATE = Pattern.compile("\"sampling rate\":\\s*\"?([\\d.]+)");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");

  private OpenSignals() {}

  static Optional<Header> read(List<String> lines) {
    if (lines.size() < 3
        || !lines.get(0).startsWith("# OpenSignals")
        || !lines.get(2).startsWith("# EndOfHeader")) {
      return Optional.empty();
    }
    String json = lines.get(1);
    List<List<String>> columns = arrays(json, "column");
    List<List<String>> sensors = arrays(json, "sensor");
    List<Header.Signal> signals = new ArrayList<>();
    for (int device = 0; device < columns.size(); device++) {
      List<String> kinds = device < sensors.size() ? sensors.get(device) : List.of();
      // The sensors are the last columns, after a counter and the digital lines.
      int first = columns.get(device).size() - kinds.size();
      for (int i = 0; i < columns.get(device).size(); i++) {
        signals.add(
            new Header.Signal(
                columns.get(device).get(i),
                "",
                kinds.isEmpty()
                    ? Content.UNKNOWN
                    : i < first ? Content.OTHER : contentOf(kinds.get(i - first))));
      }
    }
    Matcher rate = RATE.matcher(json);
    return signals.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Header(3, signals, rate.find() ? Header.number(rate.group(1)) : Double.NaN));
  }

  private static Content contentOf(String sensor) {
    return sensor.contains("ECG")
        ? Content.ECG
        : sensor.matches("RAW|CUSTOM.*") ? Content.UNKNOWN : Content.OTHER;
  }

  private static List<List<String>> arrays(String json, String key) {
    return Pattern.compile("\"" + key + "\":\\s*\\[([^\\]]*+)\\]")
        .matcher(json)
        .results()
        .map(array -> QUOTED.matcher(array.group(1)).results().map(item -> item.group(1)).toList())
        .toList();
  }
}
