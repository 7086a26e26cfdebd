package io.github.ecgqt.delineate.internal.steps;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.wavelet.ContinuousWavelet;
import io.github.ecgqt.wavelet.Cwt;
import io.github.ecgqt.wavelet.Decomposition;
import io.github.ecgqt.wavelet.Dwt;
import io.github.ecgqt.wavelet.Thresholding;
import io.github.ecgqt.wavelet.Wavelet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chesnokov's first stage: what is left of a signal after a CWT and a thresholded FWT. */
public final class QrsSpikes {
  /** A stretch that is not 0, in samples at the papers' rate. */
  public record Spike(int from, int to) {
    public double height(double[] x) {
      return Samples.range(x, from, to);
    }
  }

  /** At 250 Hz, the first two levels hold what lies above 30 Hz. */
  private static final int LEVELS = 2;

  private static final double BLOCK_SECONDS = 2;
  private static final int LONGEST_LULL = Samples.count(0.04, FilteredLead.PAPER_FS);

  private QrsSpikes() {}

  /** By the short interpolation filter, which leaves more of a smooth, wide complex. */
  public static List<Spike> toDetect(double[] x, double qrsHz) {
    return find(x, qrsHz, "dd2");
  }

  /** By the long one, since the short one's spikes start 13 ms after the QRS onset. */
  public static List<Spike> toBound(double[] x, double qrsHz) {
    return find(x, qrsHz, "dd4");
  }

  private static List<Spike> find(double[] x, double qrsHz, String filter) {
    Dwt fwt = Dwt.of(Wavelet.named(filter));
    Decomposition bands =
        fwt.forward(
            Cwt.of(ContinuousWavelet.GAUSSIAN_DERIVATIVE)
                .atFrequency(x, qrsHz, FilteredLead.PAPER_FS),
            LEVELS);
    bands = bands.withApproximation(new double[bands.approximation().length]);
    for (int level = 1; level <= LEVELS; level++) {
      bands =
          bands.withDetail(
              level,
              denoised(
                  bands.detail(level),
                  Samples.count(BLOCK_SECONDS, FilteredLead.PAPER_FS) >> level));
    }
    return spans(fwt.inverse(bands));
  }

  /**
   * Equations 8 and 9, with the author's natural logarithm. A short last block joins the one
   * before.
   */
  private static double[] denoised(double[] details, int block) {
    int blocks = Math.max(1, details.length / block);
    for (int i = 0; i < blocks && details.length > 1; i++) {
      double[] part =
          Arrays.copyOfRange(details, i * block, i + 1 < blocks ? (i + 1) * block : details.length);
      System.arraycopy(
          Thresholding.HARD.apply(part, Stats.sd(part) * (0.3936 + 0.1829 * Math.log(part.length))),
          0,
          details,
          i * block,
          part.length);
    }
    return details;
  }

  private static List<Spike> spans(double[] x) {
    List<Spike> spikes = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        int last = spikes.size() - 1;
        if (last >= 0 && i - spikes.get(last).to() <= LONGEST_LULL) {
          spikes.set(last, new Spike(spikes.get(last).from(), i));
        } else {
          spikes.add(new Spike(i, i));
        }
      }
    }
    return spikes;
  }
}
