package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.internal.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Whether the default method follows a T wave that is moved, in one lead of each record. */
final class Following {
  private static final double ALTERNATION_MS = 10;

  private Following() {}

  static void print(List<MarkedRecord> records) {
    List<Excerpt> excerpts = records.stream().map(Excerpt::new).toList();
    Figures.heading(
        "T wave moved by, ms",
        "Records with room",
        "Mean change of QT, ms",
        "Records within 15 ms, %");
    for (int delayMs : new int[] {-60, 5, 20, 60, 120, 200}) {
      List<Excerpt> roomy =
          excerpts.stream()
              .filter(
                  excerpt ->
                      IntStream.range(0, excerpt.rPeaks.length)
                              .filter(beat -> excerpt.hasRoom(beat, delayMs / 1000.0))
                              .count()
                          >= 0.8 * excerpt.rPeaks.length)
              .toList();
      double[] changes =
          roomy.stream()
              .mapToDouble(
                  excerpt -> Stats.mean(Stats.finite(changes(excerpt, beat -> delayMs / 1000.0))))
              .toArray();
      Figures.row(
          delayMs,
          changes.length,
          Stats.mean(Stats.finite(changes)),
          100.0
              * Arrays.stream(changes).filter(change -> Math.abs(change - delayMs) <= 15).count()
              / changes.length);
    }
    IntToDoubleFunction alternating =
        beat -> (beat % 2 == 0 ? ALTERNATION_MS : -ALTERNATION_MS) / 1000;
    double[] gains =
        excerpts.stream()
            .mapToDouble(
                excerpt -> {
                  double[] changes = changes(excerpt, alternating);
                  return Stats.mean(
                      Stats.finite(
                          IntStream.range(0, changes.length)
                              .mapToDouble(
                                  beat -> changes[beat] / (1000 * alternating.applyAsDouble(beat)))
                              .toArray()));
                })
            .toArray();
    System.out.println(
        "\nAn alternation of ±10 ms comes through at "
            + Figures.decimal(100 * Stats.mean(Stats.finite(gains)))
            + " %.");
  }

  /** Each beat's change of QT in ms; NaN where it had no room or no QT. */
  private static double[] changes(Excerpt excerpt, IntToDoubleFunction delay) {
    List<BeatMarks> before =
        NeuralDelineator.withDefaults()
            .delineate(excerpt.leads[excerpt.mainLead()], excerpt.fs, excerpt.rPeaks);
    List<BeatMarks> after =
        NeuralDelineator.withDefaults()
            .delineate(excerpt.delayed(excerpt.mainLead(), delay), excerpt.fs, excerpt.rPeaks);
    return IntStream.range(0, before.size())
        .mapToDouble(
            beat ->
                excerpt.hasRoom(beat, delay.applyAsDouble(beat))
                    ? after.get(beat).qtMs(excerpt.fs) - before.get(beat).qtMs(excerpt.fs)
                    : Double.NaN)
        .toArray();
  }
}
