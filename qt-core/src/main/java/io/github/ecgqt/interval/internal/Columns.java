package io.github.ecgqt.interval.internal;

import io.github.ecgqt.common.internal.Version;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one definition of the results' named values, in the order of the command's columns. New ones
 * go last.
 */
public final class Columns {
  public static final Map<String, Function<Beat, Object>> BEAT = new LinkedHashMap<>();
  public static final Map<String, Function<QtSummary, Object>> SUMMARY = new LinkedHashMap<>();

  /** The review page saves marks to a hundredth of a sample. */
  public static final double SAME_SAMPLES = 0.02;

  private static final Map<String, ToDoubleFunction<Beat>> INTERVALS = new LinkedHashMap<>();
  private static final Map<String, QtCorrection> CORRECTIONS = new LinkedHashMap<>();

  static {
    INTERVALS.put("pr_ms", Beat::prMs);
    INTERVALS.put("qrs_ms", Beat::qrsMs);
    INTERVALS.put("jt_ms", Beat::jtMs);
    INTERVALS.put("j_tpeak_ms", Beat::jTPeakMs);
    INTERVALS.put("tpeak_tend_ms", Beat::tPeakTEndMs);
    CORRECTIONS.put("qtcb_ms", QtCorrection.BAZETT);
    CORRECTIONS.put("qtcf_ms", QtCorrection.FRIDERICIA);
    CORRECTIONS.put("qtc_framingham_ms", QtCorrection.FRAMINGHAM);
    CORRECTIONS.put("qtc_hodges_ms", QtCorrection.HODGES);
    CORRECTIONS.put("qtc_rautaharju_ms", QtCorrection.RAUTAHARJU);

    BEAT.put("r_peak", beat -> beat.marks().rPeak());
    BEAT.put("qrs_onset", beat -> beat.marks().qrs().onset());
    BEAT.put("t_peak", beat -> beat.marks().t().peak());
    BEAT.put("t_end", beat -> beat.marks().t().end());
    BEAT.put("rr_ms", Beat::rrMs);
    BEAT.put("qt_ms", Beat::qtMs);
    BEAT.put("status", beat -> key(beat.status()));
    BEAT.put("t_end_uncertainty_ms", beat -> beat.marks().tEndUncertaintyMs());
    BEAT.put(
        "t_polarity",
        beat ->
            beat.marks().tPolarity() == TPolarity.UNKNOWN
                ? Optional.empty()
                : key(beat.marks().tPolarity()));
    BEAT.put("p_onset", beat -> beat.marks().p().onset());
    BEAT.put("p_peak", beat -> beat.marks().p().peak());
    BEAT.put("p_end", beat -> beat.marks().p().end());
    BEAT.put("qrs_end", beat -> beat.marks().qrs().end());
    BEAT.put("t_onset", beat -> beat.marks().t().onset());
    INTERVALS.forEach((name, interval) -> BEAT.put(name, interval::applyAsDouble));
    CORRECTIONS.forEach((name, correction) -> BEAT.put(name, beat -> beat.qtcMs(correction)));

    BEAT.put("t_end_tangent", Beat::tangentEnd);
    BEAT.put(
        "notes", beat -> beat.notes().stream().map(Columns::key).collect(Lists.unmodifiable()));

    BEAT.put("corrected", Columns::changes);
    BEAT.put("reader", beat -> beat.correction().map(Correction::reader));

    SUMMARY.put("beats", QtSummary::beatCount);
    SUMMARY.put("heart_rate_bpm", QtSummary::heartRateBpm);
    SUMMARY.put("qt_ms", QtSummary::qtMs);
    CORRECTIONS.forEach(
        (name, correction) -> SUMMARY.put(name, summary -> summary.qtcMs(correction)));
    SUMMARY.put("beats_counted", summary -> summary.countedBeats().size());
    SUMMARY.put("rr_ms", QtSummary::rrMs);
    SUMMARY.put("qt_spread_ms", summary -> summary.spread(Beat::qtMs));
    SUMMARY.put(
        "qtcf_spread_ms", summary -> summary.spread(beat -> beat.qtcMs(QtCorrection.FRIDERICIA)));
    SUMMARY.put("t_end_uncertainty_ms", QtSummary::uncertaintyMs);
    INTERVALS.forEach((name, interval) -> SUMMARY.put(name, summary -> summary.median(interval)));
    SUMMARY.replace("pr_ms", QtSummary::prMs);
    SUMMARY.put("qt_dispersion_ms", QtSummary::dispersionMs);
    SUMMARY.put(
        "notes",
        summary -> summary.notes().stream().map(Columns::key).collect(Lists.unmodifiable()));
    SUMMARY.put("not_measurable", QtSummary::whyNotMeasurable);
    SUMMARY.put("qt_tangent_ms", QtSummary::qtTangentMs);
    SUMMARY.put("qtcf_tangent_ms", summary -> summary.qtcTangentMs(QtCorrection.FRIDERICIA));
    SUMMARY.put("qtc_wide_qrs_ms", QtSummary::qtcWideQrsMs);
    SUMMARY.put("qt_first_end_ms", QtSummary::qtFirstEndMs);
    SUMMARY.put("qtc_category", summary -> summary.category().map(Columns::key));
    SUMMARY.put("confident", QtSummary::isConfident);
  }

  private Columns() {}

  /** Adds what made some beats. Without any, only the version is known. */
  public static Map<String, @Nullable Object> withOrigin(
      Map<String, @Nullable Object> map, List<Beat> beats) {
    map.put("version", Version.NUMBER);
    map.put("method", beats.isEmpty() ? null : MeasuredBeat.of(beats.get(0)).method());
    map.put("fs_hz", beats.isEmpty() ? null : beats.get(0).fs());
    return map;
  }

  /** Plain values that any JSON library can write, with null for what is absent. */
  public static <T> Map<String, @Nullable Object> of(
      Map<String, Function<T, Object>> columns, T result) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>(2 * columns.size());
    columns.forEach((name, column) -> values.put(name, plain(column.apply(result))));
    return values;
  }

  public static @Nullable Object plain(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.orElse(null);
    }
    return value instanceof Double number && !Double.isFinite(number) ? null : value;
  }

  static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Some of {@code qrs_onset}, {@code t_end} and {@code rejected}; else {@code confirmed}. */
  public static List<String> changes(Beat beat) {
    if (!beat.correction().isPresent()) {
      return List.of();
    }
    BeatMarks before = beat.automatic().marks();
    List<String> changes = new ArrayList<>();
    if (differ(before.qrs().onset(), beat.marks().qrs().onset())) {
      changes.add("qrs_onset");
    }
    if (differ(before.t().end(), beat.marks().t().end())) {
      changes.add("t_end");
    }
    if (beat.status() == BeatStatus.REJECTED) {
      changes.add("rejected");
    }
    boolean wasSeen =
        Math.abs(beat.correction().get().rPeak() - beat.marks().rPeak())
            <= CountingRules.CORRECTION_REACH_SECONDS * beat.fs();
    return changes.isEmpty() && wasSeen ? List.of("confirmed") : changes;
  }

  public static boolean differ(double one, double other) {
    return Double.isNaN(one) != Double.isNaN(other) || Math.abs(one - other) > SAME_SAMPLES;
  }
}
