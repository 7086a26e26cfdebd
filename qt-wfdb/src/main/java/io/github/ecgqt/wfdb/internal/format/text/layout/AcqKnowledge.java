package io.github.ecgqt.wfdb.internal.format.text.layout;

import io.github.ecgqt.wfdb.internal.Units;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Biopac's text export: the period, the number of channels, two lines for each, and a row of
 * counts.
 */
final class AcqKnowledge {
  private static final Pattern PERIOD =
      Pattern.compile("\\s*([\\d.,eE-]{1,20}) ?(\\w{1,8})/sample\\W*");
  private static final Pattern COUNT = Pattern.compile("\\s*(\\d{1,3}) channels?\\W*");
  private static final int LATEST_PERIOD_LINE = 3;

  private AcqKnowledge() {}

  static Optional<Header> read(List<String> lines) {
    for (int at = 0; at <= LATEST_PERIOD_LINE && at + 1 < lines.size(); at++) {
      Matcher period = PERIOD.matcher(lines.get(at));
      Matcher count = COUNT.matcher(lines.get(at + 1));
      if (period.matches() && count.matches()) {
        double fs = 1 / (Header.number(period.group(1)) * Units.secondsPer(period.group(2)));
        return channels(lines, at + 2, Integer.parseInt(count.group(1)), Units.wholeIfNear(fs));
      }
    }
    return Optional.empty();
  }

  private static Optional<Header> channels(List<String> lines, int from, int count, double fs) {
    int end = from + 2 * count;
    if (count == 0 || end + 2 > lines.size()) {
      return Optional.empty();
    }
    List<Header.Signal> signals =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Header.Signal(
                        bare(lines.get(from + 2 * i)), bare(lines.get(from + 2 * i + 1))))
            .toList();
    // The row of counts comes only under a row of channel numbers.
    if (lines.get(end).matches(".*CH\\d.*")) {
      end += lines.get(end + 1).matches("[\\d\\s,;]+") ? 2 : 1;
    }
    return Optional.of(new Header(end, signals, fs));
  }

  private static String bare(String line) {
    return line.replaceFirst("[\\s,;]++$", "").strip();
  }
}
