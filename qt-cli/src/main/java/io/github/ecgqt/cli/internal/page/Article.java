package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.ReadersChanges;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.table.TerminalSummary;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.UncertaintyLimit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One result as the report shows it.
 *
 * @param rankMs how much it needs a reader
 * @param entry its line in the worklist
 * @param forScript its identity, and the corrections that the command was given
 * @param html its part of a page
 */
public record Article(
    String name, String path, double rankMs, Fields entry, Fields forScript, String html) {
  static final List<Integer> LIMITS_MS = List.of(500, 480, 450);

  public static Article of(Result result, @Nullable Double windowSeconds) {
    QtSummary summary = result.summary();
    Fields entry =
        Fields.of("name", result.recording().name())
            .and("path", result.path())
            .and(
                "leads",
                result.channel().isPresent()
                    ? result.lead(0).name()
                    : result.channels().size() + " leads")
            .and("rate", Words.fixed(summary.heartRateBpm(), 0))
            .and("qt", Words.fixed(summary.qtMs(), 0))
            .and("qtc", Words.fixed(summary.qtcMs(QtCorrection.FRIDERICIA), 0))
            .and("uncertainty", Words.fixed(summary.uncertaintyMs(), 0))
            .and("reason", reasons(summary))
            .and(
                "readers",
                ReadersChanges.readers(result).isEmpty()
                    ? ""
                    : "Read by " + String.join(", ", ReadersChanges.readers(result)) + ".");
    return new Article(
        result.recording().name(),
        result.path(),
        summary.reviewRankMs(),
        entry,
        ReviewData.identity(result).and("lines", ReviewData.lines(result)),
        new MeasureReport(result, windowSeconds).html());
  }

  private static String reasons(QtSummary summary) {
    List<String> reasons = new ArrayList<>();
    LIMITS_MS.stream()
        .filter(limit -> summary.qtcMs(QtCorrection.FRIDERICIA) > limit)
        .findFirst()
        .ifPresent(limit -> reasons.add("QTcF over " + limit + " ms"));
    summary.whyNotMeasurable().ifPresent(why -> reasons.add("not measurable: " + why));
    if (UncertaintyLimit.REVIEW.isPassedBy(summary.uncertaintyMs(), summary.qtMs())) {
      reasons.add("T end uncertain");
    }
    reasons.addAll(TerminalSummary.shortNotes(summary));
    return String.join("; ", reasons);
  }
}
