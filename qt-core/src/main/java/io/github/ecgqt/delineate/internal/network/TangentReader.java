package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gives each beat the wave on which its {@link Tangent} is drawn.
 *
 * <p>Each lead is levelled on the PQ segments before and after the beat, and is not high-passed.
 * Neighbours with much the same QT are laid over the beat at their last limbs and averaged, so the
 * wave is steady and still moves with its own beat. Several leads give their RMS, each scaled by
 * its size and by how sure the network is of it.
 */
final class TangentReader {
  private static final double FS = BeatWindows.FS;
  private static final int NEIGHBOURS_PER_SIDE = 4;
  private static final int PQ_SAMPLES = Samples.count(0.02, FS);
  private static final double LIKE_QT_SAMPLES = 0.04 * FS;
  private static final double FARTHEST_KNOT_SAMPLES = 2.5 * FS;
  private static final double FARTHEST_NEIGHBOUR_SAMPLES = 8 * FS;

  /** Where a P wave starts before its QRS onset, if the network marks none. */
  private static final double USUAL_PR_SAMPLES = 0.12 * FS;

  private final List<LeadReader.Result> leads;
  private final List<Reading> beats;
  private final double toOwnRate;

  /** The last few beats' waves, as {@code [beat % length][lead][sample]}. */
  private final float[][][] recent;

  private final int[] held = new int[2 * NEIGHBOURS_PER_SIDE + 1];
  private final float[] sum = new float[Tangent.LENGTH];
  private final double[] wave = new double[Tangent.LENGTH];
  private final Tangent tangent = new Tangent();

  /** The beats' readings are those of the one lead, or the joint ones of several. */
  TangentReader(List<LeadReader.Result> leads, List<Reading> beats, double fs) {
    this.leads = leads;
    this.beats = beats;
    toOwnRate = FS / fs;
    recent = new float[held.length][leads.size()][Tangent.LENGTH];
    Arrays.fill(held, -1);
  }

  /** Returns the T end in the lead's samples, or NaN. It is quickest for beats in rising order. */
  double tEnd(int beat) {
    if (!hasTWave(beat)) {
      return Double.NaN;
    }
    List<float[][]> alike = new ArrayList<>();
    for (int other = Math.max(0, beat - NEIGHBOURS_PER_SIDE);
        other <= Math.min(beats.size() - 1, beat + NEIGHBOURS_PER_SIDE);
        other++) {
      if (other == beat || isAlike(beat, other)) {
        alike.add(cut(other));
      }
    }
    average(alike);
    double start = startOfWave(beat);
    double end =
        tangent.end(
            wave,
            at(beat, Fiducial.QRS_END) - start,
            at(beat, Fiducial.T_PEAK) - start,
            nextWave(beat) - start);
    return (start + end) / toOwnRate;
  }

  private double at(int beat, Fiducial point) {
    return beat < beats.size() ? beats.get(beat).position(point) * toOwnRate : Double.NaN;
  }

  private double startOfWave(int beat) {
    return beats.get(beat).limbEnd() * toOwnRate - Tangent.KNEE;
  }

  private boolean hasTWave(int beat) {
    return beats.get(beat).showsComplex()
        && at(beat, Fiducial.QRS_ONSET) < at(beat, Fiducial.T_END);
  }

  private boolean isAlike(int beat, int other) {
    double apart = at(other, Fiducial.QRS_ONSET) - at(beat, Fiducial.QRS_ONSET);
    return hasTWave(other)
        && hasNextKnot(other)
        && Math.abs(apart) < FARTHEST_NEIGHBOUR_SAMPLES
        && Math.abs(at(other, Fiducial.T_END) - at(beat, Fiducial.T_END) - apart) < LIKE_QT_SAMPLES
        && Math.abs(beats.get(other).likeness - beats.get(beat).likeness) < 0.4;
  }

  private boolean hasNextKnot(int beat) {
    double ahead = at(beat + 1, Fiducial.QRS_ONSET) - at(beat, Fiducial.QRS_ONSET);
    return ahead > 0 && ahead < FARTHEST_KNOT_SAMPLES;
  }

  /** Where the next beat or the end of the signal gets in the way. */
  private double nextWave(int beat) {
    if (!hasNextKnot(beat)) {
      return leads.get(0).unfiltered().length - 1;
    }
    double pOnset = at(beat + 1, Fiducial.P_ONSET);
    return beats.get(beat + 1).presence(Fiducial.P_ONSET) > 0.5 && !Double.isNaN(pOnset)
        ? pOnset
        : at(beat + 1, Fiducial.QRS_ONSET) - USUAL_PR_SAMPLES;
  }

  private void average(List<float[][]> alike) {
    Arrays.fill(wave, 0);
    for (int lead = 0; lead < leads.size(); lead++) {
      Arrays.fill(sum, 0);
      for (float[][] cut : alike) {
        add(cut[lead], sum);
      }
      Tangent.smooth(sum);
      addToWave(leads.size() > 1);
    }
    for (int i = 0; i < wave.length && leads.size() > 1; i++) {
      wave[i] = Math.sqrt(wave[i]);
    }
  }

  private static void add(float[] samples, float[] total) {
    for (int i = 0; i < total.length; i++) {
      total[i] += samples[i];
    }
  }

  private void addToWave(boolean squared) {
    for (int i = 0; i < wave.length; i++) {
      wave[i] += squared ? (double) sum[i] * sum[i] : sum[i];
    }
  }

  private float[][] cut(int beat) {
    int slot = beat % held.length;
    for (int lead = 0; held[slot] != beat && lead < leads.size(); lead++) {
      level(beat, leads.get(lead), recent[slot][lead]);
    }
    held[slot] = beat;
    return recent[slot];
  }

  private void level(int beat, LeadReader.Result lead, float[] out) {
    Reading own = lead.readings().get(beat);
    if (!own.showsComplex() || Double.isNaN(own.position(Fiducial.T_END)) || own.size == 0) {
      Arrays.fill(out, 0);
      return;
    }
    double[] x = lead.unfiltered();
    double scale = 1 / (own.size * own.spreadMs(Fiducial.T_END));
    double knot = at(beat, Fiducial.QRS_ONSET) - PQ_SAMPLES;
    double nextKnot = at(beat + 1, Fiducial.QRS_ONSET) - PQ_SAMPLES;
    double level = pqLevel(x, knot);
    double drift = hasNextKnot(beat) ? (pqLevel(x, nextKnot) - level) / (nextKnot - knot) : 0;
    double start = startOfWave(beat);
    copyLessLine(
        x, start, level + drift * (start - knot - (PQ_SAMPLES - 1) / 2.0), drift, scale, out);
  }

  private static void copyLessLine(
      double[] x, double start, double firstLevel, double drift, double scale, float[] out) {
    int first = (int) Math.floor(start);
    double share = start - first;
    double level = firstLevel;
    double left = Samples.held(x, first);
    for (int i = 0; i < out.length; i++, level += drift) {
      double right = Samples.held(x, first + i + 1);
      out[i] = (float) (scale * (left + share * (right - left) - level));
      left = right;
    }
  }

  private static double pqLevel(double[] x, double from) {
    double total = 0;
    for (int i = 0; i < PQ_SAMPLES; i++) {
      total += Samples.at(x, from + i);
    }
    return total / PQ_SAMPLES;
  }
}
