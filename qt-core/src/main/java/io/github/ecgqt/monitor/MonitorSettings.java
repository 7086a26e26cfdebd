package io.github.ecgqt.monitor;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.wavelet.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * When a {@link QtMonitor} alarms. It is immutable and thread-safe.
 *
 * <p>By default it alarms when Fridericia's QTc stays at 500 ms or more, or 60 ms or more over the
 * baseline, for a minute, and bridges gaps of up to 40 ms. A value that you have not set gives way
 * to that of a {@link QtMonitor#restore restored} state. A null argument, or one out of range,
 * throws {@link IllegalArgumentException}.
 */
public final class MonitorSettings {
  private static final MonitorSettings DEFAULTS = new MonitorSettings(null, null, null, null, 40);

  // Null until they are set.
  private final @Nullable Double limitMs;
  private final @Nullable Double riseMs;
  private final @Nullable Double delaySeconds;
  private final @Nullable QtCorrection correction;

  private final double bridgeMs;

  private MonitorSettings(
      @Nullable Double limitMs,
      @Nullable Double riseMs,
      @Nullable Double delaySeconds,
      @Nullable QtCorrection correction,
      double bridgeMs) {
    this.limitMs = limitMs;
    this.riseMs = riseMs;
    this.delaySeconds = delaySeconds;
    this.correction = correction;
    this.bridgeMs = bridgeMs;
  }

  /** {@return the defaults} */
  public static MonitorSettings withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return a copy with another limit for QTc}
   *
   * @param ms from 200 to 1000
   */
  public MonitorSettings withLimitMs(double ms) {
    return new MonitorSettings(
        Require.within("ms", ms, 200, 1000), riseMs, delaySeconds, correction, bridgeMs);
  }

  /**
   * {@return a copy with another limit for QTc's rise over the baseline}
   *
   * @param ms from 20 to 1000, which is never reached
   */
  public MonitorSettings withRiseMs(double ms) {
    return new MonitorSettings(
        limitMs, Require.within("ms", ms, 20, 1000), delaySeconds, correction, bridgeMs);
  }

  /**
   * {@return a copy with another time for which QTc must stay over a limit to alarm, or under both
   * to clear}
   *
   * @param seconds from 0 to 3600
   */
  public MonitorSettings withDelaySeconds(double seconds) {
    return new MonitorSettings(
        limitMs, riseMs, Require.within("seconds", seconds, 0, 3600), correction, bridgeMs);
  }

  /**
   * {@return a copy that corrects QT by another formula}
   *
   * @param correction the formula
   */
  public MonitorSettings withCorrection(QtCorrection correction) {
    return new MonitorSettings(
        limitMs, riseMs, delaySeconds, Require.notNull("correction", correction), bridgeMs);
  }

  /**
   * {@return a copy that fills gaps of up to another length with a straight line}
   *
   * @param ms from 0, which fills none, to 200
   */
  public MonitorSettings withBridgeMs(double ms) {
    return new MonitorSettings(limitMs, riseMs, delaySeconds, correction, EcgChecks.bridgeMs(ms));
  }

  /** {@return the limit for QTc} */
  public double limitMs() {
    return limitMs == null ? 500 : limitMs;
  }

  /** {@return the limit for QTc's rise over the baseline} */
  public double riseMs() {
    return riseMs == null ? 60 : riseMs;
  }

  /** {@return the time for which QTc must stay over a limit to alarm, or under both to clear} */
  public double delaySeconds() {
    return delaySeconds == null ? 60 : delaySeconds;
  }

  /** {@return the formula of QTc} */
  public QtCorrection correction() {
    return correction == null ? QtCorrection.FRIDERICIA : correction;
  }

  /** {@return the longest gap that is filled} */
  public double bridgeMs() {
    return bridgeMs;
  }

  /** Takes what has not been set from others. */
  MonitorSettings orElse(MonitorSettings other) {
    return new MonitorSettings(
        limitMs == null ? other.limitMs : limitMs,
        riseMs == null ? other.riseMs : riseMs,
        delaySeconds == null ? other.delaySeconds : delaySeconds,
        correction == null ? other.correction : correction,
        bridgeMs);
  }
}
