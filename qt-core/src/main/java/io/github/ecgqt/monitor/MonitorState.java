package io.github.ecgqt.monitor;

import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link QtMonitor} must keep over a restart: its limits, the baseline, the alarm and its
 * clock. It is immutable and thread-safe. Store {@link #toMap} in any way, and rebuild it with
 * {@link #fromMap}.
 */
public final class MonitorState {
  private static final int VERSION = 1;

  /** A thousand years, within which a double counts seconds exactly. */
  private static final double LATEST_SECONDS = 3e10;

  private final QtCorrection correction;
  private final double baselineMs;
  private final boolean alarming;

  // Both are null in a state that only gives a baseline and an alarm.
  final @Nullable MonitorSettings limits;
  final @Nullable Clocks clocks;

  MonitorState(
      QtCorrection correction,
      double baselineMs,
      boolean alarming,
      @Nullable MonitorSettings limits,
      @Nullable Clocks clocks) {
    this.correction = correction;
    this.baselineMs = baselineMs;
    this.alarming = alarming;
    this.limits = limits;
    this.clocks = clocks;
  }

  /**
   * {@return a state for {@link QtMonitor#restore}, which leaves the limits and the clock as they
   * are}
   *
   * @param correction the formula of the baseline
   * @param baselineMs the baseline's QTc, from 50 to 2000; NaN to take it from the next readings
   * @param alarming whether the alarm is on
   * @throws IllegalArgumentException if the formula is null or the baseline is out of range
   */
  public static MonitorState of(QtCorrection correction, double baselineMs, boolean alarming) {
    return new MonitorState(
        Require.notNull("correction", correction),
        Double.isNaN(baselineMs) ? baselineMs : Require.within("baselineMs", baselineMs, 50, 2000),
        alarming,
        null,
        null);
  }

  /**
   * {@return the state that a map holds}
   *
   * @param map as {@link #toMap} gives it; its numbers may be of any type
   * @throws IllegalArgumentException if a value is missing or out of range, or the version is a
   *     later one
   */
  public static MonitorState fromMap(Map<String, ? extends @Nullable Object> map) {
    double version = number(Require.notNull("map", map), "version");
    Require.that(
        version == VERSION,
        "version",
        map.get("version"),
        VERSION + ", the one that this release reads");
    Object formula = map.get("correction");
    Optional<QtCorrection> correction =
        Arrays.stream(QtCorrection.values()).filter(one -> nameOf(one).equals(formula)).findFirst();
    Require.that(
        correction.isPresent(), "correction", formula, "the name of a formula, such as fridericia");
    Require.that(
        map.get("alarming") instanceof Boolean, "alarming", map.get("alarming"), "true or false");
    MonitorState plain =
        of(
            correction.get(),
            numberOrNaN(map, "baseline_ms"),
            Objects.equals(map.get("alarming"), true));
    if (Stream.of("limit_ms", "rise_ms", "delay_s", "time_s").noneMatch(map::containsKey)) {
      return plain;
    }
    MonitorSettings limits =
        MonitorSettings.withDefaults()
            .withLimitMs(number(map, "limit_ms"))
            .withRiseMs(number(map, "rise_ms"))
            .withDelaySeconds(number(map, "delay_s"))
            .withCorrection(plain.correction);
    double now = Require.within("time_s", number(map, "time_s"), 0, LATEST_SECONDS);
    ToDoubleFunction<String> past =
        name ->
            Double.isNaN(numberOrNaN(map, name))
                ? Double.NaN
                : Require.within(name, number(map, name), 0, now);
    Clocks clocks =
        new Clocks(
            now,
            Require.within("watched_s", number(map, "watched_s"), 0, now),
            past.applyAsDouble("warned_s"),
            past.applyAsDouble("confident_over_s"),
            past.applyAsDouble("over_s"));
    return new MonitorState(plain.correction, plain.baselineMs, plain.alarming, limits, clocks);
  }

  private static double number(Map<String, ? extends @Nullable Object> map, String name) {
    Object value = map.get(name);
    double number = value instanceof Number given ? given.doubleValue() : Double.NaN;
    Require.that(!Double.isNaN(number), name, value, "a number");
    return number;
  }

  private static double numberOrNaN(Map<String, ? extends @Nullable Object> map, String name) {
    return map.get(name) == null ? Double.NaN : number(map, name);
  }

  private static String nameOf(QtCorrection correction) {
    return correction.name().toLowerCase(Locale.ROOT);
  }

  /**
   * {@return all of it by name, with a version} The values are numbers, booleans and strings, and
   * null for what is absent, so any JSON library can write them. The map is a new one.
   */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("version", VERSION);
    map.put("correction", nameOf(correction));
    map.put("baseline_ms", known(baselineMs));
    map.put("alarming", alarming);
    if (limits != null && clocks != null) {
      map.put("limit_ms", limits.limitMs());
      map.put("rise_ms", limits.riseMs());
      map.put("delay_s", limits.delaySeconds());
      map.put("time_s", clocks.now());
      map.put("watched_s", clocks.watched());
      map.put("warned_s", known(clocks.warned()));
      map.put("confident_over_s", known(clocks.sureOver()));
      map.put("over_s", known(clocks.over()));
    }
    return map;
  }

  static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }

  /** {@return the formula of the baseline} */
  public QtCorrection correction() {
    return correction;
  }

  /** {@return the baseline's QTc, as {@link QtReading#qtcMs} gives it; NaN while there is none} */
  public double baselineMs() {
    return baselineMs;
  }

  /** {@return whether the alarm is on} */
  public boolean isAlarming() {
    return alarming;
  }

  /** {@return false from a {@link MonitorEvent.Kind#CANNOT_ALARM} until the event that ends it} */
  public boolean canAlarm() {
    return clocks == null || Double.isNaN(clocks.warned());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MonitorState state && toMap().equals(state.toMap());
  }

  @Override
  public int hashCode() {
    return toMap().hashCode();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "baseline %.0f ms (%s), alarm %s",
        baselineMs,
        correction,
        alarming ? "on" : "off");
  }
}
