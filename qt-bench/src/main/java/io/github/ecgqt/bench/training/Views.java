package io.github.ecgqt.bench.training;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.filter.Butterworth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes two views of a strip that differ in one thing: the T waves, the noise, the pace or a
 * high-pass.
 */
final class Views {
  /** A causal high-pass that droops as much as one of first order at this cut-off counts as 1. */
  private static final double STRONGEST_DROOP_HZ = 3.2;

  private static final double PART_CHANCE = 0.4;
  private static final double UNDELAYED_CHANCE = 0.88;
  private static final double NOISE_CHANCE = 0.24;
  private static final double FALSE_PEAK_CHANCE = 0.08;
  private static final double CLEAR_OF_BEATS_SECONDS = 0.17;

  /** Factors by which the whole strip is slowed. */
  private static final List<Double> PACES = List.of(0.8, 0.9, 1.1, 1.2, 1.3);

  @SuppressWarnings("ArrayRecordComponent")
  private record Noise(double[] samples, boolean looksLikeFlutter) {}

  /** An order of 0 is no filter. */
  private record HighPass(int order, double hz) {
    static final HighPass NONE = new HighPass(0, 0);

    double[] apply(double[] x, double fs) {
      double level = Stats.median(Arrays.copyOf(x, Math.min(x.length, (int) fs)));
      return order == 0
          ? x
          : Butterworth.highPass(order, hz, fs)
              .causal()
              .apply(Arrays.stream(x).map(value -> value - level).toArray());
    }

    float droop() {
      return (float) Math.min(1, Math.sqrt(order) * hz / STRONGEST_DROOP_HZ);
    }
  }

  private final Dice dice;
  private final NoiseMixer mixer;
  private final TWaveChanges changes;

  Views(Path data, Dice dice) throws IOException {
    this.dice = dice;
    mixer = new NoiseMixer(data, dice);
    changes = new TWaveChanges(dice);
  }

  /** Returns both views of one group of beats, and now and then of a few beats alone. */
  List<List<Example>> pairs(Strip strip) {
    double[] delays =
        dice.chance(UNDELAYED_CHANCE) ? new double[strip.rPeaks.length] : changes.delays(strip);
    TWaveChanges.Changed waves = changes.apply(strip, delays);
    Noise noise = noise(strip, strip.qrs == Strip.ABSENT ? 0.4 : NOISE_CHANCE);
    HighPass filter = dice.chance(0.04) ? highPass() : HighPass.NONE;
    ViewEncoder one = view(strip, waves, noise, filter, 1);
    double pace = 1;
    double pick = dice.between(0, 1);
    if (pick < 0.2 || Double.isNaN(strip.tEnd)) {
      noise = noise(strip, 1);
    } else if (pick < 0.37) {
      filter = highPass();
    } else if (pick < 0.47 && strip.tEnd > 0.2) {
      pace = dice.oneOf(PACES);
    } else {
      waves = changes.apply(strip, changes.delays(strip));
    }
    List<List<Example>> pairs = pairs(strip, one, view(strip, waves, noise, filter, pace));
    if (strip.qrs == Strip.PRESENT && strip.atrial.length == 0 && dice.chance(FALSE_PEAK_CHANCE)) {
      pairs.addAll(amongFalsePeaks(strip, waves));
    }
    return pairs;
  }

  /** The same for a strip and a damaged copy of its samples. */
  List<List<Example>> pairs(Strip strip, double[] damaged) {
    TWaveChanges.Changed waves = new TWaveChanges.Changed(strip.x, strip.marks);
    double[] damage = new double[damaged.length];
    Arrays.setAll(damage, i -> damaged[i] - strip.x[i]);
    return pairs(
        strip,
        view(strip, waves, new Noise(new double[damage.length], false), HighPass.NONE, 1),
        view(strip, waves, new Noise(damage, false), HighPass.NONE, 1));
  }

  private List<List<Example>> pairs(Strip strip, ViewEncoder one, ViewEncoder other) {
    List<Integer> seen =
        IntStream.range(0, strip.marks.size())
            .filter(i -> one.has(i) && other.has(i))
            .boxed()
            .toList();
    List<List<Example>> pairs = new ArrayList<>();
    if (!seen.isEmpty()) {
      pairs.add(pair(one, other, dice.oneOf(seen), Integer.MAX_VALUE));
    }
    if (seen.size() > 3 && dice.chance(PART_CHANCE)) {
      pairs.add(pair(one, other, dice.oneOf(seen), dice.below(5)));
    }
    return pairs;
  }

