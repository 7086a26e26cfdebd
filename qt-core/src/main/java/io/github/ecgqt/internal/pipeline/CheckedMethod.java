package io.github.ecgqt.internal.pipeline;

import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.wavelet.internal.Require;

/** Holds a method, which may be the user's, to the library's promises. */
public final class CheckedMethod {
  private CheckedMethod() {}

  /** Returns the method's T ends, with NaN for those that are out of order or follow a gap. */
  public static double[] findTEnds(TEndMethod method, Lead lead, int[] rPeaks) {
    double[] ends =
        Require.notNull(
                "the method's result",
                method.findTEnds(lead.raw().clone(), lead.fs(), rPeaks.clone()))
            .clone();
    Require.that(
        ends.length == rPeaks.length,
        "the length of the method's result",
        ends.length,
        "that of rPeaks, " + rPeaks.length);
    for (int i = 0; i < ends.length; i++) {
      int limit = i + 1 < ends.length ? rPeaks[i + 1] : lead.raw().length;
      boolean inOrder = ends[i] >= rPeaks[i] + 0.5 && ends[i] < limit - 0.5;
      if (!inOrder || lead.gaps().touch(rPeaks[i], ends[i])) {
        ends[i] = Double.NaN;
      }
    }
    return ends;
  }
}
