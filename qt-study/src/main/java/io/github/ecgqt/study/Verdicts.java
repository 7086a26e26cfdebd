package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * Judges each dose of a drug by the list of {@link Requirement}s, and the drug by its worst dose.
 */
final class Verdicts {
  /** Above this, the top quarter's Cmax over everyone's suggests several doses. */
  private static final double MOST_EXPOSURE_RATIO = 2;

  /** Subjects with no dose may be too few to judge, if they are no more than this share. */
  private static final double MOST_SHARE_NAMELESS = 0.1;

  /** In standard errors, how far a time's mean may lie over the model before it contradicts it. */
  private static final double MOST_MISFIT = 2.15;

  /** A delay shows best at the highest dose, and each further look adds chance findings. */
  private static final double MOST_MISFIT_OF_LOWER_DOSES = 3;

  /** A long delay leaves the model an effect at no concentration. */
  private static final double MOST_MS_WITHOUT_DRUG = 4;

  private final DrugStudy study;
  private final String drug;
  private final Optional<ExposureModel> model;
  private final Map<String, DoseEvidence> doses = new LinkedHashMap<>();

  Verdicts(DrugStudy study, String drug, String placebo) {
    this.study = study;
    this.drug = drug;
    model = study.exposureModel(drug, placebo);
    study
        .byDose(drug)
        .forEach((name, dose) -> doses.put(name, new DoseEvidence(dose, drug, placebo)));
  }

  /** Takes what the study as a whole fails to show. */
  E14Result judge(Map<Requirement, String> unmetByStudy) {
    List<E14Result> all = doses.keySet().stream().map(dose -> judge(dose, unmetByStudy)).toList();
    long subjects = doses.values().stream().mapToLong(DoseEvidence::subjects).sum();
    E14Result worst = null;
    for (E14Result dose : all) {
      boolean isNegligible =
          dose.dose().equals(Doses.NAMELESS)
              && dose.verdict() == E14Result.Verdict.NO_CONCLUSION
              && Objects.requireNonNull(doses.get(dose.dose())).subjects()
                  <= MOST_SHARE_NAMELESS * subjects;
      if (!isNegligible && (worst == null || gravity(dose) >= gravity(worst))) {
        worst = dose;
      }
    }
    return Objects.requireNonNull(worst).among(all);
  }

  private static int gravity(E14Result dose) {
    return switch (dose.verdict()) {
      case EXCLUDED -> 0;
      case NO_CONCLUSION -> 1;
      case NOT_EXCLUDED -> 2;
    };
  }

  private E14Result judge(String name, Map<Requirement, String> unmetByStudy) {
    DoseEvidence dose = Objects.requireNonNull(doses.get(name));
    double highestCmax =
        Arrays.stream(
                Stats.finite(doses.values().stream().mapToDouble(DoseEvidence::cmax).toArray()))
            .max()
            .orElse(Double.NaN);
    Map<Requirement, String> unmet = new LinkedHashMap<>();
    BiConsumer<Requirement, Optional<String>> check =
        (need, lack) -> lack.ifPresent(why -> unmet.putIfAbsent(need, why));
    check.accept(Requirement.HUMAN_INTERVALS, dose.inhumanIntervals());
    check.accept(Requirement.LABELS_FIT_BLOOD, dose.labelsAgainstBlood(highestCmax));
    check.accept(Requirement.TIMES_COMPARED, dose.tooFewTimes());
    // Those rule out either verdict, and the rest only the reassuring one.
    boolean canBeJudged = unmet.isEmpty();
    check.accept(Requirement.TIMES_COMPARED, dose.timeMissingNearPeak());
    check.accept(Requirement.PEAK_MEASURED, dose.unmeasuredPeak());
    check.accept(Requirement.ROWS_ACCOUNTED_FOR, dose.rowsMissingNearPeak());
    check.accept(Requirement.EVERY_DOSE, pooledDoses(name, dose.comparison()));
    unmetByStudy.forEach(unmet::putIfAbsent);

    double cmax = Change.geometricMean(Change.peaks(dose.comparison().drug));
    Optional<String> againstModel =
        model.flatMap(
            fit ->
                dose.concentrationsMissingNearPeak()
                    .or(
                        () ->
                            misfit(
                                fit,
                                dose.comparison(),
                                dose.cmax() < highestCmax
                                    ? MOST_MISFIT_OF_LOWER_DOSES
                                    : MOST_MISFIT)));
    return new E14Result(
        name,
        dose.comparison(),
        model,
        cmax > 0 ? cmax : 0,
        againstModel,
        unmet,
        canBeJudged,
        List.of());
  }

  private Optional<String> pooledDoses(String name, Comparison comparison) {
    if (Doses.arePooled(Objects.requireNonNull(study.byDose(drug).get(name)), drug)) {
      return Optional.of(
          "its doses cannot be told apart, as one of them has no baseline of its own; check their spelling and the periods");
    }
    double[] peaks = Change.peaks(comparison.drug);
    double top =
        Change.geometricMean(Arrays.copyOfRange(peaks, 3 * peaks.length / 4, peaks.length));
    double ratio = top / Change.geometricMean(peaks);
    return ratio > MOST_EXPOSURE_RATIO
            && model.filter(fit -> fit.at(top).upper() < E14Result.CONCERN_MS).isEmpty()
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "a quarter of the subjects have %.1f times the usual Cmax, as with several doses under one name, and 10 ms is not excluded there; name the doses",
                ratio))
        : Optional.empty();
  }

  /**
   * The effect does not follow the concentration if it may reach 10 ms at a time, and lies over the
   * model there by more than the residuals explain. A delay shows so, or as an effect without the
   * drug.
   */
  private static Optional<String> misfit(
      ExposureModel model, Comparison comparison, double mostMisfit) {
    Estimate withoutDrug = model.at(0);
    if (withoutDrug.lower() > 0 && withoutDrug.value() >= MOST_MS_WITHOUT_DRUG) {
      return Optional.of("the effect outlasts the drug in the blood");
    }
    List<DrugEffect> times =
        comparison.effects().stream()
            .filter(effect -> comparison.isCompared(effect.timeHours()))
            .toList();
    ToDoubleFunction<DrugEffect> excess =
        effect ->
            effect.concentration() >= 0
                ? effect.changeMs().value() - model.at(effect.concentration()).value()
                : Double.NaN;
    // The baseline's error moves all times of a dose alike, and says nothing of the course.
    double common = Change.mean(times, excess);
    return times.stream()
        .filter(effect -> effect.changeMs().upper() >= E14Result.CONCERN_MS)
        .filter(
            effect -> {
              double error =
                  model.residualSdMs()
                      * Math.sqrt(
                          1.0 / effect.subjects()
                              + 1.0 / comparison.controlsAt(effect.timeHours()).size());
              return effect.changeMs().value()
                      >= Math.max(E14Result.CONCERN_MS, model.at(model.cmax()).upper())
                  || !(excess.applyAsDouble(effect) - common <= mostMisfit * error);
            })
        .max(Comparator.comparingDouble(effect -> effect.changeMs().value()))
        .map(
            effect ->
                "the effect at "
                    + E14Result.hours(effect.timeHours())
                    + " does not follow the concentration");
  }
}
