package io.github.ecgqt.twave;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.filter.SavitzkyGolay;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The intervals and the shape of one T wave, from the J point to the T end. It is immutable and
 * thread-safe.
 *
 * <p>A block of the hERG channel alone prolongs both J-Tpeak and Tpeak-Tend, and makes the wave
 * flat, skewed and notched. A drug that also blocks inward currents spares J-Tpeak (Johannesen et
 * al. 2014). The three measures of shape follow the ideas of Andersen et al. 2007, by the formulas
 * given here, so their values do not compare with other programs'.
 */
public final class TWaveShape {
  /** The keys of {@link #toMap}, in order. */
  public static final List<String> COLUMNS =
      List.of(
          "twave_j_tpeak_ms",
          "twave_j_tpeakc_ms",
          "twave_tpeak_tend_ms",
          "twave_amplitude",
          "twave_flatness",
          "twave_asymmetry",
          "twave_notch");

  private static final double SMOOTHING_SECONDS = 0.04;
  private static final double RR_EXPONENT = 0.58;

  /** A hump has this share of the wave's height, and a dip of this share after it. */
  private static final double HUMP_SHARE = 0.5;

  private static final double DIP_SHARE = 0.02;

  private final double[] beat;
  private final double fs;
  private final double jPoint;
  private final double tEnd;
  private final double rrMs;

  /** The smoothed beat, with the T wave upright. */
  private final double[] wave;

  private final int from;
  private final int to;
  private final int top;
  private final int firstPeak;

  private TWaveShape(double[] beat, double fs, double jPoint, double tEnd, double rrMs) {
    this.beat = beat;
    this.fs = fs;
    this.jPoint = jPoint;
    this.tEnd = tEnd;
    this.rrMs = rrMs;
    int reach = Samples.count(SMOOTHING_SECONDS / 2, fs);
    wave = SavitzkyGolay.of(2 * reach + 1, 2).apply(beat);
    // Nearer to the J point, the smoothing holds some of the QRS complex.
    from = (int) jPoint + reach;
    to = (int) tEnd;
    if (-wave[Samples.extreme(wave, from, to, -1)] > wave[Samples.extreme(wave, from, to, 1)]) {
      Arrays.setAll(wave, i -> -wave[i]);
    }
    int rise = from;
    while (rise < to - 1 && wave[rise + 1] <= wave[rise]) {
      rise++;
    }
    top = Samples.extreme(wave, rise, to, 1);
    int peak = rise;
    for (int i = rise;
        i <= top
            && (wave[peak] < HUMP_SHARE * wave[top]
                || wave[i] > wave[peak] - DIP_SHARE * wave[top]);
        i++) {
      peak = wave[i] > wave[peak] ? i : peak;
    }
    firstPeak = peak;
  }

  /**
   * {@return the shape; empty if the marks are NaN or under 80 ms apart, or a gap or no hump lies
   * between them}
   *
   * @param beat a vector magnitude or one lead, with the PQ level at 0; it is copied
   * @param fs the sampling rate in Hz
   * @param jPoint the sample at which the QRS complex ends
   * @param tEnd the sample at which the T wave ends
   * @param rrMs the RR interval that corrects J-Tpeak, or NaN
   * @throws IllegalArgumentException if the beat is null, or the rate is outside 100 Hz to 10 kHz
   */
  public static Optional<TWaveShape> of(
      double[] beat, double fs, double jPoint, double tEnd, double rrMs) {
    Require.notNull("beat", beat);
    boolean fits =
        jPoint >= 0
            && tEnd - jPoint >= 2 * SMOOTHING_SECONDS * EcgChecks.rate(fs)
            && tEnd <= beat.length - 1;
    return fits
        ? Optional.of(new TWaveShape(beat.clone(), fs, jPoint, tEnd, rrMs))
            .filter(shape -> shape.top < shape.to - 1 && shape.flatness() > 0)
        : Optional.empty();
  }

  /** {@return a copy of the beat} */
  public double[] beat() {
    return beat.clone();
  }

  /** {@return the J point's sample in the beat} */
  public double jPoint() {
    return jPoint;
  }

  /** {@return the T peak's sample; of a notched wave, that of its first hump} */
  public double tPeak() {
    return Samples.vertex(wave, firstPeak);
  }

