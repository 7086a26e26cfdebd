package io.github.ecgqt.delineate.internal;

import io.github.ecgqt.internal.Stretch;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * A method that marks all leads of a prepared stretch together. Its one method is protected, so
 * that the analysis reaches it through {@link Task#runOn} and it stays out of the promised API.
 *
 * @param <M> the type of a beat's marks
 */
public abstract class JointMethod<M> {
  /**
   * One call's work.
   *
   * @param stretch the leads
   * @param rPeaks all their R peaks
   * @param from the index of the first beat wanted; the others serve as neighbours
   * @param to the index after the last
   * @param startSeconds the time of the stretch's first sample in its recording
   * @param executor where to work, unless the method has a place of its own
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Task(
      Stretch stretch, int[] rPeaks, int from, int to, double startSeconds, Executor executor) {
    public <M> List<JointBeat<M>> runOn(JointMethod<M> method) {
      return method.markJointly(this);
    }
  }

  protected JointMethod() {}

  /**
   * {@return one result per beat wanted}
   *
   * @param task the leads and their beats
   */
  protected abstract List<JointBeat<M>> markJointly(Task task);
}
