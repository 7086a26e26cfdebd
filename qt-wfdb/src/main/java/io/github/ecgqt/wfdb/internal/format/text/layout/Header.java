package io.github.ecgqt.wfdb.internal.format.text.layout;

import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a known program's header says.
 *
 * @param lines how many lines it takes
 * @param signals the table's last columns; any before them hold times, which the rate makes
 *     needless
 * @param fs the rate in Hz, or NaN
 * @param announcedRows how many rows of samples it announces, or NaN
 */
public record Header(int lines, List<Signal> signals, double fs, double announcedRows) {
  Header(int lines, List<Signal> signals, double fs) {
    this(lines, signals, fs, Double.NaN);
  }

  /** One column. Its content is unknown unless the header names its sensor. */
  public record Signal(String name, String unit, Content content) {
    Signal(String name, String unit) {
      this(name, unit, Content.UNKNOWN);
    }
  }

  /** One line per layout. */
  private static final List<Function<List<String>, Optional<Header>>> LAYOUTS =
      List.of(
          LabChart::read,
          AcqKnowledge::read,
          OpenSignals::read,
          AppleWatch::read,
          PhysioZoo::read,
          EpLab::read);

  /** The header that some lines start with, if it is of a known layout. */
  public static Optional<Header> of(List<String> lines) {
    return lines.isEmpty()
        ? Optional.empty()
        : LAYOUTS.stream().flatMap(layout -> layout.apply(lines).stream()).findFirst();
  }

  /** Whether a line among the samples starts the header of a further block. */
  public static boolean startsBlock(String line) {
    return line.startsWith(LabChart.FIRST_KEY);
  }

  static double number(String text) {
    return Numbers.parse(text, Numbers.UNKNOWN_MARK);
  }
}
