package io.github.ecgqt.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class VariabilityTest {
  private static List<Beat> beats(int count, IntToDoubleFunction rrMs, IntToDoubleFunction qtMs) {
    List<Beat> beats = new ArrayList<>();
    double r = 0;
    for (int i = 0; i < count; i++) {
      r += rrMs.applyAsDouble(i);
      beats.add(
          Beats.of(
              BeatMarks.at(r).withQt(r - 40, r - 40 + qtMs.applyAsDouble(i), 10),
              rrMs.applyAsDouble(i),
              BeatStatus.OK));
    }
    return beats;
  }

  @Test
  void driftIsNoVariability() {
    QtVariability variability =
        QtVariability.of(beats(3000, i -> 1000 + 20 * (i % 2), i -> 380 + 0.02 * i + 4 * (i % 2)));
    assertEquals(2, variability.sdqtMs(), 0.02);
    assertEquals(4 / Math.sqrt(2), variability.shortTermMs(), 0.01);
    assertEquals(2 * Math.log10(2.0 / 412 / (10.0 / 1010)), variability.qtvi(), 0.02);
  }

  @Test
  void theSlopesIntervalAllowsForSlowErrors() {
    int covered = 0;
    for (int trial = 0; trial < 100; trial++) {
      double[] slow = Ecgs.gaussian(40, trial);
      IntToDoubleFunction rrMs = i -> 900 + 150 * Math.sin(i / 60.0);
      double[] lagged = QtRrFit.laggedRrMs(beats(2000, rrMs, i -> 400));
      Estimate slope =
          QtRrFit.slopeOf(beats(2000, rrMs, i -> 220 + 0.2 * lagged[i] + 4 * slow[i / 50]))
              .orElseThrow();
      covered += slope.lower() < 0.2 && 0.2 < slope.upper() ? 1 : 0;
    }
    assertTrue(covered >= 82 && covered <= 98, "covered " + covered);
  }

  private static Optional<QtRrFit> fitOfLaggingHeart(double swingMs) {
    Random random = new Random(3);
    List<Beat> beats = new ArrayList<>();
    double laggedMs = 900;
    for (double ms = 1000; ms < 3_600_000; ) {
      double rrMs = 900 + swingMs * Math.sin(ms / 200_000) + 60 * random.nextGaussian();
      ms += rrMs;
      laggedMs += (rrMs - laggedMs) * (1 - Math.exp(-rrMs / 40_000));
      double end = ms - 40 + 400 * Math.cbrt(laggedMs / 1000);
      BeatMarks marks =
          new BeatMarks(
              Wave.ABSENT,
              new Wave(ms - 40, ms, ms + 40),
              new Wave(ms + 100, end - 80, end),
              TPolarity.POSITIVE,
              10);
      beats.add(Beats.of(marks, rrMs, BeatStatus.OK));
    }
    return QtRrFit.of(beats);
  }

  @Test
  void aSubjectsFitUsesLaggedRrAndNeedsARangeOfRates() {
    assertEquals(1 / 3.0, fitOfLaggingHeart(150).orElseThrow().exponent(), 0.01);
    assertTrue(fitOfLaggingHeart(0).isEmpty());
  }
}
