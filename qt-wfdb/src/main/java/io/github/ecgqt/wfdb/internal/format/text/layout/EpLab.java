package io.github.ecgqt.wfdb.internal.format.text.layout;

import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.LeadNames;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text export of an electrophysiology lab: a {@code Label} line for each channel, and then
 * {@code [Data]}.
 */
final class EpLab {
  private static final Pattern LABEL = Pattern.compile("(?i)label:(.*)");
  private static final Pattern RATE = Pattern.compile("(?i)sample rate:\\s*([\\d.]{1,12}) ?hz\\s*");

  private static final Pattern COUNT = Pattern.compile("(?i)samples per channel:(.*)");

  private EpLab() {}

  static Optional<Header> read(List<String> lines) {
    int data = lines.stream().map(String::strip).toList().indexOf("[Data]");
    if (data < 0) {
      return Optional.empty();
    }
    List<String> labels = values(LABEL, lines.subList(0, data));
    List<Double> rates =
        values(RATE, lines.subList(0, data)).stream().map(Header::number).distinct().toList();
    boolean hasSurfaceLeads = labels.stream().anyMatch(LeadNames::isStandard);
    // The others are catheters.
    List<Header.Signal> signals =
        labels.stream()
            .map(
                label ->
                    new Header.Signal(
                        label,
                        "",
                        hasSurfaceLeads && !LeadNames.isStandard(label)
                            ? Content.OTHER
                            : Content.UNKNOWN))
            .toList();
    return signals.isEmpty() || rates.size() != 1
        ? Optional.empty()
        : Optional.of(
            new Header(
                data + 1,
                signals,
                rates.get(0),
                values(COUNT, lines.subList(0, data)).stream()
                    .mapToDouble(Header::number)
                    .findFirst()
                    .orElse(Double.NaN)));
  }

  private static List<String> values(Pattern field, List<String> lines) {
    return lines.stream()
        .map(field::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1).strip())
        .toList();
  }
}
