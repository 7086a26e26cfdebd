package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.RrLag;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A subject's own relation of QT to RR, by least squares.
 *
 * <p>Fit it on drug-free beats over a wide range of rates.
 *
 * @param slope ms of QT per ms of RR, in the straight line
 * @param interceptMs that line's QT at an RR of 0
 * @param exponent α in QT = QTc · RR^α; Fridericia's is 1/3
 * @param count the number of pairs fitted
 */
public record QtRrFit(double slope, double interceptMs, double exponent, int count) {
  private static final int FEWEST = 20;
  private static final int BLOCKS = 10;

  /** Student's quantile for the nine degrees of freedom of so many blocks. */
  private static final double T_95 = 1.833112932656237;

  private static final double LEAST_RR_RANGE_MS = 100;
  private static final double LAG_SECONDS = 120;

  /**
   * {@return the fit to the beats that are {@link BeatStatus#OK}, as for pairs of intervals} QT
   * lags behind RR, so each beat's RR is a mean over the two minutes before it, unless the analyzer
   * gave it a lag of its own. The first minute only serves to start that mean.
   *
   * @param beats consecutive beats
   */
  public static Optional<QtRrFit> of(List<Beat> beats) {
    return of(fittedQtMs(beats), laggedRrMs(beats));
  }

  private static double[] fittedQtMs(List<Beat> beats) {
    return MeasuredBeat.values(
        Require.notNull("beats", beats),
        beat ->
            beat.status() == BeatStatus.OK
                    && beat.timeSeconds() - beats.get(0).timeSeconds() >= LAG_SECONDS / 2
                ? beat.qtMs()
                : Double.NaN);
  }

  /**
   * {@return the slope of {@link #of(List)} with its 90 % interval} Neighbouring beats are not
   * independent, so the interval comes from leaving out each tenth of the beats in turn.
   *
   * @param beats consecutive beats
   * @throws IllegalArgumentException if they are null
   */
  public static Optional<Estimate> slopeOf(List<Beat> beats) {
    double[] qt = fittedQtMs(beats);
    double[] rr = laggedRrMs(beats);
    int[] known = IntStream.range(0, qt.length).filter(i -> qt[i] > 0 && rr[i] > 0).toArray();
    return of(qt, rr)
        .map(
            fit -> {
              double[] slopes = new double[BLOCKS];
              Arrays.setAll(
                  slopes,
                  block -> {
                    int[] rest =
                        IntStream.range(0, known.length)
                            .filter(k -> k * BLOCKS / known.length != block)
                            .map(k -> known[k])
                            .toArray();
                    return Line.fit(
                            Arrays.stream(rest).mapToDouble(i -> rr[i]).toArray(),
                            Arrays.stream(rest).mapToDouble(i -> qt[i]).toArray())
                        .slope();
                  });
              double half = T_95 * Stats.sd(slopes) * (BLOCKS - 1) / Math.sqrt(BLOCKS);
              return new Estimate(fit.slope(), fit.slope() - half, fit.slope() + half);
            });
  }

  /**
   * {@return the RR interval that the fit takes for each beat}
   *
   * @param beats consecutive beats
   * @throws IllegalArgumentException if they are null
   */
  public static double[] laggedRrMs(List<Beat> beats) {
    boolean lagged =
        Require.notNull("beats", beats).stream()
            .anyMatch(beat -> Math.abs(beat.correctionRrMs() - beat.rrMs()) > 0);
    RrLag lag = new RrLag(LAG_SECONDS);
    double[] rr = new double[beats.size()];
    for (int i = 0; i < rr.length; i++) {
      Beat beat = beats.get(i);
      rr[i] = lagged ? beat.correctionRrMs() : lag.next(beat.cycleMs(), 1000 * beat.timeSeconds());
    }
    return rr;
  }

  /**
   * {@return the fit; empty for under 20 pairs, or if the middle 90 % of RR span under 100 ms}
   *
   * @param qtMs the QT intervals
   * @param rrMs an RR interval for each; a pair with NaN is left out
   */
  public static Optional<QtRrFit> of(double[] qtMs, double[] rrMs) {
    Require.notNull("qtMs", qtMs);
    Require.notNull("rrMs", rrMs);
    Require.within("rrMs.length", rrMs.length, qtMs.length, qtMs.length);
    int[] known = IntStream.range(0, qtMs.length).filter(i -> qtMs[i] > 0 && rrMs[i] > 0).toArray();
    double[] qt = Arrays.stream(known).mapToDouble(i -> qtMs[i]).toArray();
    double[] rr = Arrays.stream(known).mapToDouble(i -> rrMs[i]).toArray();
    if (known.length < FEWEST
        || Stats.quantile(rr, 0.95) - Stats.quantile(rr, 0.05) < LEAST_RR_RANGE_MS) {
      return Optional.empty();
    }
    Line line = Line.fit(rr, qt);
    return Optional.of(
        new QtRrFit(
            line.slope(),
            line.intercept(),
            Line.fit(
                    Arrays.stream(rr).map(Math::log).toArray(),
                    Arrays.stream(qt).map(Math::log).toArray())
                .slope(),
            known.length));
  }

  /**
   * {@return the individually corrected QT, QT / RR^α with RR in seconds}
   *
   * @param qtMs the QT interval
   * @param rrMs the RR interval
   */
  public double correct(double qtMs, double rrMs) {
    return qtMs / Math.pow(rrMs / 1000, exponent);
  }
}
