package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.FastHearts;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.Split;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** How often each kind of recording gets each note, with all its leads together. */
public final class Rhythms {
  private final Map<String, List<QtSummary>> byKind = new TreeMap<>();

  /**
   * Of {@code handheld}, the even numbers go with the test split, and the odd ones with any other.
   */
  public Rhythms(Path data, String split) throws IOException {
    for (Split.Entry entry : new Split(split).entries(data, Database.RDB)) {
      add("rdb " + entry.rhythm(), summaryOf(data.resolve("rdb").resolve(entry.record())));
    }
    for (double[] strip : FastHearts.of(data, MarkedRecord.load(data, split, Database.RDB))) {
      add(
          "simulated fast sinus",
          QtAnalyzer.withDefaults().analyze(new double[][] {strip}, FastHearts.FS).summary());
    }
    for (String folder : List.of("handheld", "ptbxl")) {
      Table labels = Table.read(data.resolve(folder + ".csv"), ReadOptions.withDefaults());
      for (int row = 0; row < labels.rowCount(); row++) {
        String record = labels.text(row, 0);
        if (folder.equals("ptbxl") || record.matches(".*[02468]") == split.equals("test")) {
          add(folder + " " + labels.text(row, 1), summaryOf(data.resolve(folder).resolve(record)));
        }
      }
    }
  }

  private void add(String kind, QtSummary summary) {
    byKind.computeIfAbsent(kind, key -> new ArrayList<>()).add(summary);
  }

  public static QtSummary summaryOf(Path record) throws IOException {
    LoadedRecord loaded = LoadedRecord.read(record);
    return QtAnalyzer.withDefaults().analyze(loaded.leads(), loaded.fs()).summary();
  }

  public static boolean isConfident(QtSummary summary) {
    return summary.isMeasurable() && !summary.notes().contains(QtNote.LOW_CONFIDENCE);
  }

  /** Over the kinds whose name starts so, such as {@code rdb} or {@code rdb sinus}. */
  public double percent(String kind, Predicate<QtSummary> test) {
    return byKind.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(kind))
        .flatMap(entry -> entry.getValue().stream())
        .mapToInt(summary -> test.test(summary) ? 100 : 0)
        .average()
        .orElseThrow();
  }

  public double percent(String kind, QtNote note) {
    return percent(kind, summary -> summary.notes().contains(note));
  }

  void print() {
    Figures.heading(
        "Recordings",
        "Number",
        "Confident QT, %",
        "PR given, %",
        "Fibrillation or flutter, %",
        "No P wave, %",
        "Paced, %",
        "Two ends, %");
    byKind.forEach(
        (kind, summaries) ->
            Figures.row(
                kind,
                summaries.size(),
                percent(kind, Rhythms::isConfident),
                percent(kind, summary -> summary.prMs() > 0),
                percent(kind, QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER),
                percent(kind, QtNote.NO_P_WAVE),
                percent(kind, QtNote.PACED),
                percent(kind, QtNote.TANGENT_DIFFERS)));
  }
}
