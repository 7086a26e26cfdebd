package io.github.ecgqt.common.internal;

import java.util.Arrays;
import java.util.BitSet;

/** One lead made ready for analysis. */
public final class Lead {
  private static final int PROBES = 64;
  private static final double EXTREME = 1e9;
  private final double[] raw;
  private final double[] samples;
  private final double fs;
  private final Gaps gaps;

  /**
   * Prepares a raw signal.
   *
   * @param signal the samples, which are not changed
   * @param fs the sampling rate in Hz
   */
  public Lead(double[] signal, double fs) {
    this.raw = signal;
    this.fs = fs;
    this.gaps = Gaps.in(signal, fs);
    this.samples = gaps.bridge(signal);
    tame(samples);
  }

  /**
   * Brings a signal in an extreme unit near 1, so that neither its squares nor its floats overflow.
   */
  private static void tame(double[] x) {
    double probed = 0;
    for (int i = 0; i < x.length; i += x.length / PROBES + 1) {
      probed = Math.max(probed, Math.abs(x[i]));
    }
    if (probed < 1 / EXTREME || probed > EXTREME) {
      // A power of two changes no digit.
      int exponent = Math.getExponent(Samples.range(x, 0, x.length));
      Arrays.setAll(x, i -> Math.scalb(x[i], -exponent));
    }
  }

  /**
   * {@return the lead with some seconds made a gap; this one if they are none}
   *
   * @param seconds counted from its start
   */
  public Lead without(BitSet seconds) {
    if (seconds.isEmpty()) {
      return this;
    }
    double[] rest = raw.clone();
    Bits.indices(seconds)
        .forEach(
            second ->
                Arrays.fill(rest, firstSampleOf(second), firstSampleOf(second + 1), Double.NaN));
    return new Lead(rest, fs);
  }

  private int firstSampleOf(int second) {
    return (int) Math.min(raw.length, Math.ceil(second * fs));
  }

  /** {@return the samples as the caller gave them; not to be changed} */
  public double[] raw() {
    return raw;
  }

  /** {@return the samples, without their offset and with the gaps bridged; not to be changed} */
  public double[] samples() {
    return samples;
  }

  /** {@return the sampling rate in Hz} */
  public double fs() {
    return fs;
  }

  /** {@return where the lead holds no ECG} */
  public Gaps gaps() {
    return gaps;
  }

  /**
   * {@return whether a range lies inside the signal and touches no gap}
   *
   * @param from the first sample
   * @param to the last sample
   */
  public boolean covers(double from, double to) {
    return from >= 0 && to <= samples.length - 1 && !gaps.touch(from, to);
  }
}
