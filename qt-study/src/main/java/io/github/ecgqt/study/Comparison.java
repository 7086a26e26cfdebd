package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A drug against the placebo, time by time. */
final class Comparison {
  /** A comparison needs so many subjects on each side. */
  private static final int FEWEST_SUBJECTS = 4;

  private static final double LEAST_SHARE_OF_TIMES = 0.75;
  private static final double LEAST_SHARE_OF_VISITS = 2.0 / 3;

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

  private Map<String, Change> correctedAt(double time) {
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

  /**
   * Says what is too little for a verdict, if anything. It takes the drug's subjects by time,
   * whether they could be measured or not.
   */
  Optional<String> shortfall(Map<Double, Set<String>> attended) {
    long times = attended.keySet().stream().filter(this::isCompared).count();
    int visits = attended.values().stream().mapToInt(Set::size).sum();
    int compared =
        attended.keySet().stream()
            .filter(this::isCompared)
            .mapToInt(time -> correctedAt(time).size())
            .sum();
    if (times < LEAST_SHARE_OF_TIMES * attended.size()) {
      return Optional.of(
          "only "
              + times
              + " of the drug's "
              + attended.size()
              + " times can be compared with placebo in "
              + FEWEST_SUBJECTS
              + " subjects or more");
    }
    if (compared < LEAST_SHARE_OF_VISITS * visits) {
      return Optional.of(
          "only "
              + compared
              + " of the "
              + visits
              + " visits of the drug's subjects can be compared with placebo");
    }
    return Stream.of(gapAt("concentration", Change::concentration), gapAt("own change", Change::ms))
        .filter(Optional::isPresent)
        .map(Optional::get)
        .findFirst();
  }

  private Optional<String> gapAt(String what, ToDoubleFunction<Change> value) {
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
