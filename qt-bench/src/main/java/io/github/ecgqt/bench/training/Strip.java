package io.github.ecgqt.bench.training;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import io.github.ecgqt.filter.Resampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** Some seconds of one lead, with what is known about it. In the marks, an unknown point is NaN. */
final class Strip {
  /** Whether a wave is there, as a training target: NaN where nobody said. */
  static final float PRESENT = 1;

  static final float ABSENT = 0;
  static final float UNKNOWN = Float.NaN;

  /** A wave that is there, but no longer where it was marked. */
  static final Wave SOMEWHERE = new Wave(Double.NaN, Double.NEGATIVE_INFINITY, Double.NaN);

  private static final Map<List<Double>, Resampler> RESAMPLERS = new ConcurrentHashMap<>();

  final double[] x;
  final double fs;
  final int[] rPeaks;
  final List<BeatMarks> marks;

  /** The QRS complex's height, against which noise is scaled. */
  final double height;

  /** What it means that a marked beat has no P wave or no T wave. */
  float unmarkedP = UNKNOWN;

  float unmarkedT = UNKNOWN;
  float qrs = PRESENT;
  boolean isReal;

  /** Atrial waves that lie over the samples, and so stay out of the labels; empty for none. */
  double[] atrial = {};

  /** Whether the atria fibrillate or flutter. */
  float atrialArrhythmia = UNKNOWN;

  /** Seconds after the R peak, typical of the strip. */
  double qrsOnset = Double.NaN;

  double qrsEnd = 0.05;
  double tPeak = Double.NaN;
  double tEnd = Double.NaN;

  Strip(double[] x, double fs, int[] rPeaks, List<BeatMarks> marks) {
    this.x = x;
    this.fs = fs;
    this.rPeaks = rPeaks;
    this.marks = new ArrayList<>(marks);
    int reach = Samples.count(0.1, fs);
    height =
        rPeaks.length == 0
            ? 1
            : Stats.median(
                Arrays.stream(rPeaks)
                    .mapToDouble(r -> Samples.range(x, r - reach, r + reach))
                    .toArray());
  }

  /** The index of the peak within 150 ms of a mark, or -1. */
  static int match(int[] peaks, double mark, double fs) {
    for (int i = 0; i < peaks.length; i++) {
      if (Math.abs(peaks[i] - mark) <= 0.15 * fs) {
        return i;
      }
    }
    return -1;
  }

  /** False too where the T end is unknown. */
  boolean hasTWave() {
    return qrsEnd + 0.05 < tEnd;
  }

  void replace(UnaryOperator<BeatMarks> change) {
    marks.replaceAll(change);
  }

  /** A wave with a bound is there, though nobody may have marked its peak. */
  static Wave withSomePeak(Wave wave) {
    return wave.isPresent() || Double.isNaN(wave.end())
        ? wave
        : new Wave(wave.onset(), SOMEWHERE.peak(), wave.end());
  }

  /**
   * The strip at the network's rate, which spares each view that work, with every wave briefer by a
   * factor.
   */
  Strip atNetworkRate(double haste) {
    double rate = 10 * Math.rint(fs * haste / 10);
    double ratio = Window.FS / rate;
    UnaryOperator<Wave> scaled =
        wave -> new Wave(ratio * wave.onset(), ratio * wave.peak(), ratio * wave.end());
    Strip out =
        new Strip(
            resampled(x, rate, Window.FS),
            Window.FS,
            Arrays.stream(rPeaks).map(r -> (int) Math.round(ratio * r)).toArray(),
            marks.stream()
                .map(m -> beat(scaled.apply(m.p()), scaled.apply(m.qrs()), scaled.apply(m.t())))
                .toList());
    return describe(out, fs / rate);
  }

  /** A copy with other samples and marks. */
  Strip with(double[] samples, List<BeatMarks> otherMarks) {
    return with(samples, rPeaks, otherMarks);
  }

  Strip with(double[] samples, int[] otherPeaks, List<BeatMarks> otherMarks) {
    return describe(new Strip(samples, fs, otherPeaks, otherMarks), 1);
  }

  private Strip describe(Strip copy, double slowing) {
    copy.unmarkedP = unmarkedP;
    copy.unmarkedT = unmarkedT;
    copy.qrs = qrs;
    copy.isReal = isReal;
    copy.atrialArrhythmia = atrialArrhythmia;

    copy.qrsOnset = qrsOnset * slowing;
    copy.qrsEnd = qrsEnd * slowing;
    copy.tPeak = tPeak * slowing;
    copy.tEnd = tEnd * slowing;
    return copy;
  }

  static double[] resampled(double[] x, double from, double to) {
    return from == to
        ? x
        : RESAMPLERS
            .computeIfAbsent(List.of(from, to), key -> Resampler.of(from, to).withHeldEdges())
            .apply(x);
  }

  static BeatMarks beat(Wave p, Wave qrs, Wave t) {
    return new BeatMarks(p, qrs, t, TPolarity.UNKNOWN, Double.NaN);
  }
}
