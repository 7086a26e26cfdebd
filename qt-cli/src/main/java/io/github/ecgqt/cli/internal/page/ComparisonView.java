package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.ChannelSource;
import io.github.ecgqt.cli.internal.result.InMillivolts;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.study.Visit;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A patient's ECGs against the first, as text, as JSON and as a page. */
public final class ComparisonView {
  private static final int MOST_LEADS_DRAWN = 4;

  private final List<Result> ecgs;
  private final List<QtChange> changes;

  public ComparisonView(List<Result> ecgs) {
    this.ecgs = ecgs;
    changes = QtChange.of(ecgs.stream().map(Result::summary).toList());
  }

  private String start() {
    return ecgs.get(0).path()
        + ": QTcF "
        + Words.ms(changes.get(0).firstQtcfMs())
        + ", in "
        + String.join(", ", ecgs.get(0).leadNames())
        + (changes.get(0).isByTangent()
            ? ". A T wave allows two ends, so all are read by the tangent."
            : ".");
  }

  public String text() {
    StringBuilder text = new StringBuilder(Words.printable(start()) + "\n");
    for (int i = 0; i < changes.size(); i++) {
      text.append(Words.printable(ecgs.get(i + 1).path()) + ": " + changes.get(i) + ".\n");
      changes.get(i).cautions().forEach(caution -> text.append("  Caution: " + caution + ".\n"));
    }
    return text.toString();
  }

  public String json() {
    return Json.of(
            IntStream.range(0, changes.size())
                .mapToObj(
                    i ->
                        Fields.of("record", ecgs.get(i + 1).recording().name())
                            .and("path", ecgs.get(i + 1).path())
                            .and("leads", ecgs.get(i + 1).leadNames())
                            .and(changes.get(i).toMap()))
                .toList())
        + "\n";
  }

  public String html() {
    List<Fields> later =
        IntStream.range(0, changes.size())
            .mapToObj(
                i ->
                    Fields.of("name", ecgs.get(i + 1).path())
                        .and("change", changes.get(i).toString())
                        .and("cautions", changes.get(i).cautions())
                        .and("plots", Figure.inPairs(plots(ecgs.get(i + 1)))))
            .toList();
    return Page.whole(
        "Change of QTc", "comparison", Fields.of("start", start()).and("later", later));
  }

  private List<Figure> plots(Result later) {
    List<Figure> plots = new ArrayList<>();
    for (int lead : ecgs.get(0).leadsToShow().stream().limit(MOST_LEADS_DRAWN).toList()) {
      trace(ecgs.get(0), lead)
          .ifPresent(
              first ->
                  trace(later, lead)
                      .ifPresent(
                          own ->
                              plots.add(
                                  new Figure(
                                      "Lead " + first.lead(),
                                      "The median beats, each with that lead's own T end.",
                                      StudyPlots.beats(first, "The first ECG", own, "This one")))));
    }
    return plots;
  }

  private static Optional<Visit.Trace> trace(Result ecg, int lead) {
    return MedianBeat.of(
            ecg.summary(),
            lead,
            new InMillivolts(new ChannelSource(ecg.recording(), ecg.channels())))
        .map(beat -> new Visit.Trace(beat, ecg.lead(lead).name(), ecg.fs()));
  }
}
