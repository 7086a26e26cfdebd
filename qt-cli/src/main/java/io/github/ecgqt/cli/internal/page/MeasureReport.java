package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.ReadersChanges;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.table.TerminalSummary;
import io.github.ecgqt.cli.internal.text.Html;
import io.github.ecgqt.cli.internal.text.Sheet;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtVariability;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One result as a part of the HTML report. */
final class MeasureReport {
  private static final String STALE =
      "<p class=\"note stale\" hidden>The headline, the panel and the brackets follow the reader. The notes, plots and tables do not, until the command is run with the saved corrections.</p>";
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
    String started =
        result
            .recording()
            .start()
            .map(time -> "; recorded " + time.withNano(0).toString().replace('T', ' '))
            .orElse("");
    String heading =
        Html.text("h1", "", "QT report: " + result.recording().name())
            + Html.text("p", "caption", "From " + TerminalSummary.description(result) + started);
    String notes =
        summary.notes().stream()
                .map(note -> Html.text("p", "note", summary.text(note)))
                .collect(Collectors.joining())
            + ReadersChanges.sentence(result)
                .map(changes -> Html.text("p", "note", "Corrected " + changes))
                .orElse("");
    TrendPlots trend = new TrendPlots(result, windowSeconds);
    ReviewPanel review = new ReviewPanel(result, trend.windows, trend.longest());
    String start =
        heading
            + summary
                .whyNotMeasurable()
                .map(why -> Html.text("p", "note grave", "QT is not measurable: " + why + "."))
                .orElse("")
            + tiles();
    if (!summary.isMeasurable()) {
      return String.join(
          "",
          start,
          STALE,
          notes,
          trend.longestLine(review),
          tracings.strip(),
          review.html(tracings),
          trend.longest().isPresent() ? trend.qtc(review) : "");
    }
    return String.join(
        "",
        start,
        Html.text(
            "p",
            "caption counts",
            summary.beatCount()
                + " beats: "
                + TerminalSummary.beatsCounted(summary)
                + "."
                + otherReadings()),
        trend.longestLine(review),
        STALE,
        notes,
        review.html(tracings),
        tracings.strip(),
        tracings.medianBeats(),
        tracings.tWave(),
        Page.inPairs(List.of(trend.qtc(review), trend.qtAgainstRr())),
        trend.variability(),
        details(),
        tracings.leastCertain());
  }

  private String otherReadings() {
    StringBuilder text = new StringBuilder();
    if (TerminalSummary.hasSecondReading(summary)) {
      text.append(
          " By the tangent, QT is "
              + Words.ms(summary.qtTangentMs())
              + " and QTcF "
              + Words.ms(summary.qtcTangentMs(QtCorrection.FRIDERICIA))
              + ".");
    }
    if (!Double.isNaN(summary.qtcWideQrsMs())) {
      text.append(
          " Adjusted for the wide QRS, QTc is "
              + Words.ms(summary.qtcWideQrsMs())
              + " in a man and 12 ms less in a woman (Rautaharju 2004).");
    }
    if (!Double.isNaN(result.deviceQtMs())) {
      text.append(" The device's own QT is " + Words.ms(result.deviceQtMs()) + ".");
    }
    return text.toString();
  }

  private String tiles() {
    String uncertainty =
        summary.notes().contains(QtNote.TANGENT_DIFFERS)
            ? "Two ends: " + TerminalSummary.twoEnds(summary)
            : Double.isNaN(summary.uncertaintyMs())
                ? ""
                : "T end ±" + Words.ms(summary.uncertaintyMs());
    return Html.element(
        "div",
        summary.isMeasurable() ? "tiles" : "tiles away",
        tile("Heart rate", summary.heartRateBpm(), "bpm", "RR " + Words.ms(summary.rrMs()), ""),
        tile("QT", summary.qtMs(), "ms", uncertainty, " qt"),
        qtcTile(QtCorrection.FRIDERICIA, " main qtcf"),
        qtcTile(QtCorrection.BAZETT, " qtcb"),
        tile("QRS", summary.qrsMs(), "ms", "JT " + Words.ms(summary.median(Beat::jtMs)), ""),
        tile(
            "PR",
            summary.prMs(),
            "ms",
            "P seen in "
                + summary.countedBeats().stream()
                        .filter(beat -> beat.marks().p().isPresent())
                        .count()
                    * 100
                    / Math.max(1, summary.countedBeats().size())
                + " %",
            ""));
  }

  private String qtcTile(QtCorrection correction, String style) {
    return tile(
        "QTc " + Words.name(correction),
        summary.qtcMs(correction),
        "ms",
        "spread " + Words.ms(summary.spread(beat -> beat.qtcMs(correction))),
        style);
  }

  private static String tile(String name, double value, String unit, String remark, String style) {
    return Html.element(
        "div",
        "tile" + style,
        Html.text("span", "", name),
        Html.element("b", "", Words.fixed(value, 0), Html.text("small", "", " " + unit)),
        Html.text("span", "", remark));
  }

  private String details() {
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
    return Html.part(
        "Further measures",
        "",
        Html.element("div", "row", corrections.html(), intervals.html(), changes.html()));
  }
}
