package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.interval.QtChange;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Pairs of 10 s strips of one record, as they are and with the later one's T waves delayed. */
public final class Comparisons {
  private static final int STRIP_SECONDS = 10;
  private static final int APART_SECONDS = 300;
  private static final double DELAY_SECONDS = 0.06;

  private final List<QtChange> unchanged = new ArrayList<>();
  private final List<QtChange> delayed = new ArrayList<>();

  public Comparisons(List<MarkedRecord> records) {
    for (MarkedRecord record : records) {
      for (int start = 0; start < 6 * 90; start += 90) {
        QtSummary first = summary(strip(record, start), record.fs);
        double[][] later = strip(record, start + APART_SECONDS);
        QtAnalysis analysis = QtAnalyzer.withDefaults().analyze(later, record.fs);
        if (first.isMeasurable() && analysis.summary().isMeasurable()) {
          unchanged.addAll(QtChange.of(List.of(first, analysis.summary())));
          delayed.addAll(
              QtChange.of(List.of(first, summary(delayed(later, record.fs, analysis), record.fs))));
        }
      }
    }
  }

  private static double[][] strip(MarkedRecord record, int second) {
    return Arrays.stream(record.leads)
        .map(
            lead ->
                Arrays.copyOfRange(
                    lead,
                    Samples.count(second, record.fs),
                    Samples.count(second + STRIP_SECONDS, record.fs)))
        .toArray(double[][]::new);
  }

  private static QtSummary summary(double[][] leads, double fs) {
    return QtAnalyzer.withDefaults().analyze(leads, fs).summary();
  }

  private static double[][] delayed(double[][] leads, double fs, QtAnalysis analysis) {
    int[] rPeaks =
        analysis.beats().stream().mapToInt(beat -> (int) beat.marks().rPeak()).distinct().toArray();
    double st =
        analysis.summary().median(beat -> beat.marks().qrs().end() - beat.marks().rPeak()) / fs
            + 0.02;
    double end =
        analysis.summary().median(beat -> beat.marks().t().end() - beat.marks().rPeak()) / fs;
    double[] delays = new double[rPeaks.length];
    Arrays.fill(delays, DELAY_SECONDS);
    TWaveShift shift = new TWaveShift(st, (st + end) / 2, end + 0.02, 0.1);
    return Arrays.stream(leads)
        .map(lead -> shift.apply(lead, fs, rPeaks, delays))
        .toArray(double[][]::new);
  }

  private static double percent(List<QtChange> changes, Predicate<QtChange> test) {
    return 100.0 * changes.stream().filter(test).count() / changes.size();
  }

  public double holdingZeroPercent() {
    return percent(
        unchanged, change -> change.changeMs().lower() <= 0 && change.changeMs().upper() >= 0);
  }

  public double risesFoundPercent() {
    return percent(delayed, change -> change.riseMs() > 0);
  }

  /**
   * Each subject's first ECG in the table against each other one, beside the change of the study's
   * own QT.
   */
  private static void printDrugs(Path data) throws IOException {
    Table table = Table.read(data.resolve("drug-ecgs.csv"), ReadOptions.withDefaults());
    Map<String, Map.Entry<QtSummary, Double>> firsts = new HashMap<>();
    List<Double> errors = new ArrayList<>();
    int inside = 0;
    for (int row = 0; row < table.rowCount(); row++) {
      QtSummary summary =
          Rhythms.summaryOf(data.resolve("drug-ecgs").resolve(table.text(row, 0) + ".csv"));
      double studysMs = QtCorrection.FRIDERICIA.correct(table.number(row, 3), summary.rrMs());
      Map.Entry<QtSummary, Double> first =
          firsts.putIfAbsent(table.text(row, 1), Map.entry(summary, studysMs));
      if (first != null) {
        Estimate change = QtChange.of(List.of(first.getKey(), summary)).get(0).changeMs();
        double truth = studysMs - first.getValue();
        errors.add(Math.abs(change.value() - truth));
        inside += change.lower() <= truth && truth <= change.upper() ? 1 : 0;
      }
    }
    Figures.row(
        "Drug ECGs: pairs of one subject; those whose interval holds the study's change; mean absolute error in ms",
        errors.size()
            + "; "
            + inside
            + "; "
            + Figures.decimal(
                Stats.mean(Stats.finite(errors.stream().mapToDouble(error -> error).toArray()))));
  }

  static void print(Path data, String split) throws IOException {
    Comparisons pairs = new Comparisons(MarkedRecord.load(data, split, Database.QTDB));
    Figures.heading("Comparison of two ECGs", "Value");
    Figures.row(
        "Of "
            + pairs.unchanged.size()
            + " pairs of strips five minutes apart, those whose interval holds 0, %",
        pairs.holdingZeroPercent());
    Figures.row(
        "Those called a rise when the later T waves are delayed by 60 ms, %",
        pairs.risesFoundPercent());
    printDrugs(data);
  }
}
