package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.PrincipalComponents;
import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A lead's typical T wave as Baas et al. build and mark it. Times are samples after the R peak. */
final class TTemplate {
  private static final double STRETCH_STEP = 0.01;
  private static final double ALIGNMENT_SECONDS = 0.02;
  private static final double BLANKING_SECONDS = 0.1;
  private static final double SHORTEST_T_SECONDS = 0.04;
  private static final double LONGEST_INTERVAL_SECONDS = 0.9;

  /** What CORM and PCAM let a caller adjust. */
  record Settings(
      Prefilter prefilter,
      double keptShare,
      double leastStretch,
      double mostStretch,
      double shiftSeconds) {
    static final Settings PUBLISHED =
        new Settings(Prefilter.butterworth(0.5, 40), 0.7, 0.88, 1.13, 0.06);

    Settings withPrefilter(Prefilter other) {
      return new Settings(
          Require.notNull("prefilter", other), keptShare, leastStretch, mostStretch, shiftSeconds);
    }

    Settings withKeptShare(double share) {
      return new Settings(
          prefilter,
          Require.within("share", share, 0.3, 1),
          leastStretch,
          mostStretch,
          shiftSeconds);
    }

    Settings withStretchLimits(double least, double most) {
      return new Settings(
          prefilter,
          keptShare,
          Require.within("least", least, 0.5, 1),
          Require.within("most", most, 1, 2),
          shiftSeconds);
    }

    Settings withShiftSeconds(double seconds) {
      return new Settings(
          prefilter,
          keptShare,
          leastStretch,
          mostStretch,
          Require.within("seconds", seconds, 0, 0.3));
    }

    double[] stretches() {
      return IntStream.rangeClosed(0, (int) Math.round((mostStretch - leastStretch) / STRETCH_STEP))
          .mapToDouble(i -> leastStretch + i * STRETCH_STEP)
          .toArray();
    }

    int mostShift() {
      return Samples.count(shiftSeconds, Beats.PAPER_FS);
    }
  }

  final Wave wave;
  private final double[] samples;

  private TTemplate(double[] samples, Wave wave) {
    this.samples = samples;
    this.wave = wave;
  }

  /**
   * Lets a method match the lead's template to its beats. Without a template, no beat has a T end.
   */
  static double[] findTEnds(
      double[] signal,
      double fs,
      int[] rPeaks,
      Settings settings,
      BiFunction<Beats, TTemplate, double[]> match) {
    Beats beats = Beats.atPaperRate(signal, fs, rPeaks, settings.prefilter());
    return of(beats, settings)
        .map(template -> match.apply(beats, template))
        .orElseGet(() -> beats.tEnds(beat -> Double.NaN));
  }

  /** Empty if there is no beat, or the wavelet method finds no T wave in the mean. */
  private static Optional<TTemplate> of(Beats beats, Settings settings) {
    double rr = beats.medianRr();
    double seconds = Math.min(LONGEST_INTERVAL_SECONDS, settings.keptShare() * rr);
    if (!(seconds > BLANKING_SECONDS + SHORTEST_T_SECONDS)) {
      return Optional.empty();
    }
    int length = beats.samples(seconds);
    int[] starts =
        aligned(
            beats,
            withoutOutliers(
                beats.x,
                Arrays.stream(beats.whole(seconds)).map(beat -> beats.r[beat]).toArray(),
                length),
            length);
    // The mean runs on past the kept share, so that the Haar details near its end are sound.
    double[] mean =
        Samples.average(
            Arrays.stream(starts)
                .mapToObj(start -> Samples.window(beats.x, start, 2 * length))
                .toList());
    HaarMethod wam = HaarMethod.withDefaults();
    Wave wave = wam.tWave(wam.details(mean), 0, rr);
    wave =
        new Wave(Math.max(wave.onset(), beats.samples(BLANKING_SECONDS)), wave.peak(), wave.end());
    return wave.end() - wave.onset() > beats.samples(SHORTEST_T_SECONDS)
        ? Optional.of(new TTemplate(mean, wave))
        : Optional.empty();
  }

  /** Equation 4: an interval whose T² is above the mean is an outlier. */
  private static int[] withoutOutliers(double[] x, int[] starts, int length) {
    List<double[]> intervals =
        Arrays.stream(starts)
            .mapToObj(start -> Samples.centred(Samples.window(x, start, length)))
            .toList();
    double[] scores =
        intervals.stream().mapToDouble(new PrincipalComponents(intervals)::hotelling).toArray();
    double limit = Stats.mean(scores) * (1 + 1e-6);
    return IntStream.range(0, starts.length)
        .filter(i -> scores[i] <= limit)
        .map(i -> starts[i])
        .toArray();
  }

  /** Moves each interval to where its ST-T part, less its own level, is nearest to the mean's. */
  private static int[] aligned(Beats beats, int[] starts, int length) {
    int skip = beats.samples(BLANKING_SECONDS);
    int reach = beats.samples(ALIGNMENT_SECONDS);
    double[] mean =
        Samples.centred(
            Samples.average(
                Arrays.stream(starts)
                    .mapToObj(start -> Samples.window(beats.x, start + skip, length - skip))
                    .toList()));
    double[] errors = new double[2 * reach + 1];
    return Arrays.stream(starts)
        .map(
            start -> {
              Arrays.setAll(
                  errors,
                  k ->
                      Samples.squaredDistance(
                          mean,
                          Samples.centred(
                              Samples.window(beats.x, start + skip + k - reach, mean.length))));
              return start + Samples.extreme(errors, 0, errors.length, -1) - reach;
            })
        .toArray();
  }

  /** Where a time of the template goes when it is stretched about the T wave's middle. */
  double stretched(double time, double stretch) {
    double middle = (wave.onset() + wave.end()) / 2;
    return middle + (time - middle) * stretch;
  }

  /** Samples the stretched template, from a time on. */
  double[] sample(double stretch, double from, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> Samples.at(samples, stretched(from + i, 1 / stretch)));
    return values;
  }
}
