package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TEndOddsTest {
  /** A lead whose T end lies with equal odds in a bell of 8 ms around each of some samples. */
  private static Reading lead(double... ends) {
    float[] masses = new float[Bins.COUNT];
    double total = 0;
    for (double end : ends) {
      for (int bin = 0; bin < masses.length; bin++) {
        double mass = Math.exp(-0.5 * Math.pow((Bins.positionOf(bin) - end) / 2, 2));
        masses[bin] += (float) mass;
        total += mass;
      }
    }
    Reading reading = new Reading();
    reading.tEndOdds = new TEndOdds(masses, total);
    reading.positions[Fiducial.T_END.index()] =
        Bins.positionOf(Bins.reaching(masses, 0, total / 2));
    Arrays.fill(reading.presence, 1);
    return reading;
  }

  private static double joint(double middle, Reading... leads) {
    return TEndOdds.jointEnd(List.of(leads), middle, BeatWindows.FS);
  }

  @Test
  void likeLeadsKeepTheirMarkWhereverTheSearchStarts() {
    Reading lead = lead(200.3);
    assertEquals(200.3, lead.position(Fiducial.T_END), 0.5);
    for (double middle = 190; middle < 210; middle += 0.7) {
      assertEquals(lead.position(Fiducial.T_END), joint(middle, lead, lead, lead), 0.15);
    }
  }

  @Test
  void takesTheEndThatBothLeadsAllow() {
    assertEquals(210, joint(208, lead(180, 210, 180), lead(210, 235, 235)), 1);
  }

  @Test
  void oneLeadThatIsSureAndWrongIsOutvoted() {
    assertEquals(200, joint(190, lead(170), lead(200), lead(200)), 1);
  }

  @Test
  void aLeadWithNoTWaveHasNoSay() {
    Reading flat = lead(190);
    flat.presence[Fiducial.T_END.wave] = 0;
    assertEquals(200, joint(195, flat, lead(200)), 1);
  }
}
