package io.github.ecgqt.eval;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * How well automatic marks agree with manual ones over many traces. A trace is one record in one
 * lead, or under one protocol. A figure without data is NaN. Immutable.
 */
public final class Agreement {
  static final double TOLERANCE_MS = 150;
  private static final int BOOTSTRAP_DRAWS = 2000;

  /** Each record's traces. */
  private final List<List<List<MarkPair>>> records;

  private final List<List<MarkPair>> traces;
  private final double toleranceMs;

  private Agreement(List<List<List<MarkPair>>> records, double toleranceMs) {
    this.records = records;
    traces = records.stream().flatMap(List::stream).collect(Lists.unmodifiable());
    this.toleranceMs = toleranceMs;
  }

  /**
   * {@return the agreement over records}
   *
   * @param records their scores
   * @param measure what to compare
   * @param protocol how the leads count
   */
  public static Agreement of(List<RecordScore> records, Measure measure, Protocol protocol) {
    Require.notNull("records", records);
    Require.notNull("measure", measure);
    Require.notNull("protocol", protocol);
    return new Agreement(
        records.stream()
            .map(record -> record.traces(measure, protocol))
            .collect(Lists.unmodifiable()),
        TOLERANCE_MS);
  }

  /**
   * {@return the agreement in one lead of the records that have it}
   *
   * @param records their scores
   * @param measure what to compare
   * @param lead the lead's index
   */
  public static Agreement ofLead(List<RecordScore> records, Measure measure, int lead) {
    Require.notNull("records", records);
    Require.notNull("measure", measure);
    return new Agreement(
        records.stream()
            .filter(record -> lead < record.leadCount())
            .map(record -> List.of(record.pairs(measure, lead)))
            .collect(Lists.unmodifiable()),
        TOLERANCE_MS);
  }

  /**
   * {@return a copy whose means and SDs leave out other errors than those over 150 ms}
   *
   * @param toleranceMs the largest error that counts; infinity keeps all
   */
  public Agreement withToleranceMs(double toleranceMs) {
    Require.that(toleranceMs >= 0, "toleranceMs", toleranceMs, "at least 0");
    return new Agreement(records, toleranceMs);
  }

  /** {@return one pair per manual mark, for a Bland-Altman plot or a histogram} */
  public List<MarkPair> pairs() {
    return traces.stream().flatMap(List::stream).collect(Lists.unmodifiable());
  }

  /**
   * {@return the mean absolute error, in which a miss or an error over 150 ms counts as 150}
   * Leaving beats out cannot improve it.
   */
  public double mae150Ms() {
    return Stats.mean(
        pairs().stream().mapToDouble(pair -> Math.min(TOLERANCE_MS, pair.size())).toArray());
  }

  /**
   * {@return the share of manual marks that were found within a distance, in percent}
   *
   * @param ms the distance
   */
  public double foundPercent(double ms) {
    return 100.0 * errors(pairs(), ms).length / pairs().size();
  }

  /** {@return the pooled mean of the errors within the tolerance} */
  public double meanMs() {
    return Stats.mean(errors(pairs(), toleranceMs));
  }

  /** {@return the pooled SD of the errors within the tolerance} */
  public double sdMs() {
    return Stats.sd(errors(pairs(), toleranceMs));
  }

  /** {@return the mean of the traces' means, within the tolerance} */
  public double recordMeanMs() {
    return Stats.mean(perTrace(Stats::mean, toleranceMs));
  }

  /**
   * {@return the mean of the traces' SDs, within the tolerance} Most papers print this; it hides
   * any bias that a whole record shares.
   */
  public double recordSdMs() {
    return Stats.mean(perTrace(Stats::sd, toleranceMs));
  }

  /** {@return the root mean square of all errors, however large} */
  public double rmsMs() {
    return Stats.rms(errors(pairs(), Double.POSITIVE_INFINITY));
  }

  /** {@return the root mean square of the traces' mean errors, with no tolerance} */
  public double recordRmsMs() {
    return Stats.rms(perTrace(Stats::mean, Double.POSITIVE_INFINITY));
  }

  /**
   * {@return the score of the 2006 PhysioNet challenge: {@link #recordRmsMs} over the share of
   * marked traces that were measured}
   */
  public double challengeScore() {
    return recordRmsMs()
        * traces.stream().filter(trace -> !trace.isEmpty()).count()
        / perTrace(Stats::mean, Double.POSITIVE_INFINITY).length;
  }

  private double[] perTrace(ToDoubleFunction<double[]> statistic, double tolerance) {
    return Stats.finite(
        traces.stream().map(trace -> errors(trace, tolerance)).mapToDouble(statistic).toArray());
  }

  private static double[] errors(List<MarkPair> pairs, double tolerance) {
    return pairs.stream()
        .mapToDouble(MarkPair::errorMs)
        .filter(error -> Math.abs(error) <= tolerance)
        .toArray();
  }

  /**
   * Gives a 95 % interval of {@link #mae150Ms}, by drawing whole records anew 2,000 times. Beats of
   * one record err alike, so it is the records that count. It is seeded.
   *
   * @return the lower and the upper bound; NaN for fewer than two records with marks
   */
  public double[] mae150IntervalMs() {
    List<DoubleSummaryStatistics> sums =
        records.stream()
            .map(
                record ->
                    record.stream()
                        .flatMap(List::stream)
                        .mapToDouble(pair -> Math.min(TOLERANCE_MS, pair.size()))
                        .summaryStatistics())
            .filter(record -> record.getCount() > 0)
            .collect(Lists.unmodifiable());
    Random random = new Random(1);
    double[] maes = new double[sums.size() < 2 ? 0 : BOOTSTRAP_DRAWS];
    for (int draw = 0; draw < maes.length; draw++) {
      double total = 0;
      double count = 0;
      for (int i = 0; i < sums.size(); i++) {
        DoubleSummaryStatistics record = sums.get(random.nextInt(sums.size()));
        total += record.getSum();
        count += (double) record.getCount();
      }
      maes[draw] = total / count;
    }
    return new double[] {Stats.quantile(maes, 0.025), Stats.quantile(maes, 0.975)};
  }
}
