package io.github.ecgqt.bench.figures;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.twave.TWaveShape;
import io.github.ecgqt.twave.VcgMatrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Variability, the T wave in space and the monitor, on real ECGs. */
class RepolarizationTest {
  @Test
  void variabilityIsNotShrunk() throws IOException {
    Variability variability =
        new Variability(
            RealData.folder(), MarkedRecord.load(RealData.folder(), "test", Database.QTDB));
    Limits.check("variability: gain of a shift", variability.shiftGain());
    Limits.check("variability: gain of a stretch", variability.stretchGain());
    Limits.check("variability: floor in ms", variability.floorMs());
  }

  @Test
  void theVectorIsTheFdas() throws IOException {
    List<LoadedRecord> records = LoadedRecord.allIn(RealData.folder().resolve("vcg/medians"), ".*");
    assertEquals(3, records.size());
    for (LoadedRecord record : records) {
      double[][] all = record.leads();
      double[][] xyz =
          VcgMatrix.GULDENRING.xyz(
              IntStream.of(0, 1, 6, 7, 8, 9, 10, 11)
                  .mapToObj(lead -> all[lead])
                  .toArray(double[][]::new));
      assertArrayEquals(all[12], VcgMatrix.magnitude(xyz), 0.002);
      for (int axis = 0; axis < 3; axis++) {
        assertArrayEquals(all[13 + axis], xyz[axis], 0.002);
      }
    }
  }

  @Test
  void bothPartsOfTheTWaveFollowDrugs() throws IOException {
    TWaveIntervals intervals = new TWaveIntervals(RealData.folder());
    Limits.check(
        "J-Tpeak by the marks: correlation",
        intervals.correlationOfMarks("JTPEAK", Beat::jTPeakMs));
    Limits.check(
        "Tpeak-Tend by the marks: correlation",
        intervals.correlationOfMarks("TPEAKTEND", Beat::tPeakTEndMs));
    Limits.check(
        "J-Tpeak by the shape: correlation", intervals.correlation("JTPEAK", TWaveShape::jTPeakMs));
    Limits.check(
        "Tpeak-Tend by the shape: correlation",
        intervals.correlation("TPEAKTEND", TWaveShape::tPeakTEndMs));
  }

  @Test
  void theMonitorAlarmsInTime() throws IOException {
    Alarms alarms = new Alarms(RealData.folder());
    double[] afterSwitch = alarms.delaysAfterSwitch();
    double[] afterRise = alarms.delaysAfterSlowRise();
    assertEquals(List.of(40, 10), List.of(afterSwitch.length, afterRise.length));
    Arrays.stream(afterSwitch)
        .forEach(seconds -> Limits.check("alarm after a switch in s", seconds));
    // QTc rises by 1 ms in 45 s, so the earliest time is that at which it lacks 5 ms.
    Arrays.stream(afterRise)
        .forEach(seconds -> Limits.check("alarm after a slow rise in s", seconds));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "bw", "em", "ma"})
  void andNotForHealthyHearts(String noise) throws IOException {
    assertEquals(0, new Alarms(RealData.folder()).falseAlarms(noise));
  }
}