  /**
   * A beat and a peak that is none, where a detector has also fired on T waves or anywhere between
   * the beats.
   */
  private List<List<Example>> amongFalsePeaks(Strip strip, TWaveChanges.Changed waves) {
    double onT =
        dice.chance(0.7) && strip.tPeak > 0 ? strip.tPeak + 0.03 * dice.normal() : Double.NaN;
    double share = dice.chance(0.4) ? 1 : 0.2;
    int[] extra =
        Arrays.stream(strip.rPeaks)
            .filter(r -> dice.chance(share))
            .map(r -> r + (int) (strip.fs * (onT > 0 ? onT : dice.between(0.2, 0.9))))
            .filter(
                at ->
                    at < strip.x.length
                        && Arrays.stream(strip.rPeaks)
                            .allMatch(r -> Math.abs(at - r) > CLEAR_OF_BEATS_SECONDS * strip.fs))
            .toArray();
    int[] peaks =
        IntStream.concat(Arrays.stream(strip.rPeaks), Arrays.stream(extra))
            .filter(at -> at < strip.x.length)
            .sorted()
            .distinct()
            .toArray();
    if (extra.length == 0 || strip.marks.isEmpty()) {
      return List.of();
    }
    ViewEncoder view =
        new ViewEncoder(
            strip,
            new ViewEncoder.View(waves.x(), waves.x(), 1, strip.fs, waves.marks(), false, 0),
            peaks);
    Example none = view.noBeatAt(Arrays.binarySearch(peaks, extra[dice.below(extra.length)]));
    int marked = dice.below(strip.marks.size());
    Example beat = view.has(marked) ? view.groupOf(marked, Integer.MAX_VALUE) : none;
    return List.of(List.of(none, none), List.of(beat, beat));
  }

  private static List<Example> pair(ViewEncoder one, ViewEncoder other, int marked, int reach) {
    return List.of(one.groupOf(marked, reach), other.groupOf(marked, reach));
  }

  private HighPass highPass() {
    return new HighPass(1 + dice.below(2), dice.logBetween(0.4, 2.3));
  }

  private Noise noise(Strip strip, double noisyShare) {
    double[] sum = new double[strip.x.length];
    boolean empty = strip.qrs == Strip.ABSENT;
    if (empty) {
      mixer.addWhite(sum, dice.logBetween(0.0001, 0.1));
    }
    boolean flutter = false;
    for (double share = noisyShare; dice.chance(share); share = 0.25) {
      flutter |= mixer.addTo(sum, strip.fs, empty ? 1 : strip.height);
    }
    return new Noise(sum, flutter);
  }

  private ViewEncoder view(
      Strip strip, TWaveChanges.Changed waves, Noise noise, HighPass filter, double pace) {
    double[] whole = waves.x().clone();
    for (int i = 0; i < strip.atrial.length; i++) {
      whole[i] += strip.atrial[i];
    }
    double[] x = filter.apply(whole, strip.fs);
    for (int i = 0; i < x.length; i++) {
      x[i] += noise.samples()[i];
    }
    double fs = dice.chance(0.06) ? (dice.chance(0.5) ? 100 : 130) : strip.fs;
    double resampling = Math.rint(pace * fs) / strip.fs;
    x = Strip.resampled(x, strip.fs, Math.rint(pace * fs));

    return new ViewEncoder(
        strip,
        new ViewEncoder.View(
            x, waves.x(), resampling, fs, waves.marks(), noise.looksLikeFlutter(), filter.droop()),
        rPeaks(strip, x, resampling, fs));
  }

  /** Our own detector's, or the true ones, displaced and now and then incomplete. */
  private int[] rPeaks(Strip strip, double[] x, double resampling, double fs) {
    if (strip.qrs == Strip.PRESENT && dice.chance(0.4)) {
      return RPeaks.detect(x, fs);
    }
    double kept = dice.chance(0.2) ? 0.5 : 1;
    return Arrays.stream(strip.rPeaks)
        .filter(r -> dice.chance(kept))
        .map(r -> (int) (r * resampling + dice.between(-0.04, 0.04) * fs))
        .filter(r -> r >= 0 && r < x.length)
        .sorted()
        .distinct()
        .toArray();
  }
}
