package io.github.ecgqt.study;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Turns a study's rows into changes from baseline, and remembers which it could not use. */
final class Changes {
  private static final int MOST_AT_A_RARE_TIME = 2;
  private static final int FEWEST_TO_TELL = 6;

  /** If more of a treatment's changes are at rare times, its times are not nominal ones. */
  private static final double MOST_SHARE_RARE = 0.25;

  /** By treatment, hours after the first dose, and subject. */
  final Map<String, NavigableMap<Double, Map<String, Change>>> byTreatment = new TreeMap<>();

  /** The same for each period by itself, and with the rare times. */
  final Map<Key, List<Change>> byPeriod = new LinkedHashMap<>();

  /** By treatment, time and subject, the rows, even if they give no change. */
  final Map<String, Map<Double, Map<String, List<Integer>>>> attended = new HashMap<>();

  /** The treatments in which few subjects share a time. */
  final Set<String> scattered = new TreeSet<>();

  /** The rows that it is made of, and those of them after the baseline. */
  final BitSet taken = new BitSet();

  final BitSet later = new BitSet();

  final NavigableMap<Integer, Omission> leftOut = new TreeMap<>();
  final List<Period> periods;
  final List<StudyRow> rows;
  final Baseline baseline;

  record Key(String treatment, double hours, String subject) {}

  /** Of some of the rows. */
  Changes(List<StudyRow> rows, IntPredicate which, Baseline baseline) {
    this.rows = rows;
    this.baseline = baseline;
    // Until a change rests on it.
    IntStream.range(0, rows.size()).filter(which).forEach(taken::set);
    taken.stream()
        .forEach(i -> leftOut.put(i, hasValue(i) ? Omission.UNUSED_BASELINE : Omission.NO_VALUE));

    periods = Period.of(rows, which, baseline);
    for (Period period : periods) {
      period.forEachLaterTime(
          this::hasValue,
          (hours, replicates, baselineTimes) -> {
            StudyEcg any = rows.get(replicates.get(0)).ecg();
            replicates.forEach(later::set);
            attended
                .computeIfAbsent(any.treatment(), name -> new HashMap<>())
                .computeIfAbsent(hours, time -> new HashMap<>())
                .computeIfAbsent(any.subject(), subject -> new ArrayList<>())
                .addAll(replicates);
            change(measured(replicates), baselineTimes)
                .ifPresent(
                    change ->
                        byPeriod
                            .computeIfAbsent(
                                new Key(any.treatment(), hours, any.subject()),
                                absent -> new ArrayList<>())
                            .add(change));
          });
    }
    Map<String, NavigableMap<Double, Map<String, Change>>> withRareTimes = new TreeMap<>();
    byPeriod.forEach(
        (key, changes) ->
            withRareTimes
                .computeIfAbsent(key.treatment(), name -> new TreeMap<>())
                .computeIfAbsent(key.hours(), time -> new TreeMap<>())
                .put(key.subject(), Change.average(changes)));
    withRareTimes.forEach(
        (treatment, times) -> byTreatment.put(treatment, withoutRareTimes(treatment, times)));
  }

  private boolean hasValue(int row) {
    return Double.isFinite(rows.get(row).ecg().qtcMs());
  }

  List<Integer> measured(List<Integer> replicates) {
    return replicates.stream().filter(this::hasValue).toList();
  }

  /** A time is rare by who was seen then, and not by who could be measured. */
  private NavigableMap<Double, Map<String, Change>> withoutRareTimes(
      String treatment, NavigableMap<Double, Map<String, Change>> times) {
    Map<Double, Map<String, List<Integer>>> seen = Objects.requireNonNull(attended.get(treatment));
    long subjects = seen.values().stream().flatMap(at -> at.keySet().stream()).distinct().count();
    Set<Double> rare = new HashSet<>();
    int rareVisits = 0;
    for (Map.Entry<Double, Map<String, List<Integer>>> at : seen.entrySet()) {
      if (subjects >= FEWEST_TO_TELL && at.getValue().size() <= MOST_AT_A_RARE_TIME) {
        rare.add(at.getKey());
        rareVisits += at.getValue().size();
      }
    }
    if (rareVisits > MOST_SHARE_RARE * seen.values().stream().mapToInt(Map::size).sum()
        || rare.containsAll(times.keySet())) {
      scattered.add(treatment);
      return times;
    }
    NavigableMap<Double, Map<String, Change>> kept = new TreeMap<>(times);
    for (Double time : rare) {
      times
          .getOrDefault(time, Map.of())
          .values()
          .forEach(change -> change.rows().forEach(row -> leftOut.put(row, Omission.RARE_TIME)));
      kept.remove(time);
      seen.remove(time);
    }
    return kept;
  }

  private Optional<Change> change(
      List<Integer> replicates, Collection<List<Integer>> baselineTimes) {
    double from =
        baseline.kind == Baseline.Kind.NONE ? 0 : Change.mean(baselineTimes, this::meanMs);
    if (Double.isNaN(from) || replicates.isEmpty()) {
      replicates.forEach(row -> leftOut.put(row, Omission.NO_BASELINE));
      return Optional.empty();
    }
    replicates.forEach(leftOut::remove);
    baselineTimes.forEach(time -> measured(time).forEach(leftOut::remove));
    return Optional.of(
        new Change(
            meanMs(replicates) - from,
            from,
            Change.mean(replicates, row -> rows.get(row).ecg().concentration()),
            replicates));
  }

  private double meanMs(List<Integer> replicates) {
    return Change.mean(replicates, row -> rows.get(row).ecg().qtcMs());
  }
}
