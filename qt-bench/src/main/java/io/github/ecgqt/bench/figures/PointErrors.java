package io.github.ecgqt.bench.figures;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.BeatCounts;
import io.github.ecgqt.eval.MarkPair;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.internal.Stats;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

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
    List<RecordScore> qtdb = Figures.scores(records, Database.QTDB, marker);
    List<RecordScore> ludb = Figures.scores(records, Database.LUDB, marker);
    Figures.heading(
        "Point",
        "QTDB single",
        "mean ± SD",
        "QTDB combined",
        "mean ± SD",
        "LUDB",
        "mean ± SD",
        "LUDB found, %");
    for (Measure measure : Measure.values()) {
      Agreement single = Agreement.of(qtdb, measure, Protocol.SINGLE);
      Agreement combined = Agreement.of(qtdb, measure, Protocol.COMBINED);
      Agreement other = Agreement.of(ludb, measure, Protocol.SINGLE);
      Figures.row(
          measure,
          single.mae150Ms(),
          Figures.meanAndSd(single.meanMs(), single.sdMs()),
          combined.mae150Ms(),
          Figures.meanAndSd(combined.meanMs(), combined.sdMs()),
          other.mae150Ms(),
          Figures.meanAndSd(other.meanMs(), other.sdMs()),
          other.foundPercent(150));
    }
    Figures.heading(
        "T end",
        "Manual marks inside the 90 % interval, %",
        "Median uncertainty, ms",
        "Error saved without the least certain tenth, %");
    printUncertainty("QTDB single", Agreement.of(qtdb, Measure.T_END, Protocol.SINGLE));
    printUncertainty("QTDB combined", Agreement.of(qtdb, Measure.T_END, Protocol.COMBINED));
    printUncertainty("LUDB", Agreement.of(ludb, Measure.T_END, Protocol.SINGLE));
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
    Figures.row(
        name,
        100.0
            * pairs.stream()
                .filter(pair -> Math.abs(pair.errorMs()) <= pair.uncertaintyMs())
                .count()
            / pairs.size(),
        pairs.get(pairs.size() / 2).uncertaintyMs(),
        100 * (1 - Stats.mean(errors, 0, errors.length * 9 / 10) / Stats.mean(errors)));
  }

  static void printMethods(List<MarkedRecord> records) {
    Figures.heading(
        "Method", "QTDB single", "QTDB combined", "QTDB best beat, per-record SD", "LUDB");
    for (String name : TEndMethods.names()) {
      Marker marker = Marker.of(TEndMethods.named(name));
      List<RecordScore> qtdb = Figures.scores(records, Database.QTDB, marker);
      Figures.row(
          "`" + name + "`",
          Agreement.of(qtdb, Measure.T_END, Protocol.SINGLE).mae150Ms(),
          Agreement.of(qtdb, Measure.T_END, Protocol.COMBINED).mae150Ms(),
          Agreement.of(qtdb, Measure.T_END, Protocol.BEST_BEAT).recordSdMs(),
          Agreement.of(
                  Figures.scores(records, Database.LUDB, marker), Measure.T_END, Protocol.SINGLE)
              .mae150Ms());
    }
  }
}
