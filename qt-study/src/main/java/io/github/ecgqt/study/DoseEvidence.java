package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks what the rows of one dose show, whatever its effect is. Each check says what is lacking.
 */
final class DoseEvidence {
  private static final double LEAST_SHARE_OF_TIMES = 0.75;
  private static final double LEAST_SHARE_OF_VISITS = 2.0 / 3;

  /** At a time near the peak, so many of the subjects may be missing, as a share or as a number. */
  private static final double MOST_SHARE_MISSING = 0.25;

  private static final int HARMLESS_MISSING = 2;

  /** Without concentrations, a peak may lie at any time up to this one. */
  private static final double LATEST_PEAK_HOURS = 12;

  private static final double LEAST_SHARE_OF_CMAX = 0.85;

  /** A concentration up to this share of Cmax is next to none. */
  private static final double TRACE_SHARE = 0.1;

  private static final double MOST_SHARE_MISLABELLED = 0.1;
  private static final double SHORTEST_USUAL_QTC_MS = 330;
  private static final double LONGEST_USUAL_QTC_MS = 560;

  private final Changes all;
  private final String drug;
  private final String placebo;
  private final Comparison comparison;

  /** Those that half of the drug's or of the placebo's subjects have a row for. */
  private final NavigableSet<Double> studyTimes = new TreeSet<>();

  private final long subjects;

  /** By time, the mean concentration of all rows, with a QTc or not. */
  private final NavigableMap<Double, Double> levels = new TreeMap<>();

  private final double cmax;

  DoseEvidence(DrugStudy dose, String drug, String placebo) {
    all = dose.all;
    this.drug = drug;
    this.placebo = placebo;
    comparison = dose.comparison(drug, placebo);
    subjects = subjectsOf(drug);
    for (String treatment : List.of(drug, placebo)) {
      long enrolled = subjectsOf(treatment);
      attended(treatment)
          .forEach(
              (time, seen) -> {
                if (2L * seen.size() >= enrolled) {
                  studyTimes.add(time);
                }
              });
    }
    attended(drug)
        .forEach((time, seen) -> levels.put(time, Change.mean(seen.values(), this::concentration)));
    levels.values().removeIf(level -> Double.isNaN(level));
    cmax =
        Change.geometricMean(Arrays.stream(peaks(drug, true)).filter(peak -> peak > 0).toArray());
  }

  Comparison comparison() {
    return comparison;
  }

  /** Of all its blood samples, with a QTc or not; NaN without any above 0. */
  double cmax() {
    return cmax;
  }

  long subjects() {
    return subjects;
  }

  private Map<Double, Map<String, List<Integer>>> attended(String treatment) {
    return all.attended.getOrDefault(treatment, Map.of());
  }

  private Stream<Integer> rowsOf(String treatment) {
    return all.taken.stream().boxed().filter(row -> ecg(row).treatment().equals(treatment));
  }

  private StudyEcg ecg(int row) {
    return all.rows.get(row).ecg();
  }

  private long subjectsOf(String treatment) {
    return rowsOf(treatment).map(row -> ecg(row).subject()).distinct().count();
  }

  private double concentration(List<Integer> replicates) {
    return Change.mean(replicates, row -> ecg(row).concentration());
  }

