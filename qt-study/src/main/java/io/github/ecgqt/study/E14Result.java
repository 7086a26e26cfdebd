package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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

  /** Above this, the top quarter's Cmax over everyone's suggests several doses. */
  private static final double MOST_EXPOSURE_RATIO = 2;

  /** What a study says of an effect of 10 ms. */
  public enum Verdict {
    /** Enough was compared, and the effect is below it. */
    EXCLUDED,
    /** Enough was compared, and the effect may reach it. */
    NOT_EXCLUDED,
    /** The study cannot tell. */
    NO_CONCLUSION
  }

  private final Comparison comparison;

  /** The times with enough subjects; all of them if there is none. */
  private final List<DrugEffect> byTime;

  private final Optional<ExposureModel> model;
  private final Optional<Estimate> atCmax;

  /** What rules out any verdict. */
  private final Optional<String> shortfall;

  /** What rules out "excluded". */
  private final Optional<String> reservation;

  E14Result(
      Comparison comparison,
      Optional<ExposureModel> model,
      Optional<String> shortfall,
      Optional<String> reservation) {
    this.comparison = comparison;
    this.model = model;
    this.shortfall = shortfall;
    this.reservation =
        reservation.isPresent() ? reservation : doubtAtTopExposure(comparison, model);
    List<DrugEffect> all = comparison.effects();
    List<DrugEffect> compared =
        all.stream().filter(effect -> comparison.isCompared(effect.timeHours())).toList();
    byTime = compared.isEmpty() ? all : compared;
    atCmax = model.map(fit -> fit.at(fit.cmax()));
  }

  E14Result withReservation(String why) {
    return new E14Result(comparison, model, shortfall, Optional.of(reservation.orElse(why)));
  }

  private static Optional<String> doubtAtTopExposure(
      Comparison comparison, Optional<ExposureModel> model) {
    double[] peaks = Change.peaks(comparison.drug);
    double top =
        Change.geometricMean(Arrays.copyOfRange(peaks, 3 * peaks.length / 4, peaks.length));
    double ratio = top / Change.geometricMean(peaks);
    return ratio > MOST_EXPOSURE_RATIO
            && !model.filter(fit -> fit.at(top).upper() < CONCERN_MS).isPresent()
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "a quarter of the subjects have %.1f times the usual Cmax, as with several doses under one name, and 10 ms is not excluded there; name the doses",
                ratio))
        : Optional.empty();
  }

  static String hours(double time) {
    return BigDecimal.valueOf(time).stripTrailingZeros().toPlainString() + " h";
  }

  /**
   * {@return whether 10 ms is excluded}
   *
   * <p>Any verdict needs three quarters of the drug's times, and two thirds of its subjects'
   * visits, to be compared with placebo in four subjects or more. The times at which its
   * concentration and its own change peak must be among them. With a model, 10 ms is excluded if
   * its upper bound at Cmax is below that, and no time's mean reaches it. Without one, every time's
   * upper bound must be below it.
   */
  public Verdict verdict() {
    if (shortfall.isPresent() || (isBelowConcern() && reservation.isPresent())) {
      return Verdict.NO_CONCLUSION;
    }
    return isBelowConcern() ? Verdict.EXCLUDED : Verdict.NOT_EXCLUDED;
  }

  private boolean isBelowConcern() {
    return atCmax
        .map(effect -> effect.upper() < CONCERN_MS && allBelowConcern(Estimate::value))
        .orElseGet(() -> allBelowConcern(Estimate::upper));
  }

  private boolean allBelowConcern(ToDoubleFunction<Estimate> bound) {
    return !byTime.isEmpty()
        && byTime.stream().allMatch(effect -> bound.applyAsDouble(effect.changeMs()) < CONCERN_MS);
  }

  /** {@return why the {@link #verdict} is what it is, in English} */
  public String reason() {
    if (verdict() == Verdict.NO_CONCLUSION) {
      return doubt().orElseThrow();
    }
    String upper = largestOf("upper bound", Estimate::upper);
    return atCmax
        .map(
            effect ->
                String.format(
                    Locale.ROOT,
                    "the model's upper bound at Cmax is %.2f ms; by time, %s, and %s",
                    effect.upper(),
                    largestOf("mean", Estimate::value),
                    upper))
        .orElse(upper);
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
    return atCmax;
  }

  /** {@return why the study cannot exclude an effect whatever its bounds are, in English} */
  public Optional<String> doubt() {
    return shortfall.or(() -> reservation);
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
    return atCmax
        .map(Estimate::lower)
        .orElse(Arrays.stream(Stats.finite(bounds)).max().orElse(Double.NaN));
  }
}
