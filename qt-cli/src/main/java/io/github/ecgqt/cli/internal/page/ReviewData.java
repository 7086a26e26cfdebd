package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.MarkableMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtcLimits;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.UncertaintyLimit;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.interval.internal.Cycles;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.interval.internal.SummaryLimit;
import io.github.ecgqt.interval.internal.SummaryNotes;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the scripts need of one result, as {@code ReviewData} in them describes it. The library's
 * rules come as their results.
 */
final class ReviewData {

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

  static Fields of(Result result, List<TrendWindow> windows, List<ReviewPanel.Place> places) {
    List<Beat> own = result.analysis().automatic().beats();
    List<Beat> beats =
        result.lines().stream()
                .anyMatch(
                    line ->
                        CountingRules.reachesFromOutside(
                            line, result.from(), result.to(), result.fs()))
            ? result.by().analyzer().analyze(result.source(), List.of()).beats()
            : own;
    int skipped =
        (int) beats.stream().takeWhile(beat -> beat.marks().rPeak() < result.from()).count();
    boolean learns = TEndMethods.named(result.by().method()) instanceof MarkableMethod;
    QtcLimits limits = result.by().limits();
    return Fields.of("fs", result.fs())
        .and("length", result.lead(0).length())
        .and("from", result.from())
        .and("to", result.to())
        .and("leads", result.leadNames())
        .and("learns", learns)
        .and(rules())
        .and(
            "category",
            Fields.of("limitMs", limits.limitMs())
                .and("byBazett", limits.correction() == QtCorrection.BAZETT)
                .and("source", limits.toString()))
        .and("beats", rows(beats))
        .and(
            "taught",
            learns && !result.corrections().isEmpty() ? rows(result.analysis().beats()) : "")
        .and("whole", span(own, skipped, result.summary(), result.seconds()))
        .and("windows", windows(result, windows, skipped))
        .and(
            "places",
            places.stream()
                .map(
                    place ->
                        Fields.of("beat", skipped + place.beat())
                            .and("label", place.label())
                            .and("scope", place.reach().scope())
                            .and("from", place.reach().from())
                            .and("to", place.reach().to())
                            .and("together", place.together())
                            .and("window", place.window()))
                .toList());
  }

  private static Fields rules() {
    return Fields.of(
            "statuses",
            byKey(
                BeatStatus.values(),
                status ->
                    Fields.of("label", Words.label(status))
                        .and("tier", CountingRules.tier(status))
                        .and("onceMarked", Words.key(CountingRules.onceMarked(status)))))
        .and("lastTier", CountingRules.LAST_TIER)
        .and("mostSpreadMs", CountingRules.MOST_SPREAD_MS)
        .and("intervalsPerSide", Cycles.INTERVALS_PER_SIDE)
        .and("farthestSeconds", CountingRules.CORRECTION_REACH_SECONDS)
        .and("sameSamples", Columns.SAME_SAMPLES)
        .and("limits", byKey(SummaryLimit.values(), limit -> limit.value))
        .and(
            "uncertainty",
            byKey(
                UncertaintyLimit.values(),
                limit -> Fields.of("leastMs", limit.leastMs()).and("shareOfQt", limit.shareOfQt())))
        .and("worklistLimitsMs", Article.LIMITS_MS)
        .and(
            "notes",
            Stream.of(QtNote.values())
                .map(
                    note ->
                        Fields.of("key", Words.key(note))
                            .and("label", Words.label(note))
                            .and("text", note.text()))
                .toList());
  }

  private static <E extends Enum<E>> Fields byKey(E[] constants, Function<E, Object> value) {
    Fields fields = new Fields();
    Stream.of(constants)
        .forEach(constant -> fields.and(Words.key(constant), value.apply(constant)));
    return fields;
  }

