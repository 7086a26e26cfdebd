package io.github.ecgqt.monitor;

import java.util.Locale;
import java.util.Optional;

/**
 * Keeps the monitor's one promise: at any moment it is alarming, or has recent readings that could
 * raise an alarm, or has said that it cannot.
 */
final class Alarm {
  /** Doubtful readings alarm after so long, and so long without a confident one is told. */
  private static final double PATIENCE_SECONDS = 180;

  private static final double REPEAT_SECONDS = 300;
  private static final double HYSTERESIS_MS = 10;

  /** Takes an event's kind and reason. */
  interface Listener {
    void tell(MonitorEvent.Kind kind, String reason);
  }

  private final MonitorSettings settings;
  private final Baseline baseline;
  private boolean alarming;

  // See Clocks.
  private double watched;
  private double warned;
  private double sureOver;
  private double over;

  /** The time of the last reading, and of the last that could alarm after the usual delay. */
  private double lastRead;

  private double lastSure;

  /** The confident readings in a row that are well under both limits. */
  private int under;

  Alarm(MonitorSettings settings, double baselineMs, boolean alarming, Clocks clocks) {
    this.settings = settings;
    this.alarming = alarming;
    baseline = new Baseline(baselineMs);
    watched = clocks.watched();
    warned = clocks.warned();
    sureOver = clocks.sureOver();
    over = clocks.over();
    lastRead = clocks.now();
    lastSure = clocks.now();
  }

  MonitorSettings settings() {
    return settings;
  }

  MonitorState state(double now) {
    return new MonitorState(
        settings.correction(),
        baseline.ms(),
        alarming,
        settings,
        new Clocks(now, watched, warned, sureOver, over));
  }

  /** A reading is due, and there is none. */
  void miss(String why, double now, Listener listener) {
    warnIfDue(why, now, listener);
  }

  void take(QtReading reading, double now, Listener listener) {
    boolean confident = reading.summary().isConfident();
    if (confident) {
      baseline.learn(reading.qtcMs());
    }
    Optional<String> excess = excess(reading.qtcMs(), alarming ? HYSTERESIS_MS : 0);
    boolean isNearlyOver = excess(reading.qtcMs(), HYSTERESIS_MS).isPresent();
    boolean isDue =
        count(
            excess.isPresent(),
            isNearlyOver && !confident,
            confident || (excess.isPresent() && reading.isCleanWithTwoEnds()),
            now);
    if (confident || (excess.isPresent() && (alarming || isDue))) {
      watched = now;
      if (!Double.isNaN(warned)) {
        warned = Double.NaN;
        listener.tell(
            MonitorEvent.Kind.CAN_ALARM, "there are readings again that can raise an alarm");
      }
    } else if (!excess.isPresent() || !Double.isNaN(warned)) {
      // Readings over a limit put the first word off, as they are about to alarm.
      warnIfDue(
          "the readings are too doubtful to show that QTc is under its limits", now, listener);
    }
    String value = String.format(Locale.ROOT, "QTc is %.0f ms, ", reading.qtcMs());
    under = excess.isPresent() ? 0 : under + (confident && alarming ? 1 : 0);
    if (!alarming && isDue) {
      alarming = true;
      listener.tell(
          MonitorEvent.Kind.ALARM,
          value
              + excess.orElse("")
              + (confident
                  ? ""
                  : "; this is unconfirmed, as the reading is doubtful, so check the ECG"));
    } else if (alarming && (under - 1) * QtMonitor.READING_SECONDS >= settings.delaySeconds()) {
      alarming = false;
      under = 0;
      listener.tell(MonitorEvent.Kind.CLEARED, value + "back under the limits");
    }
  }

  /**
   * Returns whether QTc has been over a limit for long enough. Time counts, and not readings, so
   * that few of them still alarm. A doubtful reading under the limits says nothing against sure
   * ones, nor one just under them against doubtful ones.
   */
  private boolean count(boolean isOver, boolean mayBeOver, boolean isSure, double now) {
    boolean runsOn = now - lastRead <= PATIENCE_SECONDS / 3 && !Double.isNaN(over);
    over = runsOn && (isOver || mayBeOver) ? over : isOver ? now : Double.NaN;
    lastRead = now;
    if (isSure) {
      boolean sureRunsOn = now - lastSure <= PATIENCE_SECONDS && !Double.isNaN(sureOver);
      sureOver = !isOver ? Double.NaN : sureRunsOn ? sureOver : now;
      lastSure = now;
    }
    return (isSure && now - sureOver >= settings.delaySeconds())
        || (isOver && now - over >= Math.max(PATIENCE_SECONDS, settings.delaySeconds()));
  }

  /** In English; empty if QTc is under both limits. */
  private Optional<String> excess(double qtcMs, double marginMs) {
    if (qtcMs >= settings.limitMs() - marginMs) {
      return Optional.of(
          String.format(Locale.ROOT, "at or over the limit of %.0f ms", settings.limitMs()));
    }
    return qtcMs - baseline.ms() >= settings.riseMs() - marginMs
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "%.0f ms over the baseline of %.0f ms",
                qtcMs - baseline.ms(),
                baseline.ms()))
        : Optional.empty();
  }

  private void warnIfDue(String why, double now, Listener listener) {
    if (Double.isNaN(warned) ? now - watched >= PATIENCE_SECONDS : now - warned >= REPEAT_SECONDS) {
      warned = now;
      listener.tell(
          MonitorEvent.Kind.CANNOT_ALARM,
          String.format(
              Locale.ROOT,
              "QTc has not been watched for %.0f minutes: %s",
              Math.floor((now - watched) / 60),
              why));
    }
  }
}
