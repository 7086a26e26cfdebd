package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.FirFilter;
import io.github.ecgqt.wavelet.Boundary;
import java.io.Serializable;
import java.util.Arrays;

/** The library's own filters. They say what they are when a method prints its settings. */
record NamedPrefilter(Kind kind, double lowHz, double highHz) implements Prefilter, Serializable {
  enum Kind {
    NONE,
    BUTTERWORTH,
    FIR
  }

  @Override
  public double[] apply(double[] signal, double fs) {
    return switch (kind) {
      case NONE -> signal;
      case BUTTERWORTH -> Butterworth.bandPass(2, lowHz, highHz, fs).zeroPhase(signal);
      case FIR -> windowedSinc(signal, fs);
    };
  }

  private double[] windowedSinc(double[] signal, double fs) {
    int half = Samples.count(1 / lowHz, fs);
    double[] padded = new double[signal.length + 2 * half];
    Boundary.SYMMETRIC.copy(signal, -half, padded);
    return Arrays.copyOfRange(
        FirFilter.bandPass(2 * half + 1, lowHz, highHz, fs).apply(padded),
        half,
        half + signal.length);
  }

  @Override
  public String toString() {
    return kind == Kind.NONE
        ? "none"
        : (kind == Kind.FIR ? "FIR " : "Butterworth ") + lowHz + " to " + highHz + " Hz";
  }
}
