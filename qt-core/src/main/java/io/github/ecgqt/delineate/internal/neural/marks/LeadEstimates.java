package io.github.ecgqt.delineate.internal.neural.marks;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.grouping.BeatTemplate;
import io.github.ecgqt.delineate.internal.neural.grouping.Grouping;
import io.github.ecgqt.delineate.internal.neural.grouping.Shifts;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.Arrays;
import java.util.List;

/** Carries the templates' marks over to the beats of one lead, as far as the signal shows them. */
public final class LeadEstimates {
  /** The signal must go on this long after a T end to show that the wave is over. */
  private static final double PROOF_SECONDS = 0.025;

  private static final double SPIKE_RISE_SECONDS = 0.005;
  private static final double SPIKE_SHARE = 0.3;

  /** The log odds of a wave that is plainly not there. */
  private static final double ABSENT = -20;

  private final Grouping grouping;
  private final Lead lead;
  private final int[] rPeaks;
  private final boolean qtAlone;

  private LeadEstimates(Grouping grouping, int[] rPeaks, boolean qtAlone) {
    this.qtAlone = qtAlone;
    this.grouping = grouping;
    this.lead = grouping.windows.lead;
    this.rPeaks = rPeaks;
  }

  /** Returns an estimate for each R peak that follows one of the groups, and else null. */
  public static BeatEstimate[] of(
      Grouping grouping,
      List<Grouping.Group> groups,
      List<Prediction> predictions,
      int[] rPeaks,
      boolean qtAlone) {
    LeadEstimates lead = new LeadEstimates(grouping, rPeaks, qtAlone);
    BeatEstimate[] estimates = new BeatEstimate[rPeaks.length];
    for (int i = 0; i < groups.size(); i++) {
      BeatTemplate template = groups.get(i).template();
      Prediction marks = predictions.get(i);
      Shifts shifts = new Shifts(grouping.windows, template, marks, !qtAlone);
      int[] nexts = nextComplexes(grouping, template);
      TLobes lobes = TLobes.of(template.input.mean(), marks, nexts[0]);
      AtrialWaves atrial =
          AtrialWaves.of(template.input, marks, nexts[(nexts.length - 1) / 2] - Window.CENTRE);
      for (int place : groups.get(i).followers()) {
        estimates[template.beats[place]] =
            lead.estimate(template, marks, shifts, lobes, atrial, place);
      }
    }
    return estimates;
  }

  /** Where each member's next beat lies in the window, in rising order. */
  private static int[] nextComplexes(Grouping grouping, BeatTemplate template) {
    return Arrays.stream(template.beats, 0, template.members)
        .map(grouping.windows::next)
        .sorted()
        .toArray();
  }

  private BeatEstimate estimate(
      BeatTemplate template,
      Prediction marks,
      Shifts shifts,
      TLobes lobes,
      AtrialWaves atrial,
      int place) {
    int beat = template.beats[place];
    double centre = shifts.centreInLead(place);
    double doubtMs = shifts.tSpreadMs(place);
    double[] samples = new double[Fiducial.ALL.size()];
    double[] spreadsMs = new double[samples.length];
    for (Fiducial point : Fiducial.ALL) {
      double afterCentre = marks.median(point) + shifts.of(place, point.wave) - Window.CENTRE;
      double spreadMs = marks.points().get(point.index()).spreadMs();
      samples[point.index()] = centre + afterCentre * lead.fs() / Window.FS;
      spreadsMs[point.index()] =
          point.endsTWave() ? Math.sqrt(spreadMs * spreadMs + doubtMs * doubtMs) : spreadMs;
    }
    double[] logOdds = marks.logOdds().clone();
    if (grouping.windows.isBlunt(beat) || atrial.areAlone()) {
      logOdds[Trait.QRS_COMPLEX.index()] = ABSENT;
    }
    if (shifts.lacksPWave(place)) {
      logOdds[Trait.P_WAVE.index()] = ABSENT;
    }
    if (!lobes.isVisible()) {
      logOdds[Trait.T_WAVE.index()] = ABSENT;
    }
    includePacingSpike(rPeaks[beat], centre, samples);
    boolean intact = dropUnseen(centre, !template.isOnly(place), samples);
    Shifts.OwnShift ownShift = qtAlone ? Shifts.OwnShift.UNKNOWN : shifts.ownShift(place);
    return new BeatEstimate(
        samples,
        spreadsMs,
        marks.points(),
        logOdds,
        centre,
        lobes,
        grouping.likeness(beat),
        intact,
        atrial.hideTEnd(),
        1,
        ownShift.laterMs(),
        ownShift.noiseMs());
  }

  /** The network often starts a paced complex after its spike, which may be where the R peak is. */
  private void includePacingSpike(int r, double centre, double[] samples) {
    double[] x = lead.samples();
    double onset = samples[Fiducial.QRS_ONSET.index()];
    double before = Math.max(1, SPIKE_RISE_SECONDS * lead.fs());
    // A displaced R peak lies on the level PQ segment, and must not move the onset.
    boolean onSpike =
        r <= onset
            && Math.abs(x[r] - Samples.at(x, r - 2 * before))
                > SPIKE_SHARE * Samples.range(x, r, (int) samples[Fiducial.QRS_END.index()]);
    samples[Fiducial.QRS_ONSET.index()] =
        Math.min(onset, (onSpike ? Math.min(r, centre) : centre) - before);
  }

  /** Sets to NaN what a gap or an end of the signal hides, and returns whether QT is whole. */
  private boolean dropUnseen(double centre, boolean hasNeighbours, double[] samples) {
    double onset = samples[Fiducial.QRS_ONSET.index()];
    double end = samples[Fiducial.T_END.index()];
    double over = end + PROOF_SECONDS * lead.fs();
    if (lead.gaps().touch(onset, over)
        || Samples.isFlat(lead.samples(), (int) onset, (int) samples[Fiducial.QRS_END.index()])) {
      Arrays.fill(samples, Double.NaN);
      return false;
    }
    boolean seesP = lead.covers(samples[Fiducial.P_ONSET.index()], onset);
    // The template's other beats show where the wave ends, if this one cannot.
    boolean seesT = lead.covers(centre, hasNeighbours ? end : over);
    for (Fiducial point : Fiducial.ALL) {
      double sample = samples[point.index()];
      boolean seen =
          (point.wave != Trait.P_WAVE || seesP)
              && (point.wave != Trait.T_WAVE || seesT)
              && lead.covers(Math.min(sample, centre), Math.max(sample, centre));
      samples[point.index()] = seen ? sample : Double.NaN;
    }
    return lead.covers(onset, over);
  }
}
