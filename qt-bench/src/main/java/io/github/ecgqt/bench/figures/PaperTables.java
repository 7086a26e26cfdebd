package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.YilmazDelineator;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each paper's table beside ours, under that paper's protocol, on the whole QT Database. */
public final class PaperTables {
  private static final Pattern NORMAL_SUBSET = Pattern.compile("sel1[4-7]\\d{3}");
  private static final double ALL = Double.POSITIVE_INFINITY;

  private PaperTables() {}

  /** The whole QT Database. */
  public static List<MarkedRecord> load(Path data) throws IOException {
    return Stream.concat(
            MarkedRecord.load(data, "train", Database.QTDB).stream(),
            MarkedRecord.load(data, "test", Database.QTDB).stream())
        .toList();
  }

  /** The normal-sinus and long-term records, which Yilmaz used. */
  public static List<MarkedRecord> normalOf(List<MarkedRecord> records) {
    return records.stream()
        .filter(
            record -> NORMAL_SUBSET.matcher(String.valueOf(record.path.getFileName())).matches())
        .toList();
  }

  static void print(Path data) throws IOException {
    List<MarkedRecord> records = load(data);
    List<MarkedRecord> normal = normalOf(records);
    moeyersons(records);
    baas(records);
    yilmaz(normal);
    DelineatorTables.print(records, normal);
  }

  private static void moeyersons(List<MarkedRecord> records) {
    Map<String, List<String>> published =
        Map.of(
            "semi",
            List.of("-6.2 ± 15.4", "-2.1 ± 15.9", "-4.9 ± 15.1", "-6.2 ± 17.6"),
            "tan",
            List.of("-18.0 ± 17.8", "-5.4 ± 18.0", "-8.0 ± 16.3", "-7.6 ± 19.0"),
            "tra",
            List.of("25.7 ± 37.2", "19.7 ± 36.1", "11.8 ± 29.7", "14.3 ± 37.5"),
            "int",
            List.of("10.1 ± 21.4", "14.9 ± 29.1", "2.2 ± 20.0", "3.9 ± 22.9"));
    Figures.heading(
        "Method",
        "",
        "First lead",
        "Second lead",
        "Best beat",
        "Best lead",
        "Best beat, errors within 150 ms",
        "Best beat, limits of agreement");
    // The paper's text gives none for TAN.
    Map<String, String> limits =
        Map.of("semi", "-75.7 to 85.0", "tan", "", "tra", "-109.1 to 87.3", "int", "-84.5 to 80.7");
    for (String name : List.of("semi", "tan", "tra", "int")) {
      List<RecordScore> scores =
          Figures.scores(records, Database.QTDB, Marker.of(TEndMethods.named(name)));
      Agreement bestBeat = Agreement.of(scores, Measure.T_END, Protocol.BEST_BEAT);
      Figures.row(
          "`" + name + "`",
          "paper",
          String.join(" | ", Objects.requireNonNull(published.get(name))),
          "",
          Objects.requireNonNull(limits.get(name)));
      Figures.row(
          "",
          "ours",
          Stream.of(
                  Agreement.ofLead(scores, Measure.T_END, 0),
                  Agreement.ofLead(scores, Measure.T_END, 1),
                  bestBeat,
                  Agreement.of(scores, Measure.T_END, Protocol.BEST_LEAD))
              .map(agreement -> perRecord(agreement.withToleranceMs(ALL)))
              .collect(Collectors.joining(" | ")),
          perRecord(bestBeat),
          limitsOfAgreement(bestBeat.withToleranceMs(ALL)));
    }
  }

  private static String limitsOfAgreement(Agreement agreement) {
    return Figures.decimal(agreement.meanMs() - 1.96 * agreement.sdMs())
        + " to "
        + Figures.decimal(agreement.meanMs() + 1.96 * agreement.sdMs());
  }

  private static String perRecord(Agreement agreement) {
    return Figures.meanAndSd(agreement.recordMeanMs(), agreement.recordSdMs());
  }

  private static void baas(List<MarkedRecord> records) {
    Map<String, String> published =
        Map.of(
            "wam",
            "25.1 ± 133.3 | 77.2",
            "corm",
            "-7.9 ± 31.1 | 97.5",
            "pcam",
            "-7.4 ± 32.0 | 97.7");
    Figures.heading(
        "Method",
        "Paper, mean ± SD",
        "Paper, within 100 ms, %",
        "Ours on the best lead, mean ± SD",
        "Within 100 ms, %",
        "On the best lead per beat, %");
    for (String name : List.of("wam", "corm", "pcam")) {
      List<RecordScore> scores =
          Figures.scores(records, Database.QTDB, Marker.of(TEndMethods.named(name)));
      Agreement lead = Agreement.of(scores, Measure.T_END, Protocol.BEST_LEAD).withToleranceMs(ALL);
      Figures.row(
          "`" + name + "`",
          Objects.requireNonNull(published.get(name)),
          Figures.meanAndSd(lead.meanMs(), lead.sdMs()),
          lead.foundPercent(100),
          Agreement.of(scores, Measure.T_END, Protocol.BEST_BEAT).foundPercent(100));
    }
  }

  private static void yilmaz(List<MarkedRecord> records) throws IOException {
    Marker marker = Marker.withOwnBeats(YilmazDelineator.withDefaults());
    List<RecordScore> silver = new ArrayList<>();
    for (MarkedRecord record : records) {
      silver.add(
          RecordScore.of(
              marker,
              record.leads,
              record.fs,
              List.of(
                  MarkConversion.read(Path.of(record.path + ".pu0")),
                  MarkConversion.read(Path.of(record.path + ".pu1")))));
    }
    Figures.heading(
        "QT against",
        "Paper, RMS",
        "Lead",
        "Ours, RMS of the records' mean errors",
        "RMS over beats",
        "Beats measured, %");
    List<RecordScore> gold = Figures.scores(records, Database.QTDB, marker);
    for (int lead = 0; lead < 2; lead++) {
      yilmazRow("Manual marks", 20.2, lead, gold);
    }
    for (int lead = 0; lead < 2; lead++) {
      yilmazRow("ecgpuwave", 17.2, lead, silver);
    }
  }

  private static void yilmazRow(
      String reference, double published, int lead, List<RecordScore> scores) {
    Agreement qt = Agreement.ofLead(scores, Measure.QT, lead);
    Figures.row(reference, published, lead + 1, qt.recordRmsMs(), qt.rmsMs(), qt.foundPercent(ALL));
  }
}
