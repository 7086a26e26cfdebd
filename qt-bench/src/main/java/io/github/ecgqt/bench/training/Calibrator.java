package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.delineate.internal.neural.model.Calibration;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Model;
import io.github.ecgqt.qrs.internal.BeatFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits the {@link Calibration} to the errors of held-out records, by a quantile regression in
 * logarithms.
 *
 * <p>Each database counts alike in single leads, and those with one set of marks count again with
 * their leads fused.
 */
final class Calibrator {
  private static final double COVERAGE = 0.9;

  /**
   * One curve serves all databases. Too narrow is the worse fault, so it is as wide as the
   * best-marked one allows.
   */
  private static final double MOST_COVERAGE = 0.945;

  private static final int ITERATIONS = 200;
  private static final double LEAST_RESIDUAL = 0.001;

  /** One T end: the terms of its calibration, and the logarithm of its error in ms. */
  @SuppressWarnings("ArrayRecordComponent")
  record Case(Fiducial end, String source, double[] terms, double logError) {}

  private final List<Case> cases = new ArrayList<>();

  /** Takes a network that has not seen the records. */
  void add(Model model, List<MarkedRecord> records) {
    records.parallelStream().map(record -> casesOf(model, record)).forEachOrdered(cases::addAll);
  }

  private static List<Case> casesOf(Model model, MarkedRecord record) {
    List<Case> found = new ArrayList<>();
    for (int lead = 0; lead < record.leads.length; lead++) {
      compare(
          model,
          Stretch.of(new double[][] {record.leads[lead]}, record.fs),
          record.marks.get(lead),
          record.database + " single",
          found);
    }
    if (record.database.marksLeadsTogether()) {
      compare(
          model,
          Stretch.of(record.leads, record.fs),
          record.marks.get(0),
          record.database + " combined",
          found);
    }
    return found;
  }

  private static void compare(
      Model model, Stretch stretch, List<BeatMarks> manual, String source, List<Case> found) {
    int[] rPeaks = BeatFinder.find(stretch).rPeaks();
    if (rPeaks.length == 0) {
      return;
    }
    Delineation.Task task = Delineation.Task.whole(stretch, rPeaks);
    NeuralDelineation.Estimates estimates = NeuralDelineation.QT_ALONE.estimate(task, model);
    List<MarkedBeat> beats =
        NeuralDelineation.QT_ALONE.readOut(task, estimates, model.calibration());
    for (BeatMarks marks : manual) {
      int beat = Strip.match(rPeaks, marks.rPeak(), stretch.fs());
      for (Fiducial end : beat < 0 ? List.<Fiducial>of() : Calibration.ENDS) {
        double sample =
            end == Fiducial.T_END
                ? beats.get(beat).marks().t().end()
                : beats.get(beat).ends().tangent();
        double errorMs = 1000 * Math.abs(sample - marks.t().end()) / stretch.fs();
        if (errorMs > 0) {
          Calibration.Clues clues = estimates.joint()[beat].clues(end, stretch.fs());
          found.add(new Case(end, source, clues.terms(), Math.log(errorMs / clues.lengthFactor())));
        }
      }
    }
  }

  /**
   * Returns those of each end in turn, and prints the share of the held-out marks that each
   * interval holds.
   */
  float[] coefficients() {
    float[] coefficients = new float[Calibration.ENDS.size() * Calibration.TERMS];
    int at = 0;
    for (Fiducial end : Calibration.ENDS) {
      Map<String, List<Case>> bySource =
          cases.stream()
              .filter(one -> one.end() == end)
              .collect(Collectors.groupingBy(Case::source, TreeMap::new, Collectors.toList()));
      double[] fit = fit(bySource.values());
      fit[0] +=
          bySource.values().stream()
              .mapToDouble(
                  own ->
                      Stats.quantile(
                          own.stream().mapToDouble(one -> residual(one, fit)).toArray(),
                          MOST_COVERAGE))
              .min()
              .orElseThrow();
      System.out.println(end + ": coefficients " + Arrays.toString(fit));
      bySource.forEach(
          (source, own) ->
              System.out.printf(
                  Locale.ROOT,
                  "  %s: %.1f %% inside%n",
                  source,
                  100.0
                      * own.stream().filter(one -> residual(one, fit) <= 0).count()
                      / own.size()));
      for (double coefficient : fit) {
        coefficients[at++] = (float) coefficient;
      }
    }
    return coefficients;
  }

  /** By iteratively reweighted least squares. Each source has the same weight. */
  static double[] fit(Collection<List<Case>> sources) {
    double[] fit = new double[Calibration.TERMS];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      DMatrixRMaj normal = new DMatrixRMaj(fit.length, fit.length);
      DMatrixRMaj right = new DMatrixRMaj(fit.length, 1);
      for (List<Case> source : sources) {
        for (Case one : source) {
          double residual = residual(one, fit);
          double weight =
              (residual > 0 ? COVERAGE : 1 - COVERAGE)
                  / Math.max(LEAST_RESIDUAL, Math.abs(residual))
                  / source.size();
          for (int row = 0; row < fit.length; row++) {
            right.add(row, 0, weight * one.terms()[row] * one.logError());
            for (int column = 0; column < fit.length; column++) {
              normal.add(row, column, weight * one.terms()[row] * one.terms()[column]);
            }
          }
        }
      }
      CommonOps_DDRM.solve(normal, right, DMatrixRMaj.wrap(fit.length, 1, fit));
    }
    return fit;
  }

  private static double residual(Case one, double[] fit) {
    double residual = one.logError();
    for (int i = 0; i < fit.length; i++) {
      residual -= fit[i] * one.terms()[i];
    }
    return residual;
  }
}
