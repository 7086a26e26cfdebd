package io.github.ecgqt.eval;

/**
 * One manual mark and its automatic partner.
 *
 * @param manualMs the manual value
 * @param errorMs automatic minus manual, or NaN if the beat or the mark was missed
 * @param uncertaintyMs what the method said of its T end, or NaN
 */
public record MarkPair(double manualMs, double errorMs, double uncertaintyMs) {
  /** A miss is worse than any error. */
  double size() {
    return Double.isNaN(errorMs) ? Double.POSITIVE_INFINITY : Math.abs(errorMs);
  }
}
