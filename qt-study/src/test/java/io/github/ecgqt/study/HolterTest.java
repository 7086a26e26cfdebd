package io.github.ecgqt.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.study.internal.Holter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class HolterTest {
  private static List<Beat> beats(int count, IntToDoubleFunction rrMs) {
    List<Beat> beats = new ArrayList<>();
    double r = 0;
    for (int i = 0; i < count; i++) {
      double rr = rrMs.applyAsDouble(i);
      r += rr;
      MarkedBeat marked =
          new MarkedBeat(
              BeatMarks.at(r).withQt(r - 40, r + 360, 10),
              List.of(),
              MarkedBeat.OtherEnds.NONE,
              List.of(),
              1,
              true,
              Double.NaN,
              0,
              0,
              false);
      beats.add(new MeasuredBeat(marked, 0, 1000, rr, rr, BeatStatus.OK, Set.of(), 0, "neural"));
    }
    return beats;
  }

  @Test
  void replicatesComeFromASteadyRate() {
    List<Beat> beats =
        beats(
            1400,
            i ->
                i > 420
                    ? 1000 - 5.0 * Math.min(80, i - 420)
                    : i < 200 ? 1000 + 60 * (i % 2) : 1000);
    List<TrendWindow> strips = new Holter(beats, 1000, 520).replicates(0, 3);
    assertEquals(3, strips.size());
    strips.forEach(
        strip ->
            assertTrue(strip.startSeconds() >= 310 && strip.endSeconds() <= 430, strip.toString()));
    assertEquals(
        List.of(),
        new Holter(beats(700, i -> i / 30 % 2 == 0 ? 1200 : 700), 660, 720)
            .replicates(0, 3).stream()
                .filter(strip -> Math.abs(strip.summary().rrMs() - 950) > 150)
                .toList());
  }

  @Test
  void hoursStandAtTheirMiddleWithAnInterpolatedConcentration() {
    List<Holter.Hour> hours =
        new Holter(beats(9100, i -> 1000), 9100, 1800)
            .hours(new TreeMap<>(Map.of(0.0, 0.0, 2.0, 100.0)));
    assertEquals(List.of(-0.5, 0.5, 1.5), hours.stream().map(Holter.Hour::hours).toList());
    assertEquals(List.of(0.0, 25.0, 75.0), hours.stream().map(Holter.Hour::concentration).toList());
  }
}
