package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A drug against the placebo, time by time. */
final class Comparison {
  /** A comparison needs so many subjects on each side. */
  static final int FEWEST_SUBJECTS = 4;

  /** Each subject's change, less their own under placebo or else the placebo group's mean. */
  final Map<Double, Map<String, Change>> corrected = new TreeMap<>();

  final NavigableMap<Double, Map<String, Change>> drug;
  private final Map<Double, Map<String, Change>> placebo;
  private final boolean paired;

  Comparison(
      NavigableMap<Double, Map<String, Change>> drug,
      Map<Double, Map<String, Change>> placebo,
      boolean paired) {
    this.drug = drug;
    this.placebo = placebo;
    this.paired = paired;
    drug.forEach(
        (time, bySubject) -> {
          Map<String, Change> controls = controlsAt(time);
          double group = paired ? Double.NaN : Stats.mean(Change.values(controls));
          bySubject.forEach(
              (subject, change) -> {
                Change own = paired ? controls.get(subject) : null;
                double ms = change.ms() - (own == null ? group : own.ms());
                if (!Double.isNaN(ms)) {
                  corrected
                      .computeIfAbsent(time, at -> new TreeMap<>())
                      .put(
                          subject,
                          new Change(
                              ms, change.baselineMs(), change.concentration(), change.rows()));
                }
              });
        });
  }

  Map<String, Change> controlsAt(double time) {
    return placebo.getOrDefault(time, Map.of());
  }

  Map<String, Change> correctedAt(double time) {
    return corrected.getOrDefault(time, Map.of());
  }

  Statistic statistic(double time) {
    return paired
        ? Statistic.ofMean(Change.values(correctedAt(time)))
        : Statistic.ofDifference(
            Change.values(drug.getOrDefault(time, Map.of())), Change.values(controlsAt(time)));
  }

  List<DrugEffect> effects() {
    return corrected.entrySet().stream()
        .map(at -> Change.effect(at.getKey(), at.getValue(), statistic(at.getKey()).estimate()))
        .toList();
  }

  /** Whether a time has enough subjects on both sides to bear on a verdict. */
  boolean isCompared(double time) {
    return Math.min(correctedAt(time).size(), controlsAt(time).size()) >= FEWEST_SUBJECTS;
  }

  /** Says so if a value peaks at a time that is not compared. */
  Optional<String> gapAt(String what, ToDoubleFunction<Change> value) {
    ToDoubleFunction<Double> mean =
        time -> Change.mean(drug.getOrDefault(time, Map.of()).values(), value);
    return drug.keySet().stream()
        .filter(time -> mean.applyAsDouble(time) > 0)
        .max(Comparator.comparingDouble(mean))
        .filter(time -> !isCompared(time))
        .map(
            time ->
                "the drug's "
                    + what
                    + " peaks at "
                    + E14Result.hours(time)
                    + ", which cannot be compared with placebo");
  }
}
