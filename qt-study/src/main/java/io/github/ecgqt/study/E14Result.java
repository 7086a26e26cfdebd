package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A treatment against the limits of ICH E14, by time and by the model. Immutable.
 *
 * <p>An effect of concern is excluded if the upper bound of the two-sided 90 % interval is below 10
 * ms. A positive control shows that the study could have found one if its lower bound is above 5
 * ms.
 */
public final class E14Result {
  /** The effect of regulatory concern. */
  public static final double CONCERN_MS = 10;

  /** What a positive control must exceed. */
  public static final double SENSITIVITY_MS = 5;

  /** What a study says of an effect of 10 ms. */
  public enum Verdict {
    /** Enough was compared, and the effect is below it. */
    EXCLUDED,
    /** Enough was compared, and the effect may reach it. */
    NOT_EXCLUDED,
    /** The study cannot tell. */
    NO_CONCLUSION
  }

  private final String dose;
  private final Comparison comparison;

  /** The times with enough subjects; all of them if there is none. */
  private final List<DrugEffect> byTime;

  private final Optional<ExposureModel> model;
  private final double cmax;
  private final Optional<String> againstModel;

  /** Besides the bound, the gravest first. */
  private final Map<Requirement, String> doubts;

  private final boolean canBeJudged;
  private final List<E14Result> doses;

  E14Result(
      String dose,
      Comparison comparison,
      Optional<ExposureModel> model,
      double cmax,
      Optional<String> againstModel,
      Map<Requirement, String> doubts,
      boolean canBeJudged,
      List<E14Result> doses) {
    this.dose = dose;
    this.comparison = comparison;
    this.model = model;
    this.cmax = cmax;
    this.againstModel = againstModel;
    this.doubts = doubts;
    this.canBeJudged = canBeJudged;
    this.doses = doses;
    List<DrugEffect> all = comparison.effects();
    List<DrugEffect> compared =
        all.stream().filter(effect -> comparison.isCompared(effect.timeHours())).toList();
    byTime = compared.isEmpty() ? all : compared;
  }

  E14Result among(List<E14Result> all) {
    return new E14Result(
        dose,
        comparison,
        model,
        cmax,
        againstModel,
        doubts,
        canBeJudged,
        all.size() > 1 ? all : List.of());
  }

  static String hours(double time) {
    return BigDecimal.valueOf(time).stripTrailingZeros().toPlainString() + " h";
  }

  /**
   * {@return whether 10 ms is excluded, which it is only if nothing is {@link #unmet}} Of several
   * doses, the one with the worst verdict gives this result, and of those the highest.
   */
  public Verdict verdict() {
    if (!canBeJudged || (isBelowConcern() && !doubts.isEmpty())) {
      return Verdict.NO_CONCLUSION;
    }
    return isBelowConcern() ? Verdict.EXCLUDED : Verdict.NOT_EXCLUDED;
  }

  /** {@return what "excluded" needs and the study does not show, each with why, in English} */
  public Map<Requirement, String> unmet() {
    Map<Requirement, String> unmet = new EnumMap<>(Requirement.class);
    unmet.putAll(doubts);
    if (!isBelowConcern()) {
      unmet.put(Requirement.BOUND_BELOW_CONCERN, bounds());
    }
    return Collections.unmodifiableMap(unmet);
  }

  /** {@return the dose that this result is of; empty unless the rows name one} */
  public String dose() {
    return dose;
  }

  /** {@return each dose's own result, the highest last; none unless there are several} */
  public List<E14Result> doses() {
    return doses;
  }

  /** {@return whether the model decides: there is one, and the effect follows the concentration} */
  public boolean isDecidedByModel() {
    return model.isPresent() && againstModel.isEmpty();
  }

  /**
   * {@return the ΔΔQTc whose upper bound decides: the model's at Cmax, or else the worst time's}
   */
  public Optional<Estimate> deciding() {
    return isDecidedByModel() ? atCmax() : largestUpperBound().map(DrugEffect::changeMs);
  }

  private boolean isBelowConcern() {
    return deciding().filter(effect -> effect.upper() < CONCERN_MS).isPresent();
  }

  /** {@return why the {@link #verdict} is what it is, in English} */
  public String reason() {
    return (doses.isEmpty() ? "" : "at the dose " + dose + ", ")
        + (verdict() == Verdict.NO_CONCLUSION ? doubt().orElseThrow() : bounds());
  }

  private String bounds() {
    String upper = largestOf("upper bound", Estimate::upper);
    return isDecidedByModel()
        ? String.format(
            Locale.ROOT,
            "the model's upper bound at Cmax is %.2f ms; by time, %s, and %s",
            atCmax().orElseThrow().upper(),
            largestOf("mean", Estimate::value),
            upper)
        : upper + againstModel.map(why -> "; the model does not decide, since " + why).orElse("");
  }

  private String largestOf(String name, ToDoubleFunction<Estimate> bound) {
    return largest(bound)
        .map(
            effect ->
                String.format(
                    Locale.ROOT,
                    "the largest %s is %.2f ms, at %s",
                    name,
                    bound.applyAsDouble(effect.changeMs()),
                    hours(effect.timeHours())))
        .orElse("no time has an interval");
  }

  private Optional<DrugEffect> largest(ToDoubleFunction<Estimate> bound) {
    return byTime.stream()
        .filter(effect -> !Double.isNaN(bound.applyAsDouble(effect.changeMs())))
        .max(Comparator.comparingDouble(effect -> bound.applyAsDouble(effect.changeMs())));
  }

  /** {@return the time whose ΔΔQTc has the largest upper bound; empty if none has an interval} */
  public Optional<DrugEffect> largestUpperBound() {
    return largest(Estimate::upper);
  }

  /** {@return the time with the largest ΔΔQTc, of those that the bounds come from} */
  public Optional<DrugEffect> largestMean() {
    return largest(Estimate::value);
  }

  /** {@return the time whose ΔΔQTc has the largest lower bound; empty if none has an interval} */
  public Optional<DrugEffect> largestLowerBound() {
    return largest(Estimate::lower);
  }

  /** {@return the model, if there are concentrations} */
  public Optional<ExposureModel> model() {
    return model;
  }

  /** {@return the model's ΔΔQTc at the geometric mean Cmax} */
  public Optional<Estimate> atCmax() {
    return model.map(fit -> fit.at(cmax));
  }

  /** {@return why the study cannot exclude an effect whatever its bounds are, in English} */
  public Optional<String> doubt() {
    return doubts.values().stream().findFirst();
  }

  /** {@return whether, as a positive control, its {@link #sensitivityBoundMs} is above 5 ms} */
  public boolean showsAssaySensitivity() {
    return sensitivityBoundMs() > SENSITIVITY_MS;
  }

  /**
   * {@return the lower bound by which a positive control is judged, or NaN} With a model it is that
   * at Cmax. Without one it is the largest over the times, each adjusted for their number by
   * Bonferroni.
   */
  public double sensitivityBoundMs() {
    double[] bounds =
        byTime.stream()
            .map(effect -> comparison.statistic(effect.timeHours()))
            .mapToDouble(at -> at.value() - at.margin(byTime.size()))
            .toArray();
    return atCmax()
        .map(Estimate::lower)
        .orElse(Arrays.stream(Stats.finite(bounds)).max().orElse(Double.NaN));
  }
}
