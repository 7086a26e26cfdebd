package io.github.ecgqt.rhythm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The same verdict of the network on ten seconds at 150 bpm, with other signals between the
 * complexes.
 */
class AtrialRhythmTest {
  private static final double FS = 250;

  private static AtrialRhythm.Kind judge(double[] x, double rrSdSeconds, double logOdds) {

    Stretch stretch = Stretch.of(new double[][] {x}, FS);
    double[] jitter = Ecgs.gaussian(23, 1);
    List<MarkedBeat> beats = new ArrayList<>();
    double[] rrMs = new double[jitter.length];
    for (int i = 0; i < rrMs.length; i++) {
      double r = FS * (0.5 + 0.4 * i + rrSdSeconds * jitter[i]);
      rrMs[i] = i == 0 ? Double.NaN : 1000 * (r - beats.get(i - 1).marks().rPeak()) / FS;
      BeatMarks marks =
          new BeatMarks(
              Wave.ABSENT, new Wave(r - 10, r, r + 10), Wave.ABSENT, TPolarity.UNKNOWN, Double.NaN);
      beats.add(
          new MarkedBeat(
              marks,
              List.of(marks),
              MarkedBeat.OtherEnds.NONE,
              List.of(),
              1,
              true,
              Double.NaN,
              logOdds,
              0,
              false));
    }
    return AtrialRhythm.of(AtrialWindow.around(beats, rrMs, stretch).get(10));
  }

  private static double[] waves(double hz) {
    return IntStream.range(0, 2500).mapToDouble(i -> Math.sin(2 * Math.PI * hz * i / FS)).toArray();
  }

  @Test
  void aSteadyRhythmNeedsFlutterWaves() {
    assertEquals(AtrialRhythm.Kind.FIBRILLATION_OR_FLUTTER, judge(waves(5), 0, 0));
    assertEquals(AtrialRhythm.Kind.NO_P_WAVE, judge(waves(2.5), 0, 3));
    assertEquals(AtrialRhythm.Kind.NO_P_WAVE, judge(Ecgs.gaussian(2500, 2), 0, 3));
  }

  @Test
  void anIrregularOneDoesNot() {
    assertEquals(AtrialRhythm.Kind.FIBRILLATION_OR_FLUTTER, judge(Ecgs.gaussian(2500, 2), 0.03, 4));
  }
}
