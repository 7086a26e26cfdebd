package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.template.NearestTemplate;
import io.github.ecgqt.delineate.internal.template.TWaveTemplate;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Method {@code pcam}: as {@link CorrelationMethod}, but the shift and the stretch are those of the
 * nearest template in two principal component analyses (Baas et al. 2010).
 *
 * <p>The paper notes that the two are not independent, and does not say how to join them. Here the
 * shift is found first, and the stretch, about the wave's middle, in the shifted beat. Beats and
 * templates are compared free of level and height.
 *
 * <p>Paper: Baas T et al. Comparison of Three T-Wave Delineation Algorithms Based on Wavelet
 * Filterbank, Correlation and PCA. Computing in Cardiology 2010;37:361-364.
 */
public final class PcaMethod extends BaasMethod implements TemplateMethod {
  private static final long serialVersionUID = 1;

  private PcaMethod(Settings settings) {
    super(settings);
  }

  /** {@return the method as published} */
  public static PcaMethod withDefaults() {
    return new PcaMethod(PUBLISHED);
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public PcaMethod withPrefilter(Prefilter prefilter) {
    return new PcaMethod(prefilter(prefilter));
  }

  /**
   * {@return a copy with other intervals for the template}
   *
   * @param share of the RR interval, from 0.3 to 1; the default is 0.7
   */
  public PcaMethod withKeptShare(double share) {
    return new PcaMethod(keptShare(share));
  }

  /**
   * {@return a copy with other limits of the stretch}
   *
   * @param least from 0.5 to 1; the default is 0.88
   * @param most from 1 to 2; the default is 1.13
   */
  public PcaMethod withStretchLimits(double least, double most) {
    return new PcaMethod(stretchLimits(least, most));
  }

  /**
   * {@return a copy with another limit of the shift}
   *
   * @param seconds to either side, up to 0.3; the default is 0.06
   */
  public PcaMethod withShiftSeconds(double seconds) {
    return new PcaMethod(shiftSeconds(seconds));
  }

  @Override
  public PcaMethod withTemplateOf(double[] signal, double fs, int[] rPeaks) {
    return new PcaMethod(templateOf(signal, fs, rPeaks));
  }

  @Override
  public boolean keepsTemplate() {
    return settings.get(KEPT).isPresent();
  }

  /** The T end becomes the mark of the template, which is kept. */
  @Override
  public PcaMethod withReadersMarks(
      double[] signal, double fs, int[] rPeaks, double qrsOnset, double tEnd) {
    return new PcaMethod(readersMark(signal, fs, rPeaks, tEnd));
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    return matched(signal, fs, rPeaks, this::match);
  }

  private double[] match(FilteredLead beats, TWaveTemplate template) {
    int from = (int) template.wave.onset();
    int length = (int) template.wave.end() - from + 1;
    int mostShift = mostShift();
    double[] stretches = stretches();
    NearestTemplate byShift =
        new NearestTemplate(
            IntStream.rangeClosed(-mostShift, mostShift)
                .mapToObj(shift -> Samples.standardized(template.sample(1, from - shift, length)))
                .collect(Lists.unmodifiable()));
    NearestTemplate byStretch =
        new NearestTemplate(
            Arrays.stream(stretches)
                .mapToObj(stretch -> Samples.standardized(template.sample(stretch, from, length)))
                .collect(Lists.unmodifiable()));
    double[] shifted = new double[length];
    return beats.tEnds(
        beat -> {
          int r = beats.r[beat];
          double shift =
              byShift.find(Samples.standardized(Samples.window(beats.x, r + from, length)))
                  - mostShift;
          Arrays.setAll(shifted, i -> Samples.at(beats.x, r + from + shift + i));
          double stretch = Samples.at(stretches, byStretch.find(Samples.standardized(shifted)));
          return isOutOfReach(shift)
              ? Double.NaN
              : r + template.stretched(template.wave.end(), stretch) + shift;
        });
  }
}
