package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.template.AverageBeat;
import io.github.ecgqt.delineate.internal.template.StretchSearch;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Method {@code semi}: each beat's T wave is stretched to fit a template, whose QT is then
 * stretched with it (Berger et al. 1997, as compared by Moeyersons et al. 2017).
 *
 * <p>In the paper an operator marks the template. Without such marks, the default method stands in
 * for one: the template gets the medians of its marks on the beats. Every beat shares the error of
 * those marks, so the method suits QT variability better than absolute QT.
 *
 * <p>Paper: Moeyersons J et al. Automated T Wave End Detection Methods: Comparison of Four
 * Different Methods for T Wave End Detection. BIOSTEC 2017:92-98. doi:10.5220/0006171700920098
 */
public final class StretchMethod extends PublishedMethod implements TemplateMethod {
  private static final long serialVersionUID = 1;

  private static final double BEFORE_SECONDS = AverageBeat.BEFORE_SECONDS;
  private static final double AFTER_SECONDS = AverageBeat.AFTER_SECONDS;

  private static final Setting<Prefilter> PREFILTER =
      new Setting<>("prefilter", Prefilter.butterworth(1, 40));
  private static final Setting<Double> TRIM = new Setting<>("trim", 0.1);
  private static final Setting<Double> BLANKING_SECONDS = new Setting<>("blanking_s", 0.05);
  private static final Setting<Double> LEAST_STRETCH = new Setting<>("least_stretch", 0.9);
  private static final Setting<Double> MOST_STRETCH = new Setting<>("most_stretch", 1.1);
  private static final Setting<Optional<Double>> ONSET_SECONDS =
      new Setting<>("template_onset_s", Optional.empty());
  private static final Setting<Optional<Double>> END_SECONDS =
      new Setting<>("template_end_s", Optional.empty());
  private static final Setting<Optional<AverageBeat>> KEPT =
      new Setting<>("template", Optional.empty());

  private StretchMethod(Settings settings) {
    super(settings);
  }

