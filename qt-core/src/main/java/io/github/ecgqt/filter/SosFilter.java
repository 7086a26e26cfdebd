package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;

/**
 * A recursive filter as a cascade of second-order sections. {@link Butterworth}, {@link Bessel} and
 * {@link Chebyshev} design them. Immutable.
 *
 * <p>A NaN or an infinity stays in the filter's memory: it spoils every later output of a causal
 * run, and all of a zero-phase run. Bridge gaps first. An empty signal gives an empty one.
 *
 * <p>Results agree with SciPy's to 1e-9 of the signal's range if each corner lies above a
 * thousandth of the rate. Below that, both lose digits with the square of the rate over the corner,
 * as the poles crowd toward 1.
 */
public final class SosFilter {
  private final double[][] sections;
  private final Cascade cascade;

  private SosFilter(double[][] sections) {
    this.sections = sections;
    this.cascade = new Cascade(sections);
  }

  /**
   * {@return a filter with the given coefficients}
   *
   * @param sections stable rows {@code b0, b1, b2, a0, a1, a2}, as in SciPy, with b0 and a0 not 0
   */
  public static SosFilter of(double[][] sections) {
    Require.within("sections.length", Require.notNull("sections", sections).length, 1, 1000);
    double[][] scaled = new double[sections.length][];
    for (int i = 0; i < scaled.length; i++) {
      double[] row = Require.notNull("a section", sections[i]).clone();
      Require.within("a section's length", row.length, 6, 6);
      for (int k = 0; k < row.length; k++) {
        row[k] /= sections[i][3];
      }
      if (!isStable(row[4], row[5]) || row[0] == 0 || !Double.isFinite(row[0] + row[1] + row[2])) {
        Require.that(
            false,
            "sections[" + i + "]",
            Arrays.toString(sections[i]),
            "finite and stable, with b0 and a0 not 0");
      }
      scaled[i] = row;
    }
    return new SosFilter(scaled);
  }

  /**
   * {@return a filter with a transfer function, as {@code scipy.signal.tf2sos} parts it} Above an
   * order of about 6 such coefficients have already lost digits, and sections are better.
   *
   * @param b the numerator, of up to 33 finite numbers, of which the first is not 0
   * @param a the denominator, likewise; its roots must lie inside the unit circle
   */
  public static SosFilter of(double[] b, double[] a) {
    List<double[]> zeros = Polynomial.factors(checked("b", b));
    List<double[]> poles = Polynomial.factors(checked("a", a));
    double[][] sections = new double[Math.max(1, Math.max(zeros.size(), poles.size()))][];
    double[] none = {1, 0, 0};
    for (int i = 0; i < sections.length; i++) {
      double[] top = i < zeros.size() ? zeros.get(i) : none;
      double[] bottom = i < poles.size() ? poles.get(i) : none;
      Require.that(
          isStable(bottom[1], bottom[2]),
          "a",
          Arrays.toString(a),
          "stable; where its poles cancel zeros, use FirFilter.of");
      double gain = i == 0 ? b[0] / a[0] : 1;
      sections[i] = new double[] {gain, gain * top[1], gain * top[2], 1, bottom[1], bottom[2]};
    }
    return of(sections);
  }

  private static boolean isStable(double a1, double a2) {
    return Math.abs(a2) < 1 && Math.abs(a1) < 1 + a2;
  }

  private static double[] checked(String name, double[] terms) {
    Require.within(name + ".length", Require.notNull(name, terms).length, 1, 33);
    Require.that(
        terms[0] != 0 && Arrays.stream(terms).allMatch(Double::isFinite),
        name,
        Arrays.toString(terms),
        "finite, and not start with 0");
    return terms;
  }

  /**
   * {@return a notch for mains hum, as {@code scipy.signal.iirnotch}}
   *
   * @param hz the frequency to remove
   * @param quality that frequency over the notch's width at -3 dB; 30 is usual
   * @param fs the sampling rate in Hz
   */
  public static SosFilter notch(double hz, double quality, double fs) {
    Frequencies.belowNyquist("hz", hz, fs);
    double widthHz =
        Frequencies.belowNyquist("hz / quality", hz / Require.positive("quality", quality), fs);
    double gain = 1 / (1 + Math.tan(Math.PI * widthHz / fs));
    double middle = -2 * gain * Math.cos(2 * Math.PI * hz / fs);
    return of(new double[][] {{gain, middle, gain, 1, middle, 2 * gain - 1}});
  }

  /**
   * {@return this filter followed by another}
   *
   * @param next the second filter
   */
  public SosFilter andThen(SosFilter next) {
    double[][] both =
        Arrays.copyOf(sections, sections.length + Require.notNull("next", next).sections.length);
    System.arraycopy(next.sections, 0, both, sections.length, next.sections.length);
    return new SosFilter(both);
  }

