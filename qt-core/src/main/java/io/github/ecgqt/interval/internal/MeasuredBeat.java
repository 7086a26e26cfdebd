package io.github.ecgqt.interval.internal;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link Beat}, with what only the library needs. Compact, as a day has 100,000.
 */
public final class MeasuredBeat extends Beat {
  private static final int VALUES_PER_LEAD = 3;

  private record Edit(Correction correction, Beat automatic, boolean byHand) {}

  private final BeatMarks marks;
  private final MarkedBeat.OtherEnds ends;
  private final double fs;
  private final double rrMs;
  private final double correctionRrMs;
  private final BeatStatus status;
  private final Set<QtNote> notes;
  private final int family;
  private final @Nullable Edit edit;

  /** For each lead in turn: its QRS onset and T end in ms after the R peak, and the uncertainty. */
  private final float[] byLead;

  /** The offset is the first sample of the stretch that the beat was marked in. */
  public MeasuredBeat(
      MarkedBeat beat,
      long offset,
      double fs,
      double rrMs,
      double correctionRrMs,
      BeatStatus status,
      Set<QtNote> notes,
      int family) {
    BeatMarks own = beat.marks().shifted((double) offset);
    marks =
        notes.contains(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER)
            ? new BeatMarks(
                Wave.ABSENT, own.qrs(), own.t(), own.tPolarity(), own.tEndUncertaintyMs())
            : own;
    ends = beat.ends().at(beat.ends().first() + offset, beat.ends().tangent() + offset);
    this.fs = fs;
    this.rrMs = rrMs;
    this.correctionRrMs = correctionRrMs;
    this.status = status;
    this.notes = notes.isEmpty() ? Set.of() : Collections.unmodifiableSet(notes);
    this.family = family;
    edit = null;
    byLead = new float[VALUES_PER_LEAD * beat.marksByLead().size()];
    int at = 0;
    for (BeatMarks lead : beat.marksByLead()) {
      byLead[at++] = (float) ((lead.qrs().onset() - beat.marks().rPeak()) * 1000 / fs);
      byLead[at++] = (float) ((lead.t().end() - beat.marks().rPeak()) * 1000 / fs);
      byLead[at++] = (float) lead.tEndUncertaintyMs();
    }
  }

  private MeasuredBeat(
      MeasuredBeat before,
      BeatMarks marks,
      MarkedBeat.OtherEnds ends,
      BeatStatus status,
      Edit edit) {
    this.marks = marks;
    this.ends = ends;
    this.status = status;
    this.edit = edit;
    fs = before.fs;
    rrMs = before.rrMs;
    correctionRrMs = before.correctionRrMs;
    notes = before.notes;
    family = before.family;
    byLead = before.byLead;
  }

  /** Every beat is one of these. */
  public static MeasuredBeat of(Beat beat) {
    return (MeasuredBeat) beat;
  }

  /** One value of each beat. */
  public static double[] values(List<Beat> beats, ToDoubleFunction<Beat> value) {
    double[] values = new double[beats.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.applyAsDouble(beats.get(i));
    }
    return values;
  }

  /**
   * A reader's T end settles which end holds. Under {@code neural-tangent} it is the tangent
   * reading too.
   */
  public Beat corrected(
      Correction by,
      double onset,
      double end,
      double uncertaintyMs,
      BeatStatus newStatus,
      boolean byHand) {
    MarkedBeat.OtherEnds kept =
        by.scope() == Correction.Scope.TEMPLATE ? ends : MarkedBeat.OtherEnds.NONE;
    double tangent = tangentEnd() == marks.t().end() ? end : tangentEnd();
    return new MeasuredBeat(
        this,
        marks.withQt(onset, end, uncertaintyMs),
        end == marks.t().end() ? ends : kept.at(Double.NaN, tangent),
        newStatus,
        new Edit(by, automatic(), byHand));
  }

  /** Whether a reader gave its own T end, and did not only move it with a template's. */
  public boolean isMarkedByHand() {
    return edit != null && edit.byHand();
  }

  public double unshrunkNoiseMs() {
    return ends.unshrunkNoiseMs();
  }

  /** After the R peak. */
  public double leadOnsetMs(int lead) {
    return ofLead(lead, 0);
  }

  public double leadUncertaintyMs(int lead) {
    return ofLead(lead, 2);
  }

  private double ofLead(int lead, int which) {
    return byLead[VALUES_PER_LEAD * Require.within("lead", lead, 0, leadCount() - 1) + which];
  }

  @Override
  public BeatMarks marks() {
    return marks;
  }

  @Override
  public BeatStatus status() {
    return status;
  }

  @Override
  public Set<QtNote> notes() {
    return notes;
  }

  @Override
  public int family() {
    return family;
  }

  @Override
  public double fs() {
    return fs;
  }

  @Override
  public double rrMs() {
    return rrMs;
  }

  @Override
  public double correctionRrMs() {
    return correctionRrMs;
  }

  @Override
  public double tangentEnd() {
    return ends.tangent();
  }

  @Override
  public double qtFirstEndMs() {
    return (ends.first() - marks.qrs().onset()) * 1000 / fs;
  }

  @Override
  public double unshrunkQtMs() {
    return qtMs() + ends.unshrunkMs();
  }

  @Override
  public int leadCount() {
    return byLead.length / VALUES_PER_LEAD;
  }

  @Override
  public double leadQtMs(int lead) {
    return ofLead(lead, 1) - leadOnsetMs(lead);
  }

  @Override
  public Optional<Correction> correction() {
    return Optional.ofNullable(edit).map(Edit::correction);
  }

  @Override
  public Beat automatic() {
    return edit == null ? this : edit.automatic();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MeasuredBeat beat
        && marks.equals(beat.marks)
        && ends.equals(beat.ends)
        && status == beat.status
        && notes.equals(beat.notes)
        && family == beat.family
        && Objects.equals(edit, beat.edit)
        && Arrays.equals(byLead, beat.byLead)
        && Arrays.equals(
            new double[] {fs, rrMs, correctionRrMs},
            new double[] {beat.fs, beat.rrMs, beat.correctionRrMs});
  }

  @Override
  public int hashCode() {
    return Objects.hash(marks, status, rrMs);
  }
}
