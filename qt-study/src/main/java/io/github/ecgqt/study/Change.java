package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * One subject's change from baseline under one treatment at one time.
 *
 * @param ms the change
 * @param baselineMs what it is counted from
 * @param concentration or NaN
 * @param rows the indices of the replicates that it rests on
 */
record Change(double ms, double baselineMs, double concentration, List<Integer> rows) {
  static <T> double mean(Collection<T> items, ToDoubleFunction<T> value) {
    return Stats.mean(Stats.finite(items.stream().mapToDouble(value).toArray()));
  }

  /** Of the periods in which a subject took the same treatment. */
  static Change average(List<Change> periods) {
    return new Change(
        mean(periods, Change::ms),
        mean(periods, Change::baselineMs),
        mean(periods, Change::concentration),
        periods.stream().flatMap(change -> change.rows().stream()).toList());
  }

  /** Each subject's highest concentration, if it is above 0, in rising order. */
  static double[] peaks(Map<Double, Map<String, Change>> byTime) {
    Map<String, Double> peaks = new HashMap<>();
    byTime
        .values()
        .forEach(
            at ->
                at.forEach(
                    (subject, change) ->
                        peaks.merge(
                            subject,
                            change.concentration() > 0 ? change.concentration() : 0,
                            Math::max)));
    return peaks.values().stream()
        .mapToDouble(Double::doubleValue)
        .filter(peak -> peak > 0)
        .sorted()
        .toArray();
  }

  static double geometricMean(double[] values) {
    return Math.exp(Stats.mean(Arrays.stream(values).map(Math::log).toArray()));
  }

  static double[] values(Map<String, Change> bySubject) {
    return bySubject.values().stream().mapToDouble(Change::ms).toArray();
  }

  static DrugEffect effect(double time, Map<String, Change> bySubject, Estimate estimate) {
    return new DrugEffect(
        time, bySubject.size(), estimate, mean(bySubject.values(), Change::concentration));
  }
}
