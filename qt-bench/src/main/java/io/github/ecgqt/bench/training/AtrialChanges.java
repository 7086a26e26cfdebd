package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Puts atrial waves where they can pass for a T wave or a beat: blocked P waves, P waves on the end
 * of the T wave, flutter, and P waves or pacing spikes alone. Strips are at the network's rate, and
 * each result is empty unless the strip has a marked P and T wave.
 */
final class AtrialChanges {
  private static final double FS = Window.FS;
  private static final int MARGIN = 4;
  private static final int STANDSTILL_SAMPLES = (int) (7 * FS);

  /** A strip's average P wave, and the sample after the R peak at which it starts. */
  @SuppressWarnings("ArrayRecordComponent")
  private record PWave(double[] samples, int start) {
    void addTo(double[] x, double rPeak, double gain) {
      for (int i = 0, at = (int) rPeak + start; i < samples.length; i++, at++) {
        if (at >= 0 && at < x.length) {
          x[at] += gain * samples[i];
        }
      }
    }
  }

  private final Dice dice;
  private final TWaveChanges changes;

  AtrialChanges(Dice dice) {
    this.dice = dice;
    changes = new TWaveChanges(dice);
  }

  private static Optional<PWave> pWaveOf(Strip strip) {
    List<BeatMarks> withP =
        strip.marks.stream()
            .filter(beat -> beat.p().onset() > MARGIN && beat.p().end() > beat.p().onset())
            .toList();
    if (withP.isEmpty()
        || strip.rPeaks.length < 3
        || !strip.hasTWave()
        || Double.isNaN(strip.tPeak)) {
      return Optional.empty();
    }
    int start =
        (int)
                Stats.median(
                    withP.stream().mapToDouble(beat -> beat.p().onset() - beat.rPeak()).toArray())
            - MARGIN;
    int end =
        (int)
            Stats.median(
                withP.stream()
                    .mapToDouble(
                        beat ->
                            Math.min(beat.p().end() + MARGIN, beat.qrs().onset()) - beat.rPeak())
                    .map(at -> Double.isNaN(at) ? start : at)
                    .toArray());
    if (end - start < 3 * MARGIN) {
      return Optional.empty();
    }
    double[] mean =
        Samples.average(
            withP.stream()
                .map(beat -> Samples.window(strip.x, (int) beat.rPeak() + start, end - start + 1))
                .toList());
    double left = mean[0];
    double slope = (mean[mean.length - 1] - left) / (mean.length - 1);
    Arrays.setAll(mean, i -> mean[i] - left - slope * i);
    return Optional.of(new PWave(mean, start)).filter(p -> Samples.range(mean, 0, mean.length) > 0);
  }

  private static Strip withOverlay(Strip strip) {
    strip.atrial = new double[strip.x.length];
    // Blends and teachers would blur its labels.
    strip.isReal = false;
    return strip;
  }

  /** Every second P wave is not conducted. A faster heart loses every second beat for that. */
  Optional<Strip> blocked(Strip given) {
    return pWaveOf(given)
        .map(
            p -> {
              boolean isSlow = TWaveShift.rrAfter(given.rPeaks, 0, FS) > dice.between(0.85, 1.1);
              Strip strip =
                  withOverlay(isSlow || !given.isReal ? given : withEverySecondBeat(given, p));
              double gain = dice.chance(0.5) ? 1 : dice.between(1, 2.4);
              // The P wave after a complex tends to come a little early.
              double share = dice.between(0.46, 0.51);
              for (int beat = 0; beat < strip.rPeaks.length; beat++) {
                double rr = FS * TWaveShift.rrAfter(strip.rPeaks, beat, FS);
                p.addTo(strip.atrial, strip.rPeaks[beat], gain - 1);
                p.addTo(strip.atrial, strip.rPeaks[beat] + share * rr, gain);
              }
              return strip;
            });
  }

  private static Strip withEverySecondBeat(Strip strip, PWave p) {
    double[] x = strip.x.clone();
    for (int beat = 1; beat < strip.rPeaks.length; beat += 2) {
      int r = strip.rPeaks[beat];
      Reshaper.flatten(
          x,
          r + p.start(),
          r + (int) (FS * TWaveShift.rrAfter(strip.rPeaks, beat, FS)) + p.start());
    }
    int[] kept =
        IntStream.range(0, (strip.rPeaks.length + 1) / 2).map(i -> strip.rPeaks[2 * i]).toArray();
    return strip.with(
        x,
        kept,
        strip.marks.stream().filter(beat -> Strip.match(kept, beat.rPeak(), FS) >= 0).toList());
  }

