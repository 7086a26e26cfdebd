package io.github.ecgqt.delineate.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrayBeatsTest {
  private static Reading reading(double tEnd, double spreadMs, double presence) {
    Reading reading = new Reading();
    reading.positions[Fiducial.T_END.index()] = tEnd;
    reading.spreadsMs[Fiducial.T_END.index()] = spreadMs;
    reading.presence[Fiducial.T_END.wave] = presence;
    return reading;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a clear wave stands,          30,  15,  1, 220",
    "a hidden one leans,           200, 15,  1, 200",
    "not on a guess,               45,  300, 1, 220",
    "nor on beats with no T wave,  200, 15,  0, 220"
  })
  void leansAsFarAsItIsTheLessSure(
      String name, double ownMs, double usualMs, double usualPresence, double expected) {
    Reading stray = reading(220, ownMs, 1);
    StrayBeats.lean(stray, reading(200, usualMs, usualPresence));
    assertEquals(expected, stray.position(Fiducial.T_END), 0.5, name);
    assertEquals(ownMs, stray.spreadMs(Fiducial.T_END), name);
  }
}
