package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.QrsCentre;
import io.github.ecgqt.internal.Samples;
import java.util.Arrays;

/**
 * What the network sees of each beat of one lead. The trainer is fed by this same class.
 *
 * <p>There are three inputs: the beat; the mean of it and its neighbours of like shape; and a
 * marker that is 1 after the next beat, and -1 before the previous one and where there is no
 * signal. The waves are freed of offset, scale and sign. Not thread-safe.
 */
public final class BeatWindows {
  /** The rate in Hz at which the network works. */
  public static final double FS = 250;

  /**
   * The samples in a window: 384 ms before the middle of the QRS complex, and 960 ms from it on.
   */
  public static final int LENGTH = 336;

  /** The index of the middle of the QRS complex in a window. */
  public static final int CENTRE = 96;

  /** The samples to one value of the marker. */
  public static final int FOLD = 4;

  private static final SosFilter BAND =
      Butterworth.highPass(2, 0.5, FS)
          .andThen(Butterworth.lowPass(2, 45, FS))
          .andThen(SosFilter.notch(50, 6, FS))
          .andThen(SosFilter.notch(60, 6, FS));
  private static final int NEIGHBOURS_PER_SIDE = 6;
  private static final int FARTHEST_NEIGHBOUR = Samples.count(8, FS);
  private static final double LIKE_SHAPE = 0.85;

  /** A neighbour this many times as large as the beat holds an artefact. */
  private static final double OVERSIZED = 2.5;

  private static final int SHAPE_POINTS = 14;
  private static final double SHAPE_MIDDLE = (SHAPE_POINTS - 1) / 2.0;
  private static final double SHAPE_INERTIA =
      SHAPE_POINTS * (SHAPE_POINTS * SHAPE_POINTS - 1) / 12.0;
  private static final int SHAPE_START = CENTRE - 26;

  /** One beat's samples, less their mean, and its QRS shape as a unit vector. */
  private static final class Cut {
    final float[] samples = new float[LENGTH];
    final float[] shape = new float[SHAPE_POINTS];
    int beat = -1;
    float size;
    boolean whole;
  }

  private final Lead lead;
  private final double[] unfiltered;
  private final double[] x;
  private final int[] centres;
  private final Cut[] recent = new Cut[2 * NEIGHBOURS_PER_SIDE + 1];

  /**
   * Conditions a lead.
   *
   * @param lead the lead, at any rate
   * @param rPeaks its R peaks, at that rate
   */
  public BeatWindows(Lead lead, int[] rPeaks) {
    this.lead = lead;
    unfiltered =
        lead.fs() == FS
            ? lead.samples()
            : Resampler.of(lead.fs(), FS).withHeldEdges().apply(lead.samples());
    x = BAND.zeroPhase(unfiltered);
    centres = new int[rPeaks.length];
    Arrays.setAll(centres, i -> QrsCentre.near(x, FS, rPeaks[i] * FS / lead.fs()));
    Arrays.setAll(recent, i -> new Cut());
  }

  /**
   * {@return the sample of the lead that a position in a window stands for}
   *
   * @param beat the beat's index
   * @param position in the window
   */
  public double toLead(int beat, double position) {
    return (centres[beat] - CENTRE + position) * lead.fs() / FS;
  }

  /**
   * {@return the position in a window of a sample of the lead}
   *
   * @param beat the beat's index
   * @param sample in the lead
   */
  public double toWindow(int beat, double sample) {
    return sample * FS / lead.fs() - centres[beat] + CENTRE;
  }

  /** The lead at the network's rate, with its baseline; not to be changed. */
  double[] unfiltered() {
    return unfiltered;
  }

  /** A beat's mean magnitude. It is quickest right after {@link #fill}. */
  double sizeOf(int beat) {
    return cut(beat).size;
  }

  /** {@return the band-passed lead at the network's rate; not to be changed} */
  public double[] conditioned() {
    return x;
  }

  /**
   * {@return the index into {@link #conditioned} at which a window starts}
   *
   * @param beat the beat's index
   */
  public int start(int beat) {
    return centres[beat] - CENTRE;
  }

