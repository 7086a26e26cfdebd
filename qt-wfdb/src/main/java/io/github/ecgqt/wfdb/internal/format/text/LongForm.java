package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Numbers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the column that says which lead a row belongs to. Its labels take turns, name leads, or put
 * the times in order. A heading never decides.
 */
final class LongForm {
  static final int MOST_LEADS = 64;

  private static final String FLAG = "--lead-column (ReadOptions.withLeadColumn)";
  private static final int FEWEST_ROWS = 6;

  /** A step under this share of the usual one is no next sample of one lead. */
  private static final double LEAST_STEP = 0.55;

  /** What one column's labels do in the whole file. */
  private static final class Labels {
    final TextTable.Column column;
    final Map<String, Double> lastTimes = new HashMap<>();
    String last = "";
    long changes;
    long clashes;

    /**
     * Of the samples: the sum of their steps where the label changes, and their largest step
     * elsewhere.
     */
    double jumps;

    double largestStep;

    Labels(TextTable.Column column) {
      this.column = column;
    }

    boolean vary() {
      return lastTimes.size() > 1 && lastTimes.size() <= MOST_LEADS && !lastTimes.containsKey("");
    }

    boolean nameLeads() {
      return lastTimes.keySet().stream().allMatch(LeadNames::isStandard);
    }
  }

  private final Input input;
  private final List<Labels> candidates;
  private final double leastStep;
  private long rows;
  private long clashes;
  private double lastTime = Double.NaN;
  private final Optional<TextTable.Column> samples;
  private double lastSample = Double.NaN;

  /**
   * Takes the table's first rows, from which it knows the columns with few values and the usual
   * step.
   */
  LongForm(Input input, TextTable table) {
    this.input = input;
    candidates =
        table.columns.stream()
            .filter(
                column -> table.header.isEmpty() && mayLabel(column, table.cells(column.index())))
            .map(Labels::new)
            .toList();
    samples = table.with(TextTable.Role.SIGNAL).stream().reduce((earlier, later) -> later);
    double[] times = table.firstTimes();
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    leastStep = steps.length == 0 ? Double.MIN_VALUE : LEAST_STEP * steps[steps.length / 2];
  }

  private static boolean mayLabel(TextTable.Column column, List<String> cells) {
    List<String> labels = cells.stream().distinct().toList();
    return labels.size() <= Math.min(MOST_LEADS, cells.size() / 2)
        && !labels.contains("")
        && (column.role() == TextTable.Role.TEXT
            || (column.role() == TextTable.Role.SIGNAL
                && !column.namesLead()
                && labels.stream().allMatch(label -> label.matches("\\d{1,9}"))));
  }

  boolean hasCandidates() {
    return !candidates.isEmpty();
  }

  void see(List<String> cells, double time) {
    rows++;
    clashes += time - lastTime < leastStep ? 1 : 0;
    lastTime = time;
    double sample =
        samples
            .map(column -> Numbers.parse(column.cellOf(cells), column.decimalMark()))
            .orElse(Double.NaN);
    double step = Double.isNaN(sample - lastSample) ? 0 : Math.abs(sample - lastSample);
    lastSample = sample;
    for (Labels labels : candidates) {
      String label = labels.column.cellOf(cells);
      if (labels.lastTimes.size() <= MOST_LEADS) {
        Double before = labels.lastTimes.put(label, time);
        labels.clashes += before != null && time - before < leastStep ? 1 : 0;
        if (label.equals(labels.last)) {
          labels.largestStep = Math.max(labels.largestStep, step);
        } else {
          labels.changes++;
          labels.jumps += step;
        }
        labels.last = label;
      }
    }
  }

  /** Whether a column has one value in all rows that were seen. */
  boolean isConstant(TextTable.Column column) {
    return candidates.stream()
        .anyMatch(labels -> labels.column.equals(column) && labels.lastTimes.size() == 1);
  }

  Optional<TextTable.Column> leadColumn(TextTable table) throws RecordingException {
    Optional<String> given = input.options().leadColumn().map(String::strip);
    if (given.isPresent()) {
      Optional<TextTable.Column> named =
          table.columns.stream()
              .filter(
                  column ->
                      column.name().equalsIgnoreCase(given.get())
                          || given.get().equals(String.valueOf(column.index() + 1)))
              .findFirst();
      if (named.isEmpty() && !given.get().equalsIgnoreCase("none")) {
        throw new RecordingException(
            input.file(),
            "it has no such column; give " + FLAG + " a column's name or number, or none");
      }
      return named;
    }
    boolean isTimed = !Double.isNaN(lastTime);
    Optional<Labels> best =
        candidates.stream()
            .filter(
                labels ->
                    table.with(TextTable.Role.SIGNAL).stream()
                        .anyMatch(other -> !other.equals(labels.column)))
            .filter(
                labels ->
                    labels.nameLeads()
                        || (labels.vary() && (ordersTimes(labels) || takeTurns(labels, isTimed))))
            .min(
                Comparator.<Labels, Boolean>comparing(labels -> !labels.nameLeads())
                    .thenComparingLong(labels -> labels.clashes)
                    .thenComparing(labels -> labels.column.role() != TextTable.Role.TEXT));
    for (Labels labels : candidates) {
      boolean isChosen = best.filter(labels::equals).isPresent();
      if (labels.vary()
          && !labels.nameLeads()
          && PersonalLines.namesPeople(labels.column.name())
          && (isChosen || best.isPresent())) {
        throw ambiguous(
            labels, "part several people's recordings, which need a file each, or name the leads");
      }
      if (best.isEmpty()
          && labels.vary()
          && !isTimed
          && labels.column.role() == TextTable.Role.TEXT
          && labels.jumps > labels.largestStep * (labels.changes - 1)) {
        throw ambiguous(
            labels, "name each row's lead or stream, or be remarks on one run of samples");
      }
    }
    return best.map(labels -> labels.column);
  }

  private boolean ordersTimes(Labels labels) {
    return clashes > 0 && 10 * labels.clashes < clashes;
  }

  /** With even times, numbers that take turns are a packet's counter. */
  private boolean takeTurns(Labels labels, boolean isTimed) {
    boolean isText = labels.column.role() == TextTable.Role.TEXT;
    return rows >= FEWEST_ROWS
        && 10 * labels.changes > 9 * rows
        && (isText || ((!isTimed || clashes > 0) && labels.column.namesChannels()));
  }

  private RecordingException ambiguous(Labels labels, String layouts) {
    return new RecordingException(
        input.file(),
        "the labels in column "
            + (labels.column.index() + 1)
            + " may "
            + layouts
            + "; give "
            + FLAG
            + " the number of the column of leads, or none");
  }
}
