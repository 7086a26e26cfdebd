package io.github.ecgqt.internal.pipeline;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Delineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import io.github.ecgqt.qrs.internal.FoundBeats;
import java.util.List;
import java.util.Optional;

/** The stage that places each beat's fiducial points. */
public interface MarkStage {
  /** Returns one result per beat that the task wants. */
  List<JointBeat<BeatMarks>> mark(JointMethod.Task task);

  /** The stage in which a method gives the T ends. One that can give all marks jointly does. */
  static MarkStage withTEndsOf(TEndMethod method) {
    if (method instanceof JointMethod<?> any) {
      @SuppressWarnings("unchecked") // Only the library's own methods are joint ones.
      JointMethod<BeatMarks> joint = (JointMethod<BeatMarks>) any;
      return task -> task.runOn(joint);
    }
    return new OtherMarks(method, false);
  }

  /** The stage in which a delineator gives the QRS onsets too. */
  static MarkStage withQtOf(Delineator delineator) {
    return delineator instanceof JointMethod<?>
        ? withTEndsOf(delineator)
        : new OtherMarks(delineator, true);
  }

  /** Whether some lead still lacks the template that is to serve the whole recording. */
  default boolean lacksTemplates() {
    return false;
  }

  /** Returns the stage that keeps a template for each lead that lacks one and can give one. */
  default MarkStage withTemplatesOf(FoundBeats beats) {
    return this;
  }

  /** Whether the method's paper has a reader mark a beat. */
  default boolean learnsFromReaders() {
    return false;
  }

  /** Returns the stage that has learnt from these marks; empty if no lead could. */
  default Optional<MarkStage> taught(FoundBeats beats, double qrsOnset, double tEnd) {
    return Optional.empty();
  }
}
