package io.github.ecgqt.internal;

/** One lead made ready for analysis. */
public final class Lead {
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
    this.fs = fs;
    this.gaps = Gaps.in(signal, fs);
    this.samples = gaps.bridge(signal);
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
