package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gives a real strip forms that its subject does not have.
 *
 * <p>With few subjects, a network can tell them apart by their QRS complex and recall each one's
 * marks. These changes take that shortcut away, so that it must read the T wave.
 */
final class Reshaper {
  private static final double MARGIN_SECONDS = 0.016;
  private final Dice dice;

  Reshaper(Dice dice) {
    this.dice = dice;
  }

  /** Replaces every QRS complex by one of a donor's marked ones, if those end in time. */
  void graftQrs(Strip strip, Strip donor) {
    List<Wave> complexes =
        donor.marks.stream()
            .map(BeatMarks::qrs)
            .filter(
                qrs ->
                    qrs.onset() > 0.05 * donor.fs && qrs.end() < donor.x.length - 0.05 * donor.fs)
            .toList();
    boolean fits = strip.qrsOnset < 0 && strip.qrsEnd > 0 && donor.qrsEnd + 0.08 < strip.tPeak;
    if (complexes.isEmpty() || !fits) {
      return;
    }
    double gain = dice.sign() * dice.logBetween(0.6, 1.6) * strip.height / donor.height;
    double scale = dice.logBetween(0.85, 1.2) * strip.fs / donor.fs;
    List<Wave> grafts = new ArrayList<>();
    for (int r : strip.rPeaks) {
      Wave qrs = dice.oneOf(complexes);
      grafts.add(
          new Wave((qrs.onset() - qrs.peak()) * scale, 0, (qrs.end() - qrs.peak()) * scale)
              .shifted(r));
      flatten(
          strip.x,
          (int) (r + (strip.qrsOnset - 2 * MARGIN_SECONDS) * strip.fs),
          (int) (r + (strip.qrsEnd + 2 * MARGIN_SECONDS) * strip.fs));
      double from = qrs.onset() - dice.between(1, 3) * MARGIN_SECONDS * donor.fs;
      double to = qrs.end() + dice.between(1, 3) * MARGIN_SECONDS * donor.fs;
      double left = Samples.at(donor.x, from);
      double slope = (Samples.at(donor.x, to) - left) / (to - from);
      for (int i = Math.max(0, (int) Math.ceil(r + (from - qrs.peak()) * scale));
          i < Math.min(strip.x.length, r + (to - qrs.peak()) * scale);
          i++) {
        double source = qrs.peak() + (i - r) / scale;
        strip.x[i] += gain * (Samples.at(donor.x, source) - left - slope * (source - from));
      }
    }
    strip.marks.removeIf(beat -> Strip.match(strip.rPeaks, beat.rPeak(), strip.fs) < 0);
    // The graft may cut into the P wave.
    strip.replace(
        beat ->
            Strip.beat(
                beat.p().isPresent() ? Strip.SOMEWHERE : beat.p(),
                grafts.get(Strip.match(strip.rPeaks, beat.rPeak(), strip.fs)),
                beat.t()));
    strip.qrsEnd = Math.max(strip.qrsEnd, donor.qrsEnd);
  }

  static void flatten(double[] x, int from, int to) {
    double left = Samples.held(x, from);
    double slope = (Samples.held(x, to) - left) / (to - from);
    for (int i = Math.max(0, from); i < Math.min(x.length, to); i++) {
      x[i] = left + slope * (i - from);
    }
  }

  /**
   * Adds to every beat alike an ST shift, a bend of the T wave or a U wave, none of which moves the
   * T end.
   */
  void bendRepolarization(Strip strip, double often) {
    if (!strip.hasTWave() || strip.rPeaks.length == 0) {
      return;
    }
    double height =
        Stats.median(
            Arrays.stream(strip.rPeaks)
                .mapToDouble(
                    r ->
                        Samples.range(
                            strip.x,
                            r + (int) ((strip.tEnd - 0.12) * strip.fs),
                            r + (int) (strip.tEnd * strip.fs)))
                .toArray());
    if (dice.chance(0.3 * often)) {
      addHump(
          strip,
          strip.qrsEnd - 0.03,
          strip.qrsEnd + dice.between(0, 0.06),
          dice.between(strip.qrsEnd + 0.07, Math.max(strip.qrsEnd + 0.07, strip.tEnd - 0.04)),
          height * dice.between(-0.7, 0.7));
    }
    if (dice.chance(0.3 * often)) {
      double peak = dice.between(strip.qrsEnd + 0.04, strip.tEnd - 0.1);
      addHump(
          strip,
          peak - 0.06,
          peak,
          peak + 0.06,
          peak > strip.qrsEnd + 0.04 ? height * dice.between(-0.4, 0.4) : 0);
    }
    if (dice.chance(0.2 * often)
        && strip.tEnd + 0.3 < TWaveShift.rrAfter(strip.rPeaks, 0, strip.fs)) {
      double start = strip.tEnd + dice.between(-0.01, 0.05);
      addHump(strip, start, start + 0.07, start + 0.18, height * dice.between(-0.2, 0.2));
    }
  }

  private static void addHump(Strip strip, double start, double peak, double end, double height) {
    for (int r : strip.rPeaks) {
      ModelStrips.draw(
          strip.x,
          new Wave(start * strip.fs, peak * strip.fs, end * strip.fs).shifted(r),
          height,
          2);
    }
  }
}
