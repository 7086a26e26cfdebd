package io.github.ecgqt.interval;

import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The summary of one stretch of time.
 *
 * @param startSeconds when it starts
 * @param endSeconds when it ends
 * @param summary of the beats in it
 */
public record TrendWindow(double startSeconds, double endSeconds, QtSummary summary) {
  /**
   * {@return the windows that hold a beat, in order; they lie on a grid from time 0}
   *
   * @param beats in order of time
   * @param windowSeconds the windows' length
   */
  public static List<TrendWindow> split(List<Beat> beats, double windowSeconds) {
    Require.notNull("beats", beats);
    Require.positive("windowSeconds", windowSeconds);
    return beats.stream()
        .collect(
            Collectors.groupingBy(
                beat -> Math.floor(beat.timeSeconds() / windowSeconds),
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            window ->
                new TrendWindow(
                    window.getKey() * windowSeconds,
                    (window.getKey() + 1) * windowSeconds,
                    QtSummary.of(
                        window.getValue(),
                        CountingRules.secondsOfWindow(
                            beats, window.getKey() * windowSeconds, windowSeconds))))
        .collect(Lists.unmodifiable());
  }

  /** {@return how QT varies among the window's counted beats} */
  public QtVariability variability() {
    return QtVariability.of(summary.countedBeats());
  }

  /**
   * {@return {@code start_s}, {@code end_s}, and the columns of the summary and of the variability}
   * The values are numbers, strings and lists, and null for what is absent, so any JSON library can
   * write them. The map is a new one.
   */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("start_s", startSeconds);
    map.put("end_s", endSeconds);
    map.putAll(summary.toMap());
    map.putAll(variability().toMap());
    map.put("noise_floor_ms", Columns.plain(QtVariability.noiseFloorMs(summary.countedBeats())));
    map.putAll(summary.hrv().toMap());
    return map;
  }
}
