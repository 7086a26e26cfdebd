package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stats;
import java.util.List;

/** The summary's QT from lead II of LUDB, against the median manual QT in that lead. */
final class RecordingQt {
  private static final int LEAD_II = 1;

  private RecordingQt() {}

  static void print(List<MarkedRecord> records) {
    double[] errors =
        records.stream()
            .filter(record -> !record.isQtdb())
            .mapToDouble(
                record ->
                    QtAnalyzer.withDefaults()
                            .analyze(new double[][] {record.leads[LEAD_II]}, record.fs)
                            .summary()
                            .qtMs()
                        - Stats.median(
                            Stats.finite(
                                record.marks.get(LEAD_II).stream()
                                    .mapToDouble(beat -> beat.qtMs(record.fs))
                                    .toArray())))
            .toArray();
    double[] measured = Stats.finite(errors);
    Figures.heading("Records", "Measurable, %", "Error, mean ± SD in ms");
    Figures.row(
        errors.length,
        100.0 * measured.length / errors.length,
        Figures.meanAndSd(Stats.mean(measured), Stats.sd(measured)));
  }
}
