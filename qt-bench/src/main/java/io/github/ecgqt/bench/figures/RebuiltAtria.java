package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.QtSummary;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts LUDB's waves out at their manual marks, and lays them out again in other atrial rhythms. */
public final class RebuiltAtria {
  private static final double FS = 500;
  private static final int LENGTH = (int) (12 * FS);
  private static final int LEADS = 12;
  private static final int LEAD_II = 1;
  private static final int FEWEST_BEATS = 5;
  private static final double NOISE_MV = 0.008;
  private static final double FAR_MS = 40;

  /** In samples, since a wave goes on a little beyond its marks. */
  private static final int MARGIN = 8;

  /** What lies over the T waves. */
  public enum Overlay {
    /** The lead's own P wave halfway through the cycle, at 75 to 130 a minute. */
    BLOCKED_P_WAVES,
    /** The next P wave, from 100 ms before the T end to 20 ms after it. */
    EARLY_P_WAVES,
    /** Waves of 0.08 to 0.25 mV, three or four to a beat. */
    FLUTTER
  }

  /** Percentages of the ECGs that have a confident QT without the overlay. */
  public record Result(int ecgs, double confident, double farShort, double farLong) {}

  private final List<MarkedRecord> records;

  public RebuiltAtria(List<MarkedRecord> all) {
    records =
        all.stream()
            .filter(record -> record.database == Database.LUDB)
            .filter(
                record ->
                    IntStream.range(0, LEADS)
                        .allMatch(lead -> wholeBeats(record, lead).size() >= FEWEST_BEATS))
            .toList();
  }

  void print() {
    Figures.heading(
        "Over the T waves",
        "Leads",
        "ECGs",
        "Confident, %",
        "And 40 ms short, %",
        "And 40 ms long, %");
    for (Overlay overlay : Overlay.values()) {
      for (int together : new int[] {1, LEADS}) {
        Result result = under(overlay, together);
        Figures.row(
            overlay.name().toLowerCase(Locale.ROOT),
            together,
            result.ecgs(),
            result.confident(),
            result.farShort(),
            result.farLong());
      }
    }
    Figures.heading(
        "Leads of P waves alone", "ECGs", "With a rate, %", "With a QT, %", "Confident, %");
    for (int together : new int[] {1, LEADS}) {
      List<QtSummary> summaries = inStandstill(together);
      Figures.row(
          together,
          summaries.size(),
          percent(summaries, summary -> summary.rrMs() > 0),
          percent(summaries, QtSummary::isMeasurable),
          percent(summaries, QtSummary::isConfident));
    }
  }

  public static <T> double percent(List<T> cases, Predicate<T> test) {
    return 100.0 * cases.stream().filter(test).count() / cases.size();
  }

  /** With so many leads analysed together. */
  public Result under(Overlay overlay, int together) {
    List<QtSummary> plain = summaries(together, (lead, timing) -> build(lead, timing, overlay, 0));
    List<QtSummary> laid = summaries(together, (lead, timing) -> build(lead, timing, overlay, 1));
    List<Double> errorsMs =
        IntStream.range(0, plain.size())
            .filter(i -> plain.get(i).isConfident())
            .mapToObj(
                i ->
                    laid.get(i).isConfident()
                        ? laid.get(i).qtMs() - plain.get(i).qtMs()
                        : Double.NaN)
            .toList();
    return new Result(
        errorsMs.size(),
        percent(errorsMs, Double::isFinite),
        percent(errorsMs, ms -> ms <= -FAR_MS),
        percent(errorsMs, ms -> ms >= FAR_MS));
  }

  /** The summaries of P waves alone, with so many leads analysed together. */
  public List<QtSummary> inStandstill(int together) {
    return summaries(
        together,
        (lead, timing) -> {
          double cycle = FS * timing.nextDouble(0.55, 1.1);
          double[] x = noise(new SplittableRandom(-lead));
          List<BeatMarks> beats = wholeBeats(records.get(lead / LEADS), lead % LEADS);
          for (int i = 0; i * cycle < LENGTH; i++) {
            BeatMarks beat = beats.get(i % beats.size());
            addP(source(lead), beat, x, i * cycle - beat.rPeak(), 1);
          }
          return x;
        });
  }

