package io.github.ecgqt.delineate.internal.neural.marks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.neural.model.Distribution;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Model;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.interval.UncertaintyLimit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** At 1000 Hz, a sample is a millisecond. */
class MarksTest {
  /** Every point is evenly spread over so many bins of 8 ms. */
  private static BeatEstimate lead(double tPeak, double tEnd, int bins) {
    return lead(tPeak, tEnd, bins, 9, false);
  }

  private static BeatEstimate lead(
      double tPeak, double tEnd, int bins, double qrsLogOdds, boolean hidden) {
    float[] masses = new float[bins];
    Arrays.fill(masses, 1);
    Distribution even = new Distribution(0, masses);
    double[] spreads = new double[Fiducial.ALL.size()];
    Arrays.fill(spreads, even.spreadMs());
    return new BeatEstimate(
        new double[] {100, 150, 200, 260, 350, 420, tPeak, tEnd, tEnd, tEnd},
        spreads,
        Collections.nCopies(spreads.length, even),
        new double[] {9, qrsLogOdds, 9, 0, 0},
        300,
        new TLobes(0.3, 0, true, false),
        1,
        true,
        hidden,
        1,
        0,
        0);
  }

  private static BeatEstimate fused(BeatEstimate... leads) {
    return Fusion.of(List.of(leads), 1000);
  }

  @Test
  void twoLeadsGiveTheMedianOfTheirMixAndAWiderSpread() {
    BeatEstimate both = fused(lead(550, 640, 5), lead(550, 660, 5));
    assertEquals(650, both.sample(Fiducial.T_END), 0.01);
    assertEquals(Math.hypot(0.45 * 40, 10), both.spreadMs(Fiducial.T_END), 0.01);
    assertEquals(2, both.leads(), 1e-9);
  }

  @Test
  void aStrayLeadPullsNoFurtherForBeingFurtherOff() {
    BeatEstimate usual = lead(550, 650, 3);
    double near = fused(usual, usual, lead(550, 720, 3)).sample(Fiducial.T_END);
    assertEquals(656, near, 0.01);
    assertEquals(near, fused(usual, usual, lead(550, 900, 3)).sample(Fiducial.T_END), 0.01);
  }

  @Test
  void aComplexThatMostLeadsDenyMustBeSure() {
    BeatEstimate none = lead(550, 650, 3, -5, false);
    BeatEstimate doubtful = lead(550, 650, 3, 1.5, false);
    assertTrue(fused(doubtful, none).shows(Trait.QRS_COMPLEX));
    assertFalse(fused(doubtful, none, none).shows(Trait.QRS_COMPLEX));
    assertTrue(fused(lead(550, 650, 3), none, none).shows(Trait.QRS_COMPLEX));
  }

  private static double uncertaintyMs(BeatEstimate beat) {
    return beat.uncertaintyMs(Fiducial.T_END, Model.shipped().calibration(), 1000);
  }

  private static void assertUsableButNotConfident(BeatEstimate beat) {
    double qtMs = beat.sample(Fiducial.T_END) - beat.sample(Fiducial.QRS_ONSET);
    assertTrue(UncertaintyLimit.CONFIDENT.isPassedBy(uncertaintyMs(beat), qtMs));
    assertFalse(UncertaintyLimit.USABLE.isPassedBy(uncertaintyMs(beat), qtMs));
  }

  @ParameterizedTest
  @ValueSource(doubles = {600, 850})
  void aTEndIsDoubtedIfItIsHiddenInMostLeads(double tEnd) {
    BeatEstimate clear = lead(550, tEnd, 3);
    BeatEstimate hidden = lead(550, tEnd, 3, 9, true);
    assertEquals(uncertaintyMs(fused(clear, clear)), uncertaintyMs(fused(clear, hidden)));
    assertUsableButNotConfident(fused(clear, hidden, hidden));
  }

  @Test
  void aPeakThatIsOutOfOrderIsAbsentAndTheEndStays() {
    BeatMarks marks =
        new BeatBounds(-1, 300, 1100, 1000)
            .marks(lead(700, 650, 3), Fiducial.T_END, Model.shipped().calibration());
    assertEquals(new Wave(Double.NaN, Double.NaN, 650), marks.t());
  }
}
