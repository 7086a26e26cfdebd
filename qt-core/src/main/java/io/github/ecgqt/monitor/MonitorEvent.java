package io.github.ecgqt.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something that a {@link QtMonitor} has to tell. It is immutable and thread-safe. */
public final class MonitorEvent {
  /** What has happened. Later releases may add kinds. */
  public enum Kind {
    /** There is a new reading. Every 10 s brings this or {@link #NOT_MEASURABLE}. */
    QTC,
    /**
     * QTc has stayed over a limit. If its reading is not confident, it is unconfirmed, and says so.
     */
    ALARM,
    /** QTc has stayed well under both limits. */
    CLEARED,
    /** No lead shows a heartbeat any more. */
    SIGNAL_LOST,
    /** Heartbeats show again. */
    SIGNAL_BACK,
    /** A reading is due, but there is none. */
    NOT_MEASURABLE,
    /** No reading for three minutes could have raised an alarm. It is repeated every five. */
    CANNOT_ALARM,
    /** That has ended. */
    CAN_ALARM
  }

  private static final List<String> SUMMARY_FIELDS =
      List.of(
          "qtcf_ms",
          "qt_ms",
          "heart_rate_bpm",
          "qrs_ms",
          "t_end_uncertainty_ms",
          "qt_first_end_ms",
          "qt_tangent_ms",
          "beats_counted",
          "notes");

  private final double timeSeconds;
  private final Kind kind;
  private final @Nullable String reason;
  private final @Nullable QtReading reading;
  private final MonitorState state;

  MonitorEvent(
      double timeSeconds,
      Kind kind,
      @Nullable String reason,
      @Nullable QtReading reading,
      MonitorState state) {
    this.timeSeconds = timeSeconds;
    this.kind = kind;
    this.reason = reason;
    this.reading = reading;
    this.state = state;
  }

  /**
   * {@return the time at which the monitor could tell, from the first sample, and on over a
   * restart}
   */
  public double timeSeconds() {
    return timeSeconds;
  }

  /** {@return what has happened} */
  public Kind kind() {
    return kind;
  }

  /** {@return why, in English; empty for {@link Kind#QTC}} */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  /**
   * {@return the reading of a {@link Kind#QTC}, an {@link Kind#ALARM} or a {@link Kind#CLEARED}}
   */
  public Optional<QtReading> reading() {
    return Optional.ofNullable(reading);
  }

  /** {@return the monitor's state right after this event} */
  public MonitorState state() {
    return state;
  }

  /**
   * {@return the fields of the command's JSON, by name and in order} The values are numbers,
   * booleans, strings and lists, and null for what is absent. The map is a new one.
   */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("time_s", timeSeconds);
    map.put("event", kind.name().toLowerCase(Locale.ROOT));
    if (reason != null) {
      map.put("reason", reason);
    }
    if (reading != null) {
      map.put("qtc_ms", MonitorState.known(reading.qtcMs()));
      map.put("rise_ms", MonitorState.known(reading.qtcMs() - state.baselineMs()));
      Map<String, @Nullable Object> summary = reading.summary().toMap();
      SUMMARY_FIELDS.forEach(name -> map.put(name, summary.get(name)));
      map.put("confident", reading.summary().isConfident());
    }
    map.put("baseline_ms", MonitorState.known(state.baselineMs()));
    map.put("alarming", state.isAlarming());
    map.put("can_alarm", state.canAlarm());
    return map;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MonitorEvent event
        && timeSeconds == event.timeSeconds
        && kind == event.kind
        && Objects.equals(reason, event.reason)
        && Objects.equals(reading, event.reading)
        && state.equals(event.state);
  }

  @Override
  public int hashCode() {
    return Objects.hash(timeSeconds, kind);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.0f s, %s: %s", timeSeconds, kind, reason == null ? reading : reason);
  }
}
