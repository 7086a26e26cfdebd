package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.NeuralTangentMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.MarkPair;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.eval.internal.BeatCounts;
import io.github.ecgqt.interval.QtCorrection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The errors of the fiducial points, and how honest the T end's uncertainty is. */
final class PointErrors {
  private PointErrors() {}

  static void printBeats(List<MarkedRecord> records) {
    Map<String, BeatCounts> counts = new TreeMap<>();
    for (MarkedRecord record : records) {
      for (int lead = 0; lead < record.leads.length; lead++) {
        double[] found =
            Arrays.stream(RPeaks.detect(record.leads[lead], record.fs)).asDoubleStream().toArray();
        counts.merge(
            record.database.folder(),
            BeatCounts.of(
                found,
                record.fs,
                record.marks.get(lead).stream().mapToDouble(BeatMarks::rPeak).toArray()),
            BeatCounts::plus);
      }
    }
    Figures.heading("Database", "Marked beats in single leads", "Found, %");
    counts.forEach(
        (database, count) ->
            Figures.row(
                database,
                count.manual(),
                String.format(Locale.ROOT, "%.2f", count.sensitivityPercent())));
  }

  static void printDefault(List<MarkedRecord> records) {
    Marker marker = Marker.of(NeuralDelineator.withDefaults());
    Map<String, Function<Measure, Agreement>> columns = new LinkedHashMap<>();
    for (Database database : Database.marked()) {
      List<RecordScore> scores = Figures.scores(records, database, marker);
      columns.put(database + " single", measure -> Agreement.of(scores, measure, Protocol.SINGLE));
      if (database.marksLeadsTogether()) {
        columns.put(
            database + " combined", measure -> Agreement.of(scores, measure, Protocol.COMBINED));
      }
    }
    Figures.heading(
        Stream.concat(Stream.of("Point"), columns.keySet().stream()).toArray(String[]::new));
    for (Measure measure : Measure.values()) {
      Figures.row(
          measure,
          columns.values().stream()
              .map(column -> cell(column.apply(measure)))
              .collect(Collectors.joining(" | ")));
    }
    Figures.heading(
        "T end",
        "Bootstrap interval of `mae150`",
        "Manual marks inside the 90 % interval, %",
        "Median uncertainty, ms",
        "Error saved without the least certain tenth, %");
    columns.forEach((name, column) -> printUncertainty(name, column.apply(Measure.T_END)));
    for (Database database : Database.marked()) {
      List<RecordScore> scores =
          Figures.scores(records, database, Marker.of(NeuralTangentMethod.withDefaults()));
      printUncertainty(
          database + " single, by the tangent",
          Agreement.of(scores, Measure.T_END, Protocol.SINGLE));
    }
    Figures.heading(
        "Mean error of QT, and beats",
        "QT below 350 ms",
        "350 to 450",
        "450 to 500",
        "500 or more");
    columns.forEach((name, column) -> printByLength(name, column.apply(Measure.QT)));
    System.out.printf(
        Locale.ROOT,
        "%nRDB leads with a manual QTcF under 450 ms that read 500 or more: %.2f %%%n",
        falselyLongPercent(records));
  }

  private static String cell(Agreement agreement) {
    return agreement.pairs().isEmpty()
        ? ""
        : Figures.decimal(agreement.mae150Ms())
            + " ("
            + Figures.meanAndSd(agreement.meanMs(), agreement.sdMs())
            + ")";
  }

  /** By the mean of both QTs, as either alone would sort its own errors. No error is left out. */
  private static void printByLength(String name, Agreement qt) {
    double[] edges = {0, 350, 450, 500, Double.POSITIVE_INFINITY};
    List<Object> cells = new ArrayList<>(List.of(name));
    for (int i = 1; i < edges.length; i++) {
      double from = edges[i - 1];
      double to = edges[i];
      double[] errors =
          Stats.finite(
              qt.pairs().stream()
                  .filter(pair -> pair.manualMs() + pair.errorMs() / 2 >= from)
                  .filter(pair -> pair.manualMs() + pair.errorMs() / 2 < to)
                  .mapToDouble(MarkPair::errorMs)
                  .toArray());
      cells.add(Figures.decimal(Stats.mean(errors)) + " (" + errors.length + ")");
    }
    Figures.row(cells.toArray());
  }

  /** Of the leads whose manual QTcF is under 450 ms, the share that read 500 or more. */
  static double falselyLongPercent(List<MarkedRecord> records) {
    return records.parallelStream()
        .filter(record -> record.database == Database.RDB)
        .flatMapToInt(
            record -> {
              double manualMs =
                  Stats.median(
                      Stats.finite(
                          record.marks.get(0).stream()
                              .mapToDouble(beat -> beat.qtMs(record.fs))
                              .toArray()));
              return Arrays.stream(record.leads)
                  .map(
                      lead ->
                          QtAnalyzer.withDefaults()
                              .analyze(new double[][] {lead}, record.fs)
                              .summary())
                  .filter(
                      summary -> QtCorrection.FRIDERICIA.correct(manualMs, summary.rrMs()) < 450)
                  .mapToInt(summary -> summary.qtcMs(QtCorrection.FRIDERICIA) >= 500 ? 100 : 0);
            })
        .average()
        .orElseThrow();
  }

  /** Over the T ends that were given, since a miss has no uncertainty. */
  private static void printUncertainty(String name, Agreement agreement) {
    List<MarkPair> pairs =
        agreement.pairs().stream()
            .filter(pair -> !Double.isNaN(pair.errorMs()))
            .sorted(Comparator.comparingDouble(MarkPair::uncertaintyMs))
            .toList();
    double[] errors =
        pairs.stream().mapToDouble(pair -> Math.min(150, Math.abs(pair.errorMs()))).toArray();
    double[] interval = agreement.mae150IntervalMs();
    Figures.row(
        name,
        Figures.decimal(interval[0]) + " to " + Figures.decimal(interval[1]),
        percentInside(agreement),
        pairs.get(pairs.size() / 2).uncertaintyMs(),
        100 * (1 - Stats.mean(errors, 0, errors.length * 9 / 10) / Stats.mean(errors)));
  }

  /** Of the T ends that were given, the share whose interval holds the manual mark. */
  static double percentInside(Agreement agreement) {
    return agreement.pairs().stream()
        .filter(pair -> !Double.isNaN(pair.errorMs()))
        .mapToInt(pair -> Math.abs(pair.errorMs()) <= pair.uncertaintyMs() ? 100 : 0)
        .average()
        .orElse(Double.NaN);
  }

  static void printMethods(List<MarkedRecord> records) {
    Figures.heading("Method", "QTDB single", "QTDB combined", "LUDB");
    // The default has a table of its own.
    for (String name : TEndMethods.names().subList(1, TEndMethods.names().size())) {
      Marker marker = Marker.of(TEndMethods.named(name));
      List<RecordScore> qtdb = Figures.scores(records, Database.QTDB, marker);
      Figures.row(
          "`" + name + "`",
          Agreement.of(qtdb, Measure.T_END, Protocol.SINGLE).mae150Ms(),
          Agreement.of(qtdb, Measure.T_END, Protocol.COMBINED).mae150Ms(),
          Agreement.of(
                  Figures.scores(records, Database.LUDB, marker), Measure.T_END, Protocol.SINGLE)
              .mae150Ms());
    }
  }
}
