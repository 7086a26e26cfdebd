package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.monitor.MonitorSettings;
import io.github.ecgqt.monitor.MonitorState;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say when a monitor alarms, and from which state it starts. */
public final class MonitorOptions {
  private static final MonitorSettings USUAL = MonitorSettings.withDefaults();

  @Option(
      names = "--limit",
      paramLabel = "MS",
      description = "Alarm at this QTc or more. Default: 500.")
  private @Nullable Double limitMs;

  @Option(
      names = "--rise",
      paramLabel = "MS",
      description = "Alarm at this much over the baseline. Default: 60.")
  private @Nullable Double riseMs;

  @Option(
      names = "--delay",
      paramLabel = "SECONDS",
      description = "How long QTc must stay there. Default: 60.")
  private @Nullable Double delaySeconds;

  @Option(
      names = "--correction",
      paramLabel = "FORMULA",
      description = "bazett, fridericia (the default), framingham, hodges or rautaharju.")
  private @Nullable QtCorrection correction;

  @Option(
      names = "--bridge",
      paramLabel = "MS",
      description = "Fill gaps of up to this length. Default: ${DEFAULT-VALUE}.")
  private double bridgeMs = USUAL.bridgeMs();

  @Option(
      names = "--baseline",
      paramLabel = "MS",
      description = "The baseline's QTc. Default: that of the first minutes.")
  private double baselineMs = Double.NaN;

  @Option(
      names = "--alarming",
      description = "Start with the alarm on, as it was before a restart.")
  private boolean alarming;

  /** A flag that is not given stays unset, so that a stored state's value holds. */
  public MonitorSettings settings() {
    MonitorSettings settings = set(USUAL, "--bridge", bridgeMs, MonitorSettings::withBridgeMs);
    settings = set(settings, "--limit", limitMs, MonitorSettings::withLimitMs);
    settings = set(settings, "--rise", riseMs, MonitorSettings::withRiseMs);
    settings = set(settings, "--delay", delaySeconds, MonitorSettings::withDelaySeconds);
    return correction == null ? settings : settings.withCorrection(correction);
  }

  private static MonitorSettings set(
      MonitorSettings settings,
      String flag,
      @Nullable Double value,
      BiFunction<MonitorSettings, Double, MonitorSettings> wither) {
    return value == null
        ? settings
        : CommandFailure.checking(flag, () -> wither.apply(settings, value));
  }

  /** The stored state if there is one, with what the flags change in it. */
  public MonitorState state(Optional<MonitorState> stored) {
    MonitorState given =
        CommandFailure.checking(
            "--baseline", () -> MonitorState.of(settings().correction(), baselineMs, alarming));
    if (stored.isEmpty()) {
      return given;
    }
    if (correction != null && correction != stored.get().correction()) {
      throw CommandFailure.usage(
          "--correction is not the formula of the stored baseline; leave it out, or name a new --state file");
    }
    Map<String, @Nullable Object> map = stored.get().toMap();
    map.put("alarming", alarming || stored.get().isAlarming());
    if (!Double.isNaN(baselineMs)) {
      map.put("baseline_ms", baselineMs);
    }
    return MonitorState.fromMap(map);
  }
}
