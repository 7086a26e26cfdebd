package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stats;
import java.util.Arrays;
import java.util.List;

/** What is left of a 12-lead ECG's QT if its leads are recorded three at a time, as on paper. */
public final class PaperLayout {
  private static final int COLUMNS = 4;
  private static final int LEADS_PER_COLUMN = 3;

  private PaperLayout() {}

  static void print(List<MarkedRecord> records) {
    Figures.heading(
        "The rest of each lead is", "Records", "With a QT", "Within 20 ms of the whole ECG's");
    for (double filler : new double[] {Double.NaN, 0}) {
      double[] moves = movesMs(records, filler);
      Figures.row(
          filler == 0 ? "Zeros" : "Missing",
          moves.length,
          Stats.finite(moves).length,
          Arrays.stream(moves).filter(move -> move <= 20).count());
    }
  }

  /** By LUDB record; NaN where there is no QT. */
  public static double[] movesMs(List<MarkedRecord> records, double filler) {
    return records.stream()
        .filter(record -> record.database == Database.LUDB)
        .mapToDouble(
            record ->
                Math.abs(
                    qtMs(inColumns(record.leads, filler), record.fs)
                        - qtMs(record.leads, record.fs)))
        .toArray();
  }

  private static double qtMs(double[][] leads, double fs) {
    return QtAnalyzer.withDefaults().analyze(leads, fs).summary().qtMs();
  }

  private static double[][] inColumns(double[][] leads, double filler) {
    int width = leads[0].length / COLUMNS;
    double[][] cut = new double[leads.length][leads[0].length];
    for (int lead = 0; lead < leads.length; lead++) {
      int from = lead / LEADS_PER_COLUMN * width;
      Arrays.fill(cut[lead], filler);
      System.arraycopy(leads[lead], from, cut[lead], from, width);
    }
    return cut;
  }
}
