package io.github.ecgqt.study.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes replicate ECGs from a Holter as core labs do: strips of 10 s at which the rate is steady,
 * and has been for two minutes.
 */
final class SteadyStrips {
  private static final double STRIP_SECONDS = 10;
  private static final double HISTORY_SECONDS = 120;

  /** A strip is steady if its RR is within this share of the history's. */
  private static final double MOST_DEVIATION = 0.1;

  private SteadyStrips() {}

  /**
   * The steadiest strips of a span that have a confident QT, in order of time; there may be fewer.
   */
  static List<TrendWindow> of(List<Beat> beats, double fromSeconds, double toSeconds, int count) {

    List<Beat> near = between(beats, fromSeconds - HISTORY_SECONDS, toSeconds);
    Map<TrendWindow, Double> unsteadiness = new LinkedHashMap<>();
    for (TrendWindow strip : TrendWindow.split(near, STRIP_SECONDS)) {
      if (strip.startSeconds() >= fromSeconds
          && strip.endSeconds() <= toSeconds
          && strip.summary().isConfident()) {
        double[] history =
            Stats.finite(
                MeasuredBeat.values(
                    between(near, strip.endSeconds() - HISTORY_SECONDS, strip.endSeconds()),
                    Beat::cycleMs));
        double deviation = Math.abs(strip.summary().rrMs() / Stats.mean(history) - 1);
        if (deviation <= MOST_DEVIATION) {
          unsteadiness.put(strip, deviation + Stats.sd(history) / Stats.mean(history));
        }
      }
    }
    return unsteadiness.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(count)
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparingDouble(TrendWindow::startSeconds))
        .toList();
  }

  private static List<Beat> between(List<Beat> beats, double fromSeconds, double toSeconds) {
    return beats.stream()
        .filter(beat -> beat.timeSeconds() >= fromSeconds && beat.timeSeconds() < toSeconds)
        .toList();
  }
}
