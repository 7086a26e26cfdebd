package io.github.ecgqt.wfdb.internal.format.text.layout;

import io.github.ecgqt.wfdb.internal.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Apple Health's ECG export. Its labels are in the wearer's language, so only their order counts:
 * the rate, the lead, and a unit of µV. The lines before them name the wearer, and are not read.
 */
final class AppleWatch {
  private static final Pattern UNIT =
      Pattern.compile("[^,;]{1,40}[,;]\\s*\"?([µμu]V|мкВ)[\",;\\s]*");
  private static final Pattern VALUE =
      Pattern.compile("[^,;]{1,60}[,;]\\s*\"?([^\"]{1,40}?)[\",;\\s]*");
  private static final Pattern RATE =
      Pattern.compile("(\\d{3}(?:[.,]\\d+)?)[\\s\\u00a0\\u202f]*\\p{L}[\\p{L}\\p{M}]{1,11}");
  private static final int MOST_LINES = 40;

  private AppleWatch() {}

  static Optional<Header> read(List<String> lines) {
    List<String> values = new ArrayList<>();
    for (int at = 0; at < Math.min(MOST_LINES, lines.size()); at++) {
      Matcher unit = UNIT.matcher(lines.get(at));
      Matcher rate = RATE.matcher(values.size() < 2 ? "" : values.get(values.size() - 2));
      if (unit.matches() && rate.matches()) {
        Header.Signal lead =
            new Header.Signal(
                values.get(values.size() - 1), unit.group(1).replace("мкВ", "µV"), Content.ECG);
        return Optional.of(new Header(at + 1, List.of(lead), Header.number(rate.group(1))));
      }
      Matcher value = VALUE.matcher(lines.get(at));
      if (value.matches() && !value.group(1).matches("[,;\\s]*")) {
        values.add(value.group(1));
      }
    }
    return Optional.empty();
  }
}
