package io.github.ecgqt.delineate.internal.template;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.wavelet.internal.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * CORM's search: the template and the shift with the highest Pearson correlation, for each beat.
 *
 * <p>The templates are centred and scaled once, so that a correlation is a dot product over the
 * spread of the beat's window. The products of a batch of beats are one matrix product, and the
 * spreads come from running sums.
 */
public final class CorrelationSearch {
  /**
   * One beat's best match.
   *
   * @param template the template's index
   * @param shift in samples
   */
  public record Match(int template, int shift) {}

  private static final int BATCH = 32;
  private final List<double[]> templates;
  private final int[] starts;
  private final int mostShift;
  private final int shifts;
  private final int origin;
  private final float[][] weights;

  /**
   * Prepares a search.
   *
   * @param templates the stretched templates
   * @param starts how many samples after the R peak each begins
   * @param mostShift the largest shift to either side
   */
  public CorrelationSearch(List<double[]> templates, int[] starts, int mostShift) {
    this.templates = templates;
    this.starts = starts;
    this.mostShift = mostShift;
    shifts = 2 * mostShift + 1;
    origin = Arrays.stream(starts).min().getAsInt();
    int span =
        IntStream.range(0, starts.length)
                .map(t -> starts[t] + templates.get(t).length)
                .max()
                .getAsInt()
            - origin;
    weights =
        new float[Kernels.roundUp(starts.length, Kernels.ROW_MULTIPLE)]
            [Kernels.roundUp(span, Kernels.TERM_MULTIPLE)];
    for (int t = 0; t < starts.length; t++) {
      double[] unit = Samples.standardized(templates.get(t));
      for (int i = 0; i < unit.length; i++) {
        weights[t][starts[t] - origin + i] = (float) unit[i];
      }
    }
  }

  /**
   * {@return each beat's match}
   *
   * @param x the signal
   * @param rPeaks the beats
   */
  public List<Match> best(double[] x, int[] rPeaks) {
    int span = weights[0].length;
    int batch = Math.min(BATCH, rPeaks.length);
    float[][] rows = new float[span][batch * shifts];
    float[][] products = new float[weights.length][batch * shifts];
    float[][] windows = new float[batch][span + shifts];
    double[] sums = new double[span + shifts + 1];
    double[] squares = new double[sums.length];
    List<Match> matches = new ArrayList<>();
    for (int first = 0; first < rPeaks.length; first += batch) {
      int count = Math.min(batch, rPeaks.length - first);
      for (int slot = 0; slot < count; slot++) {
        double[] window =
            Samples.standardized(
                Samples.window(x, rPeaks[first + slot] + origin - mostShift, span + shifts));
        for (int i = 0; i < window.length; i++) {
          windows[slot][i] = (float) window[i];
        }
        for (int k = 0; k < span; k++) {
          System.arraycopy(windows[slot], k, rows[k], slot * shifts, shifts);
        }
      }
      Kernels.BEST.multiply(weights, new float[weights.length], rows, products, count * shifts);
      for (int slot = 0; slot < count; slot++) {
        matches.add(highest(products, slot, windows[slot], sums, squares));
      }
    }
    return matches;
  }

  /** Compares signed squares of the correlations, which needs no root and seldom a division. */
  private Match highest(
      float[][] products, int slot, float[] window, double[] sums, double[] squares) {
    for (int i = 0; i < window.length; i++) {
      sums[i + 1] = sums[i] + window[i];
      squares[i + 1] = squares[i] + (double) window[i] * window[i];
    }
    double highest = -2;
    int bestTemplate = starts.length / 2;
    int bestShift = mostShift;
    for (int t = 0; t < starts.length; t++) {
      int from = starts[t] - origin;
      int to = from + templates.get(t).length;
      double share = 1.0 / (to - from);
      float[] row = products[t];
      for (int shift = 0; shift < shifts; shift++) {
        double sum = sums[to + shift] - sums[from + shift];
        double spread = squares[to + shift] - squares[from + shift] - sum * sum * share;
        double product = row[slot * shifts + shift];
        double score = product * Math.abs(product);
        if (score > highest * spread && spread > 0) {
          highest = score / spread;
          bestTemplate = t;
          bestShift = shift;
        }
      }
    }
    return new Match(bestTemplate, bestShift - mostShift);
  }
}
