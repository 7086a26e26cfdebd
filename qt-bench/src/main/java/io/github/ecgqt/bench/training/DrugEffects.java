package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import java.util.Arrays;
import java.util.Optional;

/**
 * Gives a strip the T waves that a blocked potassium channel causes: late, low, notched or with a
 * slow tail, and merged with a broad U wave. Times are seconds after the R peak.
 */
final class DrugEffects {
  private static final double LONGEST_DELAY = 0.15;
  private static final double FARTHEST_COPY = 0.17;
  private static final double LONGEST_TAIL = 0.25;
  private static final double NOTCH_CHANCE = 0.35;
  private static final double DRAWN_CHANCE = 0.5;

  private static final double FADE = 0.05;
  private static final double DIP_SHARE = 0.05;
  private static final double ONSET_SHARE = 0.15;

  /** The wave ends at least this long before the next R peak. */
  private static final double CLEARANCE = 0.22;

  private final Dice dice;
  private final TWaveChanges changes;

  DrugEffects(Dice dice) {
    this.dice = dice;
    changes = new TWaveChanges(dice);
  }

  /** Empty if its T wave is unknown or unsuited, or has no room. */
  Optional<Strip> applyTo(Strip strip) {
    double room = TWaveShift.rrAfter(strip.rPeaks, 0, strip.fs) - CLEARANCE - strip.tEnd;
    if (!(strip.qrsEnd < strip.tPeak && strip.tPeak < strip.tEnd && room > 0)
        || strip.atrialArrhythmia == Strip.PRESENT) {
      return Optional.empty();
    }
    double[] delays = new double[strip.rPeaks.length];
    // The first of two humps stays about where the T wave was.
    double apart = dice.chance(NOTCH_CHANCE) ? dice.between(0.08, FARTHEST_COPY) : 0;
    double delay = apart > 0 ? apart + dice.between(-0.05, 0.05) : dice.between(0, LONGEST_DELAY);
    if (delay > room) {
      return Optional.empty();
    }
    Arrays.fill(delays, delay);
    TWaveChanges.Changed delayed = changes.apply(strip, delays);
    Strip out = strip.with(delayed.x(), delayed.marks());
    out.tPeak += delays.length > 0 ? delays[0] : 0;
    out.tEnd += delays.length > 0 ? delays[0] : 0;
    double[] wave = averageTWave(out);
    if (!isTallAndMonophasic(wave, out.height)) {
      return Optional.empty();
    }

    double[] hump = dice.chance(DRAWN_CHANCE) ? drawn(wave, out) : wave;
    return Optional.of(replaced(wave, reshaped(hump, out, apart), out));
  }

  /**
   * A wave that rises from a depressed ST segment, and falls so slowly that it may reach the next P
   * wave. Empty as above.
   */
  Optional<Strip> broadened(Strip strip) {
    if (!strip.hasTWave() || Double.isNaN(strip.tPeak) || strip.atrialArrhythmia == Strip.PRESENT) {
      return Optional.empty();
    }
    double[] wave = averageTWave(strip);
    double peak = Math.max(strip.qrsEnd + 0.14, strip.tPeak) + dice.between(-0.02, 0.07);
    double end =
        Math.min(
            peak + dice.between(0.15, 0.3), TWaveShift.rrAfter(strip.rPeaks, 0, strip.fs) - 0.1);
    if (!isTallAndMonophasic(wave, strip.height) || end < Math.max(peak + 0.13, strip.tEnd)) {
      return Optional.empty();
    }
    double height = lastHeight(wave, strip) * dice.between(0.3, 1);
    double[] x = new double[wave.length];
    double rise = peak - dice.between(0.07, 0.14);
    ModelStrips.draw(
        x, new Wave(rise * strip.fs, peak * strip.fs, end * strip.fs), height, dice.between(1, 2));
    double lowest = dice.between(strip.qrsEnd, Math.max(strip.qrsEnd, rise));
    ModelStrips.draw(
        x,
        new Wave((strip.qrsEnd - 0.03) * strip.fs, lowest * strip.fs, peak * strip.fs),
        -height * dice.between(0, 1.3),
        dice.between(0.6, 2));
    double later = (end - strip.tEnd) * strip.fs;
    strip.replace(beat -> Strip.beat(beat.p(), beat.qrs(), beat.t().shifted(later)));
    strip.tPeak = peak;
    strip.tEnd = end;
    return Optional.of(replaced(wave, x, strip));
  }

  /** Puts another wave in place of the average one. */
  private static Strip replaced(double[] wave, double[] other, Strip strip) {
    for (int r : strip.rPeaks) {
      for (int i = 0; i < other.length && r + i < strip.x.length; i++) {
        strip.x[r + i] += other[i] - wave[i];
      }
    }
    Wave firstHump = firstHump(other, strip);
    strip.replace(
        beat ->
            Strip.beat(
                beat.p(),
                beat.qrs(),
                beat.t().isPresent() ? marked(beat, firstHump, strip) : beat.t()));
    return strip;
  }

