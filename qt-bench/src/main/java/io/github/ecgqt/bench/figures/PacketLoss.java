package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.QtSummary;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** What the loss of one packet of 40 ms in twenty does to QT, where such gaps are bridged. */
public final class PacketLoss {
  private static final int PACKET_MS = 40;
  private static final double LOST_SHARE = 0.05;
  private static final int SECONDS = 120;

  private PacketLoss() {}

  static void print(List<MarkedRecord> records) {
    double[] moves = movesMs(records).toArray();
    Figures.heading("Records", "Median change of QT, ms", "Largest, ms");
    Figures.row(moves.length, Stats.median(moves), Arrays.stream(moves).max().orElseThrow());
  }

  /** For two minutes of each QT Database record that has a confident QT without the loss. */
  public static DoubleStream movesMs(List<MarkedRecord> records) {
    return records.stream()
        .filter(MarkedRecord::isQtdb)
        .flatMapToDouble(
            record -> {
              double[][] leads = new Excerpt(record, 0, SECONDS).leads;
              QtSummary whole = QtAnalyzer.withDefaults().analyze(leads, record.fs).summary();
              lose(leads, record.fs);
              QtSummary bridged =
                  QtAnalyzer.withDefaults()
                      .withBridgeMs(PACKET_MS)
                      .analyze(leads, record.fs)
                      .summary();
              return Rhythms.isConfident(whole)
                  ? DoubleStream.of(Math.abs(bridged.qtMs() - whole.qtMs()))
                  : DoubleStream.empty();
            });
  }

  static void lose(double[][] leads, double fs) {
    int packet = Samples.count(PACKET_MS / 1000.0, fs);
    SplittableRandom random = new SplittableRandom(1);
    for (int from = 0; from + packet <= leads[0].length; from += packet) {
      if (random.nextDouble() < LOST_SHARE) {
        for (double[] lead : leads) {
          Arrays.fill(lead, from, from + packet, Double.NaN);
        }
      }
    }
  }
}
