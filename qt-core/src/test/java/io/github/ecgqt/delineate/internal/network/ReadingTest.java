package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ReadingTest {
  @Test
  void movesOfTheKneeAddUpAndLeaveTheTangentItsLimb() {
    Reading reading = new Reading();
    reading.positions[Fiducial.T_END.index()] = 200;
    reading.moveKnee(-1);
    reading.moveKnee(4);
    assertEquals(203, reading.position(Fiducial.T_END));
    assertEquals(200, reading.limbEnd());
  }
}
