package io.github.ecgqt.interval;

import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A drug's effect on QTc: the change from baseline (ΔQTc), and that less the placebo's (ΔΔQTc).
 *
 * <p>Replicates are averaged first. If subjects took both the drug and the placebo, as in a
 * crossover, ΔΔQTc is paired by subject, and a subject who lacks either side is left out at that
 * time. If none did, the groups are compared by Welch's method. Immutable.
 */
public final class DrugStudy {
  private record Change(double ms, double concentration) {}

  /** By treatment, time and subject. */
  private final Map<String, NavigableMap<Double, Map<String, Change>>> changes = new TreeMap<>();

  private DrugStudy(List<StudyEcg> ecgs, double baselineHours) {
    ecgs.stream()
        .filter(ecg -> Double.isFinite(ecg.qtcMs()))
        .collect(Collectors.groupingBy(ecg -> List.of(ecg.treatment(), ecg.subject())))
        .values()
        .forEach(period -> addPeriod(period, baselineHours));
    Require.that(
        !changes.isEmpty(),
        "baselineHours",
        baselineHours,
        "a time at which a subject has a QTc, and has a later one too");
  }

  /**
   * {@return the study}
   *
   * @param ecgs all its ECGs, in any order
   * @param baselineHours the last time before the dose; a period's baseline is the mean of its
   *     times up to this one
   */
  public static DrugStudy of(List<StudyEcg> ecgs, double baselineHours) {
    return new DrugStudy(Require.notNull("ecgs", ecgs), baselineHours);
  }

  private void addPeriod(List<StudyEcg> period, double baselineHours) {
    NavigableMap<Double, List<StudyEcg>> byTime =
        period.stream()
            .collect(Collectors.groupingBy(StudyEcg::timeHours, TreeMap::new, Collectors.toList()));
    double baseline =
        mean(
            byTime.headMap(baselineHours + 0.0, true).values(),
            replicates -> mean(replicates, StudyEcg::qtcMs));
    if (Double.isNaN(baseline)) {
      return;
    }
    for (List<StudyEcg> replicates : byTime.tailMap(baselineHours + 0.0, false).values()) {
      StudyEcg first = replicates.get(0);
      Change change =
          new Change(
              mean(replicates, StudyEcg::qtcMs) - baseline,
              mean(replicates, StudyEcg::concentration));
      changes
          .computeIfAbsent(first.treatment(), treatment -> new TreeMap<>())
          .computeIfAbsent(first.timeHours(), time -> new TreeMap<>())
          .put(first.subject(), change);
    }
  }

  private static <T> double mean(Collection<T> items, ToDoubleFunction<T> value) {
    return Stats.mean(Stats.finite(items.stream().mapToDouble(value).toArray()));
  }

  /** {@return the treatments that have a baseline and a later time, sorted} */
  public List<String> treatments() {
    return List.copyOf(changes.keySet());
  }

  /**
   * {@return ΔQTc at each time after the baseline}
   *
   * @param treatment one of {@link #treatments()}
   */
  public List<DrugEffect> changeFromBaseline(String treatment) {
    return timesOf("treatment", treatment).entrySet().stream()
        .map(at -> effect(at.getKey(), at.getValue(), Estimate.ofMean(values(at.getValue()))))
        .toList();
  }

  /**
   * {@return ΔΔQTc at each time that both treatments have}
   *
   * @param treatment the drug
   * @param placebo the treatment to compare with
   */
  public List<DrugEffect> placeboCorrected(String treatment, String placebo) {
    boolean paired = isCrossover(treatment, placebo);
    List<DrugEffect> effects = new ArrayList<>();
    for (Map.Entry<Double, Map<String, Change>> at : corrected(treatment, placebo).entrySet()) {
      double time = at.getKey();
      Estimate estimate =
          paired
              ? Estimate.ofMean(values(at.getValue()))
              : Estimate.ofDifference(
                  values(changesAt(treatment, time)), values(changesAt(placebo, time)));
      effects.add(effect(time, at.getValue(), estimate));
    }
    return List.copyOf(effects);
  }

  /**
   * {@return the regression of ΔΔQTc on concentration; empty without three points that differ in
   * concentration}
   *
   * @param treatment the drug
   * @param placebo the treatment to compare with
   */
  public Optional<ConcentrationFit> concentrationFit(String treatment, String placebo) {
    List<ConcentrationFit.Point> points = new ArrayList<>();
    for (Map<String, Change> bySubject : corrected(treatment, placebo).values()) {
      bySubject.forEach(
          (subject, change) ->
              points.add(new ConcentrationFit.Point(subject, change.concentration(), change.ms())));
    }
    points.removeIf(point -> !Double.isFinite(point.concentration()));
    return ConcentrationFit.of(List.copyOf(points));
  }

  /**
   * {@return whether any subject took both treatments, so that ΔΔQTc is paired}
   *
   * @param treatment the drug
   * @param placebo the treatment to compare with
   */
  public boolean isCrossover(String treatment, String placebo) {
    return !Collections.disjoint(subjects("treatment", treatment), subjects("placebo", placebo));
  }

  private Set<String> subjects(String role, String treatment) {
    return timesOf(role, treatment).values().stream()
        .flatMap(at -> at.keySet().stream())
        .collect(Collectors.toSet());
  }

  /** Each subject's change, less their own under placebo or else the placebo group's mean. */
  private Map<Double, Map<String, Change>> corrected(String treatment, String placebo) {
    boolean paired = isCrossover(treatment, placebo);
    Map<Double, Map<String, Change>> corrected = new TreeMap<>();
    timesOf("treatment", treatment)
        .forEach(
            (time, bySubject) -> {
              Map<String, Change> controls = changesAt(placebo, time);
              Change group =
                  new Change(paired ? Double.NaN : Stats.mean(values(controls)), Double.NaN);
              bySubject.forEach(
                  (subject, change) -> {
                    double ms = change.ms() - controls.getOrDefault(subject, group).ms();
                    if (!Double.isNaN(ms)) {
                      corrected
                          .computeIfAbsent(time, at -> new TreeMap<>())
                          .put(subject, new Change(ms, change.concentration()));
                    }
                  });
            });
    return corrected;
  }

  private Map<String, Change> changesAt(String treatment, double time) {
    return timesOf("treatment", treatment).getOrDefault(time, Map.of());
  }

  private NavigableMap<Double, Map<String, Change>> timesOf(String role, String treatment) {
    Require.that(
        changes.containsKey(Require.notNull(role, treatment)),
        role,
        treatment,
        "one of " + treatments());
    return Objects.requireNonNull(changes.get(treatment));
  }

  private static double[] values(Map<String, Change> bySubject) {
    return bySubject.values().stream().mapToDouble(Change::ms).toArray();
  }

  private static DrugEffect effect(double time, Map<String, Change> bySubject, Estimate estimate) {
    return new DrugEffect(
        time, bySubject.size(), estimate, mean(bySubject.values(), Change::concentration));
  }
}
