package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.internal.MixedFit;
import io.github.ecgqt.study.internal.MixedProblem;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The linear mixed model of concentration and QTc, after Garnett et al. 2018. Immutable.
 *
 * <p>ΔQTc depends on the treatment, the concentration, the time as a factor, and the baseline less
 * its mean. Each subject has a random intercept and slope, which may correlate. It is fitted by
 * REML to the drug's rows that have a concentration and to the placebo's, at concentration 0.
 * Intervals take Satterthwaite's degrees of freedom. If the fit fails or is singular, the next
 * simpler {@link RandomEffects} are tried.
 */
public final class ExposureModel {
  /** What varies between subjects, from the full model to the simplest. */
  public enum RandomEffects {
    /** The full model. */
    CORRELATED(3, "a correlated random intercept and slope per subject"),
    /** The first fallback. */
    INDEPENDENT(2, "an independent random intercept and slope per subject"),
    /** The second. */
    INTERCEPT(1, "a random intercept per subject"),
    /** Ordinary least squares. */
    NONE(0, "no random effects");
    private final int parameters;
    private final String text;

    RandomEffects(int parameters, String text) {
      this.parameters = parameters;
      this.text = text;
    }

    /** {@return English words for them} */
    public String text() {
      return text;
    }
  }

  private record Observation(
      String subject, boolean onDrug, double hours, double concentration, Change change) {}

  private static final int TREATMENT = 0;
  private static final int CONCENTRATION = 1;
  private static final int BINS = 10;
  private final List<Observation> observations;
  private final List<MixedProblem.Row> rows;
  private final double cmax;
  private final MixedFit fit;
  private final RandomEffects randomEffects;

  private ExposureModel(
      List<Observation> observations,
      List<MixedProblem.Row> rows,
      double cmax,
      MixedFit fit,
      RandomEffects randomEffects) {
    this.observations = observations;
    this.rows = rows;
    this.cmax = cmax;
    this.fit = fit;
    this.randomEffects = randomEffects;
  }

  /** The changes of each dose, and of the placebo, are by time and subject. */
  static Optional<ExposureModel> of(
      Collection<? extends Map<Double, Map<String, Change>>> doses,
      Map<Double, Map<String, Change>> placebo,
      boolean paired) {
    List<Observation> observations = new ArrayList<>();
    doses.forEach(
        dose ->
            dose.forEach(
                (hours, at) ->
                    at.forEach(
                        (subject, change) ->
                            observations.add(
                                new Observation(
                                    "=" + subject, true, hours, change.concentration(), change)))));
    observations.removeIf(observation -> !Double.isFinite(observation.concentration()));
    double cmax =
        Arrays.stream(
                Stats.finite(
                    doses.stream()
                        .mapToDouble(dose -> Change.geometricMean(Change.peaks(dose)))
                        .toArray()))
            .max()
            .orElse(Double.NaN);
    if (Double.isNaN(cmax)) {
      return Optional.empty();
    }
    placebo.forEach(
        (hours, at) ->
            at.forEach(
                (subject, change) ->
                    observations.add(
                        new Observation((paired ? "=" : "~") + subject, false, hours, 0, change))));
    // The baseline is left out where it adds nothing, as when there is none.
    for (boolean withBaseline : new boolean[] {true, false}) {
      List<MixedProblem.Row> rows = rows(observations, cmax, withBaseline);
      MixedProblem problem = new MixedProblem(rows);
      for (RandomEffects effects :
          MixedFit.of(problem, 0).isPresent()
              ? List.of(RandomEffects.values())
              : List.<RandomEffects>of()) {
        Optional<MixedFit> fit = MixedFit.of(problem, effects.parameters);
        if (fit.isPresent()) {
          return Optional.of(new ExposureModel(observations, rows, cmax, fit.get(), effects));
        }
      }
    }
    return Optional.empty();
  }

  /** Concentrations count in Cmax, so that the search does not depend on their unit. */
  private static List<MixedProblem.Row> rows(
      List<Observation> observations, double cmax, boolean withBaseline) {
    List<Double> times = observations.stream().map(Observation::hours).distinct().sorted().toList();
    double meanBaseline =
        Change.mean(observations, observation -> observation.change().baselineMs());

    List<MixedProblem.Row> rows = new ArrayList<>();
    for (Observation observation : observations) {
      double[] x = new double[withBaseline ? 3 : 2];
      x[TREATMENT] = observation.onDrug() ? 1 : 0;
      x[CONCENTRATION] = observation.concentration() / cmax;
      x[x.length - 1] += withBaseline ? observation.change().baselineMs() - meanBaseline : 0;

      rows.add(
          new MixedProblem.Row(
              observation.subject(),
              x,
              Collections.binarySearch(times, observation.hours()),
              x[CONCENTRATION],
              observation.change().ms()));
    }
    return rows;
  }

