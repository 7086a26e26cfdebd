package io.github.ecgqt.delineate.internal.neural.grouping;

import static io.github.ecgqt.delineate.internal.neural.model.Window.CENTRE;
import static io.github.ecgqt.delineate.internal.neural.model.Window.FOLD;
import static io.github.ecgqt.delineate.internal.neural.model.Window.LENGTH;
import static io.github.ecgqt.delineate.internal.neural.model.Window.STEPS;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.Arrays;

/**
 * How much each sample of a beat counts in its {@link BeatTemplate}. Not thread-safe.
 *
 * <p>It counts for little beyond an adjacent complex. So in an irregular rhythm, the beats with
 * room show how the T wave ends.
 */
final class Visibility {
  /** The weight falls between these distances from an adjacent complex's middle. */
  private static final int CLEAR = Samples.count(0.12, Window.FS);

  private static final int COVERED = Samples.count(0.056, Window.FS);
  private static final float COVERED_WEIGHT = 0.03f;
  private static final float MISSING_WEIGHT = 0.0001f;

  /** The weights after and before a complex that lies in the middle of these arrays. */
  private static final float[] AFTER = ramp(1);

  private static final float[] BEFORE = ramp(-1);

  /** Of the beat that was weighed last. */
  final float[] weights = new float[LENGTH];

  private final BeatWindows windows;

  /** The marker's change at each step. */
  private final int[] changes = new int[STEPS + 1];

  Visibility(BeatWindows windows) {
    this.windows = windows;
  }

  private static float[] ramp(int direction) {
    float[] ramp = new float[2 * LENGTH];
    for (int i = 0; i < ramp.length; i++) {
      int room = Math.max(COVERED, Math.min(CLEAR, direction * (i - LENGTH)));
      ramp[i] = COVERED_WEIGHT + (room - COVERED) * (1 - COVERED_WEIGHT) / (CLEAR - COVERED);
    }
    return ramp;
  }

  /** Sets the weights, and adds the beat to the marker. */
  void weigh(int beat, int lag) {
    int previous = Math.max(-CLEAR, Math.min(CENTRE, windows.previous(beat) - lag));
    int next = Math.min(LENGTH + CLEAR, Math.max(CENTRE, windows.next(beat) - lag));
    System.arraycopy(AFTER, LENGTH - previous, weights, 0, CENTRE);
    System.arraycopy(BEFORE, LENGTH - next + CENTRE, weights, CENTRE, LENGTH - CENTRE);
    int first = Math.max(0, (previous + 1) / FOLD);
    int end = Math.min(STEPS, (next + 2) / FOLD);
    mark(0, first, -1);
    mark(end, STEPS, 1);
    if (!windows.covers(beat, lag, lag + LENGTH - 1)) {
      hideMissing(beat, lag, first, end);
    }
  }

  private void hideMissing(int beat, int lag, int first, int end) {
    for (int step = 0; step < STEPS; step++) {
      int at = lag + FOLD * step + FOLD / 2;
      if (!windows.covers(beat, at - FOLD, at + FOLD)) {
        Arrays.fill(weights, FOLD * step, FOLD * step + FOLD, MISSING_WEIGHT);
        mark(step, step + 1, step < first ? 0 : step < end ? -1 : -2);
      }
    }
  }

  private void mark(int from, int to, int value) {
    changes[from] += value;
    changes[to] -= value;
  }

  /**
   * By step, a sum over the beats: 1 after the next beat, and -1 before the last one and in gaps.
   */
  float[] marker() {
    float[] marker = new float[STEPS];
    for (int step = 0, sum = 0; step < STEPS; step++) {
      sum += changes[step];
      marker[step] = sum;
    }
    return marker;
  }
}
