package io.github.ecgqt.interval.internal;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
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
  private final String method;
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
      int family,
      String method) {
    this.method = method;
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
      @Nullable Edit edit) {
    this.marks = marks;
    this.ends = ends;
    this.status = status;
    this.edit = edit;
    fs = before.fs;
    rrMs = before.rrMs;
    correctionRrMs = before.correctionRrMs;
    notes = before.notes;
    family = before.family;
    method = before.method;
    byLead = before.byLead;
  }

  private MeasuredBeat(StoredBeat stored) {
    stored.required("r_peak");
    fs = Require.positive("fs_hz", stored.required("fs_hz"));
    marks =
        new BeatMarks(
            stored.wave("p_onset", "p_peak", "p_end"),
            stored.wave("qrs_onset", "r_peak", "qrs_end"),
            stored.wave("t_onset", "t_peak", "t_end"),
            stored.text("t_polarity").isEmpty()
                ? TPolarity.UNKNOWN
                : StoredBeat.constant("t_polarity", stored.text("t_polarity"), TPolarity.values()),
            stored.number("t_end_uncertainty_ms"));
    ends =
        new MarkedBeat.OtherEnds(
            stored.number("t_end_first"),
            stored.number("t_end_tangent"),
            (float) stored.number("own_t_end_shift_ms"),
            (float) stored.number("own_t_end_noise_ms"));
    rrMs = stored.number("rr_ms");
    correctionRrMs = stored.number("correction_rr_ms");
    status = StoredBeat.constant("status", stored.text("status"), BeatStatus.values());
    Set<QtNote> known = EnumSet.noneOf(QtNote.class);
    stored
        .list("notes")
        .forEach(note -> known.add(StoredBeat.constant("notes", note, QtNote.values())));
    notes = Collections.unmodifiableSet(known);
    family = (int) stored.required("family");
    method = stored.text("method");
    List<?> ofLeads = stored.list("by_lead_ms");
    byLead = new float[ofLeads.size()];
    for (int i = 0; i < byLead.length; i++) {
      byLead[i] = (float) StoredBeat.asNumber(ofLeads.get(i));
    }
    edit = stored.part("correction").map(MeasuredBeat::editOf).orElse(null);
  }

  private static Edit editOf(StoredBeat stored) {
    Correction.Scope scope =
        StoredBeat.constant("scope", stored.text("scope"), Correction.Scope.values());
    Correction correction =
        Correction.of(
                scope,
                stored.required("r_peak"),
                stored.number("qrs_onset"),
                stored.number("t_end"))
            .withReader(stored.text("reader"));
    double to = stored.number("to");
    return new Edit(
        scope == Correction.Scope.WINDOW
            ? correction.withWindow(
                stored.required("from"), Double.isNaN(to) ? Double.POSITIVE_INFINITY : to)
            : correction,
        new MeasuredBeat(stored.part("automatic").orElse(new StoredBeat(Map.of()))),
        stored.text("by_hand").equals("true"));
  }

  public static Beat ofMap(Map<?, ?> map) {
    return new MeasuredBeat(new StoredBeat(map));
  }

  /** The table's columns, and all else that the beat holds. */
  public Map<String, @Nullable Object> wholeMap() {
    Map<String, @Nullable Object> map =
        Columns.withOrigin(Columns.of(Columns.BEAT, this), List.of(this));
    map.put("correction_rr_ms", Columns.plain(correctionRrMs));
    map.put("family", family);
    map.put("t_end_first", Columns.plain(ends.first()));
    map.put("own_t_end_shift_ms", Columns.plain((double) ends.ownShiftMs()));
    map.put("own_t_end_noise_ms", Columns.plain((double) ends.ownNoiseMs()));
    List<@Nullable Object> ofLeads = new ArrayList<>();
    for (double value : byLead) {
      ofLeads.add(Columns.plain(value));
    }
    map.put("by_lead_ms", ofLeads);
    map.put("correction", edit == null ? null : mapOf(edit));
    return map;
  }

  private static Map<String, @Nullable Object> mapOf(Edit edit) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("scope", Columns.key(edit.correction().scope()));
    map.put("r_peak", edit.correction().rPeak());
    map.put("qrs_onset", Columns.plain(edit.correction().qrsOnset()));
    map.put("t_end", Columns.plain(edit.correction().tEnd()));
    map.put("reader", edit.correction().reader());
    map.put("from", edit.correction().from());
    map.put("to", Double.isInfinite(edit.correction().to()) ? null : edit.correction().to());
    map.put("by_hand", edit.byHand());
    map.put("automatic", edit.automatic().toMap());
    return map;
  }

  public String method() {
    return method;
  }

  /**
   * The same beat, and the same before any correction, with the status that follows from its own.
   */
  public Beat withStatus(UnaryOperator<BeatStatus> change) {
    return new MeasuredBeat(
        this,
        marks,
        ends,
        change.apply(status),
        edit == null
            ? null
            : new Edit(edit.correction(), of(edit.automatic()).withStatus(change), edit.byHand()));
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
   * A reader's T end settles which end holds. Under {@code neural-tangent} it is the tangent's end
   * too.
   */
  public Beat corrected(
      Correction by,
      double onset,
      double end,
      double uncertaintyMs,
      BeatStatus newStatus,
      boolean byHand) {
    MarkedBeat.OtherEnds kept = CountingRules.leads(by) ? ends : MarkedBeat.OtherEnds.NONE;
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

  public double ownNoiseMs() {
    return ends.ownNoiseMs();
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
    return qtMs() + ends.ownShiftMs();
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
