package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.ExposureModel;
import io.github.ecgqt.study.internal.ModelChecks;
import io.github.ecgqt.study.internal.StudyArm;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a study found, in sentences. The terminal spells Δ as d. */
public final class StudyWords {
  public static final String WITHOUT_CONTROL =
      "No positive control was named. Regulators then ask for exposures well above the highest clinical one (ICH E14 Q&A 5.1), which no table can show.";

  public static final String NOT_VALIDATED =
      "This analysis is not validated for a regulatory submission.";
  private final StudyResult result;
  private final String delta;

  public StudyWords(StudyResult result, String delta) {
    this.result = result;
    this.delta = delta;
  }

  /** Such as ΔΔQTc. Without a baseline there is one difference fewer. */
  public String change(boolean placeboCorrected, String of) {
    return delta.repeat((placeboCorrected ? 1 : 0) + (result.hasBaseline() ? 1 : 0)) + of;
  }

  /** The name of a treatment's main result. */
  public String change(StudyArm arm) {
    return change(!arm.corrected().isEmpty(), result.endpoint().label);
  }

  public Optional<String> howMeasured() {
    return result
        .method()
        .map(
            name ->
                (result.isOfQtc() ? "QT" : result.endpoint().label)
                    + " was measured by the method "
                    + name
                    + (name.equals("neural-tangent")
                        ? ", which ends the T wave by its tangent."
                        : ".")
                    + result.read().corrections().stream()
                        .map(line -> " " + Words.printable(line))
                        .collect(Collectors.joining()));
  }

  public static String limits(Estimate estimate) {
    return Double.isNaN(estimate.lower())
        ? "-"
        : Words.fixed(estimate.lower(), 2) + " to " + Words.fixed(estimate.upper(), 2);
  }

  public static String withLimits(Estimate estimate, String unit) {
    return Words.fixed(estimate.value(), 2) + " " + unit + " (90 % CI " + limits(estimate) + ")";
  }

  private static String at(DrugEffect effect) {
    return " at " + CsvCells.number(effect.timeHours()) + " h";
  }

  public String peak(StudyArm arm) {
    DrugEffect peak = arm.peak();
    String design =
        arm.corrected().isEmpty() ? "" : arm.paired() ? ", paired by subject" : ", between groups";
    return "Peak "
        + change(arm)
        + " "
        + Words.fixed(peak.changeMs().value(), 2)
        + " ms"
        + at(peak)
        + " (90 % CI "
        + limits(peak.changeMs())
        + design
        + ")"
        + arm.shownDose().map(dose -> ", at the dose " + Words.printable(dose) + ".").orElse(".");
  }

  static String slope(Estimate slope, StudyArm arm) {
    return Words.significant(slope.value())
        + " ms per "
        + (arm.unit().isEmpty() ? "unit of concentration" : arm.unit())
        + " (90 % CI "
        + Words.significant(slope.lower())
        + " to "
        + Words.significant(slope.upper())
        + ")";
  }

  /** The model and the E14 reading. */
  public List<String> findings(StudyArm arm) {
    List<String> sentences = new ArrayList<>();
    arm.model().ifPresent(model -> sentences.addAll(model(model, arm)));
    if (arm.model().isEmpty()
        && arm.corrected().stream().anyMatch(effect -> !Double.isNaN(effect.concentration()))) {
      sentences.add(
          "No mixed model could be fitted: the concentrations are too few, or do not vary.");
    }
    arm.e14()
        .ifPresent(e14 -> sentences.add(result.isControl(arm) ? sensitivity(e14) : verdict(e14)));
    return sentences;
  }

  private List<String> model(ExposureModel model, StudyArm arm) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Mixed model: "
            + withLimits(model.at(model.cmax()), "ms")
            + " at the "
            + (arm.doses().isEmpty() ? "" : "highest dose's ")
            + "geometric mean Cmax of "
            + concentration(arm, model.cmax())
            + "; its slope is "
            + slope(model.slope(), arm)
            + ".");
    double highest = Series.quantile(model.concentrations(), 1);
    for (double concentration : result.concentrations()) {
      sentences.add(
          "At a concentration of "
              + concentration(arm, concentration)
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

  public static String conclusion(E14Result e14) {
    return switch (e14.verdict()) {
      case EXCLUDED -> "10 ms is excluded";
      case NOT_EXCLUDED -> "10 ms is not excluded";
      case NO_CONCLUSION -> "no conclusion";
    };
  }

  private static String verdict(E14Result e14) {
    return "ICH E14: " + conclusion(e14) + ", as " + Words.printable(e14.reason()) + ".";
  }

  public static String sensitivity(E14Result e14) {
    return "Assay sensitivity is "
        + (e14.showsAssaySensitivity() ? "shown" : "not shown")
        + ": "
        + (e14.atCmax().isPresent()
            ? "the model's lower bound at Cmax"
            : "the largest lower bound, adjusted for the number of times,")
        + " is "
        + Words.fixed(e14.sensitivityBoundMs(), 2)
        + " ms, against 5 ms.";
  }

  /** The largest change, in either direction, of the heart rate, PR or QRS. */
  public String other(StudyArm arm, String quantity, List<DrugEffect> course) {
    DrugEffect largest = ModelChecks.largest(course);
    boolean isRate = quantity.equals(StudyResult.HEART_RATE);
    String meaning =
        !isRate || arm.corrected().isEmpty() || !result.isOfQtc()
            ? "."
            : ModelChecks.mayBiasQtc(course)
                ? ". That is over 10 bpm, so a fixed correction may bias QTc; try --correction individual."
                : ". That is within 10 bpm, so a fixed correction should hold.";
    return "The largest "
        + change(!arm.corrected().isEmpty(), label(quantity))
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

  private static String concentration(StudyArm arm, double value) {
    return (Words.significant(value) + " " + arm.unit()).strip();
  }

  /** A title for concentrations. */
  public static String withUnit(StudyArm arm, String title) {
    return arm.unit().isEmpty() ? title : title + ", " + arm.unit();
  }

  public String delay(StudyArm arm, DrugEffect highest) {
    DrugEffect peak = arm.peak();

    return "The concentration peaks"
        + at(highest)
        + " and "
        + change(arm)
        + at(peak)
        + (ModelChecks.lags(peak, highest)
            ? ". The effect lags, which this model does not allow for, so it may understate the effect."
            : ". That shows no clear delay.");
  }

  public static String linearity(ExposureModel model) {
    ModelChecks.Count misses = ModelChecks.linearity(model);
    return "The line misses the 90 % interval of "
        + misses.off()
        + " of "
        + misses.all()
        + " groups of concentrations"
        + (misses.isTooMany()
            ? ", so the relation may not be linear."
            : ", as a linear relation would by chance.");
  }

  public static String residuals(ExposureModel model) {
    ModelChecks.Count far = ModelChecks.residuals(model);
    return "The residual SD is "
        + Words.fixed(model.residualSdMs(), 1)
        + " ms, and "
        + far.off()
        + " of "
        + far.all()
        + " residuals exceed three times that"
        + (far.isTooMany() ? ", more than a normal distribution gives." : ".");
  }
}
