package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.delineate.internal.network.StretchReader;
import io.github.ecgqt.internal.EcgChecks;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Stretch;
import java.util.List;

/**
 * Method {@code neural-tangent}: the T end as drug studies and long-QT clinics read it, where the
 * steepest tangent of the wave's last limb meets the baseline. On a flat or notched wave that is
 * later than the knee at which {@link NeuralDelineator} ends it.
 *
 * <p>The network finds the wave and gives every other mark, and the uncertainty. The baseline joins
 * the 20 ms before successive QRS onsets, with no high-pass filter. The tangent is drawn on the
 * mean of the beat and up to eight neighbours of like QT, laid over each other at their knees. In
 * {@code QtAnalyzer}, several leads give one tangent, on their RMS; each is first scaled to a like
 * size, so that no lead's unit matters.
 *
 * @since 0.2.0
 */
public final class NeuralTangentMethod extends JointMethod<BeatMarks> implements Delineator {
  private static final NeuralTangentMethod DEFAULTS = new NeuralTangentMethod();

  private NeuralTangentMethod() {}

  /** {@return the method, which has no parameters to tune} */
  public static NeuralTangentMethod withDefaults() {
    return DEFAULTS;
  }

  // Spelled out, since the API check takes the inherited default for a missing method.
  @Override
  public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
    return Delineator.super.findTEnds(signal, fs, rPeaks);
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    EcgChecks.beats(signal, fs, rPeaks);
    Stretch stretch = Stretch.of(new double[][] {signal}, fs);
    return markJointly(new Task(stretch, rPeaks, 0, rPeaks.length, 0, Job.SAME_THREAD)).stream()
        .map(JointBeat::marks)
        .toList();
  }

  /** How the analysis runs this method on leads that it has prepared. Not for callers. */
  @Override
  protected List<JointBeat<BeatMarks>> markJointly(Task task) {
    return StretchReader.read(
        task,
        task.executor(),
        StretchReader.TEnds.BY_THE_TANGENT,
        (reading, beat) -> NetworkMarks.of(reading, task.rPeaks(), beat));
  }

  @Override
  public String toString() {
    return "NeuralTangentMethod{}";
  }
}
