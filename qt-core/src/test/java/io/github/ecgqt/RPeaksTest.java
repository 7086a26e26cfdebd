package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.ecgqt.eval.Noise;
import io.github.ecgqt.synthetic.QrsShape;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.synthetic.TShape;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RPeaksTest {
  private static final SyntheticRecording MINUTE =
      Ecgs.PLAIN.withSeconds(60).withHeartRateBpm(72).withRrSdMs(20).generate();

  private static void assertFindsAll(SyntheticRecording ecg) {
    Ecgs.assertNear(
        ecg.rPeaks(), RPeaks.detect(ecg.lead(0), ecg.fs()), Math.max(1, 0.004 * ecg.fs()));
  }

  private static int[] outside(int[] peaks, int from, int to) {
    return Arrays.stream(peaks).filter(r -> r < from || r > to).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 45, 60, 100, 150, 180, 200})
  void findsEveryBeatAtAnyHeartRate(double bpm) {
    assertFindsAll(Ecgs.PLAIN.withHeartRateBpm(bpm).generate());
    assertFindsAll(SyntheticEcg.withDefaults().withHeartRateBpm(bpm).generate());
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 125, 128, 257.3, 360, 1000, 3000, 10_000})
  void findsEveryBeatAtAnySamplingRate(double fs) {
    assertFindsAll(Ecgs.PLAIN.withFs(fs).generate());
  }

  @ParameterizedTest
  @EnumSource(QrsShape.class)
  void marksTheMainDeflectionOfAnyComplex(QrsShape shape) {
    assertFindsAll(Ecgs.PLAIN.withQrs(shape).withEctopicEvery(4).generate());
  }

  @ParameterizedTest
  @CsvSource({"35,400", "40,520", "50,440", "60,360", "40,700"})
  void aTWaveAsTallAsRIsNoBeat(double bpm, double qtMs) {
    assertFindsAll(
        Ecgs.PLAIN
            .withSeconds(20)
            .withHeartRateBpm(bpm)
            .withQtMs(qtMs)
            .withT(TShape.UPRIGHT, 1.3)
            .generate());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void needsNoLearningPeriod(double seconds) {
    assertFindsAll(Ecgs.PLAIN.withSeconds(seconds).generate());
  }

  @Property(seed = "1", tries = 150)
  void noiseAndHumHaveNoBeats(
      @ForAll @IntRange(min = 0, max = 20_000) int length,
      @ForAll @IntRange(min = 200, max = 1000) int fs) {
    assertArrayEquals(new int[0], RPeaks.detect(Ecgs.gaussian(length, fs), fs), "noise");
    assertArrayEquals(
        new int[0],
        RPeaks.detect(Ecgs.with(new double[length], 0, length, i -> 3.7), fs),
        "constant");
    for (double hz : new double[] {0.3, 50, 60}) {
      assertArrayEquals(
          new int[0],
          RPeaks.detect(
              Ecgs.with(
                  new double[length], 0, length, i -> Math.sin(2 * Math.PI * hz * i / fs + length)),
              fs),
          hz + " Hz");
    }
  }

  @Test
  void anHourOfNoiseHasNoBeats() {
    assertArrayEquals(new int[0], RPeaks.detect(Ecgs.gaussian(900_000, 1), 250));
  }

  @ParameterizedTest
  @CsvSource({"NaN,1", "NaN,2600", "Infinity,700", "0,2600", "0,900", "5,2600", "-5,400"})
  void aGapHidesOnlyItsOwnBeats(double value, int length) {
    int from = MINUTE.rPeaks()[20] + 260;
    double[] x = Ecgs.with(MINUTE.lead(0), from, from + length, i -> value);
    Ecgs.assertNear(outside(MINUTE.rPeaks(), from, from + length), RPeaks.detect(x, 500), 2);
  }

  @Test
  void recoversFromABurstAndFromADrop() {
    double[] x = MINUTE.lead(0);
    double[] burst = Ecgs.gaussian(x.length, 2);
    Ecgs.assertNear(
        outside(MINUTE.rPeaks(), 9500, 12_000),
        outside(RPeaks.detect(Ecgs.with(x, 10_000, 11_000, i -> 60 * burst[i]), 500), 9500, 12_000),
        2);
    Ecgs.assertNear(
        outside(MINUTE.rPeaks(), 10_000, 11_000),
        outside(RPeaks.detect(Ecgs.with(x, 10_000, x.length, i -> x[i] / 10), 500), 10_000, 11_000),
        2);
  }

  @ParameterizedTest
  @EnumSource(Noise.class)
  void survivesOhmutasNoises(Noise kind) {
    double[] x = MINUTE.lead(0);
    double[] noise = kind.generate(x.length, 500, 1);
    int end = MINUTE.rPeaks()[MINUTE.beats().size() - 1] + 100;
    Ecgs.assertNear(
        MINUTE.rPeaks(),
        outside(
            outside(RPeaks.detect(Ecgs.with(x, 0, x.length, i -> x[i] + noise[i]), 500), 0, 150),
            end,
            x.length),
        25);
  }

  @Test
  void deadLeadsDoNotHideTheBeatsOfALiveOne() {
    double[] x = MINUTE.lead(0);
    double[][] leads = {
      new double[x.length],
      Ecgs.gaussian(x.length, 3),
      Ecgs.with(x, 0, 15_000, i -> Double.NaN),
      Ecgs.with(x, 15_500, x.length, i -> 0)
    };
    Ecgs.assertNear(MINUTE.rPeaks(), RPeaks.detect(leads, 500), 2);
  }
}
