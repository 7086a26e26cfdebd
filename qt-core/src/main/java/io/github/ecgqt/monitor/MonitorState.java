package io.github.ecgqt.monitor;

import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link QtMonitor} must keep over a restart. It is immutable and thread-safe. Store its
 * three values in any way, and rebuild it with {@link #of}.
 */
public final class MonitorState {
  private final QtCorrection correction;
  private final double baselineMs;
  private final boolean alarming;

  MonitorState(QtCorrection correction, double baselineMs, boolean alarming) {
    this.correction = correction;
    this.baselineMs = baselineMs;
    this.alarming = alarming;
  }

  /**
   * {@return a state for {@link QtMonitor#restore}}
   *
   * @param correction the formula of the baseline
   * @param baselineMs the baseline's QTc, from 50 to 2000; NaN to take it from the next five
   *     minutes
   * @param alarming whether the alarm is on
   * @throws IllegalArgumentException if the formula is null or the baseline is out of range
   */
  public static MonitorState of(QtCorrection correction, double baselineMs, boolean alarming) {
    return new MonitorState(
        Require.notNull("correction", correction),
        Double.isNaN(baselineMs) ? baselineMs : Require.within("baselineMs", baselineMs, 50, 2000),
        alarming);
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MonitorState state
        && correction == state.correction
        && Double.compare(baselineMs, state.baselineMs) == 0
        && alarming == state.alarming;
  }

  @Override
  public int hashCode() {
    return Objects.hash(correction, baselineMs, alarming);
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
