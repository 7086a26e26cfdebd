package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.DrugEffect;
import io.github.ecgqt.interval.E14Reading;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.interval.ExposureModel;
import io.github.ecgqt.wfdb.CsvCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a study found, in sentences. The terminal spells Δ as d. */
public final class StudyWords {
  public static final String NOT_VALIDATED =
      "This analysis is not validated for a regulatory submission.";

  /** Beyond this change of rate, a fixed formula may leave QTc biased. */
  private static final double LARGE_RATE_CHANGE_BPM = 10;

  private static final double LONG_DELAY_HOURS = 1;
  private final StudyResult result;
  private final String delta;

  public StudyWords(StudyResult result, String delta) {
    this.result = result;
    this.delta = delta;
  }

  public Optional<String> howMeasured() {
    return result
        .method()
        .map(
            name ->
                "QT was measured by the method "
                    + name
                    + (name.equals("neural-tangent")
                        ? ", which ends the T wave by its tangent."
                        : ".")
                    + result.corrections().stream()
                        .map(line -> " " + Words.printable(line))
                        .collect(Collectors.joining()));
  }

  public static String limits(Estimate estimate) {
    return Double.isNaN(estimate.lower())
        ? "-"
        : Words.fixed(estimate.lower(), 2) + " to " + Words.fixed(estimate.upper(), 2);
  }

  static String withLimits(Estimate estimate, String unit) {
    return Words.fixed(estimate.value(), 2) + " " + unit + " (90 % CI " + limits(estimate) + ")";
  }

  private static String at(DrugEffect effect) {
    return " at " + CsvCells.number(effect.timeHours()) + " h";
  }

  public String peak(StudyResult.Arm arm) {
    DrugEffect peak = arm.peak();
    String design =
        arm.corrected().isEmpty() ? "" : arm.paired() ? ", paired by subject" : ", between groups";
    return "Peak "
        + arm.change(delta, "QTc")
        + " "
        + Words.fixed(peak.changeMs().value(), 2)
        + " ms"
        + at(peak)
        + " (90 % CI "
        + limits(peak.changeMs())
        + design
        + ").";
  }

  static String slope(Estimate slope) {
    return Words.significant(slope.value())
        + " ms per unit of concentration (90 % CI "
        + Words.significant(slope.lower())
        + " to "
        + Words.significant(slope.upper())
        + ")";
  }

  /** The model and the E14 reading. */
  public List<String> findings(StudyResult.Arm arm) {
    List<String> sentences = new ArrayList<>();
    arm.model().ifPresent(model -> sentences.addAll(model(model)));
    if (arm.model().isEmpty()
        && arm.corrected().stream().anyMatch(effect -> !Double.isNaN(effect.concentration()))) {
      sentences.add(
          "No mixed model could be fitted: the concentrations are too few, or do not vary.");
    }
    arm.e14()
        .ifPresent(
            reading ->
                sentences.add(result.isControl(arm) ? sensitivity(reading) : verdict(reading)));
    return sentences;
  }