  /** Each subject's highest concentration after the baseline, or in it, for those who have any. */
  private double[] peaks(String treatment, boolean later) {
    return rowsOf(treatment)
        .filter(row -> all.later.get(row) == later && ecg(row).concentration() >= 0)
        .collect(
            Collectors.toMap(row -> ecg(row).subject(), row -> ecg(row).concentration(), Math::max))
        .values()
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** Whether so little is compared that there is no verdict either way. */
  Optional<String> tooFewTimes() {
    if (all.scattered.contains(drug)) {
      return Optional.of(
          "few subjects share a time, so these look like actual times, and nominal ones are needed");
    }
    Set<Double> times = new TreeSet<>(studyTimes);
    times.addAll(attended(drug).keySet());
    List<Double> compared = times.stream().filter(comparison::isCompared).toList();
    if (compared.size() < LEAST_SHARE_OF_TIMES * times.size()) {
      return Optional.of(
          "only "
              + compared.size()
              + " of the study's "
              + times.size()
              + " times can be compared with placebo in "
              + Comparison.FEWEST_SUBJECTS
              + " subjects or more");
    }
    int visits = attended(drug).values().stream().mapToInt(Map::size).sum();
    int pairs = compared.stream().mapToInt(time -> comparison.correctedAt(time).size()).sum();
    if (pairs < LEAST_SHARE_OF_VISITS * visits) {
      return Optional.of(
          "only "
              + pairs
              + " of the "
              + visits
              + " visits of the drug's subjects can be compared with placebo");
    }
    return comparison
        .gapAt("concentration", Change::concentration)
        .or(() -> comparison.gapAt("own change", Change::ms));
  }

  /**
   * The times with half of the highest concentration or half of the effect of concern, and those
   * beside them.
   */
  private NavigableSet<Double> nearPeak() {
    double highest = levels.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    NavigableSet<Double> high =
        new TreeSet<>(highest > 0 ? Set.of() : studyTimes.headSet(LATEST_PEAK_HOURS, true));
    levels.forEach(
        (time, level) -> {
          if (highest > 0 && level >= highest / 2) {
            high.add(time);
          }
        });
    comparison.effects().stream()
        .filter(effect -> effect.changeMs().value() >= E14Result.CONCERN_MS / 2)
        .forEach(effect -> high.add(effect.timeHours()));
    NavigableSet<Double> near = new TreeSet<>(high);
    for (double time : high) {
      Stream.of(
              studyTimes.lower(time),
              highest > 0 || time > LATEST_PEAK_HOURS ? studyTimes.higher(time) : null)
          .filter(Objects::nonNull)
          .forEach(near::add);
    }
    near.retainAll(studyTimes);
    return near;
  }

  Optional<String> timeMissingNearPeak() {
    return nearPeak().stream()
        .filter(time -> !comparison.isCompared(time))
        .findFirst()
        .map(
            time ->
                "the drug cannot be compared with placebo at "
                    + E14Result.hours(time)
                    + ", where its effect may peak");
  }

  private long lacking(double time, ToDoubleFunction<List<Integer>> value) {
    return subjects
        - attended(drug).getOrDefault(time, Map.of()).values().stream()
            .filter(rows -> !Double.isNaN(value.applyAsDouble(rows)))
            .count();
  }

  private boolean areTooMany(long missing) {
    return missing > Math.max(HARMLESS_MISSING, MOST_SHARE_MISSING * subjects);
  }

  Optional<String> rowsMissingNearPeak() {
    for (double time : nearPeak()) {
      long withoutQtc = lacking(time, rows -> Change.mean(rows, row -> ecg(row).qtcMs()));
      long uncompared = subjects - comparison.correctedAt(time).size();
      if (areTooMany(withoutQtc) || 2 * uncompared > subjects) {
        return Optional.of(
            uncompared
                + " of the drug's "
                + subjects
                + " subjects have no QTc that can be compared at "
                + E14Result.hours(time)
                + ", where its effect may peak");
      }
    }
    return Optional.empty();
  }

  /** The model then misses the top of the range. The analysis by time does not. */
  Optional<String> concentrationsMissingNearPeak() {
    return nearPeak().stream()
        .filter(time -> areTooMany(lacking(time, this::concentration)))
        .findFirst()
        .map(time -> "concentrations are missing at " + E14Result.hours(time));
  }

  Optional<String> unmeasuredPeak() {
    double measured = Change.geometricMean(Change.peaks(comparison.drug));
    if (cmax > 0 && !(measured >= LEAST_SHARE_OF_CMAX * cmax)) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the samples that have a QTc reach only %.0f %% of Cmax",
              measured > 0 ? 100 * measured / cmax : 0));
    }
    return levels.size() > 2
            && levels.lastEntry().getValue()
                > Collections.max(levels.headMap(levels.lastKey()).values()) / LEAST_SHARE_OF_CMAX
        ? Optional.of("the concentration still rises at its last time")
        : Optional.empty();
  }

  /**
   * The Cmax is that of the treatment's highest dose; a lower one may stay under the assay's limit.
   */
  Optional<String> labelsAgainstBlood(double highestCmax) {
    double trace = highestCmax > 0 ? TRACE_SHARE * highestCmax : 0;
    boolean isHighest = !(cmax < highestCmax) && !(Double.isNaN(cmax) && highestCmax > 0);
    return often(
            peaks(placebo, true), peak -> peak > trace, "have drug in their blood under placebo")
        .or(
            () ->
                often(
                    peaks(drug, false),
                    peak -> peak > trace,
                    "have drug in their blood at the baseline"))
        .or(
            () ->
                often(
                    peaks(drug, true),
                    peak -> isHighest && peak == 0,
                    "have none of the drug in their blood"));
  }

  private static Optional<String> often(double[] peaks, DoublePredicate isWrong, String fault) {
    long wrong = Arrays.stream(peaks).filter(isWrong).count();
    return wrong > MOST_SHARE_MISLABELLED * peaks.length
        ? Optional.of(wrong + " of " + peaks.length + " subjects " + fault)
        : Optional.empty();
  }

  Optional<String> inhumanIntervals() {
    return Stream.of(drug, placebo)
        .map(
            treatment ->
                Stats.median(
                    Stats.finite(rowsOf(treatment).mapToDouble(row -> ecg(row).qtcMs()).toArray())))
        .filter(usual -> !(usual >= SHORTEST_USUAL_QTC_MS && usual <= LONGEST_USUAL_QTC_MS))
        .findFirst()
        .map(
            usual ->
                String.format(
                    Locale.ROOT,
                    "the usual QTc is %.4g, which is no human one in ms; check the units of QT and RR",
                    usual));
  }
}
