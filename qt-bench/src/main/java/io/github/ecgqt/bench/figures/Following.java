package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Delineator;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.NeuralTangentMethod;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Whether a method follows a T wave that is moved or stretched, in one lead of each record. */
public final class Following {
  public static final List<Integer> DELAYS_MS = List.of(-60, 5, 20, 60, 120, 200);
  private static final double ALTERNATION_MS = 10;

  /** How QT changed in the records that had room. */
  public record Result(int records, double meanMs, double within15Percent) {}

  private final List<Excerpt> excerpts;
  private final Delineator method;

  public Following(List<MarkedRecord> records, Delineator method) {
    excerpts = records.stream().map(Excerpt::new).toList();
    this.method = method;
  }

  static void print(List<MarkedRecord> records) {
    Following byDefault = new Following(records, NeuralDelineator.withDefaults());
    Following tangent = new Following(records, NeuralTangentMethod.withDefaults());
    Figures.heading(
        "T wave",
        "Records with room",
        "Mean change of QT, ms",
        "Records within 15 ms, %",
        "Mean change by the tangent, ms");
    for (int delayMs : DELAYS_MS) {
      printRow("Moved by " + delayMs + " ms", byDefault.moved(delayMs), tangent.moved(delayMs));
    }
    printRow("Stretched from J by 60 ms", byDefault.stretched(60), tangent.stretched(60));
    System.out.println(
        "\nAn alternation of ±10 ms comes through at "
            + Figures.decimal(byDefault.alternationPercent())
            + " %, and by the tangent at "
            + Figures.decimal(tangent.alternationPercent())
            + " %.");
  }

  private static void printRow(String name, Result byDefault, Result tangent) {
    Figures.row(
        name,
        byDefault.records(),
        byDefault.meanMs(),
        byDefault.within15Percent(),
        tangent.meanMs());
  }

  public Result moved(int delayMs) {
    return result(delayMs, false);
  }

  public Result stretched(int delayMs) {
    return result(delayMs, true);
  }

  private Result result(int delayMs, boolean stretch) {
    double seconds = delayMs / 1000.0;
    double[] changes =
        excerpts.stream()
            .filter(
                excerpt ->
                    IntStream.range(0, excerpt.rPeaks.length)
                            .filter(beat -> excerpt.hasRoom(beat, seconds))
                            .count()
                        >= 0.8 * excerpt.rPeaks.length)
            .mapToDouble(
                excerpt -> Stats.mean(Stats.finite(changes(excerpt, beat -> seconds, stretch))))
            .toArray();
    return new Result(
        changes.length,
        Stats.mean(Stats.finite(changes)),
        100.0
            * Arrays.stream(changes).filter(change -> Math.abs(change - delayMs) <= 15).count()
            / changes.length);
  }

  public double alternationPercent() {
    IntToDoubleFunction alternating =
        beat -> (beat % 2 == 0 ? ALTERNATION_MS : -ALTERNATION_MS) / 1000;
    double[] gains = new double[excerpts.size()];
    for (int i = 0; i < gains.length; i++) {
      double[] changes = changes(excerpts.get(i), alternating, false);
      Arrays.setAll(changes, beat -> changes[beat] / (1000 * alternating.applyAsDouble(beat)));
      gains[i] = Stats.mean(Stats.finite(changes));
    }
    return 100 * Stats.mean(Stats.finite(gains));
  }

  /** Each beat's change of QT in ms; NaN where it had no room or no QT. */
  private double[] changes(Excerpt excerpt, IntToDoubleFunction delay, boolean stretch) {
    int lead = excerpt.mainLead();
    List<BeatMarks> before = method.delineate(excerpt.leads[lead], excerpt.fs, excerpt.rPeaks);
    List<BeatMarks> after =
        method.delineate(
            stretch ? excerpt.stretched(lead, delay) : excerpt.delayed(lead, delay),
            excerpt.fs,
            excerpt.rPeaks);
    return IntStream.range(0, before.size())
        .mapToDouble(
            beat ->
                excerpt.hasRoom(beat, delay.applyAsDouble(beat))
                    ? after.get(beat).qtMs(excerpt.fs) - before.get(beat).qtMs(excerpt.fs)
                    : Double.NaN)
        .toArray();
  }
}
