package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How QT varies from beat to beat. A value is NaN for under 30 beats, and the index also for under
 * two minutes.
 *
 * <p>It rests on {@link Beat#unshrunkQtMs} of the beats that are {@link BeatStatus#OK}. They are
 * cut into equal windows of about 256 s, and each window's straight trend is removed from QT and
 * from the rate. Each value is the median over the windows. Noise adds to them; see {@link
 * #noiseFloorMs}.
 *
 * @param sdqtMs the standard deviation of QT
 * @param shortTermMs the mean change from one beat to the next, over √2
 * @param qtvi Berger's index, log₁₀ of (var QT / mean QT²) over (var HR / mean HR²); NaN if either
 *     does not vary
 */
public record QtVariability(double sdqtMs, double shortTermMs, double qtvi) {
  private static final int FEWEST = 30;

  /** The rate varies in waves of up to a minute, and the index divides by that. */
  private static final double LEAST_SECONDS_FOR_INDEX = 120;

  private static final double WINDOW_SECONDS = 256;

  /**
   * {@return the variability}
   *
   * @param beats consecutive beats
   */
  public static QtVariability of(List<Beat> beats) {
    List<QtVariability> windows =
        windowsOf(beats).stream().map(QtVariability::ofWindow).collect(Lists.unmodifiable());
    return new QtVariability(
        median(windows, QtVariability::sdqtMs),
        median(windows, QtVariability::shortTermMs),
        median(windows, QtVariability::qtvi));
  }

  /**
   * {@return the SD of QT that the signal's noise alone would give; NaN unless the method is a
   * neural one} It is an estimate from what the template leaves of each T wave. A variability near
   * it says little about the heart.
   *
   * @param beats consecutive beats
   * @throws IllegalArgumentException if they are null
   */
  public static double noiseFloorMs(List<Beat> beats) {
    return median(
        windowsOf(beats),
        window ->
            Stats.rms(
                Stats.finite(
                    MeasuredBeat.values(window, beat -> MeasuredBeat.of(beat).ownNoiseMs()))));
  }

  private static <T> double median(List<T> windows, ToDoubleFunction<T> value) {
    return Stats.median(Stats.finite(windows.stream().mapToDouble(value).toArray()));
  }

  private static List<List<Beat>> windowsOf(List<Beat> beats) {
    List<Beat> clean =
        Require.notNull("beats", beats).stream()
            .filter(
                beat ->
                    beat.status() == BeatStatus.OK
                        && !Double.isNaN(beat.cycleMs() + beat.unshrunkQtMs()))
            .collect(Lists.unmodifiable());
    if (clean.isEmpty()) {
      return List.of();
    }
    double start = clean.get(0).timeSeconds();
    double seconds = clean.get(clean.size() - 1).timeSeconds() - start;
    double count = Math.max(1, Math.rint(seconds / WINDOW_SECONDS));
    Map<Integer, List<Beat>> windows =
        clean.stream()
            .collect(
                Collectors.groupingBy(
                    beat ->
                        (int) Math.min(count - 1, count * (beat.timeSeconds() - start) / seconds)));
    return windows.values().stream()
        .filter(window -> window.size() >= FEWEST)
        .collect(Lists.unmodifiable());
  }

  private static QtVariability ofWindow(List<Beat> beats) {
    double[] times = MeasuredBeat.values(beats, Beat::timeSeconds);
    double[] qt = MeasuredBeat.values(beats, Beat::unshrunkQtMs);
    double[] rates = MeasuredBeat.values(beats, beat -> 60_000 / beat.rrMs());
    double[] level = detrended(times, qt);
    double[] changes =
        IntStream.range(1, qt.length)
            // Where a beat is left out, its neighbours are two cycles apart.
            .filter(i -> 1000 * (times[i] - times[i - 1]) < 1.2 * beats.get(i).rrMs())
            .mapToDouble(i -> Math.abs(level[i] - level[i - 1]))
            .toArray();
    double ofQt = Stats.sd(level) / Stats.mean(qt);
    double ofRate = Stats.sd(detrended(times, rates)) / Stats.mean(rates);
    return new QtVariability(
        Stats.sd(level),
        Stats.mean(changes) / Math.sqrt(2),
        Math.min(ofQt, ofRate) > 1e-12
                && times[times.length - 1] - times[0] >= LEAST_SECONDS_FOR_INDEX
            ? 2 * Math.log10(ofQt / ofRate)
            : Double.NaN);
  }

  private static double[] detrended(double[] times, double[] values) {
    Line trend = Line.fit(times, values);
    // Beats that a caller made may all have one time.
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[i] - (Double.isNaN(trend.slope()) ? 0 : trend.at(times[i])))
        .toArray();
  }

  /** {@return the values by the names of the command's JSON, with null for NaN} */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("sdqt_ms", Columns.plain(sdqtMs));
    map.put("short_term_ms", Columns.plain(shortTermMs));
    map.put("qtvi", Columns.plain(qtvi));
    return map;
  }
}