  private double[] weights(double treatment, double concentration) {
    double[] weights = new double[rows.get(0).x().length];
    weights[TREATMENT] = treatment;
    weights[CONCENTRATION] = concentration / cmax;
    return weights;
  }

  private Estimate estimate(double[] weights) {
    return new Statistic(
            fit.value(weights), fit.standardError(weights), fit.degreesOfFreedom(weights))
        .estimate();
  }

  /**
   * {@return the ΔΔQTc in ms: the treatment's own effect, and the slope times a concentration}
   *
   * @param concentration in the study's unit; 0 gives the treatment's own effect
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public Estimate at(double concentration) {
    return estimate(
        weights(1, Require.within("concentration", concentration, 0, Double.MAX_VALUE)));
  }

  /**
   * {@return the geometric mean of the subjects' highest concentrations, of those above 0; with
   * several doses, the highest dose's}
   */
  public double cmax() {
    return cmax;
  }

  /** {@return the slope, in ms per unit of concentration} */
  public Estimate slope() {
    return estimate(weights(0, 1));
  }

  /**
   * {@return the random effects of this fit; any but the first means that the fuller ones failed or
   * were singular}
   */
  public RandomEffects randomEffects() {
    return randomEffects;
  }

  /**
   * {@return the effect of the baseline, in ms of ΔQTc for each ms; empty if the model has no such
   * term}
   */
  public Optional<Estimate> baselineEffect() {
    return rows.get(0).x().length > 2
        ? Optional.of(estimate(new double[] {0, 0, 1}))
        : Optional.empty();
  }

  /** {@return the SD of the subjects' random intercepts; 0 if there are none} */
  public double interceptSdMs() {
    return fit.randomSd(0);
  }

  /**
   * {@return the SD of the subjects' random slopes, in ms per unit of concentration; 0 if there are
   * none}
   */
  public double slopeSd() {
    return fit.randomSd(1) / cmax;
  }

  /** {@return the SD of the residuals that the model estimates} */
  public double residualSdMs() {
    return fit.residualSd();
  }

  /**
   * {@return each row's concentration; the drug's rows come first, and each is one subject at one
   * time}
   */
  public double[] concentrations() {
    return observations.stream().mapToDouble(Observation::concentration).toArray();
  }

  /**
   * {@return each row's ΔQTc less the effects of its time and its baseline, which is what {@link
   * #at} predicts for the drug}
   */
  public double[] adjustedChangesMs() {
    double[] ofTime = fit.levelEffects();
    return rows.stream()
        .mapToDouble(
            row ->
                row.y()
                    - ofTime[row.level()]
                    - fit.value(row.x())
                    + fit.value(weights(row.x()[TREATMENT], row.z() * cmax)))
        .toArray();
  }

  /** {@return each row's ΔQTc as predicted, with its subject's random effects} */
  public double[] fittedMs() {
    return fit.fitted();
  }

  /** {@return each row's ΔQTc less the predicted one} */
  public double[] residualsMs() {
    double[] fitted = fit.fitted();
    return IntStream.range(0, fitted.length)
        .mapToDouble(i -> rows.get(i).y() - fitted[i])
        .toArray();
  }

  /**
   * {@return the drug's mean adjusted change in each tenth of its concentrations, by their mean;
   * they lie along {@link #at} if the relation is linear} Each interval is over the subjects in
   * that tenth.
   */
  public NavigableMap<Double, Estimate> deciles() {
    double[] adjusted = adjustedChangesMs();
    List<Integer> sorted =
        IntStream.range(0, adjusted.length)
            .filter(i -> observations.get(i).onDrug())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> observations.get(i).concentration()))
            .toList();
    NavigableMap<Double, Estimate> deciles = new TreeMap<>();
    int bins = Math.min(BINS, sorted.size());
    for (int bin = 0; bin < bins; bin++) {
      List<Integer> members =
          sorted.subList(bin * sorted.size() / bins, (bin + 1) * sorted.size() / bins);
      Map<String, Double> bySubject =
          members.stream()
              .collect(
                  Collectors.groupingBy(
                      i -> observations.get(i).subject(),
                      TreeMap::new,
                      Collectors.averagingDouble(i -> adjusted[i])));
      deciles.put(
          Change.mean(members, i -> observations.get(i).concentration()),
          Statistic.ofMean(bySubject.values().stream().mapToDouble(Double::doubleValue).toArray())
              .estimate());
    }
    return deciles;
  }
}
