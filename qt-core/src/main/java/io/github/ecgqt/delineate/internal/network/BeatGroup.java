package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;

/**
 * Like beats of one lead. The networks mark their average, and each beat's marks then move with its
 * own P wave, QRS complex and T wave. A move counts as far as it stands out from the beat's noise.
 */
final class BeatGroup {
  private static final double MS_PER_SAMPLE = 1000 / BeatWindows.FS;

  /** Atrial waves look like a move of the T wave, which makes a match this much noisier. */
  private static final double ATRIAL_NOISE = 10;

  /** How far a P wave is expected to lie from the group's, as a variance in squared samples. */
  private static final double USUAL_P_MOVE = Math.pow(10 / MS_PER_SAMPLE, 2);

  private static final int STRIDE = 2;
  private static final int MOST_MOVE = Samples.count(0.08, BeatWindows.FS);
  private static final int MARGIN = Samples.count(0.024, BeatWindows.FS);

  /**
   * The part of the T wave that is matched, in lengths of its last limb before its peak and after
   * its end.
   */
  private static final double BEFORE_PEAK = 0.5;

  private static final double AFTER_END = 0.7;
  private static final int SHORTEST_LIMB = Samples.count(0.06, BeatWindows.FS);

  /** Where most beats match the P wave this well, one that matches it much less has none. */
  private static final double CLEAR_P = 0.8;

  private static final double LEAST_P_MATCH = 0.3;
  private static final double LEAST_P_PRESENCE = 0.1;

  /** Lower than this, a T wave is only what the high-pass filter leaves of the QRS complex. */
  private static final double LEAST_T_SHARE_OF_QRS = 0.004;

  private static final int QRS_REACH = Samples.count(0.05, BeatWindows.FS);
  private static final double SDS_PER_SPREAD = 1.645;

  final Template template;
  private final BeatWindows windows;

  /** Of the template, with positions in its window. */
  private final Reading shared = new Reading();

  /** What a {@link SlowLimb} adds to each beat's T end, in samples. */
  private double slowLimbDelay;

  BeatGroup(BeatWindows windows, int[] beats) {
    this.windows = windows;
    template = new Template(windows, beats);
  }

  void take(Opinion opinion) {
    shared.tEndOdds = opinion.tEndOdds();
    for (Fiducial point : Fiducial.ALL) {
      shared.positions[point.index()] = opinion.quantile(point, 0.5);
      shared.spreadsMs[point.index()] =
          MS_PER_SAMPLE * (opinion.quantile(point, 0.95) - opinion.quantile(point, 0.05)) / 2;
    }
    for (int wave = 0; wave < Fiducial.WAVES; wave++) {
      shared.presence[wave] = opinion.probability(Trait.ALL.get(wave));
    }
    slowLimbDelay = SlowLimb.delay(template.mean, shared.position(Fiducial.T_END));
    shared.measureQt(BeatWindows.FS);
    shared.atrialLogOdds = opinion.logOdds(Trait.ATRIAL_ARRHYTHMIA);
    shared.droop = opinion.probability(Trait.DROOP);
    shared.size = Outline.size(template.mean, 0);
    measureLobes(template.mean);
  }

  /** After both have their opinions. The other group has a like complex. */
  void leanOn(BeatGroup usual) {
    int size = template.beats.length;
    if (size <= StrayBeats.MOST_IN_A_GROUP && size < usual.template.beats.length) {
      StrayBeats.lean(shared, usual.shared);
    }
  }

  /** The T wave's heights above and below the line from its onset to its end. */
  private void measureLobes(float[] x) {
    int onset = at(Fiducial.T_ONSET);
    int end = Math.min(x.length - 3, at(Fiducial.T_END));
    double level = smoothed(x, onset);
    double slope = (smoothed(x, end) - level) / (end - onset);
    for (int i = onset + 3; i < end; i += 3) {
      double height = smoothed(x, i) - level - slope * (i - onset);
      if (height > shared.tUp) {
        shared.tUp = height;
        shared.upFirst = false;
      } else if (-height > shared.tDown) {
        shared.tDown = -height;
        shared.upFirst = true;
      }
    }
    if ((shared.tUp + shared.tDown) / 3 < LEAST_T_SHARE_OF_QRS * heightOfComplex(x)) {
      shared.presence[Fiducial.T_END.wave] = 0;
    }
  }

  private static double smoothed(float[] x, int at) {
    return x[at - 2] + x[at] + x[at + 2];
  }

  private static double heightOfComplex(float[] x) {
    float top = x[BeatWindows.CENTRE];
    float bottom = top;
    for (int i = BeatWindows.CENTRE - QRS_REACH; i <= BeatWindows.CENTRE + QRS_REACH; i++) {
      top = Math.max(top, x[i]);
      bottom = Math.min(bottom, x[i]);
    }
    return top - bottom;
  }

