package io.github.ecgqt.monitor;

import io.github.ecgqt.common.internal.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Keeps the baseline and the alarm. Readings that pass it by stop its clocks. */
final class Alarm {
  private static final int BASELINE_SECONDS = 300;

  /** A baseline rests on at least a minute. */
  private static final int FEWEST_BASELINE_READINGS = 6;

  private static final double HYSTERESIS_MS = 10;

  private final MonitorSettings settings;
  private final List<Double> baselineReadings = new ArrayList<>();
  private MonitorState state;
  private long baselineDueSecond;

  /** The readings in a row that speak against the alarm's present state. */
  private int contrary;

  Alarm(MonitorSettings settings, MonitorState state) {
    this.settings = settings;
    this.state = state;
  }

  MonitorState state() {
    return state;
  }

  /**
   * Returns the reason, if the alarm goes on or off with this reading. One that is not confident
   * counts only if it is over a limit.
   */
  Optional<String> take(double qtcMs, boolean isConfident, long second) {
    if (isConfident && Double.isNaN(state.baselineMs())) {
      learnBaseline(qtcMs, second);
    }
    double marginMs = state.isAlarming() ? HYSTERESIS_MS : 0;
    boolean isLong = qtcMs >= settings.limitMs() - marginMs;
    boolean hasRisen = qtcMs - state.baselineMs() >= settings.riseMs() - marginMs;
    if (!isConfident && !isLong && !hasRisen) {
      return Optional.empty();
    }
    contrary = (isLong || hasRisen) == state.isAlarming() ? 0 : contrary + 1;
    if ((contrary - 1) * QtMonitor.READING_SECONDS < settings.delaySeconds()) {
      return Optional.empty();
    }
    contrary = 0;
    state = new MonitorState(state.correction(), state.baselineMs(), !state.isAlarming());
    String finding =
        isLong
            ? String.format(Locale.ROOT, "at or over the limit of %.0f ms", settings.limitMs())
            : hasRisen
                ? String.format(
                    Locale.ROOT,
                    "%.0f ms over the baseline of %.0f ms",
                    qtcMs - state.baselineMs(),
                    state.baselineMs())
                : "back under the limits";
    return Optional.of(String.format(Locale.ROOT, "QTc is %.0f ms, %s", qtcMs, finding));
  }

  private void learnBaseline(double qtcMs, long second) {
    if (baselineReadings.isEmpty()) {
      baselineDueSecond = second - QtMonitor.READING_SECONDS + BASELINE_SECONDS;
    }
    baselineReadings.add(qtcMs);
    if (second >= baselineDueSecond && baselineReadings.size() >= FEWEST_BASELINE_READINGS) {
      double baselineMs =
          Stats.median(baselineReadings.stream().mapToDouble(Double::doubleValue).toArray());
      state = new MonitorState(state.correction(), baselineMs, state.isAlarming());
    }
  }
}
