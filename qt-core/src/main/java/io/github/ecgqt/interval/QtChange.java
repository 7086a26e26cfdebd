package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.Version;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a patient's QTcF has changed from a first ECG to a later one. It is immutable and
 * thread-safe.
 *
 * <p>The interval holds the error of measurement, as two strips of one recording show it. A heart's
 * own change over a day comes on top.
 */
public final class QtChange {
  /** Fitted on pairs of strips from the train records of the QT Database. */
  private static final double SHARE_OF_UNCERTAINTY = 0.5;

  private static final double MOST_RATE_CHANGE_BPM = 20;
  private static final double MOST_QRS_CHANGE_MS = 20;
  private static final List<Integer> RISES_MS = List.of(60, 30);

  private final QtSummary first;
  private final QtSummary later;
  private final boolean byTangent;

  private QtChange(QtSummary first, QtSummary later, boolean byTangent) {
    this.first = first;
    this.later = later;
    this.byTangent = byTangent;
  }

  /**
   * {@return each later ECG's change from the first} If a T wave allows two ends in any of them,
   * all are read by the tangent.
   *
   * @param summaries at least two, in order of time, by one method and of the {@link #sharedLeads}
   * @throws IllegalArgumentException if there are fewer
   */
  public static List<QtChange> of(List<QtSummary> summaries) {
    List<QtSummary> all = List.copyOf(Require.notNull("summaries", summaries));
    Require.within("summaries.size()", all.size(), 2, Integer.MAX_VALUE);
    boolean byTangent =
        all.stream().anyMatch(summary -> summary.notes().contains(QtNote.TANGENT_DIFFERS))
            && all.stream()
                .allMatch(summary -> !summary.isMeasurable() || summary.qtTangentMs() > 0);
    return all.stream()
        .skip(1)
        .map(later -> new QtChange(all.get(0), later, byTangent))
        .collect(Lists.unmodifiable());
  }

  /**
   * {@return for each ECG, the indices of the leads that all have, in one order} Letter case and a
   * leading "lead" or "ML" do not matter.
   *
   * @param names those of each ECG's leads
   */
  public static List<List<Integer>> sharedLeads(List<List<String>> names) {
    List<List<String>> keys =
        Require.notNull("names", names).stream()
            .map(
                own ->
                    own.stream()
                        .map(
                            name ->
                                name.toLowerCase(Locale.ROOT).replaceAll("^(?:lead|ml)|[ _]", ""))
                        .collect(Lists.<String>unmodifiable()))
            .collect(Lists.unmodifiable());
    List<String> shared =
        keys.stream()
            .limit(1)
            .flatMap(List::stream)
            .distinct()
            .filter(key -> keys.stream().allMatch(own -> own.contains(key)))
            .collect(Lists.unmodifiable());
    return keys.stream()
        .map(own -> shared.stream().map(own::indexOf).collect(Lists.<Integer>unmodifiable()))
        .collect(Lists.unmodifiable());
  }

  /** {@return whether all ECGs are read by the tangent} */
  public boolean isByTangent() {
    return byTangent;
  }

  private double qtcfMs(QtSummary summary) {
    return byTangent
        ? summary.qtcTangentMs(QtCorrection.FRIDERICIA)
        : summary.qtcMs(QtCorrection.FRIDERICIA);
  }

  /** {@return the first ECG's QTcF, or NaN} */
  public double firstQtcfMs() {
    return qtcfMs(first);
  }

  /** {@return the later one's, or NaN} */
  public double qtcfMs() {
    return qtcfMs(later);
  }

  /** {@return the change with its 90 % interval; NaN if an ECG has no QTc} */
  public Estimate changeMs() {
    double change = qtcfMs() - firstQtcfMs();
    double half =
        SHARE_OF_UNCERTAINTY
            * Math.hypot(correctedUncertaintyMs(first), correctedUncertaintyMs(later));
    return new Estimate(change, change - half, change + half);
  }

  private static double correctedUncertaintyMs(QtSummary summary) {
    return QtCorrection.FRIDERICIA.correct(summary.uncertaintyMs(), summary.correctionRrMs());
  }

  /** {@return the higher of ICH E14's limits, 30 and 60 ms, that the change reaches; else 0} */
  public int riseMs() {
    return RISES_MS.stream()
        .filter(limit -> Math.rint(changeMs().value()) >= limit)
        .findFirst()
        .orElse(0);
  }

  /**
   * {@return why the comparison may mean little, in English; empty if nothing speaks against it}
   */
  public List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    first
        .whyNotMeasurable()
        .ifPresent(why -> cautions.add("QT is not measurable in the first ECG: " + why));
    later
        .whyNotMeasurable()
        .ifPresent(why -> cautions.add("QT is not measurable in this ECG: " + why));
    if (Stream.of(first, later)
        .anyMatch(summary -> summary.isMeasurable() && !summary.isConfident())) {
      cautions.add("QT is in doubt in one of the two ECGs");
    }
    if (Math.abs(later.heartRateBpm() - first.heartRateBpm()) > MOST_RATE_CHANGE_BPM) {
      cautions.add(
          String.format(
              Locale.ROOT,
              "the heart rate went from %.0f to %.0f bpm, more than a formula corrects well",
              first.heartRateBpm(),
              later.heartRateBpm()));
    }
    if (Math.abs(later.qrsMs() - first.qrsMs()) > MOST_QRS_CHANGE_MS) {
      cautions.add(
          String.format(
              Locale.ROOT,
              "the QRS width went from %.0f to %.0f ms, which changes QT by itself",
              first.qrsMs(),
              later.qrsMs()));
    }
    if (Stream.of(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER, QtNote.PACED)
        .anyMatch(note -> first.notes().contains(note) != later.notes().contains(note))) {
      cautions.add(
          "the rhythm changed, as only one of the two ECGs shows fibrillation, flutter or pacing");
    }
    return Collections.unmodifiableList(cautions);
  }

  /** {@return the fields of the command's JSON, by name and in order, with null for NaN} */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("qtcf_change_ms", Columns.plain(changeMs().value()));
    map.put("lower_90_ms", Columns.plain(changeMs().lower()));
    map.put("upper_90_ms", Columns.plain(changeMs().upper()));
    map.put("rise_over_ms", riseMs() > 0 ? riseMs() : null);
    map.put("first_qtcf_ms", Columns.plain(firstQtcfMs()));
    map.put("qtcf_ms", Columns.plain(qtcfMs()));
    map.put("by_tangent", byTangent);
    map.put("cautions", cautions());
    map.put("version", Version.NUMBER);
    return map;
  }

  @Override
  public String toString() {
    Estimate change = changeMs();
    return Double.isNaN(change.value())
        ? "no change can be given"
        : String.format(
            Locale.ROOT,
            "QTcF %.0f ms, a change of %+d ms%s%s",
            qtcfMs(),
            Math.round(change.value()),
            Double.isNaN(change.lower())
                ? ""
                : String.format(
                    Locale.ROOT,
                    " (90 %% interval %+d to %+d)",
                    Math.round(change.lower()),
                    Math.round(change.upper())),
            riseMs() > 0 ? ", which is a rise of " + riseMs() + " ms or more" : "");
  }
}