  /** {@return a copy of the coefficients, as rows {@code b0, b1, b2, 1, a1, a2}} */
  public double[][] sections() {
    return Arrays.stream(sections).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * {@return the amplitude gain of one pass}
   *
   * @param hz the frequency
   * @param fs the sampling rate in Hz
   */
  public double gainAt(double hz, double fs) {
    return responseAt(hz, fs).abs();
  }

  /**
   * {@return the phase of one pass, from -π to π}
   *
   * @param hz the frequency
   * @param fs the sampling rate in Hz
   */
  public double phaseAt(double hz, double fs) {
    return responseAt(hz, fs).angle();
  }

  /**
   * {@return the group delay of one pass in samples; it has no meaning where the gain is 0}
   *
   * @param hz the frequency
   * @param fs the sampling rate in Hz
   */
  public double groupDelayAt(double hz, double fs) {
    Complex z = Frequencies.onCircle(hz, fs);
    return Arrays.stream(sections)
        .mapToDouble(
            section -> Polynomial.delay(section, 0, 3, z) - Polynomial.delay(section, 3, 6, z))
        .sum();
  }

  private Complex responseAt(double hz, double fs) {
    Complex z = Frequencies.onCircle(hz, fs);
    return Arrays.stream(sections)
        .map(section -> response(section, z))
        .reduce(new Complex(1, 0), Complex::times);
  }

  static Complex response(double[] section, Complex z) {
    return Polynomial.response(section, 0, 3, z)
        .times(Polynomial.response(section, 3, 6, z).inverse());
  }

  /**
   * Filters forward and backward, as {@code scipy.signal.sosfiltfilt}, so that no wave moves. A
   * signal that SciPy would refuse as too short is padded with as many samples as it can give.
   *
   * @param signal the input
   * @return the filtered copy
   */
  public double[] zeroPhase(double[] signal) {
    double[] out = new double[Require.notNull("signal", signal).length];
    zeroPhase(signal, out);
    return out;
  }

  /**
   * As {@link #zeroPhase(double[])}, into the caller's array.
   *
   * @param signal the input
   * @param out as long as the input; it may be the input
   */
  public void zeroPhase(double[] signal, double[] out) {
    Require.output(signal, out, true);
    int n = signal.length;
    if (n == 0) {
      return;
    }
    int padding = Math.min(paddingLength(), n - 1);
    double[] head = new double[padding];
    double[] tail = new double[padding];
    for (int i = 0; i < padding; i++) {
      head[i] = 2 * signal[0] - signal[padding - i];
      tail[i] = 2 * signal[n - 1] - signal[n - 2 - i];
    }
    // Starting in the steady state for a level equals starting at rest with that level taken off,
    // and the latter loses no digits to a large offset.
    double level = padding > 0 ? head[0] : signal[0];
    double[] state = cascade.restingState();
    cascade.forward(head, head, level, state);
    cascade.forward(signal, out, level, state);
    cascade.forward(tail, tail, level, state);
    double endLevel = padding > 0 ? tail[padding - 1] : out[n - 1];
    double restored = cascade.steadyGain() * (endLevel + cascade.steadyGain() * level);
    Arrays.fill(state, 0);
    cascade.backward(tail, endLevel, restored, state);
    cascade.backward(out, endLevel, restored, state);
  }

  /** SciPy's default: three times the number of coefficients of the equivalent single filter. */
  private int paddingLength() {
    int shortNumerators = 0;
    int shortDenominators = 0;
    for (double[] section : sections) {
      shortNumerators += section[2] == 0 ? 1 : 0;
      shortDenominators += section[5] == 0 ? 1 : 0;
    }
    return 3 * (2 * sections.length + 1 - Math.min(shortNumerators, shortDenominators));
  }

  /** {@return a causal run that starts at rest, as {@code scipy.signal.sosfilt}} */
  public Causal causal() {
    return new Causal(cascade);
  }

  /** A causal run of a recursive filter. */
  public static final class Causal extends CausalFilter {
    private final Cascade cascade;
    private final double[] state;
    private double level;

    private Causal(Cascade cascade) {
      this.cascade = cascade;
      this.state = cascade.restingState();
    }

    @Override
    public Causal settled() {
      super.settled();
      return this;
    }

    @Override
    void start(double level) {
      this.level = level;
      Arrays.fill(state, 0);
    }

    @Override
    void run(double[] block, double[] out, int from) {
      cascade.forward(block, out, from, level, state);
      double restored = cascade.steadyGain() * level;
      for (int i = from; i < out.length && restored != 0; i++) {
        out[i] += restored;
      }
    }
  }
}
