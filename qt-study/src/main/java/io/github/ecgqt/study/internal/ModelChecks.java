package io.github.ecgqt.study.internal;

import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.ExposureModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Tests what the analysis assumes: a steady heart rate, no delay, a straight line and normal
 * residuals.
 */
public final class ModelChecks {
  /** Beyond this change of rate, a fixed formula may leave QTc biased. */
  private static final double LARGE_RATE_CHANGE_BPM = 10;

  private static final double LONG_DELAY_HOURS = 1;

  /** So many of some cases are off, which may be more than chance explains. */
  public record Count(long off, int all, boolean isTooMany) {}

  private ModelChecks() {}

  /** The largest change in either direction. */
  public static DrugEffect largest(List<DrugEffect> course) {
    return Collections.max(
        course, Comparator.comparingDouble(effect -> Math.abs(effect.changeMs().value())));
  }

  public static boolean mayBiasQtc(List<DrugEffect> heartRate) {
    return Math.abs(largest(heartRate).changeMs().value()) > LARGE_RATE_CHANGE_BPM;
  }

  /**
   * A later peak counts as a delay only if it lies above the interval at the peak of the
   * concentration.
   */
  public static boolean lags(DrugEffect peak, DrugEffect atCmax) {
    return peak.timeHours() - atCmax.timeHours() >= LONG_DELAY_HOURS
        && peak.changeMs().value() > atCmax.changeMs().upper();
  }

  /** The tenths of the concentrations whose interval the line misses. */
  public static Count linearity(ExposureModel model) {
    Map<Double, Estimate> deciles = model.deciles();
    long off =
        deciles.entrySet().stream()
            .filter(
                bin ->
                    Math.abs(bin.getValue().value() - model.at(Math.max(0, bin.getKey())).value())
                        > bin.getValue().upper() - bin.getValue().value())
            .count();
    return new Count(off, deciles.size(), off > 2);
  }

  /** The residuals beyond three SDs. */
  public static Count residuals(ExposureModel model) {
    double[] residuals = model.residualsMs();
    long far =
        Arrays.stream(residuals)
            .filter(residual -> Math.abs(residual) > 3 * model.residualSdMs())
            .count();
    return new Count(far, residuals.length, far > 1 + 0.01 * residuals.length);
  }
}
