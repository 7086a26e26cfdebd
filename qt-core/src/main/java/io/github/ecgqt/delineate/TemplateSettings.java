package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.template.TTemplate;
import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What CORM and PCAM let a caller adjust. */
record TemplateSettings(
    Prefilter prefilter,
    double keptShare,
    double leastStretch,
    double mostStretch,
    double shiftSeconds) {
  private static final double STRETCH_STEP = 0.01;
  static final TemplateSettings PUBLISHED =
      new TemplateSettings(Prefilter.butterworth(0.5, 40), 0.7, 0.88, 1.13, 0.06);

  TemplateSettings withPrefilter(Prefilter other) {
    return new TemplateSettings(
        Require.notNull("prefilter", other), keptShare, leastStretch, mostStretch, shiftSeconds);
  }

  TemplateSettings withKeptShare(double share) {
    return new TemplateSettings(
        prefilter, Require.within("share", share, 0.3, 1), leastStretch, mostStretch, shiftSeconds);
  }

  TemplateSettings withStretchLimits(double least, double most) {
    return new TemplateSettings(
        prefilter,
        keptShare,
        Require.within("least", least, 0.5, 1),
        Require.within("most", most, 1, 2),
        shiftSeconds);
  }

  TemplateSettings withShiftSeconds(double seconds) {
    return new TemplateSettings(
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
    return Samples.count(shiftSeconds, FilteredLead.PAPER_FS);
  }

  /** Lets a method match the lead's template to its beats. Without one, no beat has a T end. */
  double[] findTEnds(
      double[] signal,
      double fs,
      int[] rPeaks,
      BiFunction<FilteredLead, TTemplate, double[]> match) {
    FilteredLead beats = FilteredLead.atPaperRate(signal, fs, rPeaks, prefilter::apply);
    return TTemplate.of(beats, keptShare, TemplateSettings::markByWam)
        .map(template -> match.apply(beats, template))
        .orElseGet(() -> beats.tEnds(beat -> Double.NaN));
  }

  private static TTemplate.Marks markByWam(double[] meanBeat, double rrSeconds) {
    HaarMethod wam = HaarMethod.withDefaults();
    Wave wave = wam.tWave(wam.details(meanBeat), 0, rrSeconds);
    return new TTemplate.Marks(wave.onset(), wave.peak(), wave.end());
  }
}