  /** Leads are numbered through all records. Those of one ECG draw the same timing. */
  private List<QtSummary> summaries(
      int together, BiFunction<Integer, SplittableRandom, double[]> builder) {
    return IntStream.range(0, records.size() * LEADS / together)
        .parallel()
        .mapToObj(
            ecg ->
                IntStream.range(ecg * together, (ecg + 1) * together)
                    .mapToObj(lead -> builder.apply(lead, new SplittableRandom(ecg + 1)))
                    .toArray(double[][]::new))
        .map(leads -> QtAnalyzer.withDefaults().analyze(leads, FS).summary())
        .toList();
  }

  private double[] source(int lead) {
    return records.get(lead / LEADS).leads[lead % LEADS];
  }

  /** One lead, with its overlay at some gain. */
  private double[] build(int lead, SplittableRandom timing, Overlay overlay, double gain) {
    MarkedRecord record = records.get(lead / LEADS);
    List<BeatMarks> beats = wholeBeats(record, lead % LEADS);
    double qt = wholeBeats(record, LEAD_II).get(0).qtMs(FS) * FS / 1000;
    double pr = FS * timing.nextDouble(0.16, 0.28);
    double halfway = timing.nextDouble(0.47, 0.505);
    double flutterCycle = FS * timing.nextDouble(0.18, 0.25);
    double cycle =
        switch (overlay) {
          case BLOCKED_P_WAVES -> 2 * FS * 60 / timing.nextDouble(75, 130);
          case EARLY_P_WAVES -> pr + qt + FS * timing.nextDouble(-0.1, 0.02);
          case FLUTTER -> flutterCycle * timing.nextInt(3, 5);
        };
    SplittableRandom own = new SplittableRandom(-lead);
    double[] x = noise(own);
    for (int i = 0; i * cycle < LENGTH; i++) {
      BeatMarks beat = beats.get(i % beats.size());
      double shift = i * cycle - beat.qrs().onset();
      add(source(lead), beat.qrs().onset() - MARGIN, beat.t().end() + 2 * MARGIN, x, shift, 1);
      if (overlay == Overlay.BLOCKED_P_WAVES) {
        addP(source(lead), beat, x, shift, 1);
        addP(source(lead), beat, x, shift + halfway * cycle, gain);
      } else if (overlay == Overlay.EARLY_P_WAVES) {
        addP(source(lead), beat, x, i * cycle - pr - beat.p().onset(), gain);
      }
    }
    if (overlay == Overlay.FLUTTER) {
      double heightMv = (own.nextBoolean() ? gain : -gain) * own.nextDouble(0.08, 0.25);
      double phase = timing.nextDouble();
      Arrays.setAll(x, i -> x[i] + heightMv * sawtooth((i / flutterCycle + phase) % 1));
    }
    return x;
  }

  private static double sawtooth(double phase) {
    return Math.cos(Math.PI * Math.min(phase / 0.3, (1 - phase) / 0.7)) / 2;
  }

  private static double[] noise(SplittableRandom random) {
    return DoubleStream.generate(() -> NOISE_MV * random.nextGaussian()).limit(LENGTH).toArray();
  }

  private static List<BeatMarks> wholeBeats(MarkedRecord record, int lead) {
    return record.marks.get(lead).stream()
        .filter(beat -> beat.p().onset() > MARGIN && beat.qrs().onset() > beat.p().onset())
        .filter(beat -> beat.t().end() + 2 * MARGIN < record.leads[lead].length)
        .toList();
  }

  private static void addP(double[] source, BeatMarks beat, double[] x, double shift, double gain) {
    double end = Math.min(beat.p().end() + MARGIN, beat.qrs().onset());
    add(source, beat.p().onset() - MARGIN, end, x, shift, gain);
  }

  /** Adds a stretch's height over the line between its ends. */
  private static void add(
      double[] source, double start, double end, double[] x, double shift, double gain) {
    int from = (int) start;
    int to = (int) end;
    for (int i = from, at = (int) (from + shift); i <= to && at < x.length; i++, at++) {
      if (at >= 0) {
        double line = source[from] + (source[to] - source[from]) * (i - from) / (to - from);
        x[at] += gain * (source[i] - line);
      }
    }
  }
}
