package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.template.TWaveTemplate;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The settings and the template that CORM and PCAM share. */
abstract class BaasMethod extends PublishedMethod {
  private static final long serialVersionUID = 1;

  static final Setting<Prefilter> PREFILTER =
      new Setting<>("prefilter", Prefilter.butterworth(0.5, 40));
  static final Setting<Double> KEPT_SHARE = new Setting<>("kept_share", 0.7);
  static final Setting<Double> LEAST_STRETCH = new Setting<>("least_stretch", 0.88);
  static final Setting<Double> MOST_STRETCH = new Setting<>("most_stretch", 1.13);
  static final Setting<Double> SHIFT_SECONDS = new Setting<>("shift_s", 0.06);
  static final Setting<Optional<TWaveTemplate>> KEPT = new Setting<>("template", Optional.empty());
  static final Settings PUBLISHED =
      Settings.published(PREFILTER, KEPT_SHARE, LEAST_STRETCH, MOST_STRETCH, SHIFT_SECONDS, KEPT);
  private static final double STRETCH_STEP = 0.01;

  // The search for the template's T wave ends before the next P wave, within these shares of RR.
  private static final double P_TO_R_SECONDS = 0.3;
  private static final double LEAST_SEARCH_SHARE = 0.52;
  private static final double MOST_SEARCH_SHARE = 0.6;

  /** Later than this, at a usual rate, a wave is more often a U wave. */
  private static final double LATEST_SECONDS = 0.48;

  BaasMethod(Settings settings) {
    super(settings);
  }

  final Settings prefilter(Prefilter prefilter) {
    return settings.with(PREFILTER, Require.notNull("prefilter", prefilter));
  }

  final Settings keptShare(double share) {
    return settings.with(KEPT_SHARE, Require.within("share", share, 0.3, 1));
  }

  final Settings stretchLimits(double least, double most) {
    return settings
        .with(LEAST_STRETCH, Require.within("least", least, 0.5, 1))
        .with(MOST_STRETCH, Require.within("most", most, 1, 2));
  }

  final Settings shiftSeconds(double seconds) {
    return settings.with(SHIFT_SECONDS, Require.within("seconds", seconds, 0, 0.3));
  }

  final Settings templateOf(double[] signal, double fs, int[] rPeaks) {
    return settings.with(KEPT, built(filtered(signal, fs, rPeaks)));
  }

  final Settings readersMark(double[] signal, double fs, int[] rPeaks, double tEnd) {
    FilteredLead beats = filtered(signal, fs, rPeaks);
    double seconds = beats.secondsAfter(beats.beatOf(tEnd), tEnd);
    Optional<TWaveTemplate> template = keptOrBuilt(beats);
    Require.that(template.isPresent(), "tEnd", tEnd, "in a lead whose mean beat has a T wave");
    return settings.with(KEPT, template.map(found -> found.withEndSeconds(seconds)));
  }

  final double[] stretches() {
    double least = settings.get(LEAST_STRETCH);
    return IntStream.rangeClosed(
            0, (int) Math.round((settings.get(MOST_STRETCH) - least) / STRETCH_STEP))
        .mapToDouble(i -> least + i * STRETCH_STEP)
        .toArray();
  }

  final int mostShift() {
    return Samples.count(settings.get(SHIFT_SECONDS), FilteredLead.PAPER_FS);
  }

  /** Whether a beat has moved out of a kept template's reach. */
  final boolean isOutOfReach(double shift) {
    return settings.get(KEPT).isPresent() && mostShift() > 0 && Math.abs(shift) >= mostShift();
  }

  /** Lets a method match the template to the lead's beats. Without one, no beat has a T end. */
  final double[] matched(
      double[] signal,
      double fs,
      int[] rPeaks,
      BiFunction<FilteredLead, TWaveTemplate, double[]> match) {
    FilteredLead beats = filtered(signal, fs, rPeaks);
    return keptOrBuilt(beats)
        .filter(template -> beats.count() > 0)
        .map(template -> match.apply(beats, template))
        .orElseGet(() -> beats.tEnds(beat -> Double.NaN));
  }

  private FilteredLead filtered(double[] signal, double fs, int[] rPeaks) {
    return FilteredLead.atPaperRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
  }

  private Optional<TWaveTemplate> keptOrBuilt(FilteredLead beats) {
    return settings.get(KEPT).isPresent() ? settings.get(KEPT) : built(beats);
  }

  private Optional<TWaveTemplate> built(FilteredLead beats) {
    return TWaveTemplate.of(beats, settings.get(KEPT_SHARE), BaasMethod::markByWam);
  }

  private static TWaveTemplate.Marks markByWam(double[] meanBeat, double rrSeconds) {
    double share =
        Math.max(
            LEAST_SEARCH_SHARE,
            Math.min(
                MOST_SEARCH_SHARE,
                Math.min(LATEST_SECONDS, rrSeconds - P_TO_R_SECONDS) / rrSeconds));
    HaarMethod wam = HaarMethod.withDefaults();
    Wave wave = wam.tWave(wam.details(meanBeat), 0, rrSeconds, share);
    return new TWaveTemplate.Marks(wave.onset(), wave.peak(), wave.end());
  }
}
