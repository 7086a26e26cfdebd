package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.twave.TWaveAnalyzer;
import io.github.ecgqt.twave.TWaveShape;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** J-Tpeak and Tpeak-Tend of the drug ECGs' one lead, against the study's own from all leads. */
public final class TWaveIntervals {
  private final List<TWaveShape> shapes = new ArrayList<>();
  private final List<QtSummary> summaries = new ArrayList<>();
  private final Table study;
  private final List<Integer> rows = new ArrayList<>();

  public TWaveIntervals(Path data) throws IOException {
    study =
        Table.read(
            data.resolve("drug-study/SCR-002.Clinical.Data.csv"), ReadOptions.withDefaults());
    Table ecgs = Table.read(data.resolve("drug-ecgs.csv"), ReadOptions.withDefaults());
    for (int ecg = 0; ecg < ecgs.rowCount(); ecg++) {
      LoadedRecord record =
          LoadedRecord.read(data.resolve("drug-ecgs").resolve(ecgs.text(ecg, 0) + ".csv"));
      QtSummary summary = QtAnalyzer.withDefaults().analyze(record.leads(), record.fs()).summary();
      for (int row : rowOf(ecgs, ecg, summary.rrMs()).stream().toList()) {
        rows.add(row);
        summaries.add(summary);
        shapes.add(
            TWaveAnalyzer.of(LeadSource.of(record.leads(), record.fs()), List.of("II"))
                .shapeOf(summary)
                .orElseThrow());
      }
    }
  }

  /** The study's row with that subject and QT, and the nearest RR. One ECG has none. */
  private Optional<Integer> rowOf(Table ecgs, int ecg, double rrMs) {
    return IntStream.range(0, study.rowCount())
        .filter(
            row ->
                cell(row, "RANDID").equals(ecgs.text(ecg, 1))
                    && cell(row, "QT").equals(ecgs.text(ecg, 3)))
        .boxed()
        .min(
            Comparator.comparingDouble(row -> Math.abs(Double.parseDouble(cell(row, "RR")) - rrMs)))
        .filter(row -> Math.abs(Double.parseDouble(cell(row, "RR")) / rrMs - 1) < 0.05);
  }

  private String cell(int row, String column) {
    return study.text(row, study.columns().indexOf(column));
  }

  private double[] stated(String column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(cell(row, column))).toArray();
  }

  /** With a column of the study's table. */
  public double correlation(String column, ToDoubleFunction<TWaveShape> value) {
    return correlation(stated(column), shapes.stream().mapToDouble(value).toArray());
  }

  /** The same for the median of an interval between the beats' own marks. */
  public double correlationOfMarks(String column, ToDoubleFunction<Beat> interval) {
    return correlation(
        stated(column),
        summaries.stream().mapToDouble(summary -> summary.median(interval)).toArray());
  }

  private static double correlation(double[] x, double[] y) {
    return Line.fit(x, y).slope() * Stats.sd(x) / Stats.sd(y);
  }

  void print() {
    Figures.heading("Over " + rows.size() + " ECGs", "Correlation", "Our median", "The study's");
    printRow("J-Tpeak, ms", "JTPEAK", shapes.stream().mapToDouble(TWaveShape::jTPeakMs));
    printRow("Tpeak-Tend, ms", "TPEAKTEND", shapes.stream().mapToDouble(TWaveShape::tPeakTEndMs));
    printRow(
        "Amplitude, µV",
        "Twave_amplitude",
        shapes.stream().mapToDouble(shape -> 1000 * shape.amplitude()));

    printRow(
        "J-Tpeak of the beats' marks, ms",
        "JTPEAK",
        summaries.stream().mapToDouble(summary -> summary.median(Beat::jTPeakMs)));
    printRow(
        "Tpeak-Tend of the beats' marks, ms",
        "TPEAKTEND",
        summaries.stream().mapToDouble(summary -> summary.median(Beat::tPeakTEndMs)));
  }

  private void printRow(String name, String column, DoubleStream values) {
    double[] ours = values.toArray();
    Figures.row(
        name,
        String.format(
            Locale.ROOT,
            "%.2f | %.3g | %.3g",
            correlation(stated(column), ours),
            Stats.median(ours),
            Stats.median(stated(column))));
  }
}
