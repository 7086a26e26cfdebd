package io.github.ecgqt.wfdb.internal.format.text.layout;

import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ADInstruments' text export: lines of {@code Key=} and a value per channel, before each block. */
final class LabChart {
  static final String FIRST_KEY = "Interval=";
  private static final Pattern FIELD = Pattern.compile("(\\w{1,30})=[\\t,;]?(.*)");
  private static final Pattern AMOUNT = Pattern.compile("([-+\\d.,eE]{1,20}) ?(\\S{1,12})");

  private LabChart() {}

  static Optional<Header> read(List<String> lines) {
    if (!lines.get(0).startsWith(FIRST_KEY)) {
      return Optional.empty();
    }
    char delimiter = lines.get(0).contains("\t") ? '\t' : lines.get(0).contains(";") ? ';' : ',';
    Map<String, List<String>> fields = new HashMap<>();
    int count = 0;
    for (; count < lines.size(); count++) {
      Matcher field = FIELD.matcher(lines.get(count));
      if (!field.matches()) {
        break;
      }
      List<String> cells = new ArrayList<>(Cells.split(field.group(2), delimiter));
      while (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      fields.put(field.group(1), cells);
    }
    List<Header.Signal> signals = new ArrayList<>();
    for (String title : fields.getOrDefault("ChannelTitle", List.of())) {
      String converted = cell(fields, "UnitName", signals.size());
      Matcher range = AMOUNT.matcher(cell(fields, "Range", signals.size()));
      signals.add(
          new Header.Signal(
              title,
              !converted.matches("\\*?") ? converted : range.matches() ? range.group(2) : ""));
    }
    Matcher interval = AMOUNT.matcher(cell(fields, "Interval", 0));
    double fs =
        interval.matches()
            ? 1 / (Header.number(interval.group(1)) * Units.secondsPer(interval.group(2)))
            : Double.NaN;
    return signals.isEmpty()
        ? Optional.empty()
        : Optional.of(new Header(count, signals, Units.wholeIfNear(fs)));
  }

  private static String cell(Map<String, List<String>> fields, String key, int index) {
    List<String> cells = fields.getOrDefault(key, List.of());
    return index < cells.size() ? cells.get(index) : "";
  }
}
