package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.template.CorrelationSearch;
import io.github.ecgqt.delineate.internal.template.TWaveTemplate;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Method {@code corm}: a template T wave is shifted and stretched to correlate best with each beat
 * (Baas et al. 2010).
 *
 * <p>The template is the mean of the aligned RR intervals that Hotelling's T² does not reject,
 * marked by {@link HaarMethod} within 52 to 60 % of the RR interval, short of the P and U waves;
 * every beat shares the error of that mark. The work is done at 250 Hz. The paper leaves open the
 * filter (here 0.5 to 40 Hz), the shifts (60 ms), the refinement's reach (two steps) and the
 * falling edge's weight (3). Stretches are about the wave's middle, which only renames the shifts
 * of equation 6.
 *
 * <p>Paper: Baas T et al. Comparison of Three T-Wave Delineation Algorithms Based on Wavelet
 * Filterbank, Correlation and PCA. Computing in Cardiology 2010;37:361-364.
 */
public final class CorrelationMethod extends BaasMethod implements TemplateMethod {
  private static final long serialVersionUID = 1;

  private static final int REFINEMENT_STEPS = 2;
  private static final Setting<Double> EDGE_WEIGHT = new Setting<>("edge_weight", 3.0);

  private CorrelationMethod(Settings settings) {
    super(settings);
  }

  /** {@return the method as published} */
  public static CorrelationMethod withDefaults() {
    return new CorrelationMethod(PUBLISHED.with(EDGE_WEIGHT, EDGE_WEIGHT.published));
  }

  /**
   * {@return a copy with another filter}
   *
   * @param prefilter the filter, or {@link Prefilter#none()}
   */
  public CorrelationMethod withPrefilter(Prefilter prefilter) {
    return new CorrelationMethod(prefilter(prefilter));
  }

  /**
   * {@return a copy with other intervals for the template}
   *
   * @param share of the RR interval, from 0.3 to 1; the default is 0.7
   */
  public CorrelationMethod withKeptShare(double share) {
    return new CorrelationMethod(keptShare(share));
  }

  /**
   * {@return a copy with other limits of the stretch}
   *
   * @param least from 0.5 to 1; the default is 0.88
   * @param most from 1 to 2; the default is 1.13
   */
  public CorrelationMethod withStretchLimits(double least, double most) {
    return new CorrelationMethod(stretchLimits(least, most));
  }

  /**
   * {@return a copy with another limit of the shift}
   *
   * @param seconds to either side, up to 0.3
   */
  public CorrelationMethod withShiftSeconds(double seconds) {
    return new CorrelationMethod(shiftSeconds(seconds));
  }

  /**
   * {@return a copy with another weight of the falling edge}
   *
   * @param weight above 0, the rest of the wave having 1
   */
  public CorrelationMethod withEdgeWeight(double weight) {
    return new CorrelationMethod(settings.with(EDGE_WEIGHT, Require.positive("weight", weight)));
  }

  @Override
  public CorrelationMethod withTemplateOf(double[] signal, double fs, int[] rPeaks) {
    return new CorrelationMethod(templateOf(signal, fs, rPeaks));
  }

  @Override
  public boolean keepsTemplate() {
    return settings.get(KEPT).isPresent();
  }

  /** The T end becomes the mark of the template, which is kept. */
  @Override
  public CorrelationMethod withReadersMarks(
      double[] signal, double fs, int[] rPeaks, double qrsOnset, double tEnd) {
    return new CorrelationMethod(readersMark(signal, fs, rPeaks, tEnd));
  }

  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    return matched(signal, fs, rPeaks, this::match);
  }

  private double[] match(FilteredLead beats, TWaveTemplate template) {
    double[] stretches = stretches();
    int[] starts =
        Arrays.stream(stretches)
            .mapToInt(
                stretch -> (int) Math.round(template.stretched(template.wave.onset(), stretch)))
            .toArray();
    double[] ends =
        Arrays.stream(stretches)
            .map(stretch -> template.stretched(template.wave.end(), stretch))
            .toArray();
    List<double[]> versions =
        IntStream.range(0, starts.length)
            .mapToObj(i -> template.sample(stretches[i], starts[i], (int) ends[i] - starts[i] + 1))
            .collect(Lists.unmodifiable());
    List<CorrelationSearch.Match> matches =
        new CorrelationSearch(versions, starts, mostShift()).best(beats.x, beats.r);
    return beats.tEnds(
        beat -> {
          CorrelationSearch.Match match = matches.get(beat);
          double lowest = Double.POSITIVE_INFINITY;
          double tEnd = Double.NaN;
          double[] errors = new double[2 * REFINEMENT_STEPS + 1];
          int earliest = beats.r[beat] + match.shift() - REFINEMENT_STEPS;
          for (int i = Math.max(0, match.template() - REFINEMENT_STEPS);
              i <= Math.min(starts.length - 1, match.template() + REFINEMENT_STEPS);
              i++) {
            int edge = (int) template.stretched(template.wave.peak(), stretches[i]) - starts[i];
            for (int k = 0; k < errors.length; k++) {
              errors[k] = weightedError(beats.x, earliest + k + starts[i], versions.get(i), edge);
            }
            int best = Samples.extreme(errors, 0, errors.length, -1);
            if (errors[best] < lowest) {
              lowest = errors[best];
              tEnd = earliest + Samples.vertex(errors, best) + ends[i];
            }
          }
          return isOutOfReach(match.shift()) ? Double.NaN : tEnd;
        });
  }

  /** Equation 5, after the vertical shift that makes it least. */
  private double weightedError(double[] x, int from, double[] template, int edge) {
    double edgeWeight = settings.get(EDGE_WEIGHT);
    double weights = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < template.length; i++) {
      double weight = i < edge ? 1 : edgeWeight;
      double difference = Samples.held(x, from + i) - template[i];
      weights += weight;
      sum += weight * difference;
      squares += weight * difference * difference;
    }
    return (squares - sum * sum / weights) / weights;
  }
}
