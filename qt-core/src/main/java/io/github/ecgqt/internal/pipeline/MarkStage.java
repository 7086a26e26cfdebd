package io.github.ecgqt.internal.pipeline;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.internal.JointBeat;
import io.github.ecgqt.delineate.internal.JointMethod;
import java.util.List;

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
    return new OtherTEnds(withTEndsOf(NeuralDelineator.withDefaults()), method);
  }
}
