package io.github.ecgqt.delineate.internal.network;

import java.util.List;

/**
 * How likely the networks find each time for a T end, and the mark that several leads give.
 *
 * <p>One lead often allows two ends, as before and after a notch. The product of several leads'
 * odds picks the one that they all allow, where a mean of their marks would fall between the two.
 */
final class TEndOdds {
  static final TEndOdds NONE = new TEndOdds(new float[1], 1);

  /** Added to each bin's share, so that one lead that is sure and wrong cannot rule a time out. */
  private static final float LEAST_SHARE = 0.001f;

  /** How many bins the joint mark may lie from the leads' weighted middle. */
  private static final int REACH = 24;

  /** Leads share their errors, so any number of them counts as this many. */
  private static final double INDEPENDENT_LEADS = 2;

  /** By bin, of the share in multiples of the least. */
  private final float[] logarithms;

  private final double medianBin;

  /** Takes the bins' masses, and their sum. */
  TEndOdds(float[] masses, double total) {
    logarithms = new float[masses.length];
    for (int bin = 0; bin < masses.length; bin++) {
      if (masses[bin] > 0) {
        logarithms[bin] = (float) Math.log(1 + masses[bin] / (LEAST_SHARE * total));
      }
    }
    medianBin = Bins.reaching(masses, 0, total / 2);
  }

  /**
   * Returns the median of the leads' joint odds, as a sample near {@code middle}. Each lead counts
   * as far as it shows a complex and a T wave.
   */
  static double jointEnd(List<Reading> leads, double middle, double fs) {
    float[] odds = new float[2 * REACH + 1];
    double voices = 0;
    for (Reading lead : leads) {
      double bins = (middle - lead.position(Fiducial.T_END)) / (Bins.SECONDS * fs);
      if (!Double.isNaN(bins)) {
        double voice = lead.presence(Fiducial.QRS_ONSET) * lead.presence(Fiducial.T_END);
        lead.tEndOdds.addLogarithms(bins - REACH, voice, odds);
        voices += voice;
      }
    }
    double power = Math.min(1, INDEPENDENT_LEADS / voices);
    double total = 0;
    for (int bin = 0; bin < odds.length; bin++) {
      // Without the least shares' own product, the middle does not draw the median.
      odds[bin] = odds[bin] > 0 ? (float) (Math.exp(power * odds[bin]) - 1) : 0;
      total += odds[bin];
    }
    return total > 0
        ? middle + (Bins.reaching(odds, 0, total / 2) - REACH) * Bins.SECONDS * fs
        : middle;
  }

  private void addLogarithms(double binsFromMark, double weight, float[] sums) {
    int first = (int) Math.floor(medianBin + binsFromMark);
    double share = medianBin + binsFromMark - first;
    int end = Math.min(sums.length, logarithms.length - 1 - first);
    for (int i = Math.max(0, -first); i < end; i++) {
      float left = logarithms[first + i];
      sums[i] += (float) (weight * (left + share * (logarithms[first + i + 1] - left)));
    }
  }
}
