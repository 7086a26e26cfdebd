package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.Deflections;
import io.github.ecgqt.interval.Hrv;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EcgToolsTest {
  @Property(seed = "1", tries = 5)
  void cleaningRemovesWanderAndHumAndKeepsAGap(
      @ForAll @IntRange(min = 200, max = 1000) int fs, @ForAll boolean american) {
    double[] x = Ecgs.PLAIN.withFs(fs).withSeconds(20).generate().lead(0);
    double[] dirty =
        Ecgs.with(
            x,
            0,
            x.length,
            i ->
                i / fs == 17
                    ? Double.NaN
                    : x[i]
                        + 5
                        + Math.sin(i * 1.2 / fs)
                        + 0.3 * Math.sin(2 * Math.PI * (american ? 60 : 50) * i / fs));
    double[] clean = Ecg.clean(dirty, fs);
    assertArrayEquals(
        Arrays.copyOfRange(Ecg.clean(x, fs), 5 * fs, 12 * fs),
        Arrays.copyOfRange(clean, 5 * fs, 12 * fs),
        0.02);
    assertEquals(fs, Arrays.stream(clean).filter(Double::isNaN).count());
  }

  @Property(seed = "1", tries = 5)
  void aStreamTellsEachPeakWithinASecond(@ForAll @IntRange(min = 1, max = 50) int size) {
    SyntheticRecording ecg =
        Ecgs.PLAIN.withFs(250).withSeconds(20).withRrSdMs(40).withSeed(size).generate();
    double[] x = ecg.lead(0);
    RPeakStream stream = RPeaks.stream(250);
    IntStream.Builder peaks = IntStream.builder();
    for (int from = 0; from < x.length; from += size) {
      for (long peak : stream.push(Arrays.copyOfRange(x, from, Math.min(x.length, from + size)))) {
        assertTrue(from - peak < 250);
        peaks.add((int) peak);
      }
    }
    Arrays.stream(stream.finish()).forEach(peak -> peaks.add((int) peak));
    Ecgs.assertNear(ecg.rPeaks(), peaks.build().toArray(), 2);
  }

  @Property(seed = "1", tries = 3)
  void hrvIsThatOfTheBeats(@ForAll int seed) {
    SyntheticRecording ecg =
        Ecgs.PLAIN.withFs(250).withSeconds(300).withRrSdMs(30).withSeed(seed).generate();
    int[] r = ecg.rPeaks();
    double[] rrMs =
        IntStream.range(1, r.length).mapToDouble(i -> 4.0 * (r[i] - r[i - 1])).toArray();
    Hrv hrv = QtAnalyzer.withDefaults().analyze(ecg.leads(), 250).hrv();
    assertEquals(Stats.sd(rrMs), hrv.sdnnMs(), 1);
    assertEquals(
        Stats.rms(
            IntStream.range(1, rrMs.length).mapToDouble(i -> rrMs[i] - rrMs[i - 1]).toArray()),
        hrv.rmssdMs(),
        1.5);
    assertTrue(hrv.lfMs2() > 0 && hrv.lfMs2() + hrv.hfMs2() < 1.2 * hrv.sdnnMs() * hrv.sdnnMs());
  }

  @Property(seed = "1", tries = 3)
  void deflectionsFollowTheSignal(@ForAll @IntRange(min = 2, max = 9) int gain) {
    SyntheticRecording ecg = SyntheticEcg.withDefaults().generate();
    double[] x = ecg.lead(0);
    double[][] leads = {Ecgs.with(x, 0, x.length, i -> gain * x[i] + 7)};
    Beat beat = QtAnalyzer.withDefaults().analyze(leads, ecg.fs()).beats().get(3);
    Deflections waves = Deflections.of(beat, 0, LeadSource.of(leads, ecg.fs()));
    BeatMarks truth = ecg.beats().get(3);
    assertEquals(x[(int) truth.rPeak()], waves.rHeight() / gain, 0.03);
    assertEquals(x[(int) truth.t().peak()], waves.tHeight() / gain, 0.01);
    assertTrue(waves.qPeak() < truth.rPeak() && truth.rPeak() < waves.sPeak());
  }
}
