package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The deflections of one beat in one lead. Heights are in the lead's unit, from the level of the PQ
 * segment. What is absent is NaN. Nothing of it is computed until {@link #of} is called.
 *
 * @param qPeak the sample of the lowest point before the R wave, if that lies below the level
 * @param sPeak the same after the R wave; a complex with no R wave has only a Q peak
 * @param rHeight that of the complex's highest point, or 0 if none lies above the level
 * @param stHeight that of the ST segment, 60 ms after the complex ends
 * @param tHeight that of the T wave's point farthest from the level, with its sign
 */
public record Deflections(
    double qPeak, double sPeak, double rHeight, double stHeight, double tHeight) {
  private static final double PQ_SECONDS = 0.02;
  private static final double ST_SECONDS = 0.06;
  private static final double SMOOTHING_SECONDS = 0.01;

  /** A smaller share of the complex's height is noise. */
  private static final double LEAST_SHARE = 0.02;

  /**
   * {@return a beat's deflections}
   *
   * @param beat of an analysis
   * @param lead the lead's index
   * @param source the samples that were analysed, or those of {@code Ecg.clean} if they wander
   * @throws IllegalArgumentException if an argument is null, or there is no such lead
   */
  public static Deflections of(Beat beat, int lead, LeadSource source) {
    BeatMarks marks = Require.notNull("beat", beat).marks();
    Require.within("lead", lead, 0, Require.notNull("source", source).leadCount() - 1);
    double fs = beat.fs();
    int pq = Samples.count(PQ_SECONDS, fs);
    int reach = Samples.count(SMOOTHING_SECONDS, fs);
    long start = Math.round(marks.qrs().onset()) - pq;
    int qrsEnd = (int) (Math.round(marks.qrs().end()) - start);
    int st = qrsEnd + Samples.count(ST_SECONDS, fs);
    int tEnd = marks.t().end() > 0 ? (int) (Math.round(marks.t().end()) - start) : 0;
    double[] x =
        beat.qrsMs() > 0
            ? source.window(lead, start, Math.max(st, tEnd) + reach + 1)
            : new double[0];
    if (x.length == 0 || !Double.isFinite(Stats.mean(x, 0, qrsEnd + 1))) {
      return new Deflections(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double level = Stats.mean(x, 0, pq);
    double least = LEAST_SHARE * Samples.range(x, pq, qrsEnd + 1);
    int r = Samples.extreme(x, pq, qrsEnd + 1, 1);
    boolean hasR = x[r] - level > least;
    int q = Samples.extreme(x, pq, (hasR ? r : qrsEnd) + 1, -1);
    int s = Samples.extreme(x, r, qrsEnd + 1, -1);
    IntToDoubleFunction height = i -> Stats.mean(x, i - reach, i + reach + 1) - level;
    return new Deflections(
        level - x[q] > least ? (double) (start + q) : Double.NaN,
        hasR && level - x[s] > least ? (double) (start + s) : Double.NaN,
        hasR ? x[r] - level : 0,
        height.applyAsDouble(st),
        IntStream.range(
                marks.t().onset() > 0
                    ? (int) Math.max(qrsEnd, marks.t().onset() - (double) start)
                    : st,
                tEnd)
            .mapToDouble(height)
            .reduce(
                (one, other) -> Double.isNaN(one) || Math.abs(one) >= Math.abs(other) ? one : other)
            .orElse(Double.NaN));
  }
}
