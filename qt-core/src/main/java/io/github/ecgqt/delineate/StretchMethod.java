package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.TWavePresence;
import io.github.ecgqt.delineate.internal.template.StretchSearch;
import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.function.Consumer;

/**
 * Method {@code semi}: each beat's T wave is stretched to fit a template, whose QT is then
 * stretched with it (Berger et al. 1997, as compared by Moeyersons et al. 2017).
 *
 * <p>In the paper an operator marks the template. Without such marks, its QRS onset is found by
 * slope and its T end by {@link IntegralMethod}. Every beat shares the error of those marks, so the
 * method suits QT variability better than absolute QT.
 */
public final class StretchMethod implements TEndMethod {
  private static final double BEFORE_SECONDS = 0.35;
  private static final double AFTER_SECONDS = 0.75;

  private static final class Settings {
    Prefilter prefilter = Prefilter.butterworth(1, 40);
    double onsetSeconds = Double.NaN;
    double endSeconds = Double.NaN;
    double trim = 0.1;
    double blankingSeconds = 0.05;
    double least = 0.9;
    double most = 1.1;
  }

  private final Settings settings = new Settings();
  private final Consumer<Settings> changes;

  private StretchMethod(Consumer<Settings> changes) {
    this.changes = changes;
    changes.accept(settings);
  }

  private StretchMethod with(Consumer<Settings> change) {
    return new StretchMethod(changes.andThen(change));
  }

  /** {@return the method as published, with automatic marks, after a band-pass of 1 to 40 Hz} */
  public static StretchMethod withDefaults() {
    return new StretchMethod(s -> {});
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public StretchMethod withPrefilter(Prefilter prefilter) {
    Require.notNull("prefilter", prefilter);
    return with(s -> s.prefilter = prefilter);
  }

  /**
   * {@return a copy with the operator's marks on the {@link #template}}
   *
   * @param onsetSeconds the QRS onset relative to the R peak, from -0.35 to 0
   * @param endSeconds the T end after the R peak, from 0.1 to 0.75
   */
  public StretchMethod withTemplateMarks(double onsetSeconds, double endSeconds) {
    Require.within("onsetSeconds", onsetSeconds, -BEFORE_SECONDS, 0);
    Require.within("endSeconds", endSeconds, 0.1, AFTER_SECONDS);
    return with(
        s -> {
          s.onsetSeconds = onsetSeconds;
          s.endSeconds = endSeconds;
        });
  }

  /**
   * {@return a copy with another trimmed mean}
   *
   * @param share left out at each end, up to 0.49; the default is 0.1
   */
  public StretchMethod withTrim(double share) {
    Require.within("share", share, 0, 0.49);
    return with(s -> s.trim = share);
  }

  /**
   * {@return a copy with another start of the matched region}
   *
   * @param seconds after the R peak, up to 0.3; the default is 0.05
   */
  public StretchMethod withBlankingSeconds(double seconds) {
    Require.within("seconds", seconds, 0, 0.3);
    return with(s -> s.blankingSeconds = seconds);
  }

  /**
   * {@return a copy with other limits of the stretch}
   *
   * @param least from 0.5 to 1; the default is 0.9
   * @param most from 1 to 2; the default is 1.1
   */
  public StretchMethod withStretchLimits(double least, double most) {
    Require.within("least", least, 0.5, 1);
    Require.within("most", most, 1, 2);
    return with(
        s -> {
          s.least = least;
          s.most = most;
        });
  }

  /**
   * Builds the template, for an operator to mark.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks, at least one
   * @return the average beat, from 0.35 s before its R peak to 0.75 s after
   */
  public double[] template(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = FilteredLead.atOwnRate(signal, fs, rPeaks, settings.prefilter::apply);
    Require.that(beats.count() > 0, "rPeaks.length", 0, "at least 1");
    return trimmedMean(beats);
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = FilteredLead.atOwnRate(signal, fs, rPeaks, settings.prefilter::apply);
    if (beats.count() == 0) {
      return new double[0];
    }
    double[] template = trimmedMean(beats);
    int peak = beats.samples(BEFORE_SECONDS);
    boolean marked = !Double.isNaN(settings.endSeconds);
    double onset =
        marked ? settings.onsetSeconds * fs : TWavePresence.qrsEdge(template, fs, peak, -1) - peak;
    double end =
        marked ? settings.endSeconds * fs : automaticEnd(template, fs, peak, beats.medianRr());
    int first = beats.samples(settings.blankingSeconds);
    if (!(end > first + 1)) {
      return beats.tEnds(beat -> Double.NaN);
    }
    StretchSearch search =
        new StretchSearch(
            Samples.window(template, peak + first, (int) end - first + 1),
            first,
            settings.least,
            settings.most);
    // Equation 3: the whole QT is stretched, and then counted from the template's onset.
    return beats.tEnds(
        beat -> beats.r[beat] + onset + search.best(beats.x, beats.r[beat]) * (end - onset));
  }

  private double[] trimmedMean(FilteredLead beats) {
    int[] whole = beats.whole(AFTER_SECONDS);
    int before = beats.samples(BEFORE_SECONDS);
    int cut = (int) (settings.trim * whole.length);
    double[] template = new double[before + beats.samples(AFTER_SECONDS) + 1];
    double[] column = new double[whole.length];
    for (int i = 0; i < template.length; i++) {
      for (int k = 0; k < whole.length; k++) {
        column[k] = Samples.held(beats.x, beats.r[whole[k]] - before + i);
      }
      template[i] = Stats.trimmedMean(column, cut);
    }
    return template;
  }

  private static double automaticEnd(double[] template, double fs, int peak, double rr) {
    IntegralMethod integral = IntegralMethod.withDefaults();
    return integral.tEnd(integral.area(template, fs), fs, peak, rr) - peak;
  }
}
