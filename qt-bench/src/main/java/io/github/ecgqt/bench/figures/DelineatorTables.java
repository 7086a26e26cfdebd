package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.ChesnokovBeat;
import io.github.ecgqt.delineate.ChesnokovDelineator;
import io.github.ecgqt.delineate.CompleteDelineator;
import io.github.ecgqt.delineate.MartinezDelineator;
import io.github.ecgqt.delineate.OhmutaDelineator;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Noise;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables of Chesnokov, Ohmuta and Martínez beside ours, with each method's own beats. */
final class DelineatorTables {
  private static final ChesnokovDelineator CHESNOKOV = ChesnokovDelineator.withDefaults();

  private DelineatorTables() {}

  static void print(List<MarkedRecord> all, List<MarkedRecord> normal) {
    completeDelineators(normal);
    chesnokovFit(normal);
    ohmutaNoise(normal);
    martinez(all);
  }

  private static void completeDelineators(List<MarkedRecord> records) {
    Figures.heading(
        "Method",
        "Leads",
        "QRS onset, mean",
        "T end, pooled mean ± SD",
        "Found, %",
        "QT, mean ± SD",
        "QT, challenge score");
    for (String name : List.of("chesnokov", "ohmuta")) {
      List<RecordScore> scores =
          Figures.scores(
              records,
              Database.QTDB,
              Marker.withOwnBeats((CompleteDelineator) TEndMethods.named(name)));
      Map<String, Function<Measure, Agreement>> protocols = new LinkedHashMap<>();
      protocols.put("first", measure -> Agreement.ofLead(scores, measure, 0));
      protocols.put("second", measure -> Agreement.ofLead(scores, measure, 1));
      protocols.put("best", measure -> Agreement.of(scores, measure, Protocol.BEST_LEAD));
      protocols.forEach(
          (leads, agreement) -> {
            Agreement end = agreement.apply(Measure.T_END);
            Agreement qt = agreement.apply(Measure.QT);
            Figures.row(
                "`" + name + "`",
                leads,
                agreement.apply(Measure.QRS_ONSET).meanMs(),
                Figures.meanAndSd(end.meanMs(), end.sdMs()),
                end.foundPercent(150),
                Figures.meanAndSd(qt.meanMs(), qt.sdMs()),
                qt.challengeScore());
          });
    }
  }

  /** In the first lead. The beat that the frequency is fitted to is not scored. */
  private static void chesnokovFit(List<MarkedRecord> records) {
    Figures.heading(
        "T frequency",
        "T end of the other beats, mean ± SD",
        "Challenge score of one representative beat");
    for (boolean fits : List.of(false, true)) {
      List<RecordScore> scores = new ArrayList<>();
      double[] errors = new double[records.size()];
      for (MarkedRecord record : records) {
        double[] x = record.leads[0];
        List<BeatMarks> manual =
            record.marks.get(0).stream().filter(beat -> beat.t().end() > 0).toList();
        ChesnokovDelineator method =
            fits
                ? CHESNOKOV.fittedTo(
                    x, record.fs, CHESNOKOV.findRPeaks(x, record.fs), manual.get(0).t().end())
                : CHESNOKOV;
        List<BeatMarks> others = manual.subList(1, manual.size());
        errors[scores.size()] =
            representativeErrorMs(method.annotate(x, record.fs), others, record.fs);
        scores.add(
            RecordScore.of(
                Marker.withOwnBeats(method), new double[][] {x}, record.fs, List.of(others)));
      }
      Agreement ends = Agreement.of(scores, Measure.T_END, Protocol.SINGLE);
      double[] measured = Stats.finite(errors);
      Figures.row(
          fits ? "Fitted to one marked beat" : "3 Hz",
          Figures.meanAndSd(ends.meanMs(), ends.sdMs()),
          Stats.rms(measured) * errors.length / measured.length);
    }
  }

  /** The paper's rule picks among the marked beats, since only those can be scored. */
  private static double representativeErrorMs(
      List<ChesnokovBeat> found, List<BeatMarks> manual, double fs) {
    Function<ChesnokovBeat, Optional<BeatMarks>> match =
        beat ->
            manual.stream()
                .filter(marks -> Math.abs(marks.rPeak() - beat.marks().rPeak()) < 0.15 * fs)
                .findFirst();
    return ChesnokovBeat.representative(
            found.stream().filter(beat -> match.apply(beat).isPresent()).toList())
        .map(beat -> beat.marks().qtMs(fs) - match.apply(beat).orElseThrow().qtMs(fs))
        .orElse(Double.NaN);
  }