  private static List<Fields> windows(Result result, List<TrendWindow> windows, int skipped) {
    List<Beat> beats = result.analysis().automatic().beats();
    List<Fields> spans = new ArrayList<>();
    int first = 0;
    for (TrendWindow window : windows) {
      double start = window.startSeconds();
      List<Beat> own = beats.subList(first, first + window.summary().beatCount());
      spans.add(
          span(
                  own,
                  skipped + first,
                  window.summary(),
                  CountingRules.secondsOfWindow(beats, start, window.endSeconds() - start))
              .and("label", Words.clock(start))
              .and("clock", TrendPlots.clockOf(result, window).orElse(""))
              .and("middleSeconds", TrendPlots.middleSeconds(result, window)));
      first += own.size();
    }
    return spans;
  }

  private static Fields span(List<Beat> beats, int first, QtSummary summary, double seconds) {
    return Fields.of("first", first)
        .and("end", first + beats.size())
        .and("needed", CountingRules.beatsNeeded(beats, seconds))
        .and("isHighPassed", SummaryNotes.isHighPassed(beats))
        .and("rhythmNotes", SummaryNotes.ofRhythm(beats).stream().map(Words::key).toList())
        .and("rrChangeMs", SummaryNotes.typicalChange(beats, Beat::cycleMs))
        .and("isSlowed", SummaryNotes.isSlowed(beats))
        .and("notes", summary.notes().stream().map(Words::key).toList());
  }

  /** Compact, as a day has 100,000 beats. */
  private static String rows(List<Beat> beats) {
    double[] cycles = Cycles.betweenComplexes(beats, Beat::cycleMs);
    double[] lagged = Cycles.betweenComplexes(beats, Beat::correctionRrMs);
    return IntStream.range(0, beats.size())
        .mapToObj(i -> row(beats.get(i), cycles[i], lagged[i]))
        .collect(Collectors.joining(";"));
  }

  @SuppressWarnings("EnumOrdinal") // The scripts get the statuses in the same order.
  private static String row(Beat beat, double cycleMs, double laggedMs) {
    BeatMarks marks = beat.marks();
    double r = Math.rint(100 * marks.rPeak()) / 100;
    int flags =
        (beat.notes().contains(QtNote.U_WAVE) ? 1 : 0)
            + (MeasuredBeat.of(beat).isMarkedByHand() ? 2 : 0);
    double firstEnd = marks.qrs().onset() + beat.qtFirstEndMs() * beat.fs() / 1000;
    return String.join(
        " ",
        cells(
            2,
            r,
            beat.status().ordinal(),
            beat.family(),
            flags,
            marks.tEndUncertaintyMs(),
            cycleMs,
            laggedMs - (cycleMs > 0 ? cycleMs : 0)),
        cells(3, marks.qrs().onset() - r, marks.t().end() - r, beat.tangentEnd() - r),
        cells(2, firstEnd - r, marks.p().onset() - r, marks.p().peak() - r, marks.qrs().end() - r));
  }

  private static String cells(int decimals, double... values) {
    return DoubleStream.of(values)
        .mapToObj(value -> CsvCells.number(value, decimals))
        .collect(Collectors.joining(" "));
  }

  /** Also those of other parts, which a reader saves again. */
  static List<Fields> lines(Result result) {
    return Stream.concat(
            result.lines().stream()
                .map(
                    correction ->
                        Fields.of("scope", Words.key(correction.scope()))
                            .and("r_peak", CsvCells.number(correction.rPeak()))
                            .and("qrs_onset", CsvCells.number(correction.qrsOnset()))
                            .and("t_end", CsvCells.number(correction.tEnd()))
                            .and(
                                "from",
                                correction.scope() == Correction.Scope.WINDOW
                                    ? CsvCells.number(correction.from())
                                    : "")
                            .and(
                                "to",
                                Double.isInfinite(correction.to())
                                    ? ""
                                    : CsvCells.number(correction.to()))
                            .and("reader", correction.reader())),
            result.acceptedBy().stream()
                .map(reader -> Fields.of("scope", "accept").and("reader", reader)))
        .toList();
  }
}
