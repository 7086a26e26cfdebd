package io.github.ecgqt.study;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a {@link StudyPlan} finds. Rows are named by their index in the list that it was given. It
 * is immutable and thread-safe.
 */
public final class StudyFindings {
  private static final double MOST_REPLICATE_RANGE_MS = 30;

  private final List<StudyRow> rows;
  private final DrugStudy study;
  private final Optional<String> placebo;
  private final Optional<String> control;
  private final List<String> warnings = new ArrayList<>();
  private final SortedMap<Integer, Omission> leftOut;
  private final Map<String, E14Result> e14ByTreatment = new HashMap<>();

  StudyFindings(StudyPlan plan, List<StudyRow> given, boolean ofQtc) {
    String placeboName = plan.placebo == null ? "placebo" : plan.placebo;
    rows =
        ofQtc
            ? StudyQtc.corrected(given, plan, placeboName::equalsIgnoreCase, warnings::add)
            : given;
    BitSet impossible = ofQtc ? StudyQtc.impossible(rows) : new BitSet();
    Changes changes =
        new Changes(
            IntStream.range(0, rows.size())
                .mapToObj(i -> impossible.get(i) ? rows.get(i).withValue(Double.NaN) : rows.get(i))
                .toList(),
            row -> true,
            plan.baseline);
    Require.that(
        !changes.byTreatment.isEmpty(),
        "baseline",
        plan.baseline,
        "one that a subject has, with a later QTc too");
    study = new DrugStudy(changes, plan.parallel);
    placebo = named("placebo", placeboName, plan.placebo != null);
    control =
        plan.control == null ? Optional.empty() : named("positive control", plan.control, true);
    Require.that(
        control.isEmpty() || (placebo.isPresent() && !control.equals(placebo)),
        "positive control",
        plan.control,
        "another treatment than the placebo, which it needs");
    leftOut = new TreeMap<>(changes.leftOut);
    impossible.stream().forEach(row -> leftOut.put(row, Omission.IMPOSSIBLE));
    if (placebo.isEmpty()) {
      warnings.add("no treatment is called placebo, so only changes from baseline are given");
    }
    placebo.ifPresent(name -> compareWith(name, plan, ofQtc));
    warnOfTreatments();
  }

  private Optional<String> named(String role, String name, boolean needed) {
    Optional<String> found =
        study.treatments().stream()
            .filter(name::equalsIgnoreCase)
            .min(Comparator.comparing(treatment -> !treatment.equals(name)));
    Require.that(found.isPresent() || !needed, role, name, "one of " + study.treatments());
    return found;
  }

  private void compareWith(String against, StudyPlan plan, boolean ofQtc) {
    Map<String, Verdicts> verdicts = new HashMap<>();
    for (String name : study.treatments()) {
      if (!name.equals(against)) {
        leftOut.putAll(study.leftOut(name, against));
        List<String> shared = study.sharedSubjects(name, against);
        if (!plan.parallel && !study.isCrossover(name, against) && !shared.isEmpty()) {
          warnings.add(
              name
                  + " and "
                  + against
                  + " are taken for parallel groups, although both have "
                  + String.join(", ", shared));
        }
        if (ofQtc) {
          verdicts.put(name, new Verdicts(study, name, against));
        }
      }
    }
    Map<Requirement, String> unmet = new LinkedHashMap<>();
    control
        .filter(
            name ->
                Optional.ofNullable(verdicts.get(name))
                    .filter(own -> !own.judge(Map.of()).showsAssaySensitivity())
                    .isPresent())
        .ifPresent(
            name ->
                unmet.put(
                    Requirement.POSITIVE_CONTROL,
                    "the positive control, "
                        + name
                        + ", did not show that this study could find an effect of 10 ms"));
    plan.reservations.forEach(why -> unmet.putIfAbsent(Requirement.ROWS_ACCOUNTED_FOR, why));
    verdicts.forEach(
        (name, own) -> {
          Map<Requirement, String> all = new LinkedHashMap<>(unmet);
          if (hasLongQtAtRareTime(name)) {
            all.put(
                Requirement.ROWS_ACCOUNTED_FOR,
                "a subject passes the highest limit for QTc or its change at a time that too few others have");
          }
          e14ByTreatment.put(name, own.judge(all));
        });
  }

