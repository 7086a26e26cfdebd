package io.github.ecgqt.delineate.internal.neural.grouping;

import static io.github.ecgqt.delineate.internal.neural.model.Window.CENTRE;
import static io.github.ecgqt.delineate.internal.neural.model.Window.FS;
import static io.github.ecgqt.delineate.internal.neural.model.Window.LENGTH;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.QrsCentre;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.filter.SosFilter;
import java.util.Arrays;
import java.util.BitSet;

/**
 * One lead at the network's rate and band, with a window around each beat. The trainer is fed by
 * this same class.
 */
public final class BeatWindows {

  private static final SosFilter BAND =
      Butterworth.highPass(2, 0.5, FS)
          .andThen(Butterworth.lowPass(2, 45, FS))
          .andThen(SosFilter.notch(50, 6, FS))
          .andThen(SosFilter.notch(60, 6, FS));

  /** The edges are held for this long, so no window or search leaves the array. */
  private static final int PADDING = LENGTH;

  private static final int HALF_COMPLEX = Samples.count(0.05, FS);

  public final Lead lead;

  /** In samples at the network's rate. */
  final int length;

  /** The band-passed lead, in which {@link #start} finds a window. */
  final float[] samples;

  private final int[] centres;
  private final BitSet blunt;

  /** Conditions a lead of any rate, whose R peaks are at that rate. */
  public BeatWindows(Lead lead, int[] rPeaks) {
    this.lead = lead;
    double[] unfiltered =
        lead.fs() == FS
            ? lead.samples()
            : Resampler.of(lead.fs(), FS).withHeldEdges().apply(lead.samples());
    double[] x = BAND.zeroPhase(unfiltered);
    length = x.length;
    samples = padded(x);
    centres = new int[rPeaks.length];
    int[] peaks = new int[rPeaks.length];
    for (int i = 0; i < centres.length; i++) {
      double peak = rPeaks[i] * FS / lead.fs();
      peaks[i] = (int) Math.round(peak);
      centres[i] = QrsCentre.near(x, FS, peak);
    }
    blunt = BluntPeaks.among(peaks, x);
  }

  private static float[] padded(double[] x) {
    float[] out = new float[x.length + 2 * PADDING];
    for (int i = 0; i < x.length; i++) {
      out[PADDING + i] = (float) x[i];
    }
    Arrays.fill(out, 0, PADDING, out[PADDING]);
    Arrays.fill(out, PADDING + x.length, out.length, out[PADDING + x.length - 1]);
    return out;
  }

  public int beatCount() {
    return centres.length;
  }

  /** Whether a peak lies on a T wave. It is then no other beat's neighbour. */
  public boolean isBlunt(int beat) {
    return blunt.get(beat);
  }

  /** The sample of the lead that a position in a beat's window stands for. */
  public double toLead(int beat, double position) {
    return (centres[beat] - CENTRE + position) * lead.fs() / FS;
  }

  /** The position in a beat's window of a sample of the lead. */
  public double toWindow(int beat, double sample) {
    return sample * FS / lead.fs() - centres[beat] + CENTRE;
  }

  /** The middle of a beat's QRS complex, at the network's rate. */
  int centre(int beat) {
    return centres[beat];
  }

  /** The index into {@link #samples} at which a beat's window starts. */
  int start(int beat) {
    return PADDING + centres[beat] - CENTRE;
  }

  /** Where the beat before lies in a beat's window; far outside if there is none. */
  int previous(int beat) {
    int before = blunt.previousClearBit(beat - 1);
    return before >= 0 ? centres[before] - centres[beat] + CENTRE : -LENGTH;
  }

  /** Where the next beat lies in a beat's window; far outside if there is none. */
  public int next(int beat) {
    int after = blunt.nextClearBit(beat + 1);
    return after < centres.length ? centres[after] - centres[beat] + CENTRE : 2 * LENGTH;
  }

  /** Where the next complex starts in a beat's window, or the signal ends. */
  int room(int beat) {
    return Math.min(next(beat) - HALF_COMPLEX, length - centres[beat] + CENTRE);
  }

  /** Whether a part of a beat's window lies inside the signal and touches no gap. */
  boolean covers(int beat, double from, double to) {
    return lead.covers(toLead(beat, from), toLead(beat, to));
  }
}
