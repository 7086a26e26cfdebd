package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.RecordScore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Prints the manual's accuracy tables: {@code Figures DATA SPLIT [EXPERIMENT...]}; all of them if
 * none is named.
 */
public final class Figures {
  private Figures() {}

  public static void main(String[] args) throws IOException {
    Path data = Path.of(args[0]);
    List<MarkedRecord> all = MarkedRecord.load(data, args[1], Database.marked());
    // The experiments that move T waves need marked T peaks, which RDB lacks.
    List<MarkedRecord> records =
        all.stream().filter(record -> record.database != Database.RDB).toList();
    List<String> wanted =
        args.length > 2
            ? List.of(args).subList(2, args.length)
            : List.of(
                "beats",
                "points",
                "methods",
                "following",
                "noise",
                "recordings",
                "highpass",
                "rhythms",
                "drugs",
                "gross",
                "blocks",
                "atria",
                "tools",
                "compare",
                "steadiness",
                "packets",
                "falsepeaks",
                "layout",
                "monitor",
                "variability",
                "twave",
                "crossover",
                "papers");
    for (String name : wanted) {
      switch (name) {
        case "beats" -> PointErrors.printBeats(all);
        case "points" -> PointErrors.printDefault(all);
        case "methods" -> PointErrors.printMethods(all);
        case "following" -> Following.print(records);
        case "noise" -> NoiseShifts.print(data, records);
        case "recordings" -> RecordingQt.print(records);
        case "highpass" -> HighPasses.print(records);
        case "rhythms" -> new Rhythms(data, args[1]).print();
        case "drugs" -> new DrugEcgs(data).print();
        case "gross" -> GrossErrors.print(data, args[1]);
        case "tools" -> new EcgTools(data).print();
        case "compare" -> Comparisons.print(data, args[1]);
        case "blocks" -> Blocks.print();
        case "atria" -> new RebuiltAtria(records).print();
        case "steadiness" -> Steadiness.print(data);
        case "packets" -> PacketLoss.print(records);
        case "falsepeaks" -> new FalsePeaks(records).print();
        case "layout" -> PaperLayout.print(records);
        case "monitor" -> Alarms.print(data);
        case "variability" -> new Variability(data, records).print();
        case "twave" -> new TWaveIntervals(data).print();
        case "crossover" -> Crossover.print(records);
        case "papers" -> PaperTables.print(data);
        default -> throw new IllegalArgumentException("no experiment is called " + name);
      }
    }
  }

  public static void heading(String... columns) {
    System.out.println(
        "\n| " + String.join(" | ", columns) + " |\n" + "|---".repeat(columns.length) + "|");
  }

  /** Prints a row. A double gets one decimal, and NaN none. */
  public static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double value ? decimal(value) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String decimal(double value) {
    return Double.isNaN(value)
        ? ""
        : String.format(Locale.ROOT, "%.1f", Math.rint(10 * value) / 10 + 0.0);
  }

  static String meanAndSd(double mean, double sd) {
    return decimal(mean) + " ± " + decimal(sd);
  }

  public static List<RecordScore> scores(
      List<MarkedRecord> records, Database database, Marker marker) {
    return records.parallelStream()
        .filter(record -> record.database == database)
        .map(
            record ->
                RecordScore.of(
                    marker,
                    record.leads,
                    record.fs,
                    database.marksLeadsTogether() ? record.marks.subList(0, 1) : record.marks))
        .toList();
  }
}
