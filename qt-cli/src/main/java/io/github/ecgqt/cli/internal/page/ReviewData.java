package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.delineate.MarkableMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.wfdb.CsvCells;
import java.util.List;
import java.util.Map;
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
  static Map<String, Object> identity(Result result) {
    return Json.object(
        "record", result.recording().name(),
        "path", result.path(),
        "fingerprint", result.fingerprint(),
        "channel", result.channel().map(String::valueOf).orElse(""),
        "isOnlyLead",
            result.recording().leadsToMeasure().length == 1
                && result.channels().equals(List.of(result.recording().leadsToMeasure()[0])));
  }

  static Map<String, Object> of(Result result, List<Map<String, Object>> places) {
    List<Beat> beats = result.analysis().automatic().beats();

    double[] rrMs = CountingRules.correctionRrMs(beats);
    return Json.object(
        "fs", result.fs(),
        "length", result.lead(0).length(),
        "leads", result.leadNames(),
        "learns", TEndMethods.named(result.by().method()) instanceof MarkableMethod,
        "statuses",
            STATUSES.stream()
                .map(
                    status ->
                        Json.object(
                            "label",
                            Words.label(status),
                            "tier",
                            CountingRules.tier(status),
                            "onceMarked",
                            STATUSES.indexOf(CountingRules.onceMarked(status))))
                .toList(),
        "rejected", STATUSES.indexOf(BeatStatus.REJECTED),
        "noTWave", STATUSES.indexOf(BeatStatus.NO_T_WAVE),
        "needed", CountingRules.beatsNeeded(beats, result.seconds()),
        "lastTier", CountingRules.LAST_TIER,
        "mostSpreadMs", CountingRules.MOST_SPREAD_MS,
        "farthestSeconds", CountingRules.CORRECTION_REACH_SECONDS,
        "beats",
            IntStream.range(0, rrMs.length)
                .mapToObj(i -> row(beats.get(i), rrMs[i]))
                .collect(Collectors.joining(";")),
        "places", places);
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
  static List<Map<String, Object>> lines(Result result) {
    return Stream.concat(
            result.corrections().stream()
                .map(
                    correction ->
                        Json.object(
                            "scope",
                            Words.key(correction.scope()),
                            "r_peak",
                            CsvCells.number(correction.rPeak()),
                            "qrs_onset",
                            CsvCells.number(correction.qrsOnset()),
                            "t_end",
                            CsvCells.number(correction.tEnd()),
                            "reader",
                            correction.reader())),
            result.acceptedBy().stream()
                .map(reader -> Json.object("scope", "accept", "reader", reader)))
        .toList();
  }
}