  private int at(Fiducial point) {
    return (int) shared.position(point);
  }

  /** Returns a reading for each of the template's beats, with positions in the lead. */
  Reading[] readings() {
    double spreadMs = TEndSpread.of(shared);
    Reading[] readings = new Reading[template.beats.length];
    for (int member = 0; member < readings.length; member++) {
      readings[member] = shared.copy();
      readings[member].spreadsMs[Fiducial.T_END.index()] = spreadMs;
    }
    if (readings.length > 1) {
      followTWaves(readings);
      if (shared.presence(Fiducial.P_PEAK) > LEAST_P_PRESENCE) {
        followPWaves(readings);
      }
    }
    for (int member = 0; member < readings.length; member++) {
      readings[member].moveKnee(slowLimbDelay);
      toLead(member, readings[member]);
    }
    return readings;
  }

  private int start(int member) {
    return windows.start(template.beats[member]) + template.lags[member];
  }

  private int room(int member) {
    return windows.room(template.beats[member]) - template.lags[member];
  }

  private void followTWaves(Reading[] readings) {
    int end = at(Fiducial.T_END);
    int limb = Math.max(SHORTEST_LIMB, end - at(Fiducial.T_PEAK));
    int from =
        Math.min(
            end - SHORTEST_LIMB,
            Math.max(at(Fiducial.QRS_END) + MARGIN, end - (int) ((1 + BEFORE_PEAK) * limb)));
    int to = Math.min(BeatWindows.LENGTH - STRIDE, end + (int) (AFTER_END * limb));
    WaveMatch whole = new WaveMatch(template.mean, 0, from, to, STRIDE, MOST_MOVE);
    double noisiness = 1 + (ATRIAL_NOISE - 1) / (1 + Math.exp(-shared.atrialLogOdds));
    double[] moves = new double[readings.length];
    double[] variances = new double[readings.length];
    for (int member = 0; member < readings.length; member++) {
      int room = room(member);
      WaveMatch match =
          room < to ? new WaveMatch(template.mean, 0, from, room, STRIDE, MOST_MOVE) : whole;
      match.find(windows.samples, start(member));
      moves[member] = match.shift - template.remainders[member];
      variances[member] =
          room > end - limb / 2 ? noisiness * match.variance : Double.POSITIVE_INFINITY;
    }
    TWaveMoves believed = new TWaveMoves(template.beats, moves, variances);
    Knee knee = new Knee(template.mean, shared.position(Fiducial.T_END));
    for (int member = 0; member < readings.length; member++) {
      double move = believed.of(member);
      readings[member].move(Fiducial.T_ONSET, Fiducial.T_END, move);
      if (room(member) > end + move + Knee.REACH) {
        double start = start(member) + template.remainders[member] + move;
        readings[member].moveKnee(knee.moveOf(windows.samples, start));
      }
      widenTEnd(readings[member], believed.doubt(member));
    }
  }

  private static void widenTEnd(Reading reading, double variance) {
    double doubtMs = SDS_PER_SPREAD * MS_PER_SAMPLE * Math.sqrt(variance);
    double spreadMs = reading.spreadMs(Fiducial.T_END);
    reading.spreadsMs[Fiducial.T_END.index()] = Math.sqrt(spreadMs * spreadMs + doubtMs * doubtMs);
  }

  private void followPWaves(Reading[] readings) {
    int from = Math.max(STRIDE, at(Fiducial.P_ONSET) - MARGIN);
    int to = Math.min(at(Fiducial.QRS_ONSET) - 2, at(Fiducial.P_END) + MARGIN);
    WaveMatch match = new WaveMatch(template.mean, 0, from, to, STRIDE, MOST_MOVE);
    double[] correlations = new double[readings.length];
    for (int member = 0; member < readings.length; member++) {
      match.find(windows.samples, start(member));
      correlations[member] = match.correlation;
      double trust = USUAL_P_MOVE / (USUAL_P_MOVE + match.variance);
      readings[member].move(
          Fiducial.P_ONSET, Fiducial.P_END, trust * (match.shift - template.remainders[member]));
    }
    boolean clear = Stats.median(correlations) > CLEAR_P;
    for (int member = 0; member < readings.length; member++) {
      if (clear && correlations[member] < LEAST_P_MATCH) {
        readings[member].presence[Fiducial.P_PEAK.wave] = 0;
      }
    }
  }

  private void toLead(int member, Reading reading) {
    double start =
        windows.toLead(template.beats[member], template.lags[member] + template.remainders[member]);
    double scale = windows.lead.fs() / BeatWindows.FS;
    for (int i = 0; i < reading.positions.length; i++) {
      reading.positions[i] = start + scale * reading.positions[i];
    }
    reading.kneeMove *= scale;
    reading.centre = start + scale * BeatWindows.CENTRE;
  }
}
