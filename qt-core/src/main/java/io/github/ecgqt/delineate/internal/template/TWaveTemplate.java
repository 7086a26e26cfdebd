package io.github.ecgqt.delineate.internal.template;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A lead's typical T wave as Baas et al. build and mark it. Times are samples after the R peak. */
public final class TWaveTemplate implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double ALIGNMENT_SECONDS = 0.02;
  private static final double BLANKING_SECONDS = 0.1;
  private static final double SHORTEST_T_SECONDS = 0.04;
  private static final double LONGEST_INTERVAL_SECONDS = 0.9;

  /** Where the template's T wave lies. */
  public record Marks(double onset, double peak, double end) implements Serializable {}

  /** Finds the T wave of a mean beat that starts at its R peak. */
  public interface Marker {
    Marks mark(double[] meanBeat, double rrSeconds);
  }

  public final Marks wave;
  private final double[] samples;

  private TWaveTemplate(double[] samples, Marks wave) {
    this.samples = samples;
    this.wave = wave;
  }

  /** Empty if there is no beat, or the marker finds no T wave in the mean. */
  public static Optional<TWaveTemplate> of(FilteredLead beats, double keptShare, Marker marker) {
    double rr = beats.medianRr();
    double seconds = Math.min(LONGEST_INTERVAL_SECONDS, keptShare * rr);
    boolean hasRoomForT = seconds > BLANKING_SECONDS + SHORTEST_T_SECONDS;
    if (!hasRoomForT) {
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
                .collect(Lists.unmodifiable()));
    Marks wave = marker.mark(mean, rr);
    wave =
        new Marks(Math.max(wave.onset(), beats.samples(BLANKING_SECONDS)), wave.peak(), wave.end());
    return wave.end() - wave.onset() > beats.samples(SHORTEST_T_SECONDS)
        ? Optional.of(new TWaveTemplate(mean, wave))
        : Optional.empty();
  }

  /** Equation 4: an interval whose T² is above the mean is an outlier. */
  private static int[] withoutOutliers(double[] x, int[] starts, int length) {
    List<double[]> intervals =
        Arrays.stream(starts)
            .mapToObj(start -> Samples.centred(Samples.window(x, start, length)))
            .collect(Lists.unmodifiable());
    double[] scores =
        intervals.stream().mapToDouble(new PrincipalComponents(intervals)::hotelling).toArray();
    double limit = Stats.mean(scores) * (1 + 1e-6);
    return IntStream.range(0, starts.length)
        .filter(i -> scores[i] <= limit)
        .map(i -> starts[i])
        .toArray();
  }

  /** Moves each interval to where its ST-T part, less its own level, is nearest to the mean's. */
  private static int[] aligned(FilteredLead beats, int[] starts, int length) {
    int skip = beats.samples(BLANKING_SECONDS);
    int reach = beats.samples(ALIGNMENT_SECONDS);
    double[] mean =
        Samples.centred(
            Samples.average(
                Arrays.stream(starts)
                    .mapToObj(start -> Samples.window(beats.x, start + skip, length - skip))
                    .collect(Lists.unmodifiable())));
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

  /** A copy with a reader's T end. The peak and the onset give way to it. */
  public TWaveTemplate withEndSeconds(double seconds) {
    double end = seconds * FilteredLead.PAPER_FS;
    double shortest = SHORTEST_T_SECONDS * FilteredLead.PAPER_FS;
    Require.within(
        "the T end's seconds after its R peak",
        seconds,
        BLANKING_SECONDS + SHORTEST_T_SECONDS,
        samples.length / FilteredLead.PAPER_FS);
    return new TWaveTemplate(
        samples,
        new Marks(
            Math.min(wave.onset(), end - shortest),
            Math.min(wave.peak(), end - shortest / 2),
            end));
  }

  @Override
  public String toString() {
    return "kept";
  }

  /** Where a time of the template goes when it is stretched about the T wave's middle. */
  public double stretched(double time, double stretch) {
    double middle = (wave.onset() + wave.end()) / 2;
    return middle + (time - middle) * stretch;
  }

  /** Samples the stretched template, from a time on. */
  public double[] sample(double stretch, double from, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> Samples.at(samples, stretched(from + i, 1 / stretch)));
    return values;
  }
}
