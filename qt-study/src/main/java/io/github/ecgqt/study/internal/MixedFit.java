package io.github.ecgqt.study.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * A {@link MixedProblem} at its REML optimum, with Satterthwaite's degrees of freedom as lmerTest
 * has them.
 */
public final class MixedFit {
  /**
   * As in lme4, a diagonal element of L below this is 0. The simplex stops a little sooner than its
   * optimizer.
   */
  private static final double SINGULAR = 1e-3;

  private static final double STEP = 1e-3;
  private static final double DEVIANCE_TOLERANCE = 1e-12;
  private static final int MOST_EVALUATIONS = 6000;
  private final MixedProblem problem;
  private final MixedProblem.Solution solution;

  /** The free elements of L, and then σ. */
  private final double[] parameters;

  private final DMatrixRMaj covarianceOfParameters;

  private MixedFit(MixedProblem problem, double[] free, MixedProblem.Solution solution) {
    this.problem = problem;
    this.solution = solution;
    parameters = Arrays.copyOf(free, free.length + 1);
    parameters[free.length] = Math.sqrt(solution.squares() / problem.residualDegrees());
    covarianceOfParameters = new DMatrixRMaj(parameters.length, parameters.length);
  }

  /**
   * Fits the model. It is empty if the search fails, or ends where a variance is 0 or a correlation
   * 1.
   *
   * @param free how many elements of L are fitted: 3 for all, 2 for its diagonal, 1 for the
   *     intercept's alone, or 0
   */
  public static Optional<MixedFit> of(MixedProblem problem, int free) {
    if (problem.residualDegrees() <= free) {
      return Optional.empty();
    }
    // The search starts twice, since a simplex can collapse too soon.
    Optional<double[]> best =
        free == 0
            ? Optional.of(new double[0])
            : search(problem, Arrays.copyOf(new double[] {1, 1, 0}, free), 0.5)
                .flatMap(rough -> search(problem, rough, 0.05));
    return best.filter(
            at -> Arrays.stream(at).limit(2).allMatch(diagonal -> Math.abs(diagonal) > SINGULAR))
        .flatMap(
            at ->
                problem
                    .solve(factor(at, free))
                    .map(solution -> new MixedFit(problem, at, solution)))
        .filter(fit -> free == 0 || fit.invertHessian());
  }

  /** By Nelder and Mead; empty if that does not settle. */
  private static Optional<double[]> search(MixedProblem problem, double[] start, double size) {
    try {
      return Optional.of(
          new SimplexOptimizer(0, DEVIANCE_TOLERANCE)
              .optimize(
                  new ObjectiveFunction(at -> profiledDeviance(problem, at)),
                  GoalType.MINIMIZE,
                  new InitialGuess(start),
                  new NelderMeadSimplex(start.length, size),
                  new MaxEval(MOST_EVALUATIONS))
              .getPoint());
    } catch (MathIllegalStateException unsettled) {
      return Optional.empty();
    }
  }

  /** The elements are L's diagonal, and then the one below it. */
  private static DMatrixRMaj factor(double[] elements, int free) {
    double[] all = Arrays.copyOf(Arrays.copyOf(elements, free), 3);
    return DMatrixRMaj.wrap(2, 2, new double[] {all[0], 0, all[2], all[1]});
  }

