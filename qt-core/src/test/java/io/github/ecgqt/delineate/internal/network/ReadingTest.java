package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
  @ParameterizedTest
  @CsvSource({"20, 10, 20", "20, 45, 45", "20, 200, 60", "90, 10, 90", "90, 200, 90"})
  void anUnclearPeakWidensTheEndUpToALimit(double endMs, double peakMs, double expectedMs) {
    Reading reading = new Reading();
    reading.spreadsMs[Fiducial.T_END.index()] = endMs;
    reading.spreadsMs[Fiducial.T_PEAK.index()] = peakMs;
    reading.doubtEndOfUnclearWave();
    assertEquals(expectedMs, reading.spreadMs(Fiducial.T_END));
  }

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
