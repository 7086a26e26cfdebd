package io.github.ecgqt.delineate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkMarksTest {
  @ParameterizedTest
  @CsvSource({"250,1", "NaN,1", "500,1.25", "800,2"})
  void theUncertaintyGrowsWithALongQtAlone(double qtMs, double factor) {
    assertEquals(
        factor * NetworkMarks.uncertaintyMs(20, 400), NetworkMarks.uncertaintyMs(20, qtMs), 1e-9);
  }
}
