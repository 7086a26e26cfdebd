package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The stage that names what the heart is doing at each beat. */
public final class Rhythm {
  /**
   * A spike up to this long before the QRS onset paces the ventricles, and an earlier one the
   * atria.
   */
  private static final double VENTRICULAR_SECONDS = 0.1;

  /** The fastest human hearts stay below it. Beyond it, the waves are too brief for the network. */
  public static final int HIGHEST_BPM = 290;

  private final BeatRun run;
  private final List<AtrialRhythm.Kind> atria;
  private final BitSet pauses;
  private final BitSet alternans;

  private final BeatKind[] kinds;

  /** Takes consecutive beats of a stretch, and the interval before each. */
  public Rhythm(List<MarkedBeat> beats, double[] peakToPeakMs, Stretch stretch) {
    double[] rrMs = withoutPeaksOnTWaves(beats, peakToPeakMs);
    run = new BeatRun(beats, rrMs, stretch.fs());
    atria =
        AtrialWindow.around(beats, rrMs, stretch).stream()
            .map(AtrialRhythm::of)
            .collect(Lists.unmodifiable());
    alternans = Alternans.find(run);
    pauses = Pauses.find(rrMs, this::isFibrillating);
    kinds = new BeatKind[run.size()];
    Arrays.setAll(kinds, new Neighbours(run, this)::kind);
  }

  /** A peak without a complex, inside the QT of the beat before, starts no cycle. */
  private static double[] withoutPeaksOnTWaves(List<MarkedBeat> beats, double[] peakToPeakMs) {
    double[] rrMs = peakToPeakMs.clone();
    for (int i = 1; i < rrMs.length; i++) {
      if (!beats.get(i).hasComplex()
          && beats.get(i).marks().rPeak() < beats.get(i - 1).marks().t().end()) {
        if (i + 1 < rrMs.length) {
          rrMs[i + 1] += rrMs[i];
        }
        rrMs[i] = Double.NaN;
      }
    }
    return rrMs;
  }

  /** The index of the first peak that bears on the rhythm from a sample of a stretch on. */
  public static int firstNeeded(int[] rPeaks, double from, Stretch stretch) {
    double reach = AtrialWindow.SECONDS / 2 * stretch.fs();
    int inWindow =
        Samples.countBefore(rPeaks, Math.min(from - reach, stretch.length() - 2 * reach));
    return Math.max(
        0, Math.min(Samples.countBefore(rPeaks, from) - Neighbours.CONTEXT_BEATS, inWindow - 2));
  }

  /** The index after the last peak that bears on the rhythm up to a sample. */
  public static int endNeeded(int[] rPeaks, double to, Stretch stretch) {
    double reach = AtrialWindow.SECONDS / 2 * stretch.fs();
    int inWindow = Samples.countBefore(rPeaks, Math.max(to + reach, 2 * reach));
    return Math.min(
        rPeaks.length,
        Math.max(Samples.countBefore(rPeaks, to) + Neighbours.CONTEXT_BEATS, inWindow));
  }

  public int size() {
    return run.size();
  }

  public MarkedBeat beat(int index) {
    return run.beat(index);
  }

  public double rrMs(int beat) {
    return run.rrMs()[beat];
  }

  /** As far as its neighbours tell. */
  public BeatKind kind(int beat) {
    return kinds[beat];
  }

  /** A paced beat need not follow a P wave. */
  public boolean lacksPWave(int beat) {
    return atria.get(beat) == AtrialRhythm.Kind.NO_P_WAVE && !isPacedInVentricles(beat);
  }

  public boolean isFibrillating(int beat) {
    return atria.get(beat) == AtrialRhythm.Kind.FIBRILLATION_OR_FLUTTER;
  }

  public boolean alternates(int beat) {
    return alternans.get(beat);
  }

  public boolean followsPause(int beat) {
    return pauses.get(beat);
  }

  boolean isPacedInVentricles(int beat) {
    return run.marks(beat).qrs().onset() - run.beat(beat).spike() < VENTRICULAR_SECONDS * run.fs();
  }
}
