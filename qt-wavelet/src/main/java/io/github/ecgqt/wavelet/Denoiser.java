package io.github.ecgqt.wavelet;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;

/**
 * Removes white noise by shrinking a signal's wavelet coefficients. It is immutable and
 * thread-safe.
 *
 * <p>By default it takes five levels of the {@link Dwt}, or as many as the signal has room for, and
 * shrinks softly by the {@link Rule#BAYES} rule. The noise's SD comes from the finest level, and
 * holds for all if the wavelet is orthogonal. A NaN spoils the samples within the deepest level's
 * reach, and a signal too short for one level is copied.
 */
public final class Denoiser {
  private static final int USUAL_LEVELS = 5;

  /** How a level's threshold is chosen. */
  public enum Rule {
    /** {@link Thresholding#universal}, which leaves no noise and flattens small waves. */
    UNIVERSAL,
    /** {@link Thresholding#minimax}. */
    MINIMAX,
    /** For each level, the least of Stein's unbiased estimate of the risk. */
    SURE,
    /** For each level, the noise's variance over the signal's SD (Chang et al. 2000). */
    BAYES
  }

  private final Wavelet wavelet;
  private final Rule rule;
  private final Thresholding thresholding;

  /** 0 for the default. */
  private final int levels;

  private final boolean isUndecimated;

  private Denoiser(
      Wavelet wavelet, Rule rule, Thresholding thresholding, int levels, boolean isUndecimated) {
    this.wavelet = wavelet;
    this.rule = rule;
    this.thresholding = thresholding;
    this.levels = levels;
    this.isUndecimated = isUndecimated;
  }

  /**
   * {@return a denoiser with the defaults}
   *
   * @param wavelet such as {@code sym4}
   */
  public static Denoiser of(Wavelet wavelet) {
    return new Denoiser(
        Require.notNull("wavelet", wavelet), Rule.BAYES, Thresholding.SOFT, 0, false);
  }

  /**
   * {@return a copy with another rule}
   *
   * @param rule how thresholds are chosen
   */
  public Denoiser withRule(Rule rule) {
    return new Denoiser(
        wavelet, Require.notNull("rule", rule), thresholding, levels, isUndecimated);
  }

  /**
   * {@return a copy that shrinks in another way}
   *
   * @param thresholding hard or soft
   */
  public Denoiser withThresholding(Thresholding thresholding) {
    return new Denoiser(
        wavelet, rule, Require.notNull("thresholding", thresholding), levels, isUndecimated);
  }

  /**
   * {@return a copy with so many levels, or the {@link Wavelet#deepestLevel} if that is less}
   *
   * @param levels from 1 to 30
   */
  public Denoiser withLevels(int levels) {
    return new Denoiser(
        wavelet,
        rule,
        thresholding,
        Require.within("levels", levels, 1, Dwt.MOST_LEVELS),
        isUndecimated);
  }

  /**
   * {@return a copy on the {@link UndecimatedDwt}, which is slower, and rings less at sharp waves}
   */
  public Denoiser undecimated() {
    return new Denoiser(wavelet, rule, thresholding, levels, true);
  }

  /**
   * {@return the denoised copy}
   *
   * @param signal the input
   */
  public double[] apply(double[] signal) {
    int n = Require.notNull("signal", signal).length;
    int depth = Math.min(levels == 0 ? USUAL_LEVELS : levels, wavelet.deepestLevel(n));
    if (depth == 0) {
      return signal.clone();
    }
    if (!isUndecimated) {
      Dwt dwt = Dwt.of(wavelet);
      return dwt.inverse(shrunk(dwt.forward(signal, depth), n));
    }
    // That transform is periodic, so mirrored ends keep the start and the end apart.
    int margin = (wavelet.length() - 1) << depth;
    double[] padded = new double[n + 2 * margin];
    Boundary.SYMMETRIC.copy(signal, -margin, padded);
    UndecimatedDwt dwt = UndecimatedDwt.of(wavelet);
    return Arrays.copyOfRange(
        dwt.inverse(shrunk(dwt.forward(padded, depth), n)), margin, margin + n);
  }

  private Decomposition shrunk(Decomposition all, int length) {
    double sigma = Thresholding.noiseSigma(all.details[0]);
    double[][] details = all.details.clone();
    for (int level = 0; level < details.length && sigma > 0; level++) {
      double threshold =
          switch (rule) {
            case UNIVERSAL -> Thresholding.universal(sigma, length);
            case MINIMAX -> Thresholding.minimax(sigma, length);
            case SURE -> sure(details[level], sigma);
            case BAYES ->
                sigma * sigma / Math.sqrt(Math.max(0, meanSquare(details[level]) - sigma * sigma));
          };
      details[level] = thresholding.apply(details[level], threshold);
    }
    return new Decomposition(all.signalLength, all.approximation, details);
  }

  private static double sure(double[] coefficients, double sigma) {
    double[] squares =
        Arrays.stream(coefficients)
            .filter(Double::isFinite)
            .map(c -> c * c / (sigma * sigma))
            .sorted()
            .toArray();
    int n = squares.length;
    double sum = 0;
    double leastRisk = Double.POSITIVE_INFINITY;
    double best = 0;
    for (int k = 0; k < n; k++) {
      sum += squares[k];
      double risk = n - 2.0 * (k + 1) + sum + (n - k - 1) * squares[k];
      if (risk < leastRisk) {
        leastRisk = risk;
        best = squares[k];
      }
    }
    return sigma * Math.sqrt(best);
  }

  /** Of the finite values. */
  private static double meanSquare(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        sum += value * value;
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
