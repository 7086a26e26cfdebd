package io.github.ecgqt.interval;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One beat with its intervals and status. An interval whose marks are absent is NaN. Immutable. */
public abstract class Beat {

  /** The {@link #family} of a beat whose QRS complex cannot be made out. */
  public static final int NO_FAMILY = -1;

  /** Only the library makes beats. */
  protected Beat() {}

  /**
   * {@return a number that the beats of like QRS shape share within one analysis, or {@link
   * #NO_FAMILY}}
   */
  public abstract int family();

  /**
   * {@return the QT on which variability rests} The default method draws each beat toward its
   * neighbours, which makes {@link #qtMs} more accurate, and its changes too small. This one is not
   * drawn. With other methods the two are the same.
   */
  public abstract double unshrunkQtMs();

  /**
   * {@return the reader's correction that last changed this beat; a template may be another beat's}
   */
  public abstract Optional<Correction> correction();

  /** {@return this beat as it was before any correction} */
  public abstract Beat automatic();

  /**
   * {@return what holds at this beat: fibrillation or flutter, no P waves, a pacing spike, a pause
   * before it, or a strong high-pass filter}
   */
  public abstract Set<QtNote> notes();

  /**
   * {@return the sample of the T end by the tangent, as the method {@code neural-tangent} gives it;
   * NaN if there is none, or if a published method or your own gave the T end}
   */
  public abstract double tangentEnd();

  /** {@return the time from the QRS onset to {@link #tangentEnd}} */
  public double qtTangentMs() {
    return ms(marks().qrs().onset(), tangentEnd());
  }

  /**
   * {@return the time from the QRS onset to where the T wave first levels off; NaN if a reader, a
   * published method or your own gave the T end} The default's QT is longer if the wave is still
   * high there.
   */
  public abstract double qtFirstEndMs();

  /** {@return the interval before this beat, or NaN if that is a pause} */
  public double cycleMs() {
    return notes().contains(QtNote.PAUSE) ? Double.NaN : rrMs();
  }

  /** {@return the fiducial points, in samples from the start of the recording} */
  public abstract BeatMarks marks();

  /** {@return whether the beat counts, and why not} */
  public abstract BeatStatus status();

  /** {@return the sampling rate in Hz} */
  public abstract double fs();

  /** {@return the time of the R peak, in seconds from the start} */
  public double timeSeconds() {
    return marks().rPeak() / fs();
  }

  /** {@return the interval before this beat; NaN for the first beat, and across a gap} */
  public abstract double rrMs();

  /**
   * {@return the RR interval that QTc uses: the one before this beat, or the lagged one if asked
   * for; NaN after a pause}
   */
  public abstract double correctionRrMs();

  /** {@return the time from the P onset to the QRS onset} */
  public double prMs() {
    return ms(marks().p().onset(), marks().qrs().onset());
  }

  /** {@return the width of the QRS complex} */
  public double qrsMs() {
    return ms(marks().qrs().onset(), marks().qrs().end());
  }

  /** {@return the time from the QRS onset to the T end} */
  public double qtMs() {
    return marks().qtMs(fs());
  }

  /** {@return the time from the QRS end, the J point, to the T end} */
  public double jtMs() {
    return ms(marks().qrs().end(), marks().t().end());
  }

  /** {@return the time from the J point to the T peak} */
  public double jTPeakMs() {
    return ms(marks().qrs().end(), marks().t().peak());
  }

  /** {@return the time from the T peak to the T end} */
  public double tPeakTEndMs() {
    return ms(marks().t().peak(), marks().t().end());
  }

  /**
   * {@return the QT corrected for rate}
   *
   * @param correction the formula
   */
  public double qtcMs(QtCorrection correction) {
    Require.notNull("correction", correction);
    return correction.correct(qtMs(), correctionRrMs());
  }

  /** {@return the number of leads whose own QT is known} */
  public abstract int leadCount();

  /**
   * {@return the QT in one lead alone}
   *
   * @param lead its index
   */
  public abstract double leadQtMs(int lead);

  /**
   * {@return the columns of the command's table of beats, by name and in order, and then all else
   * that {@link #fromMap} needs} The values are numbers, strings and lists, and null for what is
   * absent, so any JSON library can write them. The map is a new one.
   */
  public Map<String, @Nullable Object> toMap() {
    return MeasuredBeat.of(this).wholeMap();
  }

  /**
   * {@return the beat that a map holds, whole} Stored beats so give a new summary or trend without
   * their signal.
   *
   * @param map as {@link #toMap} gives it; its numbers may be of any type
   * @throws IllegalArgumentException if a value is missing or makes no sense
   */
  public static Beat fromMap(Map<String, ? extends @Nullable Object> map) {
    return MeasuredBeat.ofMap(Require.notNull("map", map));
  }

  private double ms(double from, double to) {
    return (to - from) * 1000 / fs();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Beat at %.3f s: RR %.0f ms, QT %.1f ms, %s",
        timeSeconds(),
        rrMs(),
        qtMs(),
        status());
  }
}
