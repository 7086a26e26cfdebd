package io.github.ecgqt.bench.figures;

import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Each QT of real ECGs under dofetilide, quinidine and placebo, against the study's own QT. */
public final class DrugEcgs {

  private final List<QtSummary> summaries = new ArrayList<>();
  private final double[] studyMs;

  public DrugEcgs(Path data) throws IOException {
    Table table = Table.read(data.resolve("drug-ecgs.csv"), ReadOptions.withDefaults());
    studyMs = new double[table.rowCount()];
    for (int row = 0; row < studyMs.length; row++) {
      studyMs[row] = table.number(row, table.columns().indexOf("qt_ms"));
      summaries.add(
          Rhythms.summaryOf(data.resolve("drug-ecgs").resolve(table.text(row, 0) + ".csv")));
    }
  }

  /** NaN if any ECG has no QT. */
  public double slope(ToDoubleFunction<QtSummary> qtMs) {
    return Line.fit(studyMs, summaries.stream().mapToDouble(qtMs).toArray()).slope();
  }

  public double maeMs(ToDoubleFunction<QtSummary> qtMs) {
    return Stats.mean(Arrays.stream(errorsMs(qtMs)).map(Math::abs).toArray());
  }

  private double[] errorsMs(ToDoubleFunction<QtSummary> qtMs) {
    return IntStream.range(0, studyMs.length)
        .mapToDouble(i -> qtMs.applyAsDouble(summaries.get(i)) - studyMs[i])
        .toArray();
  }

  /** How many ECGs whose QTcF by the study's QT is 500 ms or more read under 480. */
  public long missedLong(ToDoubleFunction<QtSummary> qtMs) {
    return IntStream.range(0, studyMs.length)
        .filter(
            i -> {
              double perMs = QtCorrection.FRIDERICIA.correct(1, summaries.get(i).rrMs());
              return studyMs[i] * perMs >= 500
                  && qtMs.applyAsDouble(summaries.get(i)) * perMs < 480;
            })
        .count();
  }

  void print() {
    Figures.heading(
        "T end",
        "Slope",
        "Mean absolute error, ms",
        "Error, mean ± SD in ms",
        "QTcF of 500 read under 480");
    printRow("Default", QtSummary::qtMs);
    printRow("By the tangent", QtSummary::qtTangentMs);
    printRow("First end", QtSummary::qtFirstEndMs);
  }

  private void printRow(String name, ToDoubleFunction<QtSummary> qtMs) {
    double[] errors = errorsMs(qtMs);
    Figures.row(
        name,
        String.format(Locale.ROOT, "%.2f", slope(qtMs)),
        maeMs(qtMs),
        Figures.meanAndSd(Stats.mean(errors), Stats.sd(errors)),
        missedLong(qtMs));
  }
}
