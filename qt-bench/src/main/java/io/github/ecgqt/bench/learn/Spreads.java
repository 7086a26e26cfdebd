package io.github.ecgqt.bench.learn;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.network.Fiducial;
import io.github.ecgqt.delineate.internal.network.LeadReader;
import io.github.ecgqt.delineate.internal.network.Reading;
import io.github.ecgqt.internal.Lead;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Prints the database, the error, the network's spread and the QT of each T end in single leads,
 * for {@code calibrate.py}: {@code Spreads DATA SPLIT}.
 */
public final class Spreads {
  private Spreads() {}

  public static void main(String[] args) throws IOException {
    StringBuilder rows = new StringBuilder();
    List<Database> databases = List.of(Database.values());
    for (MarkedRecord record : MarkedRecord.load(Path.of(args[0]), args[1], Database.values())) {
      for (int lead = 0; lead < record.leads.length; lead++) {
        int[] rPeaks = RPeaks.detect(record.leads[lead], record.fs);
        List<Reading> readings = LeadReader.read(new Lead(record.leads[lead], record.fs), rPeaks);
        for (BeatMarks manual : record.marks.get(lead)) {
          for (int beat = 0; beat < rPeaks.length; beat++) {
            double errorMs =
                1000 * (readings.get(beat).position(Fiducial.T_END) - manual.t().end()) / record.fs;
            if (Math.abs(rPeaks[beat] - manual.rPeak()) < 0.1 * record.fs
                && !Double.isNaN(errorMs)) {
              rows.append(
                  databases.indexOf(record.database)
                      + ","
                      + (float) errorMs
                      + ","
                      + (float) readings.get(beat).spreadMs(Fiducial.T_END)
                      + ","
                      + (float) readings.get(beat).qtMs()
                      + "\n");
            }
          }
        }
      }
    }
    System.out.print(rows);
  }
}
