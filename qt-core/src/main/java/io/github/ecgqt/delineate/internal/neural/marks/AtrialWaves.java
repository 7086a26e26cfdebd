package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.NetworkInput;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.Arrays;

/**
 * Where a template's atrial waves can pass for the ventricles'. Averaging keeps those that are in
 * step with the beats.
 *
 * @param areAlone whether its complex is only a P wave, as in ventricular standstill
 * @param hideTEnd whether a blocked P wave or flutter waves lie over the end of its T wave
 */
record AtrialWaves(boolean areAlone, boolean hideTEnd) {
  /** Beyond this, no T wave is to be found. A broad complex, blunt as a P wave, has a plain one. */
  private static final double NO_T_END_SPREAD_MS = 120;

  /** Of the flutter waves' swing. Beats that differ by more hold noise, or waves out of step. */
  private static final double MOST_SCATTER = 0.5;

  private static final int FLUTTER_CYCLE = Samples.count(0.22, Window.FS);

  /** Of the swing from the ST segment to the T end, which holds flutter waves too. */
  private static final double MOST_FLUTTER_SHARE = 0.7;

  private static final int AFTER_COMPLEX = Samples.count(0.04, Window.FS);
  private static final int MARGIN = Samples.count(0.012, Window.FS);

  /** The cycle is the members' usual one, in samples. */
  static AtrialWaves of(NetworkInput template, Prediction marks, int cycle) {
    double[] x = part(template.mean(), 0, Window.LENGTH - 1);
    return new AtrialWaves(
        marks.logOdds()[Trait.QRS_COMPLEX.index()] < BeatEstimate.CLEAR_LOG_ODDS
            && marks.points().get(Fiducial.T_END.index()).spreadMs() > NO_T_END_SPREAD_MS,
        BlockedP.liesOnTEnd(x, marks, cycle)
            || flutterRivalsT(x, template.scatter(), marks, cycle));
  }

  private static double[] part(float[] x, int first, int last) {
    double[] part = new double[last - first + 1];
    Arrays.setAll(part, i -> x[first + i]);
    return part;
  }

  /**
   * Flutter waves are seen alone between the T wave before and the complex. A right T end lies at
   * their level, so one that does not adds to their swing: under flutter, the network can end a
   * late T wave at its peak.
   */
  private static boolean flutterRivalsT(double[] x, float[] scatter, Prediction marks, int cycle) {
    int stStart = (int) marks.median(Fiducial.QRS_END) + AFTER_COMPLEX;
    int tEnd = (int) marks.median(Fiducial.T_END);
    int to = (int) marks.median(Fiducial.QRS_ONSET) - MARGIN;
    int from = Math.max(0, Math.max(to - FLUTTER_CYCLE, tEnd - cycle + MARGIN));
    boolean showsFlutter =
        marks.probability(Trait.ATRIAL_ARRHYTHMIA) > 0.5
            && to - from >= FLUTTER_CYCLE / 2
            && Stats.rms(part(scatter, from, to)) < MOST_SCATTER * Samples.range(x, from, to);
    if (!showsFlutter || tEnd <= stStart) {
      return false;
    }
    double top = Math.max(x[tEnd], x[Samples.extreme(x, from, to, 1)]);
    double bottom = Math.min(x[tEnd], x[Samples.extreme(x, from, to, -1)]);
    return top - bottom > MOST_FLUTTER_SHARE * Samples.range(x, stStart, tEnd);
  }
}
