package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The least-squares line of ΔΔQTc on plasma concentration.
 *
 * <p>A subject's points are not independent, so the intervals use standard errors clustered by
 * subject, with one degree of freedom fewer than there are subjects. In parallel groups the error
 * of the placebo's mean is added, by Welch's method. Regulators ask for an {@link ExposureModel}
 * instead.
 */
public final class ConcentrationFit {

  /** One subject at one time. */
  record Point(String subject, double concentration, double changeMs) {}

  private static final int FEWEST_POINTS = 3;
  private final List<Point> points;
  private final Line line;
  private final double meanConcentration;

  /** Each subject's share in the error of the line's height at the mean, and of its slope. */
  private final Collection<double[]> influences;

  /** The same for the placebo's subjects, if their mean was subtracted. */
  private final Collection<double[]> placeboInfluences;

  private ConcentrationFit(List<Point> points, List<Map<String, Double>> placeboShares) {
    this.points = points;
    double[] x = points.stream().mapToDouble(Point::concentration).toArray();
    line = Line.fit(x, points.stream().mapToDouble(Point::changeMs).toArray());
    meanConcentration = Stats.mean(x);
    double squares = Math.pow(Stats.sd(x), 2) * (x.length - 1);
    Map<String, double[]> bySubject = new TreeMap<>();
    for (Point point : points) {
      double residual = point.changeMs() - line.at(point.concentration());
      double[] influence = bySubject.computeIfAbsent(point.subject(), subject -> new double[2]);
      influence[0] += residual / x.length;
      influence[1] += residual * (point.concentration() - meanConcentration) / squares;
    }
    influences = bySubject.values();
    Map<String, double[]> byControl = new TreeMap<>();
    for (int i = 0; i < x.length; i++) {
      for (Map.Entry<String, Double> share : placeboShares.get(i).entrySet()) {
        double[] influence = byControl.computeIfAbsent(share.getKey(), subject -> new double[2]);
        influence[0] += share.getValue() / x.length;
        influence[1] += share.getValue() * (x[i] - meanConcentration) / squares;
      }
    }
    placeboInfluences = byControl.values();
  }

  /** For each point, the placebo subjects' shares in the error of the mean that was subtracted. */
  static Optional<ConcentrationFit> of(
      List<Point> points, List<Map<String, Double>> placeboShares) {
    return points.size() < FEWEST_POINTS
        ? Optional.empty()
        : Optional.of(new ConcentrationFit(points, placeboShares))
            .filter(fit -> !Double.isNaN(fit.line.slope()));
  }

  /** {@return the slope, in ms per unit of concentration} */
  public Estimate slope() {
    return estimate(line.slope(), influence -> influence[1]);
  }

  /**
   * {@return the ΔΔQTc in ms that the line gives}
   *
   * @param concentration where; 0 gives the intercept
   */
  public Estimate at(double concentration) {
    return estimate(
        line.at(concentration),
        influence -> influence[0] + (concentration - meanConcentration) * influence[1]);
  }

  private Estimate estimate(double value, ToDoubleFunction<double[]> share) {
    double own = variance(influences, share) * (points.size() - 1.0) / (points.size() - 2);
    return placeboInfluences.isEmpty()
        ? new Statistic(value, Math.sqrt(own), influences.size() - 1).estimate()
        : Statistic.ofTwoGroups(
                value,
                own,
                influences.size(),
                variance(placeboInfluences, share),
                placeboInfluences.size())
            .estimate();
  }

  private static double variance(Collection<double[]> subjects, ToDoubleFunction<double[]> share) {
    return subjects.size()
        / (subjects.size() - 1.0)
        * subjects.stream().mapToDouble(share).map(part -> part * part).sum();
  }
}
