package io.github.ecgqt.monitor;

import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A monitor's measurement of about the last minute. It is immutable and thread-safe. */
public final class QtReading {
  private static final double LEAST_SHARE_COUNTED = 0.5;
  private static final double MOST_SPREAD_MS = 20;

  private final QtSummary summary;
  private final QtCorrection correction;
  private final List<MedianBeat> medianBeats;

  QtReading(QtSummary summary, QtCorrection correction, List<MedianBeat> medianBeats) {
    this.summary = summary;
    this.correction = correction;
    this.medianBeats = medianBeats;
  }

  /**
   * {@return QT, the rate, the uncertainty and the notes; QTc is corrected with the lagged RR
   * interval}
   */
  public QtSummary summary() {
    return summary;
  }

  /**
   * {@return the QTc that the limits apply to: that of the chosen formula, less what the QRS
   * complex lasts beyond 120 ms}
   */
  public double qtcMs() {
    // Unlike a formula of its own for wide complexes, this makes no jump at 120 ms that could pass
    // for a rise.
    return summary.qtcMs(correction) - summary.qrsExcessMs();
  }

  /**
   * Whether it may raise an alarm though it is doubtful: the beats are clean and agree, and the
   * doubt is which of two ends holds. The most dangerous drug effects look like that.
   */
  boolean isCleanWithTwoEnds() {
    return (summary.notes().contains(QtNote.TANGENT_DIFFERS)
            || summary.notes().contains(QtNote.U_WAVE))
        && Collections.disjoint(
            summary.notes(),
            EnumSet.of(
                QtNote.IMPLAUSIBLE,
                QtNote.HIGH_PASS,
                QtNote.LEADS_DISAGREE,
                QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER))
        && summary.countedBeats().size() >= LEAST_SHARE_COUNTED * summary.beatCount()
        && summary.spread(Beat::unshrunkQtMs) <= MOST_SPREAD_MS;
  }

  /** {@return by lead, the median beat with its marks, for a person to check} */
  public List<MedianBeat> medianBeats() {
    return medianBeats;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QtReading reading
        && summary.equals(reading.summary)
        && correction == reading.correction
        && medianBeats.equals(reading.medianBeats);
  }

  @Override
  public int hashCode() {
    return summary.hashCode();
  }

  @Override
  public String toString() {
    return summary.toString();
  }
}
