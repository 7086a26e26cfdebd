package io.github.ecgqt.wavelet.internal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Slides an odd number of taps along a signal, directly or by FFT, whichever costs less. */
public final class Correlator {
  /** The measured cost of a transform for each complex value, in direct taps. */
  private static final int FFT_COST_IN_TAPS = 60;

  /** The same of its short loops and its arrays, in values. */
  private static final int FFT_SETUP_IN_VALUES = 2000;

  private final double[] taps;

  /**
   * Wraps the taps.
   *
   * @param taps the weights, which must not change afterwards
   */
  public Correlator(double[] taps) {
    this.taps = taps;
  }

  /**
   * Correlates with the middle tap on each sample.
   *
   * @param signal the input
   * @param boundary how it continues
   * @param out another array, as long as the input
   */
  public void centred(double[] signal, Continuation boundary, double[] out) {
    new Bank(List.of(this), signal, boundary).centred(0, out);
  }

  /** Several sets of taps on one signal, which share its FFT. Not thread-safe. */
  public static final class Bank {
    private final List<Correlator> members;
    private final double[] signal;
    private final Continuation boundary;
    private @Nullable FftPass shared;

    /**
     * Joins them.
     *
     * @param members the sets
     * @param signal the input
     * @param boundary how it continues
     */
    public Bank(List<Correlator> members, double[] signal, Continuation boundary) {
      this.members = members;
      this.signal = signal;
      this.boundary = boundary;
    }

    /**
     * Correlates with the middle tap on each sample.
     *
     * @param index of the set
     * @param out another array, as long as the input
     */
    public void centred(int index, double[] out) {
      Correlator one = members.get(index);
      if (one.isCheaperDirectly(signal.length, members.size() > 1)) {
        one.directly(signal, boundary, out);
      } else if (one.taps.length > FftPass.LONGEST_SPAN) {
        one.inParts(signal, boundary, out);
      } else {
        if (shared == null) {
          int span =
              members.stream()
                  .mapToInt(member -> member.taps.length)
                  .filter(length -> length <= FftPass.LONGEST_SPAN)
                  .max()
                  .orElse(1);
          shared = new FftPass(signal, boundary, -(span / 2), span, members.size() > 1);
        }
        shared.correlate(one.taps, -(one.taps.length / 2), out);
      }
    }
  }

  private boolean isCheaperDirectly(int count, boolean sharesSpectra) {
    int span = Math.min(taps.length, FftPass.LONGEST_SPAN);
    int size = FftPass.sizeFor(span, count);
    double transforms = Math.ceil(count / (2 * (size - span + 1.0))) * (sharesSpectra ? 1 : 2) + 1;
    return (double) count * taps.length
        <= Math.ceil((double) taps.length / span)
            * transforms
            * (size + FFT_SETUP_IN_VALUES)
            * FFT_COST_IN_TAPS;
  }

  private void directly(double[] signal, Continuation boundary, double[] out) {
    int n = signal.length;
    int half = taps.length / 2;
    if (n <= 4 * half) {
      padded(signal, boundary, 0, n, out);
      return;
    }
    padded(signal, boundary, 0, half, out);
    Kernels.BEST.correlate(signal, 0, taps, out, half, n - 2 * half);
    padded(signal, boundary, n - half, half, out);
  }

  private void padded(double[] signal, Continuation boundary, int from, int count, double[] out) {
    if (count > 0) {
      double[] x = new double[count + taps.length - 1];
      boundary.copy(signal, from - taps.length / 2, x);
      Kernels.BEST.correlate(x, 0, taps, out, from, count);
    }
  }

  private void inParts(double[] signal, Continuation boundary, double[] out) {
    double[] sums = new double[out.length];
    Arrays.fill(out, 0);
    for (int start = 0; start < taps.length; start += FftPass.LONGEST_SPAN) {
      double[] part =
          Arrays.copyOfRange(taps, start, Math.min(taps.length, start + FftPass.LONGEST_SPAN));
      int first = start - taps.length / 2;
      new FftPass(signal, boundary, first, part.length, false).correlate(part, first, sums);
      for (int i = 0; i < out.length; i++) {
        out[i] += sums[i];
      }
    }
  }
}
