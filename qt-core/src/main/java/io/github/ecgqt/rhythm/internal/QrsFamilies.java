package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.delineate.internal.MarkedBeat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Sorts a recording's beats into families by their QRS shape in all leads, and knows which has
 * prevailed so far. That finds the ventricular beats that are too many for their neighbours to show
 * up. Not thread-safe.
 */
public final class QrsFamilies {
  private static final double SAME_SHAPE = 0.2;

  /**
   * Noise and aliased pacing spikes change a shape by up to this. A family that starts so is a
   * branch of the prevailing one, and has its number.
   */
  private static final double RELATED_SHAPE = 0.5;

  private static final int MOST_FAMILIES = 12;

  private static final double LONGEST_CYCLE_SECONDS = 1.5;

  /** A family prevails once it has held the heart this long. */
  private static final double LEAST_SECONDS = 2;

  private static final double WIDER_MS = 15;
  private static final double LOST_SHARE_WITH_P = 0.5;
  private static final double PREMATURE_TIMING = 0.85;

  private final double memorySeconds;
  private final List<QrsFamily> families = new ArrayList<>();
  private int founded;
  private double lastSeconds;
  private double cycleMs = Double.NaN;

  /** A new shape takes over from a long-standing one after 0.7 of the memory. */
  public QrsFamilies(double memorySeconds) {
    this.memorySeconds = memorySeconds;
  }

  /**
   * A family is of another kind than the prevailing one if it is wider, premature or has lost the P
   * wave. A shape that differs in none of these, as after a change of posture, is not.
   */
  public BeatKind kindOf(QrsFamily own) {
    QrsFamily usual = families.get(0);
    if (own.equals(usual) || usual.seconds < LEAST_SECONDS) {
      return BeatKind.USUAL;
    }
    if (own.timing < PREMATURE_TIMING * usual.timing
        || own.shareWithP < usual.shareWithP - LOST_SHARE_WITH_P) {
      return BeatKind.ECTOPIC;
    }
    return own.widthMs > usual.widthMs + WIDER_MS ? BeatKind.OTHER_CONDUCTION : BeatKind.USUAL;
  }

  /**
   * Takes the beats that have a complex, in order. Each joins the largest family that it is like,
   * or else founds one in place of the smallest.
   */
  public QrsFamily join(
      MarkedBeat beat, double seconds, double qrsMs, double intervalMs, BeatKind byNeighbours) {
    double kept = Math.exp((lastSeconds - seconds) / memorySeconds);
    lastSeconds = seconds;
    families.forEach(family -> family.seconds *= kept);
    families.sort(Comparator.comparingDouble(family -> -family.seconds));
    int index = 0;
    while (index < families.size()
        && families.get(index).distanceTo(beat.outlines()) > SAME_SHAPE) {
      index++;
    }
    if (index == MOST_FAMILIES) {
      families.remove(--index);
    }
    if (index == families.size()) {
      boolean isBranch =
          index > 0
              && byNeighbours == BeatKind.USUAL
              && families.get(0).distanceTo(beat.outlines()) <= RELATED_SHAPE;
      families.add(
          new QrsFamily(isBranch ? families.get(0).number : founded++, beat.outlines().size()));
    }
    double rrMs = Math.min(1000 * LONGEST_CYCLE_SECONDS, intervalMs);
    double timing = rrMs / cycleMs;
    if (rrMs > 0) {
      cycleMs = Double.isNaN(cycleMs) ? rrMs : cycleMs + (rrMs - cycleMs) / 4;
    }
    QrsFamily family = families.get(index);
    family.seconds += rrMs > 0 ? rrMs / 1000 : 0;
    family.add(beat.outlines(), qrsMs, beat.marks().p().isPresent(), timing > 0 ? timing : 1);
    return family;
  }

  public boolean isEmpty() {
    return families.isEmpty();
  }
}