  /**
   * Computes one beat's inputs. It is quickest for beats in rising order.
   *
   * @param beat the beat's index
   * @param own takes the beat
   * @param mean takes the mean beat
   * @param marker takes the marker
   * @return the share of the neighbours that are like this beat, or NaN if it has none
   */
  public double fill(int beat, float[] own, float[] mean, float[] marker) {
    Cut cut = cut(beat);
    System.arraycopy(cut.samples, 0, own, 0, LENGTH);
    System.arraycopy(cut.samples, 0, mean, 0, LENGTH);
    int near = 0;
    int alike = 0;
    int averaged = 1;
    for (int other = Math.max(0, beat - NEIGHBOURS_PER_SIDE);
        other <= Math.min(centres.length - 1, beat + NEIGHBOURS_PER_SIDE);
        other++) {
      if (other != beat && Math.abs(centres[other] - centres[beat]) <= FARTHEST_NEIGHBOUR) {
        Cut neighbour = cut(other);
        near++;
        if (likeness(cut, neighbour) > LIKE_SHAPE) {
          alike++;
          if (neighbour.whole && neighbour.size < OVERSIZED * cut.size) {
            add(neighbour.samples, mean);
            averaged++;
          }
        }
      }
    }
    float size = size(mean);
    float scale = size > Float.MIN_NORMAL * LENGTH ? sign(mean) / size : 0;
    compress(mean, scale);
    compress(own, scale * averaged);
    mark(beat, marker);
    return (double) alike / near;
  }

  private Cut cut(int beat) {
    Cut cut = recent[beat % recent.length];
    if (cut.beat != beat) {
      int start = start(beat);
      double level = 0;
      for (int i = 0; i < LENGTH; i += FOLD) {
        level += Samples.held(x, start + i);
      }
      level *= (double) FOLD / LENGTH;
      if (start >= 0 && start + LENGTH <= x.length) {
        for (int i = 0; i < LENGTH; i++) {
          cut.samples[i] = (float) (x[start + i] - level);
        }
      } else {
        for (int i = 0; i < LENGTH; i++) {
          cut.samples[i] = (float) (Samples.held(x, start + i) - level);
        }
      }
      cut.beat = beat;
      cut.size = size(cut.samples);
      cut.whole = lead.covers(toLead(beat, 0), toLead(beat, LENGTH - 1));
      describeShape(cut);
    }
    return cut;
  }

  /**
   * Sums over 32 ms hide muscle noise, and steps of 16 ms keep the comparison cheap. A straight
   * line is taken out, so that a wandering baseline does not pass for another shape.
   */
  private static void describeShape(Cut cut) {
    double mean = 0;
    double moment = 0;
    for (int k = 0; k < SHAPE_POINTS; k++) {
      float sum = 0;
      for (int i = -FOLD; i < FOLD; i++) {
        sum += cut.samples[SHAPE_START + FOLD * k + i];
      }
      cut.shape[k] = sum;
      mean += sum / SHAPE_POINTS;
      moment += sum * (k - SHAPE_MIDDLE);
    }
    double squares = 0;
    for (int k = 0; k < SHAPE_POINTS; k++) {
      cut.shape[k] -= (float) (mean + moment / SHAPE_INERTIA * (k - SHAPE_MIDDLE));
      squares += (double) cut.shape[k] * cut.shape[k];
    }
    double scale = 1 / Math.sqrt(squares);
    for (int k = 0; k < SHAPE_POINTS; k++) {
      cut.shape[k] = (float) (cut.shape[k] * scale);
    }
  }

  private static float likeness(Cut one, Cut other) {
    float sum = 0;
    for (int k = 0; k < SHAPE_POINTS; k++) {
      sum += one.shape[k] * other.shape[k];
    }
    return sum;
  }

  private static void add(float[] samples, float[] sum) {
    for (int i = 0; i < LENGTH; i++) {
      sum[i] += samples[i];
    }
  }

  /** The mean magnitude, in which the T wave counts for more than it does in the SD. */
  private static float size(float[] samples) {
    float sum = 0;
    for (int i = 0; i < LENGTH; i += 3) {
      sum += Math.abs(samples[i]);
    }
    return sum * 3 / LENGTH;
  }

  private static float sign(float[] samples) {
    double skew = 0;
    for (int i = SHAPE_START; i <= 2 * CENTRE - SHAPE_START; i++) {
      skew += (double) samples[i] * Math.abs(samples[i]);
    }
    return skew < 0 ? -1 : 1;
  }

  /** Linear for P and T waves, and a square root for the QRS complex. */
  private static void compress(float[] samples, float scale) {
    for (int i = 0; i < LENGTH; i++) {
      float value = samples[i] * scale;
      samples[i] = value / (float) Math.sqrt(1 + Math.abs(value));
    }
  }

  private void mark(int beat, float[] marker) {
    int previous = beat > 0 ? centres[beat - 1] - start(beat) : -1;
    int next = beat + 1 < centres.length ? centres[beat + 1] - start(beat) : LENGTH;
    boolean whole = cut(beat).whole;
    for (int k = 0; k < LENGTH / FOLD; k++) {
      int at = FOLD * k + FOLD / 2;
      boolean absent = !whole && !lead.covers(toLead(beat, at), toLead(beat, at));
      marker[k] = absent || at < previous ? -1 : at > next ? 1 : 0;
    }
  }
}
