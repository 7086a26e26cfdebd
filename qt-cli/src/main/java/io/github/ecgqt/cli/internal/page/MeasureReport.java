package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.ReadersChanges;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.table.TerminalSummary;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtVariability;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One result as a part of the HTML report. */
final class MeasureReport {
  private final Result result;
  private final QtSummary summary;
  private final @Nullable Double windowSeconds;

  MeasureReport(Result result, @Nullable Double windowSeconds) {
    this.result = result;
    this.summary = result.summary();
    this.windowSeconds = windowSeconds;
  }

  String html() {
    Tracings tracings = new Tracings(result);
    TrendPlots trend = new TrendPlots(result, windowSeconds);
    ReviewPanel review = new ReviewPanel(result, trend.windows, trend.longest());
    return Page.part(
        "result",
        Fields.of("name", result.recording().name())
            .and("description", TerminalSummary.description(result))
            .and("start", result.recording().start().map(Words::dateTime))
            .and("whyNot", summary.whyNotMeasurable())
            .and("tiles", tiles())
            .and(
                "notes",
                summary.notes().stream()
                    .filter(note -> note != QtNote.CORRECTED)
                    .map(summary::text)
                    .toList())
            .and("corrected", ReadersChanges.sentence(result))
            .and("longest", trend.longestLine(review))
            .and("review", review.fields(tracings))
            .and("strip", tracings.strip())
            .and("trend", trend.longest().isPresent() ? trend.qtcByWindow(review) : null)
            .and(
                "deviceQt",
                Double.isNaN(result.deviceQtMs()) ? null : Words.ms(result.deviceQtMs()))
            .and("measured", summary.isMeasurable() ? measured(tracings, trend) : null));
  }

  /** What needs a QT. */
  private Fields measured(Tracings tracings, TrendPlots trend) {
    List<Figure> plots =
        new ArrayList<>(trend.windows.isEmpty() ? List.of(trend.qtcByBeat()) : List.of());
    plots.add(trend.qtAgainstRr());
    plots.addAll(trend.variability());
    return Fields.of("beats", summary.beatCount())
        .and("counted", TerminalSummary.beatsCounted(summary))
        .and(
            "tangentQt",
            TerminalSummary.hasOtherTangent(summary) ? Words.ms(summary.qtTangentMs()) : null)
        .and("tangentQtc", Words.ms(summary.qtcTangentMs(QtCorrection.FRIDERICIA)))
        .and(
            "wideQtc",
            Double.isNaN(summary.qtcWideQrsMs()) ? null : Words.ms(summary.qtcWideQrsMs()))
        .and("category", result.by().limits().text(summary))
        .and("medianBeats", tracings.medianBeats())
        .and("tWave", result.shapeOf(summary).map(tracings::tWave))
        .and("plots", Figure.inPairs(plots))
        .and("details", details())
        .and("leastCertain", tracings.leastCertain());
  }

  private record Tile(String label, String value, String unit, String remark, String style) {
    Tile(String label, double value, String unit, String remark, String style) {
      this(label, Words.fixed(value, 0), unit, remark, style);
    }
  }

  private List<Tile> tiles() {
    String uncertainty =
        summary.notes().contains(QtNote.TANGENT_DIFFERS)
            ? "Two ends: " + TerminalSummary.twoEnds(summary)
            : Double.isNaN(summary.uncertaintyMs())
                ? ""
                : "T end ±" + Words.ms(summary.uncertaintyMs());
    List<Beat> counted = summary.countedBeats();
    long withP = counted.stream().filter(beat -> beat.marks().p().isPresent()).count();
    return List.of(
        new Tile(
            "Heart rate", summary.heartRateBpm(), "bpm", "RR " + Words.ms(summary.rrMs()), " rate"),
        new Tile("QT", summary.qtMs(), "ms", uncertainty, " qt"),
        qtcTile(QtCorrection.FRIDERICIA, " main qtcf"),
        qtcTile(QtCorrection.BAZETT, " qtcb"),
        new Tile("QRS", summary.qrsMs(), "ms", "JT " + Words.ms(summary.jtMs()), " qrs"),
        new Tile(
            "PR",
            summary.prMs(),
            "ms",
            "P seen in " + withP * 100 / Math.max(1, counted.size()) + " %",
            " pr"));
  }

  private Tile qtcTile(QtCorrection correction, String style) {
    return new Tile(
        "QTc " + Words.name(correction),
        summary.qtcMs(correction),
        "ms",
        "spread " + Words.ms(summary.spread(beat -> beat.qtcMs(correction))),
        style);
  }

  private List<Fields> details() {
    Sheet corrections = new Sheet(1, "Other corrections", "QTc");
    for (QtCorrection correction :
        List.of(QtCorrection.FRAMINGHAM, QtCorrection.HODGES, QtCorrection.RAUTAHARJU)) {
      corrections.add(Words.name(correction), Words.ms(summary.qtcMs(correction)));
    }
    corrections.add(
        "Own QT/RR fit",
        Words.ms(result.analysis().qtRrFit().map(summary::qtcMs).orElse(Double.NaN)));
    Sheet intervals = new Sheet(1, "Repolarization", "Median");
    intervals.add("J to T peak", Words.ms(summary.median(Beat::jTPeakMs)));
    intervals.add("T peak to T end", Words.ms(summary.median(Beat::tPeakTEndMs)));
    intervals.add("QT dispersion across leads", Words.ms(summary.dispersionMs()));
    QtVariability variability = result.analysis().variability();
    Sheet changes = new Sheet(1, "Variability", "");
    changes.add("SD of QT, ms", Words.fixed(variability.sdqtMs(), 1));
    changes.add("Short-term variability, ms", Words.fixed(variability.shortTermMs(), 1));
    changes.add(
        "SD from noise alone, ms",
        Words.fixed(QtVariability.noiseFloorMs(result.analysis().beats()), 1));
    changes.add("QT variability index", Words.fixed(variability.qtvi(), 2));
    return Stream.of(corrections, intervals, changes)
        .flatMap(sheet -> sheet.fields().stream())
        .toList();
  }
}
