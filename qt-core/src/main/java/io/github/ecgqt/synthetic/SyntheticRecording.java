package io.github.ecgqt.synthetic;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;

/** A generated ECG with its true marks, which hold for every lead. */
public final class SyntheticRecording {
  private final double[][] leads;
  private final double fs;
  private final List<BeatMarks> beats;

  SyntheticRecording(double[][] leads, double fs, List<BeatMarks> beats) {
    this.leads = leads;
    this.fs = fs;
    this.beats = List.copyOf(beats);
  }

  /** {@return a copy of the samples in mV, by lead} */
  public double[][] leads() {
    return Arrays.stream(leads).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * {@return a copy of one lead, in mV}
   *
   * @param index the lead, from 0
   */
  public double[] lead(int index) {
    return leads[Require.within("index", index, 0, leads.length - 1)].clone();
  }

  /** {@return the sampling rate in Hz} */
  public double fs() {
    return fs;
  }

  /**
   * {@return the beats, all of which lie wholly inside the signal; an ectopic one has no P wave}
   */
  public List<BeatMarks> beats() {
    return beats;
  }

  /** {@return the samples of the R peaks: the main deflections of the first lead} */
  public int[] rPeaks() {
    return beats.stream().mapToInt(beat -> (int) Math.round(beat.rPeak())).toArray();
  }
}
