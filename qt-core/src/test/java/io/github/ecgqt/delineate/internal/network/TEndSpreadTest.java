package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TEndSpreadTest {
  private static double spreadMs(double endMs, double peakMs, double onsetMs) {
    Reading reading = new Reading();
    reading.spreadsMs[Fiducial.T_END.index()] = endMs;
    reading.spreadsMs[Fiducial.T_PEAK.index()] = peakMs;
    reading.spreadsMs[Fiducial.QRS_ONSET.index()] = onsetMs;
    return TEndSpread.of(reading);
  }

  @ParameterizedTest
  @CsvSource({"20, 10, 20", "20, 45, 45", "20, 200, 50", "90, 10, 90", "90, 200, 90"})
  void anUnclearPeakWidensTheEndUpToALimit(double endMs, double peakMs, double expectedMs) {
    assertEquals(expectedMs, spreadMs(endMs, peakMs, 10));
  }

  @Test
  void anUnclearOnsetDoesNotRaiseThatLimit() {
    assertEquals(50, spreadMs(20, 200, 100));
  }

  @ParameterizedTest
  @CsvSource({"20, 14, 26", "20, 100, 32", "20, 8, 17", "90, 1, 85.5", "4, 4, 8"})
  void theOnsetCountsWithinLimits(double endMs, double onsetMs, double expectedMs) {
    assertEquals(expectedMs, spreadMs(endMs, 4, onsetMs));
  }
}
