package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the marks of the Resting ECG Segmentation Dataset, which are one table for all records. */
public final class RdbMarks {
  /** The table's name. It lies in the records' folder, or beside it. */
  public static final String FILE_NAME = "rdb-beats.csv";

  private static final List<String> COLUMNS =
      List.of("record", "p_onset", "p_end", "qrs_onset", "qrs_end", "t_onset", "t_end");

  private RdbMarks() {}

  /**
   * Reads the table. It marks no peaks, so the middle of the QRS complex stands in for R.
   *
   * @param file the table
   * @return each record's beats, by its name
   * @throws RecordingException if it is missing or damaged
   */
  public static Map<String, List<BeatMarks>> read(Path file) throws RecordingException {
    Table table = Table.read(file, ReadOptions.withDefaults());
    if (!table.columns().containsAll(COLUMNS)) {
      throw CommandFailure.of(file, "a column is missing; it needs " + String.join(", ", COLUMNS));
    }
    int[] columns = COLUMNS.stream().mapToInt(table.columns()::indexOf).toArray();
    Map<String, List<BeatMarks>> records = new HashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Wave p = bounds(table, row, columns[1], columns[2]);
      Wave qrs = bounds(table, row, columns[3], columns[4]);
      Wave t = bounds(table, row, columns[5], columns[6]);
      double middle =
          Double.isNaN(qrs.end()) ? qrs.onset() : Math.floor((qrs.onset() + qrs.end()) / 2);
      records
          .computeIfAbsent(table.text(row, columns[0]), name -> new ArrayList<>())
          .add(
              new BeatMarks(
                  p, new Wave(qrs.onset(), middle, qrs.end()), t, TPolarity.UNKNOWN, Double.NaN));
    }
    return records;
  }

  private static Wave bounds(Table table, int row, int onset, int end) throws RecordingException {
    return new Wave(table.number(row, onset), Double.NaN, table.number(row, end));
  }
}
