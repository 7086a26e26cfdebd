package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.delineate.internal.network.LeadReader;
import io.github.ecgqt.delineate.internal.network.Reading;
import io.github.ecgqt.delineate.internal.network.StretchReader;
import io.github.ecgqt.internal.EcgChecks;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.Stretch;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/**
 * Method {@code neural}, the default: three small convolutional networks trained on cardiologists'
 * marks.
 *
 * <p>They read the average of each group of like beats within 14 s, and a beat's marks then move
 * with its own waves. They see 0.5 to 45 Hz at 250 Hz; that filter is part of the model and cannot
 * be switched off. Each fiducial point is a distribution over time: its median is the mark, and its
 * width the uncertainty. A wave that they do not see is absent. It finds T ends up to about 900 ms
 * after the R peak, and is untested on children. The model card in the manual gives its data,
 * errors and limits.
 */
public final class NeuralDelineator extends JointMethod<BeatMarks> implements Delineator {
  private static final NeuralDelineator DEFAULTS = new NeuralDelineator(Job.SAME_THREAD);

  private final Executor executor;

  private NeuralDelineator(Executor executor) {
    this.executor = executor;
  }

  /** {@return the delineator, which works on the calling thread} */
  public static NeuralDelineator withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return a copy that reads leads in parallel, with the same results}
   *
   * @param executor where; it is never shut down
   */
  public NeuralDelineator withExecutor(Executor executor) {
    return new NeuralDelineator(Require.notNull("executor", executor));
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    EcgChecks.beats(signal, fs, rPeaks);
    List<Reading> readings = LeadReader.read(new Lead(signal, fs), rPeaks);
    return IntStream.range(0, rPeaks.length)
        .mapToObj(beat -> NetworkMarks.of(readings.get(beat), rPeaks, beat))
        .toList();
  }

  /**
   * Delineates several leads together. A noisy, flat or disconnected one counts for little. The
   * joint T end is the one that all leads allow best. Each other joint mark is a weighted middle of
   * the leads' marks, and only the QRS onset leans toward the earliest.
   *
   * @param leads the raw leads, of one length
   * @param fs the sampling rate in Hz
   * @param rPeaks the R peaks that they share, in rising order
   * @return one result per R peak
   */
  public List<FusedBeat> delineate(double[][] leads, double fs, int[] rPeaks) {
    return delineate(leads, fs, rPeaks, 0, Require.notNull("rPeaks", rPeaks).length);
  }

  /**
   * Delineates some of the beats of several leads. The others still serve as neighbours.
   *
   * @param leads the raw leads, of one length
   * @param fs the sampling rate in Hz
   * @param rPeaks the R peaks that they share, in rising order
   * @param from the index of the first beat wanted
   * @param to the index after the last
   * @return one result per beat wanted
   */
  public List<FusedBeat> delineate(double[][] leads, double fs, int[] rPeaks, int from, int to) {
    EcgChecks.leads(leads);
    EcgChecks.beats(leads[0], fs, rPeaks);
    Require.within("from", from, 0, Require.within("to", to, 0, rPeaks.length));
    return markJointly(new Task(Stretch.of(leads, fs), rPeaks, from, to, 0, executor)).stream()
        .map(
            beat ->
                new FusedBeat(
                    beat.marks(),
                    beat.marksByLead(),
                    beat.evidence().likeness(),
                    beat.evidence().intact()))
        .toList();
  }

  /** How the analysis runs this method on leads that it has prepared. Not for callers. */
  @Override
  protected List<JointBeat<BeatMarks>> markJointly(Task task) {
    return StretchReader.read(
        task,
        executor.equals(Job.SAME_THREAD) ? task.executor() : executor,
        StretchReader.TEnds.AT_THE_KNEE,
        (reading, beat) -> NetworkMarks.of(reading, task.rPeaks(), beat));
  }

  @Override
  public String toString() {
    return "NeuralDelineator{}";
  }
}
