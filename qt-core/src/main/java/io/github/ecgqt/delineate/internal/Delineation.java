package io.github.ecgqt.delineate.internal;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.Delineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.qrs.internal.FoundBeats;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;

/** The stage that places each beat's fiducial points. */
public interface Delineation extends Serializable {
  /**
   * One call's work.
   *
   * @param stretch the leads
   * @param rPeaks all their R peaks
   * @param from the index of the first beat wanted; the others serve as neighbours
   * @param to the index after the last
   * @param executor where to work
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Task(Stretch stretch, int[] rPeaks, int from, int to, Executor executor) {
    /** All beats, on the calling thread. */
    public static Task whole(Stretch stretch, int[] rPeaks) {
      return new Task(stretch, rPeaks, 0, rPeaks.length, Job.SAME_THREAD);
    }

    /** The beats that a chunk gives, on the calling thread. The peaks count from its start. */
    public static Task of(Chunk chunk, Stretch stretch, int[] rPeaks) {
      return new Task(
          stretch,
          rPeaks,
          Samples.countBefore(rPeaks, (double) (chunk.from() - chunk.start())),
          Samples.countBefore(rPeaks, (double) (chunk.to() - chunk.start())),
          Job.SAME_THREAD);
    }
  }

  /** That of the method, or of its class if it is the caller's own. */
  String name();

  /** Returns one result per beat that the task wants. */
  List<MarkedBeat> mark(Task task);

  /** The stage in which a method gives the T ends. A neural one gives all marks. */
  static Delineation withTEndsOf(TEndMethod method) {
    return NeuralDelineation.of(method).orElseGet(() -> new MethodDelineation(method, false));
  }

  /** The stage in which a delineator gives the QRS onsets too. */
  static Delineation withQtOf(Delineator delineator) {
    return NeuralDelineation.of(delineator)
        .orElseGet(() -> new MethodDelineation(delineator, true));
  }

  /** Whether a beat's marks depend only on the signal around it, whatever the chunks. */
  default boolean isLocal() {
    return false;
  }

  /** Whether some lead still lacks the template that is to serve the whole recording. */
  default boolean lacksTemplates() {
    return false;
  }

  /** Returns the stage that keeps a template for each lead that lacks one and can give one. */
  default Delineation withTemplatesOf(FoundBeats beats) {
    return this;
  }

  /** Whether the method's paper has a reader mark a beat. */
  default boolean learnsFromReaders() {
    return false;
  }

  /** Returns the stage that has learnt from these marks; empty if no lead could. */
  default Optional<Delineation> taught(FoundBeats beats, double qrsOnset, double tEnd) {
    return Optional.empty();
  }
}
