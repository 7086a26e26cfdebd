package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.table.TerminalSummary;
import io.github.ecgqt.cli.internal.text.Html;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.UncertaintyLimit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results of a report in the order in which they need a reader, each with the reason. */
final class Worklist {
  private static final List<Integer> LIMITS_MS = List.of(500, 480, 450);

  /** What the list keeps of a result. The script gets its identity and its applied corrections. */
  record Entry(
      String name,
      String path,
      String leads,
      List<Double> values,
      double rankMs,
      String reason,
      Map<String, Object> forScript) {
    static Entry of(Result result) {
      QtSummary summary = result.summary();
      double qtc = summary.qtcMs(QtCorrection.FRIDERICIA);

      List<String> reasons = new ArrayList<>();
      LIMITS_MS.stream()
          .filter(limit -> qtc > limit)
          .findFirst()
          .ifPresent(limit -> reasons.add("QTcF over " + limit + " ms"));
      summary.whyNotMeasurable().ifPresent(why -> reasons.add("not measurable: " + why));
      if (UncertaintyLimit.REVIEW.isPassedBy(summary.uncertaintyMs(), summary.qtMs())) {
        reasons.add("T end uncertain");
      }
      summary
          .notes()
          .forEach(
              note ->
                  reasons.add(
                      note == QtNote.TANGENT_DIFFERS
                          ? "two T ends, " + TerminalSummary.twoEnds(summary)
                          : Words.label(note)));
      Map<String, Object> forScript = ReviewData.identity(result);
      forScript.put("lines", ReviewData.lines(result));
      return new Entry(
          result.recording().name(),
          result.path(),
          result.channel().isPresent()
              ? result.lead(0).name()
              : result.channels().size() + " leads",
          List.of(summary.heartRateBpm(), summary.qtMs(), qtc, summary.uncertaintyMs()),
          summary.reviewRankMs(),
          String.join("; ", reasons),
          forScript);
    }
  }

  private final List<Map.Entry<Entry, String>> links = new ArrayList<>();
  private final List<Map<String, Object>> forScript = new ArrayList<>();

  /** The file is the script that holds the result's article, or empty if this page does. */
  void add(Entry entry, String anchor, String file) {
    links.add(Map.entry(entry, "#" + anchor));
    Map<String, Object> fields = Json.object("anchor", anchor, "file", file);
    fields.putAll(entry.forScript());
    forScript.add(fields);
  }

  int size() {
    return links.size();
  }

  String data() {
    return Html.element("div", "results", Page.data(forScript));
  }

  String html() {
    StringBuilder rows = new StringBuilder();
    List<Map.Entry<Entry, String>> sorted =
        links.stream().sorted(Comparator.comparingDouble(link -> -link.getKey().rankMs())).toList();
    for (int i = 0; i < sorted.size(); i++) {
      Entry entry = sorted.get(i).getKey();
      rows.append(
          "<tr><td>"
              + (i + 1)
              + "</td><td class=\"text\"><a href=\""
              + Html.escaped(sorted.get(i).getValue())
              + "\" title=\""
              + Html.escaped(entry.path())
              + "\">"
              + Html.escaped(entry.name())
              + "</a></td>"
              + Html.text("td", "text", entry.leads()));
      entry.values().forEach(value -> rows.append(Html.text("td", "", Words.fixed(value, 0))));
      rows.append(Html.text("td", "text", entry.reason()) + "<td class=\"text\"></td></tr>\n");
    }
    String headings =
        Stream.of(
                "Rank",
                "Recording",
                "Leads",
                "Rate, bpm",
                "QT, ms",
                "QTcF, ms",
                "T end ±, ms",
                "Reason",
                "Read")
            .map(name -> Html.text("th", name.matches("Re.*|Leads") ? "text" : "", name))
            .collect(Collectors.joining());
    return Html.article(
        "worklist",
        "Worklist",
        Html.text("h1", "", "Worklist"),
        Html.text(
            "p", "caption", sorted.size() + " results. The longest and most doubtful come first."),
        "<noscript><p class=\"note\">Without scripts, only the results in this file can be opened.</p></noscript>",
        Html.element(
            "div",
            "wide",
            Html.element(
                "table",
                "worklist",
                Html.element("thead", "", Html.element("tr", "", headings)),
                Html.element("tbody", "", rows.toString()))));
  }
}