  /** {@return the T end's sample} */
  public double tEnd() {
    return tEnd;
  }

  /** {@return the time from the J point to the T peak} */
  public double jTPeakMs() {
    return 1000 * (tPeak() - jPoint) / fs;
  }

  /** {@return J-Tpeak / RR^0.58, with RR in seconds} */
  public double jTPeakCMs() {
    return correctJTPeak(jTPeakMs(), rrMs);
  }

  /**
   * {@return J-Tpeak / RR^0.58, with RR in seconds (Johannesen et al. 2014)}
   *
   * @param jTPeakMs the interval, or NaN
   * @param rrMs the RR interval, or NaN
   */
  public static double correctJTPeak(double jTPeakMs, double rrMs) {
    return jTPeakMs / Math.pow(rrMs / 1000, RR_EXPONENT);
  }

  /** {@return the time from the T peak to the T end} */
  public double tPeakTEndMs() {
    return 1000 * (tEnd - tPeak()) / fs;
  }

  /** {@return the wave's greatest height, in the beat's unit and without its sign} */
  public double amplitude() {
    return wave[top];
  }

  /**
   * {@return one over the kurtosis of the wave as a distribution in time: 1/3 for a Gaussian, 5/12
   * for a triangle and 5/9 for a rectangle}
   */
  public double flatness() {
    double area = moment(0, 0);
    double centre = moment(1, 0) / area;
    return Math.pow(moment(2, centre), 2) / moment(4, centre) / area;
  }

  private double moment(int power, double about) {
    return IntStream.rangeClosed(from, to)
        .mapToDouble(i -> Math.max(0, wave[i]) * Math.pow(i - about, power))
        .sum();
  }

  /**
   * {@return the mean squared difference between the rising slope and the mirrored falling one,
   * each as a share of its steepest; 0 for a symmetric wave}
   */
  public double asymmetry() {
    double peak = Samples.vertex(wave, top);
    int count = (int) (to - peak);
    double[] rising = slopes(peak, -1, count);
    return Samples.squaredDistance(rising, slopes(peak, 1, count)) / count;
  }

  /** Away from the peak, and 0 before the wave starts. */
  private double[] slopes(double peak, int step, int count) {
    double[] slopes = new double[count];
    Arrays.setAll(
        slopes,
        i ->
            Samples.at(wave, Math.max(from, peak + step * i))
                - Samples.at(wave, Math.max(from, peak + step * (i + 1))));
    double steepest = Arrays.stream(slopes).max().orElse(0);
    Arrays.setAll(slopes, i -> slopes[i] / steepest);
    return slopes;
  }

  /**
   * {@return the deepest dip below the lower of the humps on its two sides, as a share of the
   * amplitude; 0 for one hump}
   */
  public double notch() {
    double deepest = 0;
    for (int end : new int[] {firstPeak, to}) {
      double hump = 0;
      for (int i = end; i != top; i += Integer.signum(top - end)) {
        hump = Math.max(hump, wave[i]);
        deepest = Math.max(deepest, hump - Math.max(0, wave[i]));
      }
    }
    return deepest / amplitude();
  }

  /** {@return the values by the names of the command's columns, with null for NaN} */
  public Map<String, @Nullable Object> toMap() {
    double[] values = {
      jTPeakMs(), jTPeakCMs(), tPeakTEndMs(), amplitude(), flatness(), asymmetry(), notch()
    };
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      map.put(COLUMNS.get(i), Double.isNaN(values[i]) ? null : values[i]);
    }
    return map;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TWaveShape shape
        && Arrays.equals(beat, shape.beat)
        && Arrays.equals(
            new double[] {fs, jPoint, tEnd, rrMs},
            new double[] {shape.fs, shape.jPoint, shape.tEnd, shape.rrMs});
  }

  @Override
  public int hashCode() {
    return Objects.hash(jPoint, tEnd);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "J-Tpeak %.0f ms, Tpeak-Tend %.0f ms, flatness %.2f, asymmetry %.2f, notch %.2f",
        jTPeakMs(),
        tPeakTEndMs(),
        flatness(),
        asymmetry(),
        notch());
  }
}
