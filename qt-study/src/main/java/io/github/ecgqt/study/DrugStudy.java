package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A drug's effect on QTc: the change from baseline (ΔQTc), and that less the placebo's (ΔΔQTc).
 *
 * <p>Replicates are averaged first. If most subjects took both the drug and the placebo, as in a
 * crossover, ΔΔQTc is paired by subject, and a subject who lacks either side is left out at that
 * time. Otherwise the groups are compared by Welch's method. A time that only one or two subjects
 * have is left out. It comes from {@link StudyFindings#study}, and the verdict from {@link
 * StudyFindings#e14}. Immutable.
 */
public final class DrugStudy {
  /** A baseline and a change may add up to a hair over the value that they came from. */
  static final double ROUNDING_MS = 1e-9;

  final Changes all;
  private final boolean parallel;
  private final Map<String, Map<String, DrugStudy>> doses = new ConcurrentHashMap<>();

  /** By treatment, time and subject. */
  private final Map<String, NavigableMap<Double, Map<String, Change>>> changes;

  DrugStudy(Changes all, boolean parallel) {
    this.all = all;
    this.parallel = parallel;
    changes = all.byTreatment;
  }

  /** The further rows of a drug that its comparison with the placebo, or its model, leaves out. */
  SortedMap<Integer, Omission> leftOut(String treatment, String placebo) {
    Map<Double, Map<String, Change>> corrected = comparison(treatment, placebo).corrected;
    Collection<Change> own =
        timesOf("treatment", treatment).values().stream()
            .flatMap(at -> at.values().stream())
            .toList();
    boolean anyConcentration =
        own.stream().anyMatch(change -> !Double.isNaN(change.concentration()));
    Set<Integer> compared =
        corrected.values().stream()
            .flatMap(at -> at.values().stream())
            .flatMap(change -> change.rows().stream())
            .collect(Collectors.toSet());
    SortedMap<Integer, Omission> rows = new TreeMap<>();
    for (Change change : own) {
      if (!compared.contains(change.rows().get(0))) {
        change.rows().forEach(row -> rows.put(row, Omission.NO_PLACEBO));
      } else if (anyConcentration && Double.isNaN(change.concentration())) {
        change.rows().forEach(row -> rows.put(row, Omission.NO_CONCENTRATION));
      }
    }
    return Collections.unmodifiableSortedMap(rows);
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
        .map(
            at ->
                Change.effect(
                    at.getKey(),
                    at.getValue(),
                    Statistic.ofMean(Change.values(at.getValue())).estimate()))
        .toList();
  }

  /**
   * {@return ΔΔQTc at each time that both treatments have}
   *
   * @param treatment the drug
   * @param placebo the treatment to compare with
   */
  public List<DrugEffect> placeboCorrected(String treatment, String placebo) {
    return comparison(treatment, placebo).effects();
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
    List<Map<String, Double>> placeboShares = new ArrayList<>();
    boolean paired = isCrossover(treatment, placebo);
    Comparison comparison = comparison(treatment, placebo);
    comparison.corrected.forEach(
        (time, bySubject) -> {
          Map<String, Double> shares =
              paired ? Map.of() : sharesInMean(comparison.controlsAt(time));
          bySubject.forEach(
              (subject, change) -> {
                if (Double.isFinite(change.concentration())) {
                  points.add(
                      new ConcentrationFit.Point(subject, change.concentration(), change.ms()));
                  placeboShares.add(shares);
                }
              });
        });
    return ConcentrationFit.of(List.copyOf(points), placeboShares);
  }

  /** Each subject's share in the error of the group's mean. */
  private static Map<String, Double> sharesInMean(Map<String, Change> group) {
    double mean = Stats.mean(Change.values(group));
    Map<String, Double> shares = new TreeMap<>();
    group.forEach((subject, change) -> shares.put(subject, (change.ms() - mean) / group.size()));
    return shares;
  }

  /**
   * {@return whether half of the larger group or more took both treatments, so that ΔΔQTc is
   * paired}
   *
   * @param treatment the drug
   * @param placebo the treatment to compare with
   */
  public boolean isCrossover(String treatment, String placebo) {
    int larger =
        Math.max(subjects("treatment", treatment).size(), subjects("placebo", placebo).size());
    return 2 * sharedSubjects(treatment, placebo).size() >= larger && !parallel;
  }

  /** Sorted. In parallel groups, each is taken for two people. */
  List<String> sharedSubjects(String treatment, String placebo) {
    return subjects("treatment", treatment).stream()
        .filter(subjects("placebo", placebo)::contains)
        .sorted()
        .toList();
  }

  /**
   * {@return the mixed model of ΔQTc on concentration; empty if the drug's rows have too few
   * concentrations that differ}
   *
   * @param treatment the drug
   * @param placebo the treatment to compare with
   * @throws IllegalArgumentException if either is none of {@link #treatments()}
   */
  public Optional<ExposureModel> exposureModel(String treatment, String placebo) {
    return ExposureModel.of(
        byDose(treatment).values().stream()
            .map(dose -> dose.timesOf("treatment", treatment))
            .toList(),
        timesOf("placebo", placebo),
        isCrossover(treatment, placebo));
  }

  /**
   * {@return for each dose of a treatment, the study with only that dose of it; the highest comes
   * last} They are ordered by {@link #cmax}, or else by their largest change from baseline. Rows
   * with no dose, beside others that have one, are a dose too. Without doses, it is this study
   * under an empty name.
   *
   * @param treatment one of {@link #treatments()}
   * @throws IllegalArgumentException if there is no such treatment
   */
  public Map<String, DrugStudy> byDose(String treatment) {
    timesOf("treatment", treatment);
    return doses.computeIfAbsent(treatment, name -> Doses.split(this, name));
  }

  DrugStudy with(Changes others) {
    return new DrugStudy(others, parallel);
  }

  /**
   * {@return the geometric mean of the subjects' highest concentrations, of those above 0; NaN if
   * there is none}
   *
   * @param treatment one of {@link #treatments()}
   * @throws IllegalArgumentException if there is no such treatment
   */
  public double cmax(String treatment) {
    return Change.geometricMean(Change.peaks(timesOf("treatment", treatment)));
  }

  /**
   * {@return how many subjects had a QTc above a limit at any time after the baseline; E14 names
   * 450, 480 and 500 ms}
   *
   * @param treatment one of {@link #treatments()}
   * @param limitMs the limit, for the mean of a time's replicates
   * @throws IllegalArgumentException if there is no such treatment
   */
  public int subjectsAbove(String treatment, double limitMs) {
    return subjectsWith(treatment, visit -> visit.qtcMs() > limitMs + ROUNDING_MS);
  }

  /**
   * {@return how many subjects had a ΔQTc above a limit at any time; E14 names 30 and 60 ms}
   *
   * @param treatment one of {@link #treatments()}
   * @param limitMs the limit, for the mean of a time's replicates
   * @throws IllegalArgumentException if there is no such treatment
   */
  public int subjectsRisingAbove(String treatment, double limitMs) {
    return subjectsWith(treatment, visit -> visit.changeMs() > limitMs + ROUNDING_MS);
  }

  /**
   * {@return how many subjects have a change from baseline under a treatment}
   *
   * @param treatment one of {@link #treatments()}
   * @throws IllegalArgumentException if there is no such treatment
   */
  public int subjectCount(String treatment) {
    return subjects("treatment", treatment).size();
  }

  private Set<String> subjects(String role, String treatment) {

    timesOf(role, treatment);
    return all.byPeriod.keySet().stream()
        .filter(key -> key.treatment().equals(treatment))
        .map(Changes.Key::subject)
        .collect(Collectors.toSet());
  }

  /**
   * Each subject's change at each time, by dose and period. Averaging those would hide a long QT.
   */
  Stream<StudyOutlier> visits(String treatment) {
    boolean hasBaseline = all.baseline.kind != Baseline.Kind.NONE;
    return byDose(treatment).values().stream()
        .flatMap(dose -> dose.all.byPeriod.entrySet().stream())
        .filter(entry -> entry.getKey().treatment().equals(treatment))
        .flatMap(
            entry ->
                entry.getValue().stream()
                    .map(change -> new StudyOutlier(entry.getKey().hours(), change, hasBaseline)));
  }

  private int subjectsWith(String treatment, Predicate<StudyOutlier> test) {
    return (int)
        visits(treatment)
            .filter(test)
            .map(visit -> all.rows.get(visit.rows().get(0)).ecg().subject())
            .distinct()
            .count();
  }

  Comparison comparison(String treatment, String placebo) {
    return new Comparison(
        timesOf("treatment", treatment),
        timesOf("placebo", placebo),
        isCrossover(treatment, placebo));
  }

  private NavigableMap<Double, Map<String, Change>> timesOf(String role, String treatment) {
    Require.that(
        changes.containsKey(Require.notNull(role, treatment)),
        role,
        treatment,
        "one of " + treatments());
    return Objects.requireNonNull(changes.get(treatment));
  }
}
