package io.github.ecgqt.bench.data;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TWaveShiftTest {
  @ParameterizedTest
  @CsvSource({"60,-0.06", "60,0.12", "90,0.15"})
  void movesTheTPeakAndNotTheRPeak(double bpm, double delay) {
    SyntheticRecording ecg =
        SyntheticEcg.withDefaults().withHeartRateBpm(bpm).withQtMs(400).withPHeightMv(0).generate();
    int r = ecg.rPeaks()[2];
    double[] delays = new double[ecg.beats().size()];
    Arrays.fill(delays, delay);
    double[] moved =
        new TWaveShift(0.06, 0.14, 0.4, 0.22).apply(ecg.lead(0), 500, ecg.rPeaks(), delays);
    assertEquals(
        ecg.beats().get(2).t().peak() + 500 * delay, Samples.extreme(moved, r + 40, r + 280, 1), 1);
    assertEquals(ecg.lead(0)[r], moved[r]);
  }
}