  private static double profiledDeviance(MixedProblem problem, double[] free) {
    return problem
        .solve(factor(free, free.length))
        .map(at -> at.logDeterminants() + problem.residualDegrees() * Math.log(at.squares()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double valueAt(
      double[] moved, ToDoubleBiFunction<MixedProblem.Solution, Double> ofVariance) {
    double variance = Math.pow(moved[moved.length - 1], 2);
    return problem
        .solve(factor(moved, moved.length - 1))
        .map(at -> ofVariance.applyAsDouble(at, variance))
        .orElse(Double.NaN);
  }

  private double step(int index) {
    return STEP * Math.max(Math.abs(parameters[index]), index == parameters.length - 1 ? 0 : 0.1);
  }

  private double[] moved(double[] from, int index, int sign) {
    double[] to = from.clone();
    to[index] += sign * step(index);
    return to;
  }

  /**
   * The parameters' covariance is twice the inverse Hessian of the deviance. False if that is no
   * minimum.
   */
  private boolean invertHessian() {
    DMatrixRMaj halfHessian = new DMatrixRMaj(parameters.length, parameters.length);
    for (int i = 0; i < parameters.length; i++) {
      for (int k = 0; k <= i; k++) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
          int one = 1 - 2 * (corner / 2);
          int other = 1 - 2 * (corner % 2);
          sum +=
              one
                  * other
                  * valueAt(
                      moved(moved(parameters, i, one), k, other),
                      (at, variance) ->
                          at.logDeterminants()
                              + at.squares() / variance
                              + problem.residualDegrees() * Math.log(variance));
        }
        halfHessian.set(i, k, sum / (8 * step(i) * step(k)));
        halfHessian.set(k, i, halfHessian.get(i, k));
      }
    }
    return !MatrixFeatures_DDRM.hasUncountable(halfHessian)
        && MatrixFeatures_DDRM.isPositiveDefinite(halfHessian)
        && CommonOps_DDRM.invert(halfHessian, covarianceOfParameters);
  }

  private static DMatrixRMaj column(double[] start, int length) {
    return DMatrixRMaj.wrap(length, 1, Arrays.copyOf(start, length));
  }

  private static double quadratic(DMatrixRMaj matrix, double[] vector) {
    DMatrixRMaj column = column(vector, matrix.numRows);
    return VectorVectorMult_DDRM.innerProdA(column, matrix, column);
  }

  /** A weighted sum of the fixed effects, without the factor's. */
  public double value(double[] weights) {
    return CommonOps_DDRM.dot(solution.beta(), column(weights, solution.beta().numRows));
  }

  public double standardError(double[] weights) {
    return residualSd() * Math.sqrt(quadratic(solution.inverse(), weights));
  }

  public double degreesOfFreedom(double[] weights) {
    if (parameters.length == 1) {
      return problem.residualDegrees();
    }
    ToDoubleBiFunction<MixedProblem.Solution, Double> varianceOfSum =
        (at, variance) -> variance * quadratic(at.inverse(), weights);
    double[] gradient = new double[parameters.length];
    Arrays.setAll(
        gradient,
        i ->
            (valueAt(moved(parameters, i, 1), varianceOfSum)
                    - valueAt(moved(parameters, i, -1), varianceOfSum))
                / (2 * step(i)));
    return 2 * Math.pow(standardError(weights), 4) / quadratic(covarianceOfParameters, gradient);
  }

  public double residualSd() {
    return parameters[parameters.length - 1];
  }

  /** The factor's effect at each level: the mean of what the other effects leave of its rows. */
  public double[] levelEffects() {
    double[] others = withoutFactor();
    double[] sums = new double[problem.levels];
    int[] counts = new int[sums.length];
    for (int i = 0; i < others.length; i++) {
      MixedProblem.Row row = problem.rows.get(i);
      sums[row.level()] += row.y() - others[i];
      counts[row.level()]++;
    }
    Arrays.setAll(sums, level -> sums[level] / counts[level]);
    return sums;
  }

  /** Each row's prediction, with its group's random effects. */
  public double[] fitted() {
    double[] levels = levelEffects();
    double[] fitted = withoutFactor();
    Arrays.setAll(fitted, i -> fitted[i] + levels[problem.rows.get(i).level()]);
    return fitted;
  }

  /** The SD of the random intercept, or of the slope. */
  public double randomSd(int effect) {
    DMatrixRMaj factor = factor(parameters, parameters.length - 1);
    return residualSd() * Math.hypot(factor.get(effect, 0), factor.get(effect, 1));
  }

  private double[] withoutFactor() {
    DMatrixRMaj factor = factor(parameters, parameters.length - 1);
    Map<String, DMatrixRMaj> effects = new HashMap<>();
    return problem.rows.stream()
        .mapToDouble(
            row -> {
              DMatrixRMaj own =
                  effects.computeIfAbsent(
                      row.group(), group -> problem.randomEffects(group, factor, solution.beta()));
              return value(row.x()) + own.get(0) + own.get(1) * row.z();
            })
        .toArray();
  }
}