  /** {@return the method as published, with automatic marks, after a band-pass of 1 to 40 Hz} */
  public static StretchMethod withDefaults() {
    return new StretchMethod(
        Settings.published(
            PREFILTER,
            TRIM,
            BLANKING_SECONDS,
            LEAST_STRETCH,
            MOST_STRETCH,
            ONSET_SECONDS,
            END_SECONDS,
            KEPT));
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public StretchMethod withPrefilter(Prefilter prefilter) {
    Require.notNull("prefilter", prefilter);
    return new StretchMethod(settings.with(PREFILTER, prefilter));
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
    return new StretchMethod(
        settings
            .with(ONSET_SECONDS, Optional.of(onsetSeconds))
            .with(END_SECONDS, Optional.of(endSeconds)));
  }

  /**
   * {@return a copy with another trimmed mean}
   *
   * @param share left out at each end, up to 0.49; the default is 0.1
   */
  public StretchMethod withTrim(double share) {
    Require.within("share", share, 0, 0.49);
    return new StretchMethod(settings.with(TRIM, share));
  }

  /**
   * {@return a copy with another start of the matched region}
   *
   * @param seconds after the R peak, up to 0.3; the default is 0.05
   */
  public StretchMethod withBlankingSeconds(double seconds) {
    Require.within("seconds", seconds, 0, 0.3);
    return new StretchMethod(settings.with(BLANKING_SECONDS, seconds));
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
    return new StretchMethod(settings.with(LEAST_STRETCH, least).with(MOST_STRETCH, most));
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
    FilteredLead beats = filtered(signal, fs, rPeaks);
    Require.that(beats.count() > 0, "rPeaks.length", 0, "at least 1");
    return averageOf(beats).at(fs);
  }

  @Override
  public StretchMethod withTemplateOf(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = filtered(signal, fs, rPeaks);
    return new StretchMethod(
        settings.with(
            KEPT,
            beats.count() == 0
                ? Optional.empty()
                : Optional.of(
                    marked(AverageBeat.of(beats, settings.get(TRIM)), beats, signal, rPeaks))));
  }

  @Override
  public boolean keepsTemplate() {
    return settings.get(KEPT).isPresent();
  }

  /** The marks become the operator's marks on the template, which is kept. */
  @Override
  public StretchMethod withReadersMarks(
      double[] signal, double fs, int[] rPeaks, double qrsOnset, double tEnd) {
    FilteredLead beats = filtered(signal, fs, rPeaks);
    int beat = beats.beatOf(tEnd);
    AverageBeat average = markedAverage(beats, signal, rPeaks);
    double onsetSeconds =
        Double.isNaN(qrsOnset) ? average.onsetSeconds : beats.secondsAfter(beat, qrsOnset);
    return new StretchMethod(settings.with(KEPT, Optional.of(average)))
        .withTemplateMarks(Math.min(0, onsetSeconds), beats.secondsAfter(beat, tEnd));
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats = filtered(signal, fs, rPeaks);
    if (beats.count() == 0) {
      return new double[0];
    }
    AverageBeat average =
        settings.get(END_SECONDS).isPresent()
            ? averageOf(beats)
            : markedAverage(beats, signal, rPeaks);
    double[] ends = stretched(average, beats);
    if (keepsTemplate()
        && !settings.get(END_SECONDS).isPresent()
        && Arrays.stream(ends).anyMatch(Double::isNaN)) {
      // QT has left the kept template's range, so these beats get one of their own time.
      double[] fresh =
          stretched(
              marked(AverageBeat.of(beats, settings.get(TRIM)), beats, signal, rPeaks), beats);
      Arrays.setAll(ends, beat -> Double.isNaN(ends[beat]) ? fresh[beat] : ends[beat]);
    }
    return ends;
  }

  private double[] stretched(AverageBeat average, FilteredLead beats) {
    double fs = beats.fs;
    double[] template = average.at(fs);
    int peak = beats.samples(BEFORE_SECONDS);
    double onset = fs * settings.get(ONSET_SECONDS).orElse(average.onsetSeconds);
    double end = fs * settings.get(END_SECONDS).orElse(Math.min(AFTER_SECONDS, average.endSeconds));
    int first = beats.samples(settings.get(BLANKING_SECONDS));
    if (Double.isNaN(onset + end) || end <= first + 1) {
      return beats.tEnds(beat -> Double.NaN);
    }
    StretchSearch search =
        new StretchSearch(
            Samples.window(template, peak + first, (int) end - first + 1),
            first,
            settings.get(LEAST_STRETCH),
            settings.get(MOST_STRETCH));
    return beats.tEnds(
        beat -> {
          double stretch = search.best(beats.x, beats.r[beat]);
          // Equation 3: the whole QT is stretched, and then counted from the template's onset.
          return keepsTemplate() && search.isAtLimit(stretch)
              ? Double.NaN
              : beats.r[beat] + onset + stretch * (end - onset);
        });
  }

  private FilteredLead filtered(double[] signal, double fs, int[] rPeaks) {
    return FilteredLead.atOwnRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
  }

  private AverageBeat averageOf(FilteredLead beats) {
    return settings.get(KEPT).orElseGet(() -> AverageBeat.of(beats, settings.get(TRIM)));
  }

  private AverageBeat markedAverage(FilteredLead beats, double[] signal, int[] rPeaks) {
    return settings.get(KEPT).orElseGet(() -> marked(averageOf(beats), beats, signal, rPeaks));
  }

  private static AverageBeat marked(
      AverageBeat average, FilteredLead beats, double[] signal, int[] rPeaks) {
    List<BeatMarks> marks = NeuralDelineator.withDefaults().delineate(signal, beats.fs, rPeaks);
    ToDoubleFunction<ToDoubleFunction<BeatMarks>> typical =
        point ->
            Stats.median(
                Stats.finite(
                    IntStream.range(0, beats.count())
                        .mapToDouble(
                            beat -> beats.secondsAfter(beat, point.applyAsDouble(marks.get(beat))))
                        .toArray()));
    return average.withMarks(
        typical.applyAsDouble(beat -> beat.qrs().onset()),
        typical.applyAsDouble(beat -> beat.t().end()));
  }
}
