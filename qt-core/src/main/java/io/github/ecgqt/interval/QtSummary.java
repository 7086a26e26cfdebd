package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.internal.BeatSelection;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.interval.internal.Cycles;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.interval.internal.NotMeasurable;
import io.github.ecgqt.interval.internal.SummaryLimit;
import io.github.ecgqt.interval.internal.SummaryNotes;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The QT and QTc of a run of beats, from those that deserve it. Immutable.
 *
 * <p>Each interval is the median over the counted beats. The RR interval is the median, over those
 * beats, of the mean of the eight intervals around each, since QT follows the prevailing rate more
 * than the last cycle; pauses are left out. At least 3 beats, and 15 % of all, must count, or a
 * reader must have marked one. Otherwise QT is not measurable: the intervals are NaN, and {@link
 * #whyNotMeasurable} says why.
 */
public final class QtSummary {
  private static final double DOUBT_RANK_MS = 50;
  private static final double UNMEASURED_RANK_MS = 560;

  private final List<Beat> beats;
  private final int beatCount;
  private final @Nullable String whyNotMeasurable;
  private final List<Beat> counted;
  private final Map<BeatStatus, Integer> leftOut = new EnumMap<>(BeatStatus.class);
  private final Set<QtNote> notes = EnumSet.noneOf(QtNote.class);
  private final double rrMs;
  private final double correctionRrMs;
  private final double qtMs;
  private final double qtFirstEndMs;
  private final double qtTangentMs;
  private final double qrsMs;
  private final double uncertaintyMs;
  private final int leadCount;

  private QtSummary(List<Beat> beats, double seconds) {
    boolean sparse = Cycles.coverTooLittle(MeasuredBeat.values(beats, Beat::cycleMs), seconds);
    BeatSelection selection = BeatSelection.of(beats, CountingRules.beatsNeeded(beats, seconds));
    this.beats = beats;
    beatCount = beats.size();
    leadCount = beats.stream().mapToInt(Beat::leadCount).min().orElse(0);
    counted = selection.indices().stream().map(beats::get).collect(Lists.unmodifiable());
    beats.forEach(beat -> leftOut.merge(beat.status(), 1, Integer::sum));
    counted.forEach(beat -> leftOut.merge(beat.status(), -1, Integer::sum));
    leftOut.entrySet().removeIf(entry -> entry.getValue() == 0 || entry.getKey() == BeatStatus.OK);
    whyNotMeasurable = counted.isEmpty() ? NotMeasurable.why(beats, sparse, leftOut) : null;
    List<Integer> timed =
        counted.isEmpty() && !sparse && 4 * leftOut.getOrDefault(BeatStatus.NOISY, 0) < beatCount
            ? IntStream.range(0, beatCount).boxed().collect(Lists.unmodifiable())
            : selection.indices();

    rrMs = Cycles.prevailing(Cycles.betweenComplexes(beats, Beat::cycleMs), timed);
    correctionRrMs = Cycles.prevailing(Cycles.betweenComplexes(beats, Beat::correctionRrMs), timed);
    qtMs = median(Beat::qtMs);
    qtFirstEndMs = medianIfCommon(Beat::qtFirstEndMs, 0.5);
    qtTangentMs = medianIfCommon(Beat::qtTangentMs, 0.5);
    qrsMs = median(Beat::qrsMs);
    uncertaintyMs = median(beat -> beat.marks().tEndUncertaintyMs());
    notes.addAll(selection.notes());
    notes.addAll(SummaryNotes.of(beats, this));
  }

  /**
   * {@return the summary of the beats that were found in some time} If they cover little of it,
   * there is no QT and no heart rate: they must cover a third, or 10 s and a twentieth, or a
   * minute.
   *
   * @param beats consecutive beats, which may be none
   * @param seconds the time that was searched
   * @throws IllegalArgumentException if that is negative or not finite
   */
  public static QtSummary of(List<Beat> beats, double seconds) {
    return new QtSummary(
        List.copyOf(Require.notNull("beats", beats)),
        Require.within("seconds", seconds, 0, Double.MAX_VALUE));
  }

  /** {@return whether there is a QT} */
  public boolean isMeasurable() {
    return !counted.isEmpty();
  }

  /** {@return why there is no QT, in English; empty if there is one} */
  public Optional<String> whyNotMeasurable() {
    return Optional.ofNullable(whyNotMeasurable);
  }

  /** {@return the number of detected beats} */
  public int beatCount() {
    return beatCount;
  }

  /** {@return the beats that the intervals rest on; none if QT is not measurable} */
  public List<Beat> countedBeats() {
    return counted;
  }

  /** {@return how many beats were left out, by reason} */
  public Map<BeatStatus, Integer> leftOut() {
    return Collections.unmodifiableMap(leftOut);
  }

  /**
   * {@return whether there is a QT, with neither {@link QtNote#LOW_CONFIDENCE} nor {@link
   * QtNote#IMPLAUSIBLE}}
   */
  public boolean isConfident() {
    return isMeasurable()
        && !notes.contains(QtNote.LOW_CONFIDENCE)
        && !notes.contains(QtNote.IMPLAUSIBLE);
  }

  /**
   * {@return the variability of the rate, which has no intervals if atrial fibrillation or flutter
   * is noted}
   */
  public Hrv hrv() {
    return new Hrv(
        notes.contains(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER) || Double.isNaN(rrMs)
            ? List.of()
            : beats);
  }

  /**
   * {@return its category by the lower adult limit; {@link QtcLimits} has others, and says why
   * there may be none}
   */
  public Optional<QtcCategory> category() {
    return QtcLimits.withDefaults().categoryOf(this);
  }

  /** {@return the median JT, from the end of the QRS complex to that of the T wave} */
  public double jtMs() {
    return median(Beat::jtMs);
  }

  /** {@return what to bear in mind} */
  public Set<QtNote> notes() {
    return Collections.unmodifiableSet(notes);
  }

  /**
   * {@return a note as English sentences, with this summary's values where it has any}
   *
   * @param note one of {@link #notes}
   */
  public String text(QtNote note) {
    boolean withValues =
        Require.notNull("note", note) == QtNote.TANGENT_DIFFERS && notes.contains(note);
    return note.text() + (withValues ? " QT is " + twoEnds() + "." : "");
  }

  private String twoEnds() {
    return String.format(
        Locale.ROOT,
        "%.0f ms where the wave first levels off and %.0f ms by the tangent",
        qtFirstEndMs,
        qtTangentMs);
  }

  /**
   * {@return the prevailing RR interval in ms, which is given even if QT is not measurable, unless
   * a quarter of the beats are noisy or they cover too little; pauses are left out}
   */
  public double rrMs() {
    return rrMs;
  }

  /**
   * {@return the RR interval that corrects QT: the prevailing one, or the lagged one if asked for}
   */
  public double correctionRrMs() {
    return correctionRrMs;
  }

  /** {@return the heart rate that {@link #rrMs} amounts to} */
  public double heartRateBpm() {
    return 60_000 / rrMs;
  }

  /** {@return the median QT} */
  public double qtMs() {
    return qtMs;
  }

  /**
   * {@return the median QT, corrected with the prevailing RR interval, or the lagged one if asked
   * for}
   *
   * @param correction the formula
   */
  public double qtcMs(QtCorrection correction) {
    Require.notNull("correction", correction);
    return correction.correct(qtMs, correctionRrMs);
  }

  /**
   * {@return the median QT by the tangent, as drug studies read it}
   *
   * @see Beat#tangentEnd
   */
  public double qtTangentMs() {
    return qtTangentMs;
  }

  /**
   * {@return the median QT to where the T wave first levels off}
   *
   * @see Beat#qtFirstEndMs
   */
  public double qtFirstEndMs() {
    return qtFirstEndMs;
  }

  /**
   * {@return the median QT by the tangent, corrected as QT is}
   *
   * @param correction the formula
   */
  public double qtcTangentMs(QtCorrection correction) {
    Require.notNull("correction", correction);
    return correction.correct(qtTangentMs(), correctionRrMs);
  }

  /**
   * {@return QT adjusted for rate and for a QRS complex of 120 ms or more; NaN for a narrower one}
   *
   * <p>It is QT - 155 (RR - 1) - 0.93 (QRS - 139) - 22, with RR in seconds (Rautaharju et al.
   * 2004). That is the form for men, and the longer; for women, take off 12 ms.
   */
  public double qtcWideQrsMs() {
    return qrsMs >= SummaryLimit.WIDE_QRS_MS.value
        ? qtMs - 155 * (correctionRrMs / 1000 - 1) - 0.93 * (qrsMs - 139) - 22
        : Double.NaN;
  }

  /** {@return how far the median QRS complex lasts beyond 120 ms; 0 for a narrower one} */
  public double qrsExcessMs() {
    return qrsMs > SummaryLimit.WIDE_QRS_MS.value ? qrsMs - SummaryLimit.WIDE_QRS_MS.value : 0;
  }

  /** {@return the median PR; NaN unless a third of the counted beats have a P wave} */
  public double prMs() {
    return medianIfCommon(Beat::prMs, SummaryLimit.LEAST_SHARE_WITH_P.value);
  }

  private double medianIfCommon(ToDoubleFunction<Beat> value, double leastShare) {
    double[] values = values(value);
    return values.length < leastShare * counted.size() ? Double.NaN : Stats.median(values);
  }

  /**
   * {@return the median QT, corrected by the subject's own fit}
   *
   * @param fit from this recording, or from a drug-free one
   */
  public double qtcMs(QtRrFit fit) {
    Require.notNull("fit", fit);
    return fit.correct(qtMs, correctionRrMs);
  }

  /**
   * {@return the median uncertainty of a beat's T end; its errors are alike from beat to beat, so
   * they do not average out}
   */
  public double uncertaintyMs() {
    return uncertaintyMs;
  }

  /**
   * {@return the median of any value over the counted beats that have it}
   *
   * @param value such as {@code Beat::qrsMs}
   */
  public double median(ToDoubleFunction<Beat> value) {
    Require.notNull("value", value);
    return Stats.median(values(value));
  }

  /**
   * {@return a robust SD of any value: 1.4826 times its median absolute deviation}
   *
   * @param value such as {@code Beat::qtMs}
   */
  public double spread(ToDoubleFunction<Beat> value) {
    Require.notNull("value", value);
    return Stats.robustSd(values(value));
  }

  private double[] values(ToDoubleFunction<Beat> value) {
    return Stats.finite(MeasuredBeat.values(counted, value));
  }

  /**
   * {@return the median QT in each lead alone; NaN where under half of the counted beats have one}
   */
  public double[] qtByLeadMs() {
    return IntStream.range(0, leadCount)
        .mapToDouble(lead -> medianIfCommon(beat -> beat.leadQtMs(lead), 0.5))
        .toArray();
  }

  /**
   * {@return the longest lead's QT less the shortest, of those uncertain by at most {@link
   * UncertaintyLimit#REVIEW}; NaN if there are not two}
   */
  public double dispersionMs() {
    double[] byLead = qtByLeadMs();
    double[] sure =
        Stats.finite(
            IntStream.range(0, leadCount)
                .filter(
                    lead ->
                        !UncertaintyLimit.REVIEW.isPassedBy(
                            median(beat -> MeasuredBeat.of(beat).leadUncertaintyMs(lead)),
                            byLead[lead]))
                .mapToDouble(lead -> byLead[lead])
                .toArray());
    return sure.length < 2 ? Double.NaN : Samples.range(sure, 0, sure.length);
  }

  /**
   * {@return a rank for review, the highest first: about the longest QTcF that this summary may
   * hide} It is the longer of the default and the tangent QTcF, plus its uncertainty, and 50 ms
   * more if it is doubtful. Without a QT it is 560.
   */
  public double reviewRankMs() {
    double qtcMs =
        QtCorrection.FRIDERICIA.correct(qtTangentMs > qtMs ? qtTangentMs : qtMs, correctionRrMs);
    return Double.isNaN(qtcMs)
        ? UNMEASURED_RANK_MS
        : qtcMs + (uncertaintyMs > 0 ? uncertaintyMs : 0) + (isConfident() ? 0 : DOUBT_RANK_MS);
  }

  /**
   * {@return a counted beat of the commonest {@link Beat#family}, near the summary's QT and RR and
   * with a sure T end; empty if QT is not measurable} A template that is marked on it moves most of
   * the counted beats.
   */
  public Optional<Beat> representativeBeat() {
    Map<Integer, List<Beat>> families =
        counted.stream()
            .collect(Collectors.groupingBy(Beat::family, TreeMap::new, Collectors.toList()));
    ToDoubleFunction<Beat> doubtMs =
        beat -> beat.marks().tEndUncertaintyMs() > 0 ? beat.marks().tEndUncertaintyMs() : 0;
    return families.values().stream()
        .max(Comparator.comparingInt(List::size))
        .map(
            family ->
                Collections.min(
                    family,
                    Comparator.comparingDouble(
                        beat -> distance(beat) + doubtMs.applyAsDouble(beat) / 4)));
  }

  /**
   * {@return the columns of the command's summary, by name and in order, and then the version, the
   * method and the rate} The values are numbers, strings and lists, and null for what is absent, so
   * any JSON library can write them. The map is a new one.
   */
  public Map<String, @Nullable Object> toMap() {
    return Columns.withOrigin(Columns.of(Columns.SUMMARY, this), beats);
  }

  /** {@return the median width of the QRS complex} */
  public double qrsMs() {
    return qrsMs;
  }

  /** QT changes by about a fifth of a change in RR, so that weighs the two alike. */
  double distance(Beat beat) {
    return Math.abs(beat.qtMs() - qtMs)
        + (Double.isNaN(beat.rrMs()) ? qtMs : Math.abs(beat.rrMs() - rrMs) / 5);
  }

  /**
   * Summaries are equal if they rest on the same beats, leave out as many, and have the same
   * values.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QtSummary summary
        && counted.equals(summary.counted)
        && leftOut.equals(summary.leftOut)
        && toMap().equals(summary.toMap());
  }

  @Override
  public int hashCode() {
    return Objects.hash(beatCount, qtMs, rrMs);
  }

  @Override
  public String toString() {
    if (whyNotMeasurable != null) {
      return "QT not measurable: " + whyNotMeasurable;
    }
    return String.format(
        Locale.ROOT,
        "%.0f bpm, QT %.0f ms, QTcF %.0f ms, from %d of %d beats%s",
        heartRateBpm(),
        qtMs,
        qtcMs(QtCorrection.FRIDERICIA),
        counted.size(),
        beatCount,
        notes.contains(QtNote.TANGENT_DIFFERS) ? "; the T wave allows two ends: " + twoEnds() : "");
  }
}
