package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the network over the beats of one lead. */
public final class LeadReader {
  /** Enough for long rows, and few enough for the second-level cache. */
  private static final int LARGEST_BATCH = 32;

  private static final double MS_PER_SAMPLE = 1000 / BeatWindows.FS;

  /** The signal must go on this long after a T end to show that the wave is over. */
  private static final double PROOF_SECONDS = 0.025;

  /** Lower than this, a T wave is only what the high-pass filter leaves of the QRS complex. */
  private static final double LEAST_T_SHARE_OF_QRS = 0.004;

  private static final int QRS_REACH = Samples.count(0.05, BeatWindows.FS);
  private static final double SPIKE_RISE_SECONDS = 0.005;
  private static final double SPIKE_SHARE = 0.3;
  private final Lead lead;
  private final int[] rPeaks;
  private final BeatWindows windows;
  private final Distribution distribution = new Distribution();

  private LeadReader(Lead lead, int[] rPeaks) {
    this.lead = lead;
    this.rPeaks = rPeaks;
    windows = new BeatWindows(lead, rPeaks);
  }

  /**
   * One lead's beats.
   *
   * @param readings of the beats that were wanted
   * @param unfiltered the lead at the network's rate
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Result(List<Reading> readings, double[] unfiltered) {}

  /** Reads the beats from one index up to another. The others serve as neighbours. */
  public static Result read(Lead lead, int[] rPeaks, int from, int to) {
    if (from == to) {
      return new Result(List.of(), new double[0]);
    }
    LeadReader reader = new LeadReader(lead, rPeaks);
    return new Result(reader.read(from, to), reader.windows.unfiltered());
  }

  private List<Reading> read(int from, int to) {
    int batches = (to - from + LARGEST_BATCH - 1) / LARGEST_BATCH;
    int batch = (to - from + batches - 1) / batches;
    Network network = new Network(batch);
    float[] own = new float[BeatWindows.LENGTH];
    float[] mean = new float[BeatWindows.LENGTH];
    float[] marker = new float[Network.STEPS];
    List<Reading> readings = new ArrayList<>(to - from);
    for (int first = from; first < to; first += batch) {
      int count = Math.min(batch, to - first);
      for (int slot = 0; slot < count; slot++) {
        Reading reading = new Reading();
        reading.likeness = windows.fill(first + slot, own, mean, marker);
        reading.size = windows.sizeOf(first + slot);
        network.setInput(slot, own, mean, marker);
        readings.add(reading);
      }
      network.run();
      for (int slot = 0; slot < count; slot++) {
        collect(network, slot, first + slot, readings.get(first + slot - from));
      }
    }
    return readings;
  }

  private void collect(Network network, int slot, int beat, Reading reading) {
    for (int i = 0; i < reading.positions.length; i++) {
      distribution.load(network, slot, Fiducial.ALL.get(i));
      reading.positions[i] = windows.toLead(beat, distribution.quantile(0.5f));
      reading.spreadsMs[i] =
          MS_PER_SAMPLE * (distribution.quantile(0.95f) - distribution.quantile(0.05f)) / 2;
    }
    for (int wave = 0; wave < Fiducial.WAVES; wave++) {
      reading.presence[wave] = probability(network.logOdds(slot, Trait.ALL.get(wave)));
    }
    reading.atrialLogOdds = network.logOdds(slot, Trait.ATRIAL_ARRHYTHMIA);
    reading.droop = probability(network.logOdds(slot, Trait.DROOP));
    reading.centre = windows.toLead(beat, BeatWindows.CENTRE);
    includePacingSpike(rPeaks[beat], reading);
    measureLobes(beat, reading);
    dropUnseen(reading);
  }

  private static double probability(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  /** The network often starts a paced complex after its spike, which may be where the R peak is. */
  private void includePacingSpike(int r, Reading reading) {
    double[] x = lead.samples();
    double onset = reading.position(Fiducial.QRS_ONSET);
    double before = Math.max(1, SPIKE_RISE_SECONDS * lead.fs());
    double inside = reading.centre;
    if (r <= onset) {
      // A displaced R peak lies on the level PQ segment, and must not move the onset.
      double rise = Math.abs(x[r] - Samples.at(x, r - 2 * before));
      inside =
          rise > SPIKE_SHARE * Samples.range(x, r, (int) reading.position(Fiducial.QRS_END))
              ? Math.min(r, inside)
              : inside;
    }
    reading.positions[Fiducial.QRS_ONSET.index()] = Math.min(onset, inside - before);
  }

  /** The T wave's heights above and below the line from its onset to its end. */
  private void measureLobes(int beat, Reading reading) {
    double[] x = windows.conditioned();
    int onset =
        windows.start(beat) + (int) windows.toWindow(beat, reading.position(Fiducial.T_ONSET));
    int end = windows.start(beat) + (int) windows.toWindow(beat, reading.position(Fiducial.T_END));
    double level = smoothed(x, onset);
    double slope = (smoothed(x, end) - level) / (end - onset);
    for (int i = onset + 3; i < end; i += 3) {
      double height = smoothed(x, i) - level - slope * (i - onset);
      if (height > reading.tUp) {
        reading.tUp = height;
        reading.upFirst = false;
      } else if (-height > reading.tDown) {
        reading.tDown = -height;
        reading.upFirst = true;
      }
    }
    int centre = windows.start(beat) + BeatWindows.CENTRE;
    if ((reading.tUp + reading.tDown) / 3
        < LEAST_T_SHARE_OF_QRS * Samples.range(x, centre - QRS_REACH, centre + QRS_REACH)) {
      reading.presence[Fiducial.T_END.wave] = 0;
    }
  }

  private static double smoothed(double[] x, int at) {
    return Samples.held(x, at - 2) + Samples.held(x, at) + Samples.held(x, at + 2);
  }

  private void dropUnseen(Reading reading) {
    double[] at = reading.positions;
    double onset = reading.position(Fiducial.QRS_ONSET);
    double tOver = reading.position(Fiducial.T_END) + PROOF_SECONDS * lead.fs();
    boolean touchesGap =
        lead.gaps().touch(onset, tOver)
            || Samples.range(lead.samples(), (int) onset, (int) reading.position(Fiducial.QRS_END))
                == 0;
    reading.intact = !touchesGap && lead.covers(onset, tOver);
    if (touchesGap) {
      Arrays.fill(at, Double.NaN);
    }
    if (!lead.covers(reading.position(Fiducial.P_ONSET), onset)) {
      Arrays.fill(at, 0, Fiducial.QRS_ONSET.index(), Double.NaN);
    }
    if (!lead.covers(reading.centre, tOver)) {
      Arrays.fill(at, Fiducial.T_ONSET.index(), at.length, Double.NaN);
    }
    for (int i = 0; i < at.length; i++) {
      at[i] = at[i] >= 0 && at[i] <= lead.samples().length - 1 ? at[i] : Double.NaN;
    }
  }
}