  /** Each cell is the paper's mean, and then the mean and the median of our records' means. */
  private static void ohmutaNoise(List<MarkedRecord> records) {
    Map<Noise, List<Double>> published =
        Map.of(
            Noise.MAINS_50,
            List.of(-0.5, -0.6, -0.9, 0.4, 1.0),
            Noise.MAINS_60,
            List.of(-0.5, -2.3, 0.1, 0.0, 0.5),
            Noise.RESPIRATION,
            List.of(0.0, 0.0, 0.0, 0.0, 0.0),
            Noise.MOTION,
            List.of(0.1, 0.1, -0.2, 1.1, 1.0),
            Noise.FLUTTER,
            List.of(-5.8, 0.0, 11.3, 3.5, 9.4),
            Noise.EMG,
            List.of(-3.6, -2.2, 7.4, 0.0, 3.6));
    List<ToDoubleFunction<BeatMarks>> points =
        List.of(
            beat -> beat.qrs().onset(),
            BeatMarks::rPeak,
            beat -> beat.t().peak(),
            beat -> beat.t().end(),
            beat -> beat.t().end() - beat.qrs().onset());
    Figures.heading("Noise", "Q", "R", "T apex", "T end", "QT");
    for (Noise noise : Noise.values()) {
      List<double[]> shifts =
          IntStream.range(0, records.size())
              .mapToObj(i -> shiftsMs(new Excerpt(records.get(i)), noise, i, points))
              .toList();
      Figures.row(
          noise,
          IntStream.range(0, points.size())
              .mapToObj(
                  point -> {
                    double[] each =
                        Stats.finite(shifts.stream().mapToDouble(shift -> shift[point]).toArray());
                    return Objects.requireNonNull(published.get(noise)).get(point)
                        + "; "
                        + Figures.decimal(Stats.mean(each))
                        + " ("
                        + Figures.decimal(Stats.median(each))
                        + ")";
                  })
              .collect(Collectors.joining(" | ")));
    }
  }

  private static double[] shiftsMs(
      Excerpt excerpt, Noise noise, int seed, List<ToDoubleFunction<BeatMarks>> points) {
    double[] x = excerpt.leads[excerpt.mainLead()];
    double[] noisy = noise.generate(x.length, excerpt.fs, seed);
    Arrays.setAll(noisy, i -> noisy[i] + x[i]);
    List<BeatMarks> before = OhmutaDelineator.withDefaults().delineate(x, excerpt.fs);
    List<BeatMarks> after = OhmutaDelineator.withDefaults().delineate(noisy, excerpt.fs);
    return points.stream()
        .mapToDouble(
            point ->
                1000
                    / excerpt.fs
                    * Stats.mean(
                        Stats.finite(
                            before.stream()
                                .flatMapToDouble(
                                    clean ->
                                        after.stream()
                                            .filter(
                                                beat ->
                                                    Math.abs(beat.rPeak() - clean.rPeak())
                                                        < 0.15 * excerpt.fs)
                                            .limit(1)
                                            .mapToDouble(
                                                beat ->
                                                    point.applyAsDouble(beat)
                                                        - point.applyAsDouble(clean)))
                                .toArray())))
        .toArray();
  }

  private static void martinez(List<MarkedRecord> records) {
    List<RecordScore> scores =
        Figures.scores(
            records, Database.QTDB, Marker.withOwnBeats(MartinezDelineator.withDefaults()));
    Figures.heading("Point", "Paper", "Ours", "Found, %", "Ours, with errors over 150 ms");
    for (Measure measure : List.of(Measure.QRS_ONSET, Measure.T_END)) {
      Agreement best = Agreement.of(scores, measure, Protocol.BEST_BEAT);
      Agreement all = best.withToleranceMs(Double.POSITIVE_INFINITY);
      Figures.row(
          measure,
          measure == Measure.T_END ? "-1.6 ± 18.1" : "4.6 ± 7.7",
          Figures.meanAndSd(best.recordMeanMs(), best.recordSdMs()),
          best.foundPercent(150),
          Figures.meanAndSd(all.recordMeanMs(), all.recordSdMs()));
    }
  }
}
