package io.github.ecgqt.study.internal;

import io.github.ecgqt.interval.QtNote;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What casts doubt on a study's table. Each check takes columns with one cell for each ECG. */
public final class TableChecks {
  /** A recording with one of these is named. */
  public static final Set<QtNote> DOUBTFUL_NOTES =
      Set.of(
          QtNote.IMPLAUSIBLE,
          QtNote.LOW_CONFIDENCE,
          QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER,
          QtNote.PACED);

  private static final double SHORTEST_MS = 100;
  private static final double LONGEST_MS = 5000;

  private TableChecks() {}

  public static boolean isInterval(double ms) {
    return ms >= SHORTEST_MS && ms <= LONGEST_MS;
  }

  /**
   * The first value that is no interval in ms, if those are so many that the column is in another
   * unit. A few are typing errors.
   */
  public static OptionalInt firstInAnotherUnit(double[] values) {
    int[] outside =
        IntStream.range(0, values.length)
            .filter(i -> !Double.isNaN(values[i]) && !isInterval(values[i]))
            .toArray();
    long known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    return 10L * outside.length > known ? OptionalInt.of(outside[0]) : OptionalInt.empty();
  }

  /**
   * Whether a column of periods parts most baselines from their later ECGs, as one of phases does.
   * A course is a subject under a treatment.
   */
  public static boolean partsBaselines(
      List<?> courses, List<String> periods, IntPredicate isLater) {
    List<List<?>> parted =
        IntStream.range(0, courses.size())
            .<List<?>>mapToObj(i -> List.of(courses.get(i), periods.get(i)))
            .toList();
    return 2 * withBothSides(parted, isLater) < withBothSides(courses, isLater);
  }

  private static long withBothSides(List<?> groups, IntPredicate isLater) {
    Map<Object, Set<Boolean>> sides = new HashMap<>();
    for (int i = 0; i < groups.size(); i++) {
      sides.computeIfAbsent(groups.get(i), absent -> new HashSet<>()).add(isLater.test(i));
    }
    return sides.values().stream().filter(both -> both.size() == 2).count();
  }

  /**
   * The first ECG that would be averaged with an earlier one of its time, although it is of another
   * visit. An empty visit differs from none.
   */
  public static OptionalInt firstFalseReplicate(List<?> times, List<String> visits) {
    Map<Object, String> seen = new HashMap<>();
    for (int i = 0; i < times.size(); i++) {
      String visit = visits.get(i);
      if (!visit.isEmpty() && !seen.computeIfAbsent(times.get(i), absent -> visit).equals(visit)) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }

  /** Whether a drug has several doses. The placebo's rows, and a dose of nothing, do not count. */
  public static boolean hasSeveralDoses(
      List<String> treatments, List<String> doses, Predicate<String> isPlacebo) {
    return IntStream.range(0, doses.size())
        .filter(
            i ->
                !doses.get(i).matches("(?i)|NA|0(?:[.,]0*)?") && !isPlacebo.test(treatments.get(i)))
        .boxed()
        .collect(
            Collectors.groupingBy(
                treatments::get, Collectors.mapping(doses::get, Collectors.toSet())))
        .values()
        .stream()
        .anyMatch(named -> named.size() > 1);
  }
}
