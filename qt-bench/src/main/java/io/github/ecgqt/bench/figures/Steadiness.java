package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether a QT stays put where the heart does, on minutes 5 to 9 of MIT-BIH's first channel. */
public final class Steadiness {
  private static final int FROM_SECONDS = 300;
  private static final int TO_SECONDS = 540;
  private static final int LATER_START_SECONDS = 5;
  private static final int MARGIN_SECONDS = 25;
  private static final int STRIP_SECONDS = 10;

  private final List<LoadedRecord> records;
  private final QtAnalyzer analyzer;

  public Steadiness(List<LoadedRecord> records, TEndMethod method) {
    this.records = records;
    analyzer = QtAnalyzer.withDefaults().withMethod(method);
  }

  static void print(Path data) throws IOException {
    List<LoadedRecord> records = LoadedRecord.mitdb(data);
    Figures.heading(
        "Method",
        "T ends that move by 20 ms with the start, %",
        "Successive strips 40 ms apart, %");
    for (String name : List.of("neural", "neural-tangent")) {
      Steadiness steadiness = new Steadiness(records, TEndMethods.named(name));
      Figures.row(
          "`" + name + "`", steadiness.movedWithStartPercent(), steadiness.stripJumpPercent());
    }
  }

  private QtAnalysis analyze(LoadedRecord record, int fromSeconds, int toSeconds) {
    double[] x =
        Arrays.copyOfRange(
            record.leads()[0], (int) (fromSeconds * record.fs()), (int) (toSeconds * record.fs()));
    return analyzer.analyze(new double[][] {x}, record.fs());
  }

  /**
   * Of the usable beats away from the ends, those whose T end moves by 20 ms, or is lost, when the
   * signal starts 5 s later.
   */
  public double movedWithStartPercent() {
    return percent(
        record -> {
          List<Beat> later =
              analyze(record, FROM_SECONDS + LATER_START_SECONDS, TO_SECONDS).beats();
          return analyze(record, FROM_SECONDS, TO_SECONDS).beats().stream()
              .filter(
                  beat ->
                      beat.status() == BeatStatus.OK
                          && beat.timeSeconds() >= LATER_START_SECONDS + MARGIN_SECONDS
                          && beat.timeSeconds() <= TO_SECONDS - FROM_SECONDS - MARGIN_SECONDS)
              .map(
                  beat ->
                      later.stream()
                          .noneMatch(
                              other ->
                                  Math.abs(
                                          (other.marks().t().end() - beat.marks().t().end())
                                                  / record.fs()
                                              + LATER_START_SECONDS)
                                      < 0.02));
        });
  }

  /** Of successive confident strips with RR within 10 %, those whose QTs differ by 40 ms. */
  public double stripJumpPercent() {
    return percent(
        record -> {
          List<QtSummary> strips =
              IntStream.iterate(
                      FROM_SECONDS, from -> from < TO_SECONDS, from -> from + STRIP_SECONDS)
                  .mapToObj(from -> analyze(record, from, from + STRIP_SECONDS).summary())
                  .toList();
          return IntStream.range(1, strips.size())
              .filter(
                  i ->
                      Rhythms.isConfident(strips.get(i - 1))
                          && Rhythms.isConfident(strips.get(i))
                          && Math.abs(strips.get(i).rrMs() / strips.get(i - 1).rrMs() - 1) <= 0.1)
              .mapToObj(i -> Math.abs(strips.get(i).qtMs() - strips.get(i - 1).qtMs()) >= 40);
        });
  }

  private double percent(Function<LoadedRecord, Stream<Boolean>> outcomes) {
    return records.parallelStream()
        .flatMap(outcomes)
        .mapToInt(outcome -> outcome ? 100 : 0)
        .average()
        .orElseThrow();
  }
}
