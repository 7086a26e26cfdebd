package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often a confident QT of one lead lies far from that of all leads, on hospital ECGs. */
public final class GrossErrors {
  private static final double GROSS_MS = 50;
  private static final double LONG_QTC_MS = 480;

  /** One lead of an ECG whose leads together give a confident QT. */
  private record Case(QtSummary alone, QtSummary all) {
    double errorMs() {
      return alone.qtMs() - all.qtMs();
    }
  }

  private final List<Case> cases;

  public GrossErrors(List<MarkedRecord> records) {
    cases = records.parallelStream().flatMap(GrossErrors::casesOf).toList();
  }

  private static Stream<Case> casesOf(MarkedRecord record) {
    QtAnalyzer analyzer = QtAnalyzer.withDefaults();
    QtSummary all = analyzer.analyze(record.leads, record.fs).summary();
    return IntStream.range(0, all.isConfident() ? record.leads.length : 0)
        .mapToObj(
            lead ->
                new Case(
                    analyzer.analyze(new double[][] {record.leads[lead]}, record.fs).summary(),
                    all));
  }

  static void print(Path data, String split) throws IOException {
    Figures.heading(
        "ECGs",
        "Leads",
        "Confident, %",
        "Of those, 50 ms off, %",
        "Confident with a QTcF of 480 or more",
        "Of those, 50 ms short, %");
    for (Database database : List.of(Database.UNMARKED, Database.RDB)) {
      GrossErrors errors = new GrossErrors(MarkedRecord.load(data, split, database));
      if (!errors.cases.isEmpty()) {
        Figures.row(
            database,
            errors.cases.size(),
            errors.confidentPercent(),
            String.format(Locale.ROOT, "%.2f", errors.grossPercent()),
            errors.confident().filter(GrossErrors::isLong).count(),
            errors.shortOfLongPercent());
      }
    }
  }

  private Stream<Case> confident() {
    return cases.stream().filter(one -> one.alone().isConfident());
  }

  private static boolean isLong(Case one) {
    return one.all().qtcMs(QtCorrection.FRIDERICIA) >= LONG_QTC_MS;
  }

  private static double percent(Stream<Case> cases, Predicate<Case> test) {
    return cases.mapToInt(one -> test.test(one) ? 100 : 0).average().orElse(Double.NaN);
  }

  public double confidentPercent() {
    return percent(cases.stream(), one -> one.alone().isConfident());
  }

  public double grossPercent() {
    return percent(confident(), one -> Math.abs(one.errorMs()) >= GROSS_MS);
  }

  public double shortOfLongPercent() {
    return percent(confident().filter(GrossErrors::isLong), one -> one.errorMs() <= -GROSS_MS);
  }
}
