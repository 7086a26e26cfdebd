package io.github.ecgqt.interval;

import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The QT and QTc of a run of beats, from those that deserve it. Immutable.
 *
 * <p>Each interval is the median over the counted beats. The RR interval is the median, over those
 * beats, of the mean of the eight intervals around each, since QT follows the prevailing rate more
 * than the last cycle. At least 3 beats, and 15 % of all, must count. If they do not, QT is not
 * measurable: the intervals are NaN, and {@link #whyNotMeasurable} says why.
 */
public final class QtSummary {
  private static final int INTERVALS_PER_SIDE = 4;
  private static final double WIDE_QRS_MS = 120;
  private static final double IRREGULAR_SHARE = 0.1;

  /** A lead's T end may be this uncertain before the lead is left out of the dispersion. */
  private static final double MOST_LEAD_UNCERTAINTY_MS = 60;

  private final int beatCount;
  private final List<Beat> counted;
  private final Map<BeatStatus, Integer> leftOut = new EnumMap<>(BeatStatus.class);
  private final Set<QtNote> notes = EnumSet.noneOf(QtNote.class);
  private final double rrMs;
  private final double correctionRrMs;
  private final double qtMs;
  private final int leadCount;

  private QtSummary(List<Beat> beats) {
    BeatSelection selection = BeatSelection.of(beats);
    beatCount = beats.size();
    leadCount = beats.stream().mapToInt(Beat::leadCount).min().orElse(0);
    counted = selection.indices().stream().map(beats::get).toList();
    beats.forEach(beat -> leftOut.merge(beat.status(), 1, Integer::sum));
    counted.forEach(beat -> leftOut.merge(beat.status(), -1, Integer::sum));
    leftOut.entrySet().removeIf(entry -> entry.getValue() == 0 || entry.getKey() == BeatStatus.OK);
    List<Integer> timed =
        counted.isEmpty() && 4 * leftOut.getOrDefault(BeatStatus.NOISY, 0) < beatCount
            ? IntStream.range(0, beatCount).boxed().toList()
            : selection.indices();
    double[] intervals = beats.stream().mapToDouble(Beat::rrMs).toArray();
    rrMs = prevailing(intervals, timed);
    correctionRrMs = prevailing(beats.stream().mapToDouble(Beat::correctionRrMs).toArray(), timed);
    qtMs = median(Beat::qtMs);
    notes.addAll(selection.notes());
    if (median(Beat::qrsMs) >= WIDE_QRS_MS) {
      notes.add(QtNote.WIDE_QRS);
    }
    if (Stats.median(
            Stats.finite(
                IntStream.range(1, beatCount)
                    .mapToDouble(i -> Math.abs(intervals[i] - intervals[i - 1]))
                    .toArray()))
        > IRREGULAR_SHARE * rrMs) {
      notes.add(QtNote.IRREGULAR_RHYTHM);
    }
  }

  /**
   * {@return the summary of some beats}
   *
   * @param beats consecutive beats, which may be none
   */
  public static QtSummary of(List<Beat> beats) {
    return new QtSummary(List.copyOf(Require.notNull("beats", beats)));
  }

  private static double prevailing(double[] intervals, List<Integer> at) {
    double[] means = new double[at.size()];
    Arrays.setAll(
        means,
        i ->
            Stats.mean(
                Stats.finite(
                    Arrays.copyOfRange(
                        intervals,
                        Math.max(0, at.get(i) - INTERVALS_PER_SIDE + 1),
                        Math.min(intervals.length, at.get(i) + INTERVALS_PER_SIDE + 1)))));
    return Stats.median(Stats.finite(means));
  }

  /** {@return whether there is a QT} */
  public boolean isMeasurable() {
    return !counted.isEmpty();
  }

  /** {@return why there is no QT, in English; empty if there is one} */
  public Optional<String> whyNotMeasurable() {
    if (isMeasurable()) {
      return Optional.empty();
    }
    if (beatCount == 0) {
      return Optional.of("no beats were found");
    }
    int usable = beatCount - leftOut.values().stream().mapToInt(Integer::intValue).sum();
    String reasons =
        leftOut.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey().text())
            .collect(Collectors.joining(", "));
    return Optional.of(
        usable
            + " of "
            + beatCount
            + " beats can be used, and "
            + BeatSelection.needed(beatCount)
            + " are needed"
            + (reasons.isEmpty() ? "" : " (" + reasons + ")"));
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

  /** {@return what to bear in mind} */
  public Set<QtNote> notes() {
    return Collections.unmodifiableSet(notes);
  }

  /**
   * {@return the prevailing RR interval in ms, which is given even if QT is not measurable, unless
   * a quarter of the beats are noisy}
   */
  public double rrMs() {
    return rrMs;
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
    return correction.correct(qtMs, correctionRrMs);
  }

  /**
   * {@return the median QT, corrected by the subject's own fit}
   *
   * @param fit from this recording, or from a drug-free one
   */
  public double qtcMs(QtRrFit fit) {
    return fit.correct(qtMs, correctionRrMs);
  }

  /**
   * {@return the median uncertainty of a beat's T end; its errors are alike from beat to beat, so
   * they do not average out}
   */
  public double uncertaintyMs() {
    return median(beat -> beat.marks().tEndUncertaintyMs());
  }

  /**
   * {@return the median of any value over the counted beats that have it}
   *
   * @param value such as {@code Beat::qrsMs}
   */
  public double median(ToDoubleFunction<Beat> value) {
    return Stats.median(values(value));
  }

  /**
   * {@return a robust SD of any value: 1.4826 times its median absolute deviation}
   *
   * @param value such as {@code Beat::qtMs}
   */
  public double spread(ToDoubleFunction<Beat> value) {
    return Stats.robustSd(values(value));
  }

  private double[] values(ToDoubleFunction<Beat> value) {
    return Stats.finite(counted.stream().mapToDouble(value).toArray());
  }

  /**
   * {@return the median QT in each lead alone; NaN where under half of the counted beats have one}
   */
  public double[] qtByLeadMs() {
    return IntStream.range(0, leadCount)
        .mapToObj(lead -> values(beat -> beat.leadQtMs(lead)))
        .mapToDouble(qts -> 2 * qts.length < counted.size() ? Double.NaN : Stats.median(qts))
        .toArray();
  }

  /**
   * {@return the longest lead's QT less the shortest, of those uncertain by at most 60 ms; NaN if
   * there are not two}
   */
  public double dispersionMs() {
    double[] byLead = qtByLeadMs();
    double[] sure =
        Stats.finite(
            IntStream.range(0, leadCount)
                .filter(
                    lead ->
                        !(median(beat -> beat.leadUncertaintyMs(lead)) > MOST_LEAD_UNCERTAINTY_MS))
                .mapToDouble(lead -> byLead[lead])
                .toArray());
    return sure.length < 2 ? Double.NaN : Samples.range(sure, 0, sure.length);
  }

  /** {@return the counted beat that is nearest to the summary in QT and RR} */
  public Optional<Beat> representativeBeat() {
    return counted.stream().min(Comparator.comparingDouble(this::distance));
  }

  /** QT changes by about a fifth of a change in RR, so that weighs the two alike. */
  double distance(Beat beat) {
    return Math.abs(beat.qtMs() - qtMs)
        + (Double.isNaN(beat.rrMs()) ? qtMs : Math.abs(beat.rrMs() - rrMs) / 5);
  }

  @Override
  public String toString() {
    return whyNotMeasurable()
        .map(why -> "QT not measurable: " + why)
        .orElseGet(
            () ->
                String.format(
                    Locale.ROOT,
                    "%.0f bpm, QT %.0f ms, QTcF %.0f ms, from %d of %d beats",
                    heartRateBpm(),
                    qtMs,
                    qtcMs(QtCorrection.FRIDERICIA),
                    counted.size(),
                    beatCount));
  }
}
