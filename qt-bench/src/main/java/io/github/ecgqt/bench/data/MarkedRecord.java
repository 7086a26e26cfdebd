package io.github.ecgqt.bench.data;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.cli.internal.result.RdbMarks;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.UncertaintyLimit;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A record in memory, with the marks for each lead. */
public final class MarkedRecord {
  public final Database database;

  /** As RDB names it; empty for the others. */
  public final String rhythm;

  public final Path path;
  public final double fs;
  public final double[][] leads;
  public final List<List<BeatMarks>> marks = new ArrayList<>();

  private MarkedRecord(Path data, Split.Entry entry, Map<String, List<BeatMarks>> rdb)
      throws IOException {
    database = entry.database();
    rhythm = entry.rhythm();
    path = data.resolve(database.folder()).resolve(entry.record());
    try (Recording recording = Recordings.open(path)) {
      fs = recording.channels().get(0).fs();
      leads = new double[recording.channels().size()][];
      for (int lead = 0; lead < leads.length; lead++) {
        leads[lead] = recording.read(lead);
      }
      List<BeatMarks> computed =
          database == Database.UNMARKED ? fromAllLeads(leads, fs) : List.of();
      for (int lead = 0; lead < leads.length; lead++) {
        marks.add(
            switch (database) {
              case QTDB -> MarkConversion.read(Path.of(path + ".q1c"));
              case LUDB ->
                  MarkConversion.read(Path.of(path + "." + recording.channels().get(lead).name()));
              case RDB -> rdb.getOrDefault(entry.record(), List.of());
              case UNMARKED -> computed;
            });
      }
    }
  }

  /**
   * The counted beats as the shipped network marks them in all leads together; none if it is in
   * doubt.
   */
  private static List<BeatMarks> fromAllLeads(double[][] leads, double fs) {
    QtSummary summary = QtAnalyzer.withDefaults().analyze(leads, fs).summary();
    return summary.isConfident()
            && !UncertaintyLimit.REVIEW.isPassedBy(summary.uncertaintyMs(), summary.qtMs())
        ? summary.countedBeats().stream().map(Beat::marks).toList()
        : List.of();
  }

  /** Loads a {@link Split} of some databases. */
  public static List<MarkedRecord> load(Path data, String split, Database... databases)
      throws IOException {
    List<MarkedRecord> records = new ArrayList<>();
    for (Database database : databases) {
      Map<String, List<BeatMarks>> rdb =
          database == Database.RDB ? RdbMarks.read(data.resolve(RdbMarks.FILE_NAME)) : Map.of();
      for (Split.Entry entry : new Split(split).entries(data, database)) {
        records.add(new MarkedRecord(data, entry, rdb));
      }
    }
    return records;
  }

  public boolean isQtdb() {
    return database == Database.QTDB;
  }

  /** The median time in seconds from the R peak to one point of a lead's marks, or NaN. */
  public double typicalSeconds(int lead, ToDoubleFunction<BeatMarks> point) {
    return Stats.median(
        Stats.finite(
            marks.get(lead).stream()
                .mapToDouble(beat -> (point.applyAsDouble(beat) - beat.rPeak()) / fs)
                .toArray()));
  }
}
