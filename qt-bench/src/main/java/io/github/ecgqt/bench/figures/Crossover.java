package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.delineate.NeuralTangentMethod;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.StudyEcg;
import io.github.ecgqt.study.StudyPlan;
import io.github.ecgqt.study.StudyRow;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A simulated crossover study. Each QT Database record is a subject, and gives twelve different
 * strips of 10 s: triplicates at baseline and after the dose, under placebo and under the drug.
 *
 * <p>The strips are interleaved in time, so the subject's own drift and noise are in the result.
 */
public final class Crossover {
  private static final int REPLICATES = 3;
  private static final double STRIP_SECONDS = 10;

  private Crossover() {}

  static void print(List<MarkedRecord> records) {
    Figures.heading(
        "T wave delayed by, ms", "Subjects", "ΔΔQTcF, ms", "90 % interval", "10 ms is excluded");
    for (int delayMs : new int[] {0, 5, 10}) {
      E14Result e14 = of(records, delayMs);
      DrugEffect effect = e14.largestUpperBound().orElseThrow();
      Figures.row(
          delayMs,
          effect.subjects(),
          effect.changeMs().value(),
          Figures.decimal(effect.changeMs().lower())
              + " to "
              + Figures.decimal(effect.changeMs().upper()),
          e14.verdict() == E14Result.Verdict.EXCLUDED ? "yes" : "no");
    }
  }

  /** From waveforms to the verdict, by the e14 that {@code study} uses. */
  public static E14Result of(List<MarkedRecord> records, int delayMs) {
    return StudyPlan.withDefaults()
        .analyze(
            records.stream()
                .filter(MarkedRecord::isQtdb)
                .flatMap(record -> subject(record, delayMs / 1000.0))
                .map(StudyRow::of)
                .toList())
        .e14("drug")
        .orElseThrow();
  }

  private static Stream<StudyEcg> subject(MarkedRecord record, double delaySeconds) {
    return IntStream.range(0, 4 * REPLICATES)
        .mapToObj(
            strip -> {
              Excerpt excerpt =
                  new Excerpt(record, (int) (strip * STRIP_SECONDS * record.fs), STRIP_SECONDS);
              boolean drug = strip % 4 >= 2;
              boolean dosed = strip % 2 == 1;
              double[][] leads =
                  IntStream.range(0, record.leads.length)
                      .mapToObj(
                          lead -> excerpt.delayed(lead, beat -> drug && dosed ? delaySeconds : 0))
                      .toArray(double[][]::new);
              return new StudyEcg(
                  record.path.toString(),
                  drug ? "drug" : "placebo",
                  dosed ? 1 : 0,
                  QtAnalyzer.withDefaults()
                      .withMethod(NeuralTangentMethod.withDefaults())
                      .analyze(leads, record.fs)
                      .summary()
                      .qtcMs(QtCorrection.FRIDERICIA),
                  Double.NaN);
            });
  }
}
