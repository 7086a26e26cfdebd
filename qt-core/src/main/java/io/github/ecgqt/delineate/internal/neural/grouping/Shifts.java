package io.github.ecgqt.delineate.internal.neural.grouping;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * How far the P and T waves of a template's beats lie from its own, in samples of the window. A
 * shift counts as far as it stands out from the beat's noise. A beat is named by its place in
 * {@link BeatTemplate#beats}.
 */
public final class Shifts {
  private static final int STRIDE = 2;
  private static final int MOST_SHIFT = Samples.count(0.08, Window.FS);
  private static final int MARGIN = Samples.count(0.024, Window.FS);

  /** The T wave is matched from these multiples of Tpeak-Tend before its end to after it. */
  private static final double BEFORE_END = 1.5;

  private static final double AFTER_END = 0.7;
  private static final int SHORTEST_DESCENT = Samples.count(0.06, Window.FS);

  /** Atrial waves look like a shift of the T wave, which makes a match this much noisier. */
  private static final double ATRIAL_NOISE = 10;

  /** How far a P wave is expected to lie from the template's, as a variance. */
  private static final double USUAL_P_VARIANCE = Math.pow(0.01 * Window.FS, 2);

  /** Where most members match the P wave this well, one that matches it much less has none. */
  private static final double CLEAR_P = 0.8;

  private static final double LEAST_P_MATCH = 0.3;
  private static final double SDS_TO_95_PERCENT = 1.645;

  private final BeatWindows windows;
  private final BeatTemplate template;
  private final Prediction marks;
  private final TWaveShifts tShifts;
  private final int[] tLags;
  private final int tEnd;
  private final int descent;
  private final int tTo;

  /** By where a beat cuts the wave short. */
  private final Map<Integer, EndShift> endShifts = new HashMap<>();

  private final double[] pShifts;
  private final double[] pMatches;
  private final boolean hasClearP;

  /**
   * A beat's T end by itself.
   *
   * @param laterMs how much later it lies than by the shift that is believed; NaN if the beat
   *     cannot tell
   * @param noiseMs the SD that noise gives that
   */
  public record OwnShift(double laterMs, double noiseMs) {
    public static final OwnShift UNKNOWN = new OwnShift(Double.NaN, Double.NaN);
  }

  /** Without {@code ofPWaves}, each P wave is taken to lie where the template's does. */
  public Shifts(BeatWindows windows, BeatTemplate template, Prediction marks, boolean ofPWaves) {
    this.windows = windows;
    this.template = template;
    this.marks = marks;
    pShifts = new double[template.beats.length];
    pMatches = new double[pShifts.length];
    tLags = new int[pShifts.length];
    tEnd = at(Fiducial.T_FIRST_END);
    descent = Math.max(SHORTEST_DESCENT, tEnd - at(Fiducial.T_PEAK));
    tTo = Math.min(Window.LENGTH - STRIDE, tEnd + (int) (AFTER_END * descent));
    tShifts = matchTWaves();
    if (ofPWaves) {
      matchPWaves();
    }
    hasClearP = ofPWaves && Stats.median(Arrays.copyOf(pMatches, template.members)) > CLEAR_P;
  }

  /** The sample of the lead at which a beat has the middle of its complex. */
  public double centreInLead(int place) {
    return windows.toLead(
        template.beats[place], template.lags[place] + template.remainders[place] + Window.CENTRE);
  }

  public double of(int place, Trait wave) {
    return wave == Trait.T_WAVE ? tShifts.of(place) : wave == Trait.P_WAVE ? pShifts[place] : 0;
  }

  /** Half the width of the 90 % interval of the T wave's shift. */
  public double tSpreadMs(int place) {
    return SDS_TO_95_PERCENT * Window.MS_PER_SAMPLE * Math.sqrt(tShifts.doubt(place));
  }

  public OwnShift ownShift(int place) {
    if (template.isOnly(place)) {
      return new OwnShift(0, 0);
    }
    EndShift own = endShifts.computeIfAbsent(Math.min(room(place), tTo), this::endShift);
    own.fit(windows.samples, start(place) + tLags[place]);
    double shift = tLags[place] + own.shift - template.remainders[place];
    return new OwnShift(
        Window.MS_PER_SAMPLE * (shift - tShifts.of(place)), Window.MS_PER_SAMPLE * own.noise);
  }

  public boolean lacksPWave(int place) {
    return hasClearP && pMatches[place] < LEAST_P_MATCH;
  }

  private int at(Fiducial point) {
    return (int) marks.median(point);
  }

  private int start(int place) {
    return windows.start(template.beats[place]) + template.lags[place];
  }

  private TWaveShifts matchTWaves() {
    double[] shifts = new double[pShifts.length];
    double[] variances = new double[shifts.length];
    int from =
        Math.min(
            tEnd - SHORTEST_DESCENT,
            Math.max(at(Fiducial.QRS_END) + MARGIN, tEnd - (int) (BEFORE_END * descent)));
    WaveMatch whole = match(from, tTo);
    double noisiness = 1 + (ATRIAL_NOISE - 1) * marks.probability(Trait.ATRIAL_ARRHYTHMIA);
    // A beat that is its own template has no shift, and no doubt of that.
    for (int place = template.isOnly(0) ? 1 : 0; place < shifts.length; place++) {
      int room = room(place);
      WaveMatch match = room < tTo ? match(from, room) : whole;
      match.find(windows.samples, start(place));
      shifts[place] = match.shift - template.remainders[place];
      tLags[place] = (int) Math.round(match.shift);
      variances[place] =
          room > tEnd - descent / 2 ? noisiness * match.variance : Double.POSITIVE_INFINITY;
    }
    return new TWaveShifts(template.beats, shifts, variances, template.members);
  }

  private int room(int place) {
    return windows.room(template.beats[place]) - template.lags[place];
  }

  private EndShift endShift(int to) {
    return new EndShift(
        template.input.mean(), at(Fiducial.QRS_END) + MARGIN, to, at(Fiducial.QRS_END), tEnd);
  }

  private void matchPWaves() {
    WaveMatch match =
        match(
            Math.max(STRIDE, at(Fiducial.P_ONSET) - MARGIN),
            Math.min(at(Fiducial.QRS_ONSET) - STRIDE, at(Fiducial.P_END) + MARGIN));
    for (int place = template.isOnly(0) ? 1 : 0; place < pShifts.length; place++) {
      match.find(windows.samples, start(place));
      pMatches[place] = match.correlation;
      double trust = USUAL_P_VARIANCE / (USUAL_P_VARIANCE + match.variance);
      pShifts[place] = trust * (match.shift - template.remainders[place]);
    }
  }

  private WaveMatch match(int from, int to) {
    return new WaveMatch(template.input.mean(), 0, from, to, STRIDE, MOST_SHIFT);
  }
}
