package io.github.ecgqt.wavelet.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Slides an odd number of taps along a signal, directly or by FFT, whichever costs less. */
public final class Correlator {
  /** The measured cost of an FFT pass per sample, in direct taps. */
  private static final int FFT_COST_IN_TAPS = 44;

  /** The cost of preparing an FFT, in blocks. */
  private static final int FFT_SETUP_IN_BLOCKS = 4;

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
    centred(List.of(this), signal, boundary, new double[][] {out});
  }

  /**
   * The same for several sets of taps, which share the signal's FFT.
   *
   * @param bank the sets
   * @param signal the input
   * @param boundary how it continues
   * @param outs an array for each set
   */
  public static void centred(
      List<Correlator> bank, double[] signal, Continuation boundary, double[][] outs) {
    List<FftPass.Term> shared = new ArrayList<>();
    for (int i = 0; i < bank.size(); i++) {
      Correlator one = bank.get(i);
      if (one.isCheaperDirectly(signal.length)) {
        one.directly(signal, boundary, outs[i]);
      } else if (one.taps.length <= FftPass.LONGEST_SPAN) {
        shared.add(new FftPass.Term(one.taps, -(one.taps.length / 2), outs[i], false));
      } else {
        one.inParts(signal, boundary, outs[i]);
      }
    }
    if (!shared.isEmpty()) {
      new FftPass(shared).run(signal, boundary);
    }
  }

  private boolean isCheaperDirectly(int count) {
    int span = Math.min(taps.length, FftPass.LONGEST_SPAN);
    int size = FftPass.sizeFor(span);
    double blocks = Math.ceil(count / (size - span + 1.0)) + FFT_SETUP_IN_BLOCKS;
    return (double) count * taps.length
        <= Math.ceil((double) taps.length / span) * blocks * size * FFT_COST_IN_TAPS;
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
    for (int start = 0; start < taps.length; start += FftPass.LONGEST_SPAN) {
      double[] part =
          Arrays.copyOfRange(taps, start, Math.min(taps.length, start + FftPass.LONGEST_SPAN));
      new FftPass(List.of(new FftPass.Term(part, start - taps.length / 2, out, start > 0)))
          .run(signal, boundary);
    }
  }
}
