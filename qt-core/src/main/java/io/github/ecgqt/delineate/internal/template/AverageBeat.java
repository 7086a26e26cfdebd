package io.github.ecgqt.delineate.internal.template;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import java.io.Serializable;
import java.util.Arrays;

/** SEMI's template: the trimmed mean of a lead's beats. */
public final class AverageBeat implements Serializable {
  private static final long serialVersionUID = 1;
  public static final double BEFORE_SECONDS = 0.35;
  public static final double AFTER_SECONDS = 0.75;

  /** After the R peak; NaN until it is marked. */
  public final double onsetSeconds;

  public final double endSeconds;

  private final double[] samples;
  private final double fs;

  private AverageBeat(double[] samples, double fs, double onsetSeconds, double endSeconds) {
    this.samples = samples;
    this.fs = fs;
    this.onsetSeconds = onsetSeconds;
    this.endSeconds = endSeconds;
  }

  public AverageBeat withMarks(double onsetSeconds, double endSeconds) {
    return new AverageBeat(samples, fs, onsetSeconds, endSeconds);
  }

  /** The lead must have a beat. */
  public static AverageBeat of(FilteredLead beats, double trim) {
    int[] whole = beats.whole(AFTER_SECONDS);
    int before = beats.samples(BEFORE_SECONDS);
    double[] mean = new double[before + beats.samples(AFTER_SECONDS) + 1];
    double[] column = new double[whole.length];
    for (int i = 0; i < mean.length; i++) {
      for (int k = 0; k < whole.length; k++) {
        column[k] = Samples.held(beats.x, beats.r[whole[k]] - before + i);
      }
      mean[i] = Stats.trimmedMean(column, (int) (trim * whole.length));
    }
    return new AverageBeat(mean, beats.fs, Double.NaN, Double.NaN);
  }

  /** The samples at any rate, since it may serve another recording. */
  public double[] at(double otherFs) {
    int before = Samples.count(BEFORE_SECONDS, otherFs);
    double[] resampled = new double[before + Samples.count(AFTER_SECONDS, otherFs) + 1];
    Arrays.setAll(
        resampled,
        i ->
            Samples.at(samples, Samples.count(BEFORE_SECONDS, fs) + (i - before) * (fs / otherFs)));
    return resampled;
  }

  @Override
  public String toString() {
    return "kept";
  }
}
