package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.interval.internal.RangeSource;
import java.util.Arrays;
import java.util.List;

/** The leads of a recording, wherever their samples are kept. */
public interface LeadSource {
  /** {@return the number of leads} */
  int leadCount();

  /** {@return the number of samples in each} */
  long length();

  /** {@return the sampling rate in Hz} */
  double fs();

  /**
   * {@return some raw samples of one lead, in an array that the caller may change}
   *
   * @param lead its index
   * @param from the first sample
   * @param count how many; the range lies inside the recording
   */
  double[] read(int lead, long from, int count);

  /**
   * {@return a range that may reach outside the recording, where it is NaN}
   *
   * @param lead its index
   * @param from the first sample, which may be negative
   * @param count how many
   */
  default double[] window(int lead, long from, int count) {
    double[] samples = new double[count];
    Arrays.fill(samples, Double.NaN);
    long first = Math.max(0, from);
    long inside = Math.min(length(), from + count) - first;
    if (inside > 0) {
      System.arraycopy(
          read(lead, first, (int) inside), 0, samples, (int) (first - from), (int) inside);
    }
    return samples;
  }

  /**
   * {@return a view of leads in memory}
   *
   * @param leads one or more, as {@code [lead][sample]}, of one length
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException if an argument makes no sense
   */
  static LeadSource of(double[][] leads, double fs) {
    int length = EcgChecks.recording(leads);
    List<double[]> kept = List.of(leads);
    return new RangeSource(
        kept.size(),
        length,
        EcgChecks.rate(fs),
        (lead, from, to) -> Arrays.copyOfRange(kept.get(lead), from, to));
  }
}
