package io.github.ecgqt.delineate.internal.steps;

import io.github.ecgqt.common.internal.Samples;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The modulus maxima of one wavelet scale within a window: the slopes of the waves there. */
public final class Slopes {
  private final double[] w;
  private final int[] at;

  public Slopes(double[] w, int from, int to, double least) {
    this(w, from, to, sample -> least);
  }

  /** Of a run of maxima with one sign, only the largest is a slope. The threshold is by sample. */
  public Slopes(double[] w, int from, int to, IntToDoubleFunction least) {
    this.w = w;
    int[] found = new int[Math.max(0, to - from + 1)];
    int count = 0;
    for (int i = Math.max(1, from); i <= Math.min(to, w.length - 2); i++) {
      if (Math.abs(w[i]) > least.applyAsDouble(i) && Samples.isPeak(w, i, Math.signum(w[i]))) {
        if (count == 0 || w[found[count - 1]] * w[i] < 0) {
          found[count++] = i;
        } else if (Math.abs(w[i]) > Math.abs(w[found[count - 1]])) {
          found[count - 1] = i;
        }
      }
    }
    at = Arrays.copyOf(found, count);
  }

  public int count() {
    return at.length;
  }

  public int sample(int slope) {
    return at[slope];
  }

  /** 0 for a slope that does not exist. */
  public double size(int slope) {
    return slope < 0 || slope >= at.length ? 0 : Math.abs(w[at[slope]]);
  }

  public boolean rises(int slope) {
    return w[at[slope]] > 0;
  }

  public int largest() {
    return IntStream.range(0, at.length).reduce((a, b) -> size(b) > size(a) ? b : a).orElse(-1);
  }

  /** The first slope of the wave that the largest makes with its larger neighbour. */
  public int mainWave() {
    int largest = largest();
    return size(largest - 1) > size(largest + 1) ? largest - 1 : largest;
  }

  /** Goes on from a slope to its neighbours, while they are large enough and near enough. */
  public int outermost(int slope, int direction, double least, int farthest) {
    int last = slope;
    while (size(last + direction) > least
        && Math.abs(at[last + direction] - at[last]) <= farthest) {
      last += direction;
    }
    return last;
  }

  /** The wave's peak between a slope and the next, where the scale crosses zero. */
  public double peakAfter(int slope) {
    int i = at[slope];
    while (w[i + 1] * w[at[slope]] > 0) {
      i++;
    }
    return i + w[i] / (w[i] - w[i + 1]) + SplineScales.OFFSET;
  }

  /** Where the modulus falls below a share of a slope's, or else has its first minimum. */
  public double edge(int slope, int direction, double share) {
    double sign = Math.signum(w[at[slope]]);
    double level = share * size(slope);
    int i = at[slope];
    for (; i + direction >= 0 && i + direction < w.length; i += direction) {
      double here = sign * w[i];
      double next = sign * w[i + direction];
      if (next <= level) {
        return i + direction * (here - level) / (here - next) + SplineScales.OFFSET;
      }
      if (next > here) {
        break;
      }
    }
    return i + SplineScales.OFFSET;
  }
}
