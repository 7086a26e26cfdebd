package io.github.ecgqt.bench.training;

import io.github.ecgqt.common.internal.Gaps;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import io.github.ecgqt.synthetic.QrsShape;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.synthetic.TShape;
import java.util.Arrays;
import java.util.List;

/** Signals that the other examples lack, and on which the teachers' opinion is only a guess. */
final class RareCases {
  private static final double FS = Window.FS;
  private static final double SECONDS = 9;
  private static final double LONGEST_PACKET_SECONDS = 0.06;

  private final Dice dice;

  RareCases(Dice dice) {
    this.dice = dice;
  }

  Strip next() {
    double pick = dice.between(0, 1);
    return pick < 0.6
        ? smoothTWave(dice.between(45, 85))
        : pick < 0.85 ? fibrillation() : triangle();
  }

  /** The samples with some packets lost, and bridged as the library does it. */
  double[] withLostPackets(Strip strip) {
    double[] x = strip.x.clone();
    int packet = Samples.count(dice.between(0.02, LONGEST_PACKET_SECONDS), strip.fs);
    double share = dice.between(0.02, 0.1);
    for (int from = 1; from + packet < x.length; from += packet) {
      if (dice.chance(share)) {
        Arrays.fill(x, from, from + packet, Double.NaN);
      }
    }
    return Gaps.fillShort(x, 1000 * x.length / strip.fs, strip.fs);
  }

  private SyntheticEcg generator(double bpm) {
    return SyntheticEcg.withDefaults()
        .withFs(FS)
        .withSeconds(SECONDS)
        .withHeartRateBpm(bpm)
        .withSeed(dice.below(1 << 30))
        .withQrs(dice.chance(0.5) ? QrsShape.NORMAL : dice.oneOf(List.of(QrsShape.values())))
        .withLeads(6);
  }

  /** A Gaussian of any width after the generator's complexes, whose own T waves end abruptly. */
  Strip smoothTWave(double bpm) {
    SyntheticRecording ecg = generator(bpm).withT(TShape.NONE, 1).generate();
    double[] x = ecg.lead(dice.below(6));
    double fall = FS * dice.between(0.06, 0.19);
    double rise = fall * (dice.chance(0.5) ? 1 : dice.between(1, 1.4));
    double peak = Math.min(rise + FS * dice.between(0.08, 0.26), FS * (60 / bpm - 0.2) - fall);
    double height = dice.sign() * dice.logBetween(0.1, 0.6) * Samples.range(x, 0, x.length);
    List<BeatMarks> marks =
        ecg.beats().stream()
            .map(
                beat -> {
                  double at = beat.rPeak() + peak;
                  Wave t = new Wave(Math.max(beat.qrs().end(), at - rise), at, at + fall);
                  return Strip.beat(beat.p(), beat.qrs(), ModelStrips.draw(x, t, height, 0));
                })
            .toList();
    return ModelStrips.described(new Strip(x, FS, ecg.rPeaks(), marks));
  }

  /** An irregular rhythm, with waves of a wandering rate in place of the P waves. */
  private Strip fibrillation() {
    double bpm = dice.between(55, 115);
    SyntheticRecording ecg =
        generator(bpm)
            .withRrSdMs(60_000 / bpm * dice.between(0.1, 0.22))
            .withQtMs(400 * Math.cbrt(60 / bpm) * dice.between(0.9, 1.05))
            .withPHeightMv(0)
            .generate();
    double[] x = ecg.lead(dice.below(6));
    double height = dice.logBetween(0.015, 0.08) * Samples.range(x, 0, x.length);
    double hz = dice.between(4.5, 8.5);
    double phase = 0;
    for (int i = 0; i < x.length; i++) {
      phase += 2 * Math.PI * hz / FS + 0.06 * dice.normal();
      x[i] += height * Math.sin(phase);
    }
    Strip strip = ModelStrips.described(new Strip(x, FS, ecg.rPeaks(), ecg.beats()));
    strip.atrialArrhythmia = Strip.PRESENT;
    return strip;
  }

  private Strip triangle() {
    double period = FS * dice.logBetween(0.35, 2.5);
    double rising = dice.between(0.2, 0.8);
    double[] x = new double[(int) (SECONDS * FS)];
    Arrays.setAll(x, i -> Math.min(i / period % 1 / rising, (1 - i / period % 1) / (1 - rising)));
    return OtherSignals.withPeaks(x, period, dice);
  }
}
