package io.github.ecgqt.common.internal;

import io.github.ecgqt.wavelet.internal.Require;

/** Checks of the arguments that every ECG call takes. */
public final class EcgChecks {
  private static final int MOST_LEADS = 64;

  private EcgChecks() {}

  /** Whether the analysis supports a sampling rate in Hz. */
  public static boolean isRate(double fs) {
    return fs >= 100 && fs <= 10_000;
  }

  /**
   * {@return the rate, if it is one that the analysis supports}
   *
   * @param fs the sampling rate in Hz
   */
  public static double rate(double fs) {
    Require.that(isRate(fs), "fs", fs, "from 100 to 10000 Hz");
    return fs;
  }

  /**
   * {@return the common length of one or more leads}
   *
   * @param leads the samples, by lead
   */
  public static int leads(double[][] leads) {
    Require.that(Require.notNull("leads", leads).length > 0, "leads.length", 0, "at least 1");
    int length = Require.notNull("leads[0]", leads[0]).length;
    for (int i = 1; i < leads.length; i++) {
      String name = "leads[" + i + "]";
      Require.that(
          Require.notNull(name, leads[i]).length == length,
          name + ".length",
          leads[i].length,
          length + ", as that of leads[0]");
    }
    return length;
  }

  /**
   * As {@link #leads}, for a whole recording. One with many more leads than samples is laid out the
   * wrong way round.
   */
  public static int recording(double[][] leads) {
    int length = leads(leads);
    Require.that(
        length == 0 || length > MOST_LEADS || leads.length <= MOST_LEADS,
        "leads",
        leads.length + " leads of " + length + " samples, which looks like [sample][lead]",
        "laid out as [lead][sample]");
    return length;
  }

  /**
   * Checks a signal with its rate and its R peaks, which must rise and lie inside it.
   *
   * @param signal the samples
   * @param fs the sampling rate in Hz
   * @param rPeaks the sample numbers
   */
  public static void beats(double[] signal, double fs, int[] rPeaks) {
    beats(Require.notNull("signal", signal).length, fs, rPeaks);
  }

  /** The same for a signal of some length. */
  public static void beats(int length, double fs, int[] rPeaks) {
    rate(fs);
    Require.notNull("rPeaks", rPeaks);
    int previous = -1;
    for (int i = 0; i < rPeaks.length; i++) {
      if (rPeaks[i] <= previous || rPeaks[i] >= length) {
        Require.that(
            false,
            "rPeaks[" + i + "]",
            rPeaks[i],
            "in rising order and inside the signal: above " + previous + " and below " + length);
      }
      previous = rPeaks[i];
    }
  }

  /** Returns the longest gap to be filled, if a straight line can stand for that much. */
  public static double bridgeMs(double ms) {
    return Require.within("ms", ms, 0, 200);
  }

  /** Returns the length of a block that must have a stream's number of leads. */
  public static int block(double[][] block, int leads) {
    int length = leads(block);
    if (block.length != leads) {
      Require.that(
          false,
          "block.length",
          block.length,
          "the stream's number of leads, " + leads + ", as in [lead][sample]");
    }
    return length;
  }
}
