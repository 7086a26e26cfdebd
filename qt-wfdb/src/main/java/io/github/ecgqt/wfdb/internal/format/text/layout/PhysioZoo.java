package io.github.ecgqt.wfdb.internal.format.text.layout;

import io.github.ecgqt.wfdb.internal.Content;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PhysioZoo's text format: YAML between two lines of three dashes, with an item per channel. */
final class PhysioZoo {
  private static final Pattern FIELD = Pattern.compile("\\s*(-\\s+)?(\\w+):\\s*(.*?)\\s*");

  private PhysioZoo() {}

  static Optional<Header> read(List<String> lines) {
    if (!lines.get(0).strip().equals("---")) {
      return Optional.empty();
    }
    List<Map<String, String>> items = new ArrayList<>(List.of(new HashMap<>()));
    int end = 1;
    for (; end < lines.size() && !lines.get(end).strip().equals("---"); end++) {
      Matcher field = FIELD.matcher(lines.get(end));
      if (lines.get(end).length() < 200 && field.matches()) {
        if (field.group(1) != null) {
          items.add(new HashMap<>());
        }
        items.get(items.size() - 1).put(field.group(2).toLowerCase(Locale.ROOT), field.group(3));
      }
    }
    List<Header.Signal> signals =
        items.stream()
            .skip(1)
            .map(
                item ->
                    new Header.Signal(
                        item.getOrDefault("name", ""),
                        item.getOrDefault("unit", ""),
                        item.getOrDefault("type", "").equalsIgnoreCase("electrography")
                            ? Content.ECG
                            : Content.OTHER))
            .toList();
    return end == lines.size() || signals.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Header(end + 1, signals, Header.number(items.get(0).getOrDefault("fs", ""))));
  }
}