  private List<String> model(ExposureModel model) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Mixed model: "
            + withLimits(model.at(model.cmax()), "ms")
            + " at the geometric mean Cmax of "
            + Words.significant(model.cmax())
            + "; its slope is "
            + slope(model.slope())
            + ".");
    double highest = Series.quantile(model.concentrations(), 1);
    for (double concentration : result.concentrations()) {
      sentences.add(
          "At a concentration of "
              + Words.significant(concentration)
              + " it gives "
              + withLimits(model.at(concentration), "ms")
              + (concentration > highest ? ", which is beyond any that was measured." : "."));
    }
    if (model.randomEffects() != ExposureModel.RandomEffects.CORRELATED) {
      sentences.add(
          "The full model was singular or did not converge, so this one has "
              + model.randomEffects().text()
              + ".");
    }
    return sentences;
  }

  private static String verdict(E14Reading reading) {
    String byTime =
        reading
            .largestUpperBound()
            .map(
                effect ->
                    "the largest upper bound is "
                        + Words.fixed(effect.changeMs().upper(), 2)
                        + " ms,"
                        + at(effect)
                        + ", so by time 10 ms is "
                        + excluded(reading.isNegativeByTime()))
            .orElse("no time has an interval, so by time 10 ms is not excluded");
    return "ICH E14: "
        + byTime
        + reading
            .atCmax()
            .map(
                effect ->
                    "; the model's is "
                        + Words.fixed(effect.upper(), 2)
                        + " ms, so by the model it is "
                        + excluded(reading.isNegativeByModel()))
            .orElse("")
        + ".";
  }

  private static String excluded(boolean is) {
    return is ? "excluded" : "not excluded";
  }

  private static String sensitivity(E14Reading reading) {
    String bound =
        reading
            .atCmax()
            .map(
                effect ->
                    "the model's lower bound at Cmax is " + Words.fixed(effect.lower(), 2) + " ms")
            .or(
                () ->
                    reading
                        .largestLowerBound()
                        .map(
                            effect ->
                                "the largest lower bound, not adjusted for the number of times, is "
                                    + Words.fixed(effect.changeMs().lower(), 2)
                                    + " ms,"
                                    + at(effect)))
            .orElse("no time has an interval");
    return "Assay sensitivity is "
        + (reading.showsAssaySensitivity() ? "shown" : "not shown")
        + ": "
        + bound
        + ", against 5 ms.";
  }

  /** The largest change, in either direction, of the heart rate, PR or QRS. */
  public String other(StudyResult.Arm arm, String quantity, List<DrugEffect> course) {
    DrugEffect largest =
        Collections.max(
            course, Comparator.comparingDouble(effect -> Math.abs(effect.changeMs().value())));
    boolean isRate = quantity.equals(StudyResult.HEART_RATE);
    String meaning =
        !isRate || arm.corrected().isEmpty()
            ? "."
            : Math.abs(largest.changeMs().value()) > LARGE_RATE_CHANGE_BPM
                ? ". That is over 10 bpm, so a fixed correction may bias QTc; try --correction individual."
                : ". That is within 10 bpm, so a fixed correction should hold.";
    return "The largest "
        + arm.change(delta, label(quantity))
        + " is "
        + withLimits(largest.changeMs(), unit(quantity))
        + at(largest)
        + meaning;
  }

  public static String label(String quantity) {
    return quantity.equals(StudyResult.HEART_RATE)
        ? "HR"
        : quantity.replace("_ms", "").toUpperCase(Locale.ROOT);
  }

  public static String unit(String quantity) {
    return quantity.substring(quantity.lastIndexOf('_') + 1);
  }

  public static Optional<DrugEffect> peakConcentration(StudyResult.Arm arm) {
    return arm.main().stream()
        .filter(effect -> effect.concentration() > 0)
        .max(Comparator.comparingDouble(DrugEffect::concentration));
  }

  /**
   * A later peak counts as a delay only if it lies above the interval at the peak of the
   * concentration.
   */
  public String delay(StudyResult.Arm arm, DrugEffect highest) {
    DrugEffect peak = arm.peak();
    boolean lags =
        peak.timeHours() - highest.timeHours() >= LONG_DELAY_HOURS
            && peak.changeMs().value() > highest.changeMs().upper();
    return "The concentration peaks"
        + at(highest)
        + " and "
        + arm.change(delta, "QTc")
        + at(peak)
        + (lags
            ? ". QTc lags, which this model does not allow for, so it may understate the effect."
            : ". That shows no clear delay.");
  }

  public static String linearity(ExposureModel model) {
    Map<Double, Estimate> deciles = model.deciles();
    long off =
        deciles.entrySet().stream()
            .filter(
                bin ->
                    Math.abs(bin.getValue().value() - model.at(Math.max(0, bin.getKey())).value())
                        > bin.getValue().upper() - bin.getValue().value())
            .count();
    return "The line misses the 90 % interval of "
        + off
        + " of "
        + deciles.size()
        + " groups of concentrations"
        + (off > 2
            ? ", so the relation may not be linear."
            : ", as a linear relation would by chance.");
  }

  public static String residuals(ExposureModel model) {
    double[] residuals = model.residualsMs();
    long far =
        Arrays.stream(residuals)
            .filter(residual -> Math.abs(residual) > 3 * model.residualSdMs())
            .count();
    return "The residual SD is "
        + Words.fixed(model.residualSdMs(), 1)
        + " ms, and "
        + far
        + " of "
        + residuals.length
        + " residuals exceed three times that"
        + (far > 1 + 0.01 * residuals.length ? ", more than a normal distribution gives." : ".");
  }
}
