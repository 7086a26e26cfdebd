package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.interval.Baseline;
import io.github.ecgqt.interval.ConcentrationFit;
import io.github.ecgqt.interval.DrugEffect;
import io.github.ecgqt.interval.DrugStudy;
import io.github.ecgqt.interval.E14Reading;
import io.github.ecgqt.interval.ExposureModel;
import io.github.ecgqt.interval.Omission;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that the views of a study show.
 *
 * @param interval the name of the QTc
 * @param method the method that measured the recordings, unless the table gave the intervals
 * @param settings that method's
 * @param corrections a sentence for each recording that a reader corrected
 * @param placebo the treatment that the others are compared with
 * @param control the positive control
 * @param baseline what changes are counted from
 * @param concentrations further ones at which the model is read
 * @param arms each treatment's results
 * @param leftOut the table's lines that were not used, by the reason
 */
public record StudyResult(
    String interval,
    Optional<String> method,
    Map<String, Object> settings,
    List<String> corrections,
    Optional<String> placebo,
    Optional<String> control,
    Baseline baseline,
    List<Double> concentrations,
    List<Arm> arms,
    Map<Omission, List<Integer>> leftOut) {
  public static final List<Integer> QTC_LIMITS_MS = List.of(450, 480, 500);
  public static final List<Integer> CHANGE_LIMITS_MS = List.of(30, 60);
  public static final String HEART_RATE = "heart_rate_bpm";

  /**
   * One treatment's results. Without a placebo, and for the placebo itself, there is no ΔΔQTc.
   *
   * @param others the main time course of the heart rate, PR and QRS, as far as the table has them
   */
  public record Arm(
      String name,
      DrugStudy study,
      List<DrugEffect> corrected,
      Optional<ConcentrationFit> fit,
      Optional<E14Reading> e14,
      boolean paired,
      Map<String, List<DrugEffect>> others) {
    static Arm of(
        String name,
        Optional<String> placebo,
        DrugStudy study,
        Map<String, DrugStudy> otherStudies) {
      Optional<String> against = placebo.filter(control -> !control.equals(name));
      Map<String, List<DrugEffect>> others = new LinkedHashMap<>();
      otherStudies.forEach(
          (quantity, other) -> {
            if (other.treatments().contains(name)
                && other.treatments().containsAll(against.stream().toList())) {
              others.put(
                  quantity,
                  against
                      .map(control -> other.placeboCorrected(name, control))
                      .orElseGet(() -> other.changeFromBaseline(name)));
            }
          });
      others.values().removeIf(List::isEmpty);
      return new Arm(
          name,
          study,
          against.map(control -> study.placeboCorrected(name, control)).orElse(List.of()),
          against.flatMap(control -> study.concentrationFit(name, control)),
          against.map(control -> study.e14(name, control)),
          against.filter(control -> study.isCrossover(name, control)).isPresent(),
          others);
    }

    public List<DrugEffect> fromBaseline() {
      return study.changeFromBaseline(name);
    }

    public List<DrugEffect> main() {
      return corrected.isEmpty() ? fromBaseline() : corrected;
    }

    public DrugEffect peak() {
      return Collections.max(
          main(), Comparator.comparingDouble(effect -> effect.changeMs().value()));
    }

    public Optional<ExposureModel> model() {
      return e14.flatMap(E14Reading::model);
    }

    /** Such as ΔΔQTc, with the given sign for a change. */
    public String change(String delta, String of) {
      return delta.repeat(corrected.isEmpty() ? 1 : 2) + of;
    }
  }

  public boolean hasBaseline() {
    return !baseline.equals(Baseline.none());
  }

  public boolean isControl(Arm arm) {
    return control.filter(arm.name()::equals).isPresent();
  }
}