  /**
   * A late T wave, a long PR or both, so that the next P wave starts about where the T wave ends.
   */
  Optional<Strip> runningIntoP(Strip strip) {
    return pWaveOf(strip)
        .flatMap(
            p -> {
              double gap =
                  TWaveShift.rrAfter(strip.rPeaks, 0, FS)
                      + (p.start() + MARGIN) / FS
                      - strip.tEnd
                      + dice.between(-0.02, 0.09);
              double earlier =
                  dice.chance(0.5) ? 0 : Math.max(0, Math.min(0.18, gap * dice.between(0, 1)));
              if (gap - earlier > 0.22) {
                return Optional.empty();
              }
              double[] delays = new double[strip.rPeaks.length];
              Arrays.fill(delays, Math.max(0, gap - earlier));
              removeP(strip, p, Strip.SOMEWHERE);
              TWaveChanges.Changed late = changes.apply(strip, delays);
              Strip out = withOverlay(strip.with(late.x(), late.marks()));
              out.tPeak += delays[0];
              out.tEnd += delays[0];
              double gain = dice.logBetween(0.8, 2);
              Arrays.stream(out.rPeaks).forEach(r -> p.addTo(out.atrial, r - earlier * FS, gain));
              return Optional.of(out);
            });
  }

  private static void removeP(Strip strip, PWave p, Wave instead) {
    Arrays.stream(strip.rPeaks).forEach(r -> p.addTo(strip.x, r, -1));
    strip.replace(beat -> Strip.beat(instead, beat.qrs(), beat.t()));
  }

  /** The waves keep step with the beats, so that averaging does not remove them. */
  Optional<Strip> inFlutter(Strip strip) {
    return pWaveOf(strip)
        .map(
            p -> {
              removeP(strip, p, Wave.ABSENT);
              withOverlay(strip);
              strip.unmarkedP = Strip.ABSENT;
              strip.atrialArrhythmia = Strip.PRESENT;
              double perBeat =
                  Math.max(
                      2,
                      Math.rint(
                          TWaveShift.rrAfter(strip.rPeaks, 0, FS) / dice.between(0.18, 0.25)));
              double height = dice.sign() * strip.height * dice.logBetween(0.04, 0.25);
              double phase = dice.between(0, 1);
              double rise = dice.between(0.2, 0.5);
              for (int i = 0, beat = 0; i < strip.x.length; i++) {
                beat += beat + 2 < strip.rPeaks.length && i >= strip.rPeaks[beat + 1] ? 1 : 0;
                double cycles =
                    phase
                        + perBeat
                            * (i - strip.rPeaks[beat])
                            / (FS * TWaveShift.rrAfter(strip.rPeaks, beat, FS));
                double at = cycles - Math.floor(cycles);
                strip.atrial[i] =
                    height
                        / 2
                        * Math.cos(Math.PI * (at < rise ? at / rise : (1 - at) / (1 - rise)));
              }
              return strip;
            });
  }

  /** The ventricles stand still, under P waves, pacing spikes that capture nothing, or both. */
  Optional<Strip> standstill(Strip donor) {
    return pWaveOf(donor)
        .map(
            p -> {
              double[] x = new double[STANDSTILL_SAMPLES];
              boolean isPaced = dice.chance(0.4);
              int[] peaks = regular();
              double gain =
                  (isPaced ? dice.between(0, 0.15) : 1)
                      / Samples.range(p.samples(), 0, p.samples().length);
              for (int at : isPaced ? regular() : peaks) {
                p.addTo(x, at - p.start() - p.samples().length / 2.0, gain);
              }
              double[] spike = spike();
              Arrays.stream(peaks)
                  .filter(at -> isPaced)
                  .forEach(at -> new PWave(spike, 0).addTo(x, at, 1));
              return OtherSignals.withoutBeats(x, peaks);
            });
  }

  private int[] regular() {
    double period = FS * dice.between(0.5, 1.3);
    return DoubleStream.iterate(
            period * dice.between(0.3, 1), at -> at < STANDSTILL_SAMPLES - 50, at -> at + period)
        .mapToInt(at -> (int) at)
        .toArray();
  }

  /** One or two samples, and an opposite tail. */
  private double[] spike() {
    int width = 1 + dice.below(2);
    double tail = dice.between(0, 0.3);
    double decay = dice.logBetween(0.5, 8);
    return IntStream.range(0, 40)
        .mapToDouble(i -> i < width ? 1 : -tail * Math.exp((width - i) / decay))
        .toArray();
  }
}
