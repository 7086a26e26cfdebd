package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.interval.QtSummary;
import java.util.List;

/** What a monitor's causal high-pass does to the summary's QT, in lead II of LUDB. */
public final class HighPasses {
  public static final List<Double> CUT_OFFS_HZ = List.of(0.5, 0.67, 1.0, 1.5, 2.0);
  private static final int LEAD_II = 1;

  /**
   * The outcome under one filter.
   *
   * @param records how many were measured
   * @param confidentPercent with a QT, and no note of low confidence
   * @param silentlyMoved those of them whose QT moved by 30 ms or more
   * @param medianMoveMs the median size of the move, whatever the notes
   */
  public record Result(
      int records, double confidentPercent, int silentlyMoved, double medianMoveMs) {}

  private HighPasses() {}

  static void print(List<MarkedRecord> records) {
    Figures.heading(
        "High-pass", "Confident QT, %", "Moved by 30 ms with no note", "Median move, ms");
    for (int order = 1; order <= 2; order++) {
      for (double hz : CUT_OFFS_HZ) {
        Result result = of(records, order, hz);
        Figures.row(
            hz + " Hz, order " + order,
            result.confidentPercent(),
            result.silentlyMoved() + " of " + result.records(),
            result.medianMoveMs());
      }
    }
  }

  public static Result of(List<MarkedRecord> records, int order, double hz) {
    List<MarkedRecord> ludb =
        records.stream().filter(record -> record.database == Database.LUDB).toList();
    double[] moves = new double[ludb.size()];
    int confident = 0;
    int silent = 0;
    for (int i = 0; i < moves.length; i++) {
      double[] x = ludb.get(i).leads[LEAD_II];
      double fs = ludb.get(i).fs;
      QtSummary filtered = summary(Butterworth.highPass(order, hz, fs).causal().apply(x), fs);
      moves[i] = Math.abs(filtered.qtMs() - summary(x, fs).qtMs());
      if (Rhythms.isConfident(filtered)) {
        confident++;
        silent += moves[i] >= 30 ? 1 : 0;
      }
    }
    return new Result(
        moves.length, 100.0 * confident / moves.length, silent, Stats.median(Stats.finite(moves)));
  }

  private static QtSummary summary(double[] x, double fs) {
    return QtAnalyzer.withDefaults().analyze(new double[][] {x}, fs).summary();
  }
}
