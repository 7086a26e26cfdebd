package io.github.ecgqt.delineate.internal;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Delineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;

/** Holds a method, which may be the user's, to the library's promises. */
public final class CheckedMethod {
  /** A sample for each beat, or NaN. */
  @SuppressWarnings("ArrayRecordComponent")
  record Marks(double[] onsets, double[] ends) {}

  private CheckedMethod() {}

  /** The onsets are NaN unless they are wanted, and the method is a delineator. */
  static Marks find(TEndMethod method, boolean wantsOnsets, Lead lead, int[] rPeaks) {
    double[] onsets = new double[rPeaks.length];
    Arrays.fill(onsets, Double.NaN);
    if (!wantsOnsets || !(method instanceof Delineator delineator)) {
      return new Marks(onsets, findTEnds(method, lead, rPeaks));
    }
    List<BeatMarks> marks =
        Require.notNull(
            "the method's result",
            delineator.delineate(lead.raw().clone(), lead.fs(), rPeaks.clone()));
    double[] ends =
        checked(marks.stream().mapToDouble(beat -> beat.t().end()).toArray(), lead, rPeaks);
    for (int i = 0; i < onsets.length; i++) {
      double onset = marks.get(i).qrs().onset();
      onsets[i] =
          lead.covers(onset, rPeaks[i]) && (i == 0 || onset > rPeaks[i - 1]) ? onset : Double.NaN;
    }
    return new Marks(onsets, ends);
  }

  /** Returns the method's T ends, with NaN for those that are out of order or follow a gap. */
  public static double[] findTEnds(TEndMethod method, Lead lead, int[] rPeaks) {
    // They keep the promises themselves, and know which peaks are no beats.
    if (NeuralDelineation.of(method).isPresent()) {
      return method.findTEnds(lead.raw(), lead.fs(), rPeaks);
    }
    return checked(
        Require.notNull(
                "the method's result",
                method.findTEnds(lead.raw().clone(), lead.fs(), rPeaks.clone()))
            .clone(),
        lead,
        rPeaks);
  }

  private static double[] checked(double[] ends, Lead lead, int[] rPeaks) {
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
