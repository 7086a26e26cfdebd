package io.github.ecgqt.wavelet;

/** A mother wavelet for {@link Cwt}. Each has unit energy and is centred on 0. */
public enum ContinuousWavelet {
  /** Proportional to -t exp(-t²/2). The transform is positive where the signal falls. */
  GAUSSIAN_DERIVATIVE(1 / (2 * Math.PI), 7),
  /** Proportional to (1 - t²) exp(-t²/2). The transform is positive at a peak. */
  MEXICAN_HAT(Math.sqrt(2) / (2 * Math.PI), 7),
  /** The real Morlet wavelet, proportional to cos(5t) exp(-t²/2). */
  MORLET(5 / (2 * Math.PI), 7),
  /** The Coiflet of order 1, moved so that its main lobe, which points up, lies at 0. */
  COIFLET_1(0.8, 3);
  private final double centreFrequency;
  private final double halfWidth;

  ContinuousWavelet(double centreFrequency, double halfWidth) {
    this.centreFrequency = centreFrequency;
    this.halfWidth = halfWidth;
  }

  /**
   * {@return the frequency at scale 1 in cycles per sample: the spectrum's peak, or PyWavelets' 0.8
   * for the Coiflet}
   */
  public double centreFrequency() {
    return centreFrequency;
  }

  /**
   * {@return the wavelet's value}
   *
   * @param t the time, in units of the scale
   */
  public double valueAt(double t) {
    double bell = Math.exp(-t * t / 2) / Math.pow(Math.PI, 0.25);
    return switch (this) {
      case GAUSSIAN_DERIVATIVE -> -Math.sqrt(2) * t * bell;
      case MEXICAN_HAT -> 2 / Math.sqrt(3) * (1 - t * t) * bell;
      case MORLET -> Math.sqrt(2) * Math.cos(5 * t) * bell;
      case COIFLET_1 -> CoifletShape.valueAt(t);
    };
  }

  /** The wavelet at a scale, sampled. The taps sum to 0, so that an offset has no effect. */
  double[] taps(double scale) {
    int half = (int) Math.ceil(halfWidth * scale);
    // The Coiflet has corners, which single points would hit or miss by chance.
    int points = this == COIFLET_1 ? (int) Math.ceil(256 / scale) : 1;
    double[] taps = new double[2 * half + 1];
    double sum = 0;
    for (int k = 0; k < taps.length; k++) {
      for (int p = 0; p < points; p++) {
        taps[k] +=
            valueAt((k - half + (p + 0.5) / points - 0.5) / scale) / (points * Math.sqrt(scale));
      }
      sum += taps[k];
    }
    for (int k = 0; k < taps.length; k++) {
      taps[k] -= sum / taps.length;
    }
    return taps;
  }
}
