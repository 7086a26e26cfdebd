package io.github.ecgqt.delineate.internal;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.internal.neural.grouping.Outline;
import java.util.Collections;
import java.util.List;

/**
 * One beat as a method sees it, in samples of its stretch. What is absent or unknown is NaN.
 *
 * @param marks from all leads together
 * @param marksByLead from each lead alone
 * @param ends its other T ends
 * @param outlines its shape in each lead
 * @param likeness the share of the beats around it that have its QRS shape
 * @param intact false if it touches a gap or an end of the signal in every usable lead
 * @param spike the sample of its pacing spike; of two, the later
 * @param atrialLogOdds how much its waves look like atrial fibrillation or flutter
 * @param droop how strong a causal high-pass it seems to have been through, from 0 to 1
 * @param uWave whether a U wave is large, or fused with the T wave
 */
public record MarkedBeat(
    BeatMarks marks,
    List<BeatMarks> marksByLead,
    OtherEnds ends,
    List<Outline> outlines,
    double likeness,
    boolean intact,
    double spike,
    double atrialLogOdds,
    double droop,
    boolean uWave) {

  /**
   * The T ends that the network gives besides the one in the marks.
   *
   * @param first the sample at which the T wave first levels off
   * @param tangent the sample of the T end by the tangent
   * @param ownShiftMs how much later the T end lies if it is not drawn toward the template's
   * @param ownNoiseMs the SD that noise gives that
   */
  public record OtherEnds(double first, double tangent, float ownShiftMs, float ownNoiseMs) {
    public static final OtherEnds NONE = new OtherEnds(Double.NaN, Double.NaN, 0, Float.NaN);

    public OtherEnds at(double otherFirst, double otherTangent) {
      return new OtherEnds(otherFirst, otherTangent, ownShiftMs, ownNoiseMs);
    }
  }

  /** The beat with another method's marks, which leaves it no other ends. */
  public MarkedBeat with(BeatMarks joint, List<BeatMarks> byLead) {
    return new MarkedBeat(
        joint,
        byLead,
        OtherEnds.NONE,
        outlines,
        likeness,
        intact,
        spike,
        atrialLogOdds,
        droop,
        uWave);
  }

  /** A beat of which only the R peak is known. */
  public static MarkedBeat at(int rPeak, int leads) {
    BeatMarks none = BeatMarks.at(rPeak);
    return new MarkedBeat(
        none,
        Collections.nCopies(leads, none),
        OtherEnds.NONE,
        List.of(),
        Double.NaN,
        true,
        Double.NaN,
        0,
        0,
        false);
  }

  public boolean hasComplex() {
    return !Double.isNaN(marks.qrs().onset());
  }

  public boolean hasComplexIn(int lead) {
    return !Double.isNaN(marksByLead.get(lead).qrs().onset());
  }

  public double qrsMs(double fs) {
    return (marks.qrs().end() - marks.qrs().onset()) * 1000 / fs;
  }
}
