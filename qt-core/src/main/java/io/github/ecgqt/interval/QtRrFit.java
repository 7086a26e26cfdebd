package io.github.ecgqt.interval;

import io.github.ecgqt.internal.Line;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A subject's own relation of QT to RR, by least squares.
 *
 * <p>Fit it on drug-free beats over a wide range of rates. With the last RR interval alone the
 * slope comes out too flat, since QT lags; use the analyzer's RR lag.
 *
 * @param slope ms of QT per ms of RR, in the straight line
 * @param interceptMs that line's QT at an RR of 0
 * @param exponent α in QT = QTc · RR^α; Fridericia's is 1/3
 * @param count the number of pairs fitted
 */
public record QtRrFit(double slope, double interceptMs, double exponent, int count) {
  private static final int FEWEST = 20;
  private static final double LEAST_RR_SD_MS = 10;

  /**
   * {@return the fit to the beats that are {@link BeatStatus#OK}, as for pairs of intervals}
   *
   * @param beats any beats
   */
  public static Optional<QtRrFit> of(List<Beat> beats) {
    List<Beat> good = beats.stream().filter(beat -> beat.status() == BeatStatus.OK).toList();
    return of(
        good.stream().mapToDouble(Beat::qtMs).toArray(),
        good.stream().mapToDouble(Beat::correctionRrMs).toArray());
  }

  /**
   * {@return the fit; empty for under 20 pairs, or if the SD of RR is under 10 ms}
   *
   * @param qtMs the QT intervals
   * @param rrMs an RR interval for each; a pair with NaN is left out
   */
  public static Optional<QtRrFit> of(double[] qtMs, double[] rrMs) {
    Require.within("rrMs.length", rrMs.length, qtMs.length, qtMs.length);
    int[] known = IntStream.range(0, qtMs.length).filter(i -> qtMs[i] > 0 && rrMs[i] > 0).toArray();
    double[] qt = Arrays.stream(known).mapToDouble(i -> qtMs[i]).toArray();
    double[] rr = Arrays.stream(known).mapToDouble(i -> rrMs[i]).toArray();
    if (known.length < FEWEST || Stats.sd(rr) < LEAST_RR_SD_MS) {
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
