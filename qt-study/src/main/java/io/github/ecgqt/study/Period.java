package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One subject's rows of one period, by day and time, and the day of its first dose. */
final class Period {
  private static final double HOURS_PER_DAY = 24;

  /** The indices of the rows, by the day of the dose that their time counts from. */
  final NavigableMap<Integer, NavigableMap<Double, List<Integer>>> days = new TreeMap<>();

  private final Baseline baseline;
  private int doseDay;

  private Period(List<StudyRow> rows, List<Integer> own, Baseline baseline) {
    this.baseline = baseline;
    for (int i : own) {
      days.computeIfAbsent(rows.get(i).day(), key -> new TreeMap<>())
          .computeIfAbsent(rows.get(i).ecg().timeHours(), key -> new ArrayList<>())
          .add(i);
    }
    joinLateSamples();
  }

  /** Of some of the rows. */
  static List<Period> of(List<StudyRow> rows, IntPredicate which, Baseline baseline) {
    Map<List<String>, List<Integer>> byKey = new LinkedHashMap<>();
    IntStream.range(0, rows.size())
        .filter(which)
        .forEach(
            i -> byKey.computeIfAbsent(rows.get(i).periodKey(), key -> new ArrayList<>()).add(i));
    List<Period> periods =
        byKey.values().stream().map(own -> new Period(rows, own, baseline)).toList();
    // Where days count from the study's first dose, the first periods show how many come before a
    // dose.
    double leadIn =
        Stats.median(
            periods.stream()
                .filter(period -> period.days.firstKey() <= 1)
                .mapToDouble(period -> period.fullDays().stream().filter(day -> day < 1).count())
                .toArray());
    periods.forEach(period -> period.findDoseDay((int) leadIn));
    return periods;
  }

  /**
   * A table may give the calendar's day to a sample that counts its hours from an earlier day's
   * dose.
   */
  private void joinLateSamples() {
    for (int day : new ArrayList<>(days.keySet())) {
      NavigableMap<Double, List<Integer>> times = Objects.requireNonNull(days.get(day));
      int dosed = day - (int) Math.rint(times.firstKey() / HOURS_PER_DAY);
      // There is no day 0.
      NavigableMap<Double, List<Integer>> earlier =
          days.get(dosed == 0 && !days.containsKey(0) ? -1 : dosed);
      if (dosed < day
          && earlier != null
          && earlier.lastKey() < times.firstKey()
          && (day > 1 || baseline.kind == Baseline.Kind.TIME_MATCHED)) {
        earlier.putAll(times);
        days.remove(day);
      }
    }
  }

  /** The days that have a time after the dose's, unlike a check-in. */
  private List<Integer> fullDays() {
    double lastBefore = baseline.kind == Baseline.Kind.BEFORE_DOSE ? baseline.lastHours : 0;
    return days.entrySet().stream()
        .filter(day -> day.getValue().lastKey() > lastBefore)
        .map(Map.Entry::getKey)
        .toList();
  }

  private void findDoseDay(int leadInDays) {
    List<Integer> full = fullDays();
    Integer day;
    if (baseline.kind == Baseline.Kind.TIME_MATCHED) {
      day = days.higherKey(full.isEmpty() ? days.firstKey() : full.get(0));
    } else if (days.firstKey() > 1 && !full.isEmpty()) {
      day = full.get(full.size() > leadInDays ? leadInDays : 0);
    } else {
      day = days.ceilingKey(1);
    }
    doseDay = day == null ? days.lastKey() : day;
  }

  /** Takes one time's replicates. */
  interface Visitor {
    void visit(
        double hoursAfterFirstDose,
        List<Integer> replicates,
        Collection<List<Integer>> baselineTimes);
  }

  /** Visits the times after the baseline. The test says which rows have a value. */
  void forEachLaterTime(IntPredicate hasValue, Visitor visitor) {
    days.tailMap(doseDay, true)
        .forEach(
            (day, times) ->
                times.forEach(
                    (time, replicates) -> {
                      if (day > doseDay
                          || baseline.kind != Baseline.Kind.BEFORE_DOSE
                          || time > baseline.lastHours) {
                        visitor.visit(
                            HOURS_PER_DAY * (day - doseDay) + time,
                            replicates,
                            baselineOf(time, hasValue));
                      }
                    }));
  }

  /** The replicates of each time that the baseline is the mean of. */
  private Collection<List<Integer>> baselineOf(double time, IntPredicate hasValue) {
    Collection<NavigableMap<Double, List<Integer>>> earlier = days.headMap(doseDay, false).values();
    if (baseline.kind != Baseline.Kind.BEFORE_DOSE) {
      return earlier.stream()
          .filter(day -> baseline.kind == Baseline.Kind.TIME_MATCHED)
          .flatMap(day -> day.subMap(time, true, time, true).values().stream())
          .toList();
    }
    Collection<List<Integer>> sameDay =
        Objects.requireNonNull(days.get(doseDay)).headMap(baseline.lastHours, true).values();
    return sameDay.stream().flatMap(List::stream).anyMatch(hasValue::test)
        ? sameDay
        : earlier.stream().flatMap(day -> day.values().stream()).toList();
  }
}
