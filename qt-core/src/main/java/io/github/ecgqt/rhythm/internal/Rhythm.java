package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.MarkedBeat;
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

  private final BeatRun run;
  private final List<AtrialRhythm.Kind> atria;
  private final BitSet pauses;

  private final BeatKind[] kinds;

  /** Takes consecutive beats of a stretch, and the interval before each. */
  public Rhythm(List<MarkedBeat> beats, double[] rrMs, Stretch stretch) {
    run = new BeatRun(beats, rrMs, stretch.fs());
    atria = AtrialRhythm.find(run, stretch);
    pauses = Pauses.find(rrMs, this::isFibrillating);
    kinds = new BeatKind[run.size()];
    Arrays.setAll(kinds, new Neighbours(run, this)::kind);
  }

  /** The index of the first peak that bears on the rhythm from a sample of a stretch on. */
  public static int firstNeeded(int[] rPeaks, double from, Stretch stretch) {
    double reach = AtrialRhythm.WINDOW_SECONDS / 2 * stretch.fs();
    int inWindow =
        Samples.countBefore(rPeaks, Math.min(from - reach, stretch.length() - 2 * reach));
    return Math.max(
        0, Math.min(Samples.countBefore(rPeaks, from) - Neighbours.CONTEXT_BEATS, inWindow - 2));
  }

  /** The index after the last peak that bears on the rhythm up to a sample. */
  public static int endNeeded(int[] rPeaks, double to, Stretch stretch) {
    double reach = AtrialRhythm.WINDOW_SECONDS / 2 * stretch.fs();
    int inWindow = Samples.countBefore(rPeaks, Math.max(to + reach, 2 * reach));
    return Math.min(
        rPeaks.length,
        Math.max(Samples.countBefore(rPeaks, to) + Neighbours.CONTEXT_BEATS, inWindow));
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

  public boolean followsPause(int beat) {
    return pauses.get(beat);
  }

  boolean isPacedInVentricles(int beat) {
    return run.marks(beat).qrs().onset() - run.beat(beat).spike() < VENTRICULAR_SECONDS * run.fs();
  }
}