  /** The onset and peak, in samples after the R peak, of the first hump that is not small. */
  private static Wave firstHump(double[] wave, Strip strip) {
    int from = (int) (Math.max(0, strip.qrsEnd) * strip.fs);
    int to = (int) (strip.tEnd * strip.fs);
    double[] x = Arrays.stream(wave).map(Math::abs).toArray();
    double height = x[Samples.extreme(x, from, to, 1)];
    int peak = from;
    for (int i = from;
        i < to && (x[peak] < height / 2 || x[i] > x[peak] - DIP_SHARE * height);
        i++) {
      peak = x[i] > x[peak] ? i : peak;
    }
    int onset = peak;
    while (onset > from && x[onset] > ONSET_SHARE * x[peak]) {
      onset--;
    }
    return new Wave(onset, peak, Double.NaN);
  }

  private static Wave marked(BeatMarks beat, Wave firstHump, Strip strip) {
    int index = Strip.match(strip.rPeaks, beat.rPeak(), strip.fs);
    double r = index < 0 ? Double.NaN : strip.rPeaks[index];
    return Strip.withSomePeak(
        new Wave(r + firstHump.onset(), r + firstHump.peak(), beat.t().end()));
  }

  /** From the R peak on, above the line from the J point to just past the T end. */
  private static double[] averageTWave(Strip strip) {
    double stop = strip.tEnd + 0.03;
    TWaveShift span = new TWaveShift(strip.qrsEnd, strip.qrsEnd, stop, 0);
    double[] wave = new double[Samples.count(strip.tEnd + 0.4, strip.fs)];
    for (int r : strip.rPeaks) {
      for (int i = 0; i < wave.length; i++) {
        wave[i] += span.lifted(strip.x, strip.fs, r, i / strip.fs, stop) / strip.rPeaks.length;
      }
    }
    return wave;
  }

  /**
   * On any other wave the changes would not look like a drug's, and the ends would be arbitrary.
   */
  private static boolean isTallAndMonophasic(double[] wave, double qrsHeight) {
    double up = wave[Samples.extreme(wave, 0, wave.length, 1)];
    double down = -wave[Samples.extreme(wave, 0, wave.length, -1)];
    return Math.max(up, down) > 0.08 * qrsHeight && Math.min(up, down) < 0.3 * Math.max(up, down);
  }

  private double[] reshaped(double[] wave, Strip strip, double apart) {
    double[] x = apart > 0 ? notched(wave, strip, apart) : wave.clone();
    if (dice.chance(apart > 0 ? 0.3 : 0.5)) {
      smear(x, Samples.count(dice.between(0.08, LONGEST_TAIL), strip.fs), dice.between(0.2, 0.95));
    }
    if (dice.chance(0.8)) {

      double peak = strip.tEnd + dice.between(0, 0.1);
      ModelStrips.draw(
          x,
          new Wave(
              (peak - dice.between(0.1, 0.22)) * strip.fs,
              peak * strip.fs,
              (peak + dice.between(0.12, 0.3)) * strip.fs),
          lastHeight(x, strip) * dice.logBetween(0.1, 0.9),
          2);
    }
    double gain = dice.between(0.3, 1.1);
    Arrays.setAll(x, i -> gain * x[i]);
    return x;
  }

  /** The signed height of the wave's last hump. */
  private static double lastHeight(double[] x, Strip strip) {
    int from = (int) (Math.max(0, strip.tEnd - 0.12) * strip.fs);
    int to = (int) (strip.tEnd * strip.fs);
    double up = x[Samples.extreme(x, from, to, 1)];
    double down = x[Samples.extreme(x, from, to, -1)];
    return up > -down ? up : down;
  }

  /**
   * A hump as tall as the subject's that ends with it, but rises and falls at any pace from a
   * shifted ST segment.
   */
  private double[] drawn(double[] wave, Strip strip) {
    double room = strip.tEnd - strip.qrsEnd;
    double peak = strip.tEnd - Math.min(0.7 * room, dice.logBetween(0.06, 0.28));
    double onset = Math.max(strip.qrsEnd, peak - dice.logBetween(0.05, 0.25));
    double height = lastHeight(wave, strip);
    double[] x = new double[wave.length];
    ModelStrips.draw(
        x,
        new Wave(onset * strip.fs, peak * strip.fs, strip.tEnd * strip.fs),
        height,
        dice.between(1.2, 2.5));
    ModelStrips.draw(
        x,
        new Wave(strip.qrsEnd * strip.fs, (strip.qrsEnd + peak) / 2 * strip.fs, peak * strip.fs),
        height * dice.between(-0.15, 0.15),
        0.5);
    return x;
  }

  /** Adds an earlier copy. */
  private double[] notched(double[] hump, Strip strip, double apart) {
    double weight = dice.between(0.4, 1.5);
    double[] x = new double[hump.length];
    for (int i = 0; i < x.length; i++) {
      double fade = Math.max(0, Math.min(1, (i / strip.fs - strip.qrsEnd) / FADE));
      x[i] = hump[i] + weight * fade * Samples.at(hump, i + apart * strip.fs);
    }
    return x;
  }

  /** Spreads a share of the wave evenly over the samples after it. */
  private static void smear(double[] x, int samples, double share) {
    double[] wave = x.clone();
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += wave[i] - (i < samples ? 0 : wave[i - samples]);
      x[i] += share * (sum / samples - wave[i]);
    }
  }
}