  private boolean hasLongQtAtRareTime(String treatment) {
    return outliers().stream()
        .filter(
            outlier ->
                leftOut.get(outlier.rows().get(0)) == Omission.RARE_TIME
                    && rows.get(outlier.rows().get(0)).ecg().treatment().equals(treatment))
        .anyMatch(outlier -> outlier.gravityMs() > 0);
  }

  private void warnOfTreatments() {
    if (!study.all.scattered.isEmpty()) {
      warnings.add(
          "few subjects share a time under "
              + String.join(" and ", study.all.scattered)
              + ", so these look like actual times; give the nominal times of the protocol");
    }
    rows.stream()
        .map(row -> row.ecg().treatment())
        .distinct()
        .filter(name -> !study.treatments().contains(name))
        .forEach(
            name ->
                warnings.add(
                    "the whole treatment '"
                        + name
                        + "' is left out; each subject needs a baseline and a later ECG under its name"));
  }

  /** {@return the rows, each with the value that was analysed or found impossible} */
  public List<StudyRow> rows() {
    return rows;
  }

  /** {@return the changes by time, the fits and the counts} */
  public DrugStudy study() {
    return study;
  }

  /** {@return the treatment that the others are compared with} */
  public Optional<String> placebo() {
    return placebo;
  }

  /** {@return the positive control} */
  public Optional<String> positiveControl() {
    return control;
  }

  /**
   * {@return a treatment against the limits of ICH E14, which allows for the positive control and
   * the plan's reservations; empty for the placebo, without one, and for another value than QTc}
   *
   * @param treatment its name
   * @throws IllegalArgumentException if it is null
   */
  public Optional<E14Result> e14(String treatment) {
    return Optional.ofNullable(e14ByTreatment.get(Require.notNull("treatment", treatment)));
  }

  /** {@return the rows that some or all of the results do not rest on} */
  public SortedMap<Integer, Omission> leftOut() {
    return Collections.unmodifiableSortedMap(leftOut);
  }

  /** {@return what a reviewer must know besides, in English} */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /**
   * {@return each subject, dose, period and time over the lowest limit for QTc or its change, by
   * treatment and with the worst first}
   */
  public List<StudyOutlier> outliers() {
    return study.treatments().stream()
        .flatMap(
            name ->
                study
                    .visits(name)
                    .filter(StudyOutlier::passesALimit)
                    .sorted(Comparator.comparingDouble(outlier -> -outlier.gravityMs())))
        .toList();
  }

  /**
   * {@return each set of replicates that spans over {@link #mostReplicateRangeMs}, from its least
   * value to its greatest; they still count}
   */
  public List<List<Integer>> disagreeingReplicates() {
    ToDoubleFunction<Integer> value = row -> rows.get(row).ecg().qtcMs();
    return study.all.periods.stream()
        .flatMap(period -> period.days.values().stream())
        .flatMap(day -> day.values().stream())
        .map(
            replicates ->
                study.all.measured(replicates).stream()
                    .sorted(Comparator.comparingDouble(value))
                    .toList())
        .filter(
            sorted ->
                sorted.size() > 1
                    && value.applyAsDouble(sorted.get(sorted.size() - 1))
                            - value.applyAsDouble(sorted.get(0))
                        > MOST_REPLICATE_RANGE_MS)
        .toList();
  }

  /** {@return the range of QTc above which replicates disagree} */
  public static double mostReplicateRangeMs() {
    return MOST_REPLICATE_RANGE_MS;
  }
}
