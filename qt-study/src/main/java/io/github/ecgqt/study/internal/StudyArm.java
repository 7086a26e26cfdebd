package io.github.ecgqt.study.internal;

import io.github.ecgqt.study.ConcentrationFit;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.DrugStudy;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.ExposureModel;
import io.github.ecgqt.study.StudyFindings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * One treatment's results. Without a placebo, and for the placebo itself, nothing is
 * placebo-corrected.
 *
 * @param unit of its concentrations, or empty
 * @param study with all its doses
 * @param doses each dose by itself, the highest last; none unless it has several
 * @param corrected its time course less the placebo's; of several doses, that of the one which
 *     decides, or else the highest
 * @param others the main time course of the heart rate, PR and QRS, as far as the table has them
 */
public record StudyArm(
    String name,
    String unit,
    DrugStudy study,
    List<Dose> doses,
    List<DrugEffect> fromBaseline,
    List<DrugEffect> corrected,
    Optional<ConcentrationFit> fit,
    Optional<ExposureModel> model,
    Optional<E14Result> e14,
    boolean paired,
    Map<String, List<DrugEffect>> others) {
  /** One dose, with its time course less the placebo's if there is one. */
  public record Dose(
      String name, int subjects, double cmax, List<DrugEffect> course, Optional<E14Result> e14) {}

  public static StudyArm of(
      String name, String unit, StudyFindings findings, Map<String, DrugStudy> otherStudies) {
    DrugStudy study = findings.study();
    Optional<String> against = findings.placebo().filter(control -> !control.equals(name));
    Function<DrugStudy, List<DrugEffect>> course =
        of ->
            against
                .map(control -> of.placeboCorrected(name, control))
                .orElseGet(() -> of.changeFromBaseline(name));
    Function<DrugStudy, Map<String, DrugStudy>> byDose =
        of -> findings.placebo().equals(Optional.of(name)) ? Map.of("", of) : of.byDose(name);
    Map<String, DrugStudy> doses = byDose.apply(study);
    Optional<E14Result> e14 = findings.e14(name);
    String top = e14.map(E14Result::dose).orElse(List.copyOf(doses.keySet()).get(doses.size() - 1));
    DrugStudy highest = Objects.requireNonNull(doses.get(top));
    Map<String, List<DrugEffect>> others = new LinkedHashMap<>();
    otherStudies.forEach(
        (quantity, other) -> {
          if (other.treatments().contains(name)
              && other.treatments().containsAll(against.stream().toList())) {
            others.put(quantity, course.apply(byDose.apply(other).getOrDefault(top, other)));
          }
        });
    others.values().removeIf(List::isEmpty);
    return new StudyArm(
        name,
        unit,
        study,
        doses.entrySet().stream()
            .filter(dose -> doses.size() > 1)
            .map(
                dose ->
                    new Dose(
                        dose.getKey(),
                        dose.getValue().subjectCount(name),
                        dose.getValue().cmax(name),
                        course.apply(dose.getValue()),
                        e14.stream()
                            .flatMap(all -> all.doses().stream())
                            .filter(own -> own.dose().equals(dose.getKey()))
                            .findFirst()))
            .toList(),
        highest.changeFromBaseline(name),
        against.isPresent() ? course.apply(highest) : List.of(),
        against.flatMap(control -> study.concentrationFit(name, control)),
        e14.isPresent()
            ? e14.flatMap(E14Result::model)
            : against.flatMap(control -> study.exposureModel(name, control)),
        e14,
        against.filter(control -> highest.isCrossover(name, control)).isPresent(),
        others);
  }

  /** The name of the dose that the time courses are of, if it has several. */
  public Optional<String> shownDose() {
    return doses.isEmpty()
        ? Optional.empty()
        : Optional.of(e14.map(E14Result::dose).orElse(doses.get(doses.size() - 1).name()));
  }

  public List<DrugEffect> main() {
    return corrected.isEmpty() ? fromBaseline : corrected;
  }

  public DrugEffect peak() {
    return e14.flatMap(E14Result::largestMean).or(() -> peakOf(main())).orElseThrow();
  }

  public static Optional<DrugEffect> peakOf(List<DrugEffect> course) {
    return course.stream().max(Comparator.comparingDouble(effect -> effect.changeMs().value()));
  }

  /** The time with the highest mean concentration, if any has one. */
  public Optional<DrugEffect> peakConcentration() {
    return main().stream()
        .filter(effect -> effect.concentration() > 0)
        .max(Comparator.comparingDouble(DrugEffect::concentration));
  }
}
