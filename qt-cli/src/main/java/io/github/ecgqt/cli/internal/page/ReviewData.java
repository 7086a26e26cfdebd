package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.delineate.MarkableMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the scripts need of one result, as {@code ReviewData} in them describes it. The library's
 * rules come as their results.
 */
final class ReviewData {
  private static final List<BeatStatus> STATUSES = List.of(BeatStatus.values());

  private ReviewData() {}

  /** What tells a result's lines in a file of corrections. */
  static Fields identity(Result result) {
    return Fields.of("record", result.recording().name())
        .and("path", result.path())
        .and("fingerprint", result.fingerprint())
        .and("channel", result.channel().map(String::valueOf).orElse(""))
        .and(
            "isOnlyLead",
            result.recording().leadsToMeasure().length == 1
                && result.channels().equals(List.of(result.recording().leadsToMeasure()[0])));
  }

  static Fields of(Result result, List<Fields> places) {
    List<Beat> beats = result.analysis().automatic().beats();

    double[] rrMs = CountingRules.correctionRrMs(beats);
    return Fields.of("fs", result.fs())
        .and("length", result.lead(0).length())
        .and("leads", result.leadNames())
        .and("learns", TEndMethods.named(result.by().method()) instanceof MarkableMethod)
        .and(
            "statuses",
            STATUSES.stream()
                .map(
                    status ->
                        Fields.of("label", Words.label(status))
                            .and("tier", CountingRules.tier(status))
                            .and("onceMarked", STATUSES.indexOf(CountingRules.onceMarked(status))))
                .toList())
        .and("rejected", STATUSES.indexOf(BeatStatus.REJECTED))
        .and("noTWave", STATUSES.indexOf(BeatStatus.NO_T_WAVE))
        .and("needed", CountingRules.beatsNeeded(beats, result.seconds()))
        .and("lastTier", CountingRules.LAST_TIER)
        .and("mostSpreadMs", CountingRules.MOST_SPREAD_MS)
        .and("farthestSeconds", CountingRules.CORRECTION_REACH_SECONDS)
        .and(
            "beats",
            IntStream.range(0, rrMs.length)
                .mapToObj(i -> row(beats.get(i), rrMs[i]))
                .collect(Collectors.joining(";")))
        .and("places", places);
  }

  /** Compact, as a day has 100,000 beats. */
  private static String row(Beat beat, double rrMs) {
    double r = beat.marks().rPeak();
    return DoubleStream.of(
            r,
            beat.marks().qrs().onset() - r,
            beat.marks().t().end() - r,
            STATUSES.indexOf(beat.status()),
            CountingRules.shortestQtMs(beat),
            rrMs,
            beat.family())
        .mapToObj(value -> CsvCells.number(value, 3))
        .collect(Collectors.joining(" "));
  }

  /** Those that the command has applied. */
  static List<Fields> lines(Result result) {
    return Stream.concat(
            result.corrections().stream()
                .map(
                    correction ->
                        Fields.of("scope", Words.key(correction.scope()))
                            .and("r_peak", CsvCells.number(correction.rPeak()))
                            .and("qrs_onset", CsvCells.number(correction.qrsOnset()))
                            .and("t_end", CsvCells.number(correction.tEnd()))
                            .and("reader", correction.reader())),
            result.acceptedBy().stream()
                .map(reader -> Fields.of("scope", "accept").and("reader", reader)))
        .toList();
  }
}
