package io.github.ecgqt.bench.data;

import io.github.ecgqt.cli.WfdbMarks;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A record of the QT Database or LUDB, in memory, with its cardiologists' marks for each lead. */
public final class MarkedRecord {
  public final String database;
  public final Path path;
  public final double fs;
  public final double[][] leads;
  public final List<List<BeatMarks>> marks = new ArrayList<>();

  private MarkedRecord(String database, Path path) throws IOException {
    this.database = database;
    this.path = path;
    try (Recording recording = Recordings.open(path)) {
      fs = recording.channels().get(0).fs();
      leads = new double[recording.channels().size()][];
      for (int lead = 0; lead < leads.length; lead++) {
        leads[lead] = recording.read(lead);
        Path file =
            Path.of(path + "." + (isQtdb() ? "q1c" : recording.channels().get(lead).name()));
        marks.add(WfdbMarks.read(file));
      }
    }
  }

  /**
   * Loads {@code train} or {@code test}; or {@code holdout}, every fourth train record, or {@code
   * fit}, the others.
   */
  public static List<MarkedRecord> load(Path data, String split) throws IOException {
    List<MarkedRecord> records = new ArrayList<>();
    int trainSeen = 0;
    for (String line : Files.readAllLines(data.resolve("splits.csv"))) {
      String[] fields = line.strip().split(",", -1);
      String part =
          !fields[2].equals("train") ? fields[2] : trainSeen++ % 4 == 1 ? "holdout" : "fit";
      if (split.equals(fields[2]) || split.equals(part)) {
        records.add(new MarkedRecord(fields[0], data.resolve(fields[0]).resolve(fields[1])));
      }
    }
    if (records.isEmpty()) {
      throw new IllegalArgumentException(
          "split is " + split + ", but must be train, test, fit or holdout");
    }
    return records;
  }

  public boolean isQtdb() {
    return database.equals("qtdb");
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
