package io.github.ecgqt.wavelet.internal;

import io.github.ecgqt.wavelet.internal.GridFft.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Correlates one signal with sets of taps by overlap-save. Two blocks share a transform, as its
 * real and imaginary part. Not thread-safe.
 */
final class FftPass {
  /** A larger transform leaves the second-level cache, and a smaller one has short loops. */
  private static final int USUAL_SIZE = 1 << 14;

  /** For a long span, whose overlap would waste much of the usual size. */
  private static final int LARGEST_SIZE = 1 << 15;

  private static final int SMALLEST_SIZE = 1 << 8;

  static final int LONGEST_SPAN = LARGEST_SIZE / 2;

  private final double[] signal;
  private final Continuation boundary;
  private final int first;
  private final int span;
  private final int step;
  private final GridFft fft;
  private final double[] block;
  private final Grid ofTaps;

  /** The signal's spectra, if several sets of taps share them; and else room for one. */
  private final List<Grid> spectra = new ArrayList<>();

  private final boolean keeps;

  /** Counted from the first sample that any tap reaches. */
  private final BitSet spoilt = new BitSet();

  /** All taps lie within a span that starts {@code first} samples after their output. */
  FftPass(double[] signal, Continuation boundary, int first, int span, boolean keeps) {
    this.signal = signal;
    this.boundary = boundary;
    this.first = first;
    this.span = span;
    this.keeps = keeps;
    block = new double[sizeFor(span, signal.length)];
    step = block.length - span + 1;
    fft = new GridFft(block.length);
    ofTaps = fft.newSpectrum();
  }

  /** A short signal gets the least size that takes it at once. */
  static int sizeFor(int span, int length) {
    int wanted = Math.min(span > USUAL_SIZE / 8 ? LARGEST_SIZE : USUAL_SIZE, length / 2 + 1 + span);
    return Math.max(SMALLEST_SIZE, 2 * Integer.highestOneBit(wanted - 1));
  }

  /** Tap 0 lies {@code offset} samples after the output. */
  void correlate(double[] taps, int offset, double[] out) {
    transformTaps(taps, offset - first);
    for (int pair = 0; 2L * pair * step < signal.length; pair++) {
      fft.inverseOfProduct(spectrumOf(pair), ofTaps);
      store(fft.values.re, 2L * pair * step, out);
      store(fft.values.im, (2L * pair + 1) * step, out);
    }
    for (int from = spoilt.nextSetBit(0), done = 0;
        from >= 0;
        from = spoilt.nextSetBit(spoilt.nextClearBit(from))) {
      int end = Math.max(done, Math.min(out.length, spoilt.nextClearBit(from) + first - offset));
      Arrays.fill(
          out,
          Math.min(end, Math.max(done, from + first - offset - taps.length + 1)),
          end,
          Double.NaN);
      done = end;
    }
  }

  /** Reversed for a correlation, and scaled, since the inverse transform is not. */
  private void transformTaps(double[] taps, int start) {
    Arrays.fill(block, 0);
    load(fft.values.im);
    for (int k = 0; k < taps.length; k++) {
      block[-(start + k) & (block.length - 1)] = taps[k] / block.length;
    }
    load(fft.values.re);
    fft.forward(ofTaps);
  }

  private Grid spectrumOf(int pair) {
    int slot = keeps ? pair : 0;
    if (slot == spectra.size()) {
      spectra.add(fft.newSpectrum());
    } else if (keeps) {
      return spectra.get(slot);
    }
    read(2L * pair * step);
    load(fft.values.re);
    read((2L * pair + 1) * step);
    load(fft.values.im);
    fft.forward(spectra.get(slot));
    return spectra.get(slot);
  }

  /** Samples that no output needs could only add rounding error, and a NaN would spoil all. */
  private void read(long from) {
    int needed = from < signal.length ? (int) Math.min(step, signal.length - from) + span - 1 : 0;
    if (needed > 0) {
      boundary.copy(signal, (int) from + first, block);
    }
    Arrays.fill(block, needed, block.length, 0);
    for (int i = 0; i < needed; i++) {
      if (!Double.isFinite(block[i])) {
        block[i] = 0;
        spoilt.set((int) from + i);
      }
    }
  }

  private void load(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(block, row * fft.columns, rows[row], 0, fft.columns);
    }
  }

  private void store(double[][] rows, long from, double[] out) {
    long count = Math.min(step, out.length - from);
    for (int done = 0; done < count; done += fft.columns) {
      System.arraycopy(
          rows[done / fft.columns],
          0,
          out,
          (int) from + done,
          (int) Math.min(fft.columns, count - done));
    }
  }
}
