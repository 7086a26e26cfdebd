package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.FastHearts;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.delineate.internal.neural.model.Model;
import io.github.ecgqt.delineate.internal.neural.model.RhythmWeights;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.qrs.internal.BeatFinder;
import io.github.ecgqt.qrs.internal.FoundBeats;
import io.github.ecgqt.rhythm.internal.AtrialWindow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits the {@link RhythmWeights} by logistic regression, on records that the network has not seen.
 * Each record counts with all its leads, and with one alone.
 */
final class RhythmFitter {
  private static final int ITERATIONS = 25;
  private static final double RIDGE = 1e-4;

  /** Windows of a Holter that lie this many beats apart hardly overlap. */
  private static final int BEATS_PER_WINDOW = 10;

  /** The share of a QT Database record's marked beats with a P wave that rules fibrillation out. */
  private static final double LEAST_SHARE_WITH_P = 0.8;

  private static final double IRREGULAR_CHANGE = 0.15;

  /** The kinds of example, and the total weight of each: what an error in it costs. */
  private enum Kind {
    FIBRILLATION(1.3),
    FLUTTER(0.6),
    SINUS(3),
    OTHER_TACHYCARDIA(0.25),
    FAST_SINUS(0.5),
    ECTOPY_OR_PAUSES(1);

    final double weight;

    Kind(double weight) {
      this.weight = weight;
    }
  }

  /** The window's terms, and then its flutter correlation. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Case(Kind kind, double[] terms) {}

  private final Map<Integer, List<Case>> byFold = new TreeMap<>();

  void add(int fold, Model model, Path data, List<MarkedRecord> records) throws IOException {
    List<Case> cases = byFold.computeIfAbsent(fold, key -> new ArrayList<>());
    IntStream.range(0, records.size())
        .parallel()
        .mapToObj(i -> casesOf(model, records.get(i), i))
        .forEachOrdered(cases::addAll);
    for (double[] strip : FastHearts.of(data, records)) {
      cases.addAll(casesOf(model, new double[][] {strip}, FastHearts.FS, Kind.FAST_SINUS));
    }
  }

  private static List<Case> casesOf(Model model, MarkedRecord record, int index) {
    List<Case> found = new ArrayList<>();
    kindOf(record)
        .ifPresent(
            kind -> {
              found.addAll(casesOf(model, record.leads, record.fs, kind));
              found.addAll(
                  casesOf(model, new double[][] {record.leads[index % 2]}, record.fs, kind));
            });
    return found;
  }

  private static Optional<Kind> kindOf(MarkedRecord record) {
    if (record.isQtdb()) {
      List<BeatMarks> marks = record.marks.get(0);
      return Optional.of(Kind.ECTOPY_OR_PAUSES)
          .filter(
              kind ->
                  marks.stream().filter(beat -> beat.p().isPresent()).count()
                      > LEAST_SHARE_WITH_P * marks.size());
    }
    return Optional.ofNullable(
        Map.of(
                "fibrillation",
                Kind.FIBRILLATION,
                "flutter",
                Kind.FLUTTER,
                "sinus",
                Kind.SINUS,
                "tachycardia",
                Kind.OTHER_TACHYCARDIA)
            .get(record.rhythm));
  }

  private static List<Case> casesOf(Model model, double[][] leads, double fs, Kind kind) {
    FoundBeats found = BeatFinder.find(Stretch.of(leads, fs));
    int count = found.rPeaks().length;
    if (count == 0) {
      return List.of();
    }
    Delineation.Task task = Delineation.Task.whole(found.stretch(), found.rPeaks());
    NeuralDelineation method = NeuralDelineation.DEFAULT;
    double[] rrMs = IntStream.range(0, count).mapToDouble(found::rrMs).toArray();
    List<AtrialWindow> windows =
        AtrialWindow.around(
            method.readOut(task, method.estimate(task, model), model.calibration()),
            rrMs,
            found.stretch());
    IntStream beats =
        kind == Kind.ECTOPY_OR_PAUSES
            ? IntStream.iterate(0, beat -> beat < count, beat -> beat + BEATS_PER_WINDOW)
                .filter(beat -> isIrregular(rrMs, beat))
            : IntStream.of(count / 2);
    return beats
        .mapToObj(windows::get)
        .filter(AtrialWindow::isKnown)
        .map(
            window ->
                new Case(
                    kind,
                    DoubleStream.concat(
                            Arrays.stream(window.terms()),
                            DoubleStream.of(window.flutterCorrelation()))
                        .toArray()))
        .toList();
  }

  /** The rhythm around a beat is broken more than once. */
  private static boolean isIrregular(double[] rrMs, int beat) {
    return IntStream.range(
                Math.max(1, beat - BEATS_PER_WINDOW / 2),
                Math.min(rrMs.length, beat + BEATS_PER_WINDOW / 2))
            .filter(i -> Math.abs(Math.log(rrMs[i] / rrMs[i - 1])) > IRREGULAR_CHANGE)
            .count()
        > 3;
  }

  /** A number that is no fold's leaves none out. */
  float[] weightsWithout(int fold) {
    List<Case> cases =
        byFold.entrySet().stream()
            .filter(entry -> entry.getKey() != fold)
            .flatMap(entry -> entry.getValue().stream())
            .toList();
    double[] all =
        DoubleStream.concat(
                Arrays.stream(fit(cases, Kind.FIBRILLATION, Kind.FLUTTER, RhythmWeights.TERMS)),
                Arrays.stream(fit(cases, Kind.FLUTTER, Kind.FIBRILLATION, RhythmWeights.TERMS + 1)))
            .toArray();
    System.out.println("Rhythm: weights " + Arrays.toString(all));
    float[] weights = new float[all.length];
    for (int i = 0; i < all.length; i++) {
      weights[i] = (float) all[i];
    }
    return weights;
  }

  /** By Newton's method. Both kinds get the same note, so neither is an error for the other. */
  private static double[] fit(List<Case> cases, Kind wanted, Kind ignored, int terms) {
    Map<Kind, Long> counts =
        cases.stream().collect(Collectors.groupingBy(Case::kind, Collectors.counting()));
    double[] fit = new double[terms];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      DMatrixRMaj weights = DMatrixRMaj.wrap(terms, 1, fit);
      DMatrixRMaj curvature = CommonOps_DDRM.identity(terms);
      DMatrixRMaj slope = weights.copy();
      CommonOps_DDRM.scale(RIDGE, curvature);
      CommonOps_DDRM.scale(-RIDGE, slope);
      for (Case one : cases) {
        if (one.kind() != ignored) {
          DMatrixRMaj x = DMatrixRMaj.wrap(terms, 1, one.terms());
          double p = Trait.probability(CommonOps_DDRM.dot(x, weights));
          double weight = one.kind().weight / counts.getOrDefault(one.kind(), 1L);
          CommonOps_DDRM.addEquals(slope, weight * ((one.kind() == wanted ? 1 : 0) - p), x);
          CommonOps_DDRM.multAddTransB(weight * p * (1 - p), x, x, curvature);
        }
      }
      DMatrixRMaj step = new DMatrixRMaj(terms, 1);
      CommonOps_DDRM.solve(curvature, slope, step);
      CommonOps_DDRM.addEquals(weights, step);
    }
    return fit;
  }
}
