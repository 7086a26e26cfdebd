package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The variability of the heart's rate, from the intervals between two normal beats (Task Force
 * 1996). It is immutable and thread-safe.
 *
 * <p>A beat is normal if it is conducted like the rest, and neither premature nor paced; its T wave
 * does not matter. There are no intervals in atrial fibrillation or flutter. A value is NaN for
 * under five.
 */
public final class Hrv {
  private static final int FEWEST = 5;
  private static final double WINDOW_SECONDS = 300;
  private static final double EARLY_SHARE = 0.82;
  private static final int FIRST_BEATS = 30;

  /** After so many early beats, theirs is the new rate. */
  private static final int LONGEST_RUN = 150;

  /** A window's intervals must add up to this for a spectrum. */
  private static final double LEAST_SECONDS = 200;

  /** From 0.04 to 0.4 Hz, as finely as a window resolves. */
  private static final double[] HZ =
      IntStream.rangeClosed(12, 120).mapToDouble(k -> k / WINDOW_SECONDS).toArray();

  private static final Set<BeatStatus> ABNORMAL =
      EnumSet.of(
          BeatStatus.ECTOPIC,
          BeatStatus.OTHER_CONDUCTION,
          BeatStatus.RATE_OUT_OF_RANGE,
          BeatStatus.REJECTED);

  private final double[] seconds;
  private final double[] nnMs;
  private final double[] changesMs;

  /** Takes consecutive beats. */
  Hrv(List<Beat> beats) {
    BitSet offBeat = offBeat(beats);
    IntPredicate isNn =
        i ->
            i > 0
                && !offBeat.get(i)
                && !offBeat.get(i - 1)
                && beats.get(i).cycleMs() > 0
                && isNormal(beats.get(i))
                && isNormal(beats.get(i - 1));
    int[] ends = IntStream.range(0, beats.size()).filter(isNn).toArray();
    seconds = Arrays.stream(ends).mapToDouble(i -> beats.get(i).timeSeconds()).toArray();
    nnMs = Arrays.stream(ends).mapToDouble(i -> beats.get(i).rrMs()).toArray();
    changesMs =
        IntStream.range(1, ends.length)
            .filter(k -> ends[k] == ends[k - 1] + 1)
            .mapToDouble(k -> nnMs[k] - nnMs[k - 1])
            .toArray();
  }

  /**
   * The beats that come early all at once, and those that keep such a pace. The status catches only
   * the first of an atrial run, as QT needs no more.
   */
  private static BitSet offBeat(List<Beat> beats) {
    BitSet early = new BitSet();
    double usualMs =
        Stats.median(
            Stats.finite(beats.stream().limit(FIRST_BEATS).mapToDouble(Beat::cycleMs).toArray()));
    double lastMs = usualMs;
    for (int i = 1, run = 0; i < beats.size(); i++) {
      double ms = beats.get(i).cycleMs();
      early.set(i, ms < EARLY_SHARE * Math.min(usualMs, lastMs) && run < LONGEST_RUN);
      run = early.get(i) ? run + 1 : 0;
      if (ms > 0
          && !early.get(i)
          && !early.get(i - 1)
          && isNormal(beats.get(i))
          && isNormal(beats.get(i - 1))) {
        usualMs = usualMs > 0 ? usualMs + (ms - usualMs) / 8 : ms;
        lastMs = ms;
      }
    }
    return early;
  }

  private static boolean isNormal(Beat beat) {
    return !ABNORMAL.contains(beat.status())
        && (beat.qrsMs() > 0 || beat.status() == BeatStatus.INCOMPLETE)
        && !beat.notes().contains(QtNote.PACED)
        && !beat.notes().contains(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER);
  }

  /** {@return a copy of the NN intervals, in order} */
  public double[] nnMs() {
    return nnMs.clone();
  }

  /** {@return a copy of the time at which each of them ends} */
  public double[] nnSeconds() {
    return seconds.clone();
  }

  /** {@return their standard deviation} */
  public double sdnnMs() {
    return nnMs.length < FEWEST ? Double.NaN : Stats.sd(nnMs);
  }

  /** {@return the root mean square of the changes between those that adjoin} */
  public double rmssdMs() {
    return changesMs.length < FEWEST - 1 ? Double.NaN : Stats.rms(changesMs);
  }

  /** {@return the share of those changes that exceed 50 ms} */
  public double pnn50Percent() {
    return changesMs.length < FEWEST - 1
        ? Double.NaN
        : 100.0
            * Arrays.stream(changesMs).filter(change -> Math.abs(change) > 50 + 1e-9).count()
            / changesMs.length;
  }

  /**
   * {@return the power from 0.04 to 0.15 Hz in ms², by Lomb and Scargle} It is the mean over
   * windows of about five minutes, and NaN without one.
   */
  public double lfMs2() {
    return power(spectra(), 0.04, 0.15);
  }

  /** {@return the same from 0.15 to 0.4 Hz} */
  public double hfMs2() {
    return power(spectra(), 0.15, 0.4);
  }

  private static double power(List<Spectrum> spectra, double lowHz, double highHz) {
    return spectra.stream()
        .mapToDouble(spectrum -> spectrum.power(lowHz, highHz))
        .average()
        .orElse(Double.NaN);
  }

  private List<Spectrum> spectra() {
    List<Spectrum> spectra = new ArrayList<>();
    for (int from = 0, to = 0; from < seconds.length; from = to) {
      while (to < seconds.length && seconds[to] < seconds[from] + WINDOW_SECONDS) {
        to++;
      }
      double[] own = Arrays.copyOfRange(nnMs, from, to);
      if (Arrays.stream(own).sum() >= 1000 * LEAST_SECONDS) {
        spectra.add(Spectrum.lombScargle(Arrays.copyOfRange(seconds, from, to), own, HZ));
      }
    }
    return spectra;
  }

  /** {@return the values by the names of the command's JSON, with null for NaN} */
  public Map<String, @Nullable Object> toMap() {
    List<Spectrum> spectra = spectra();
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("nn_intervals", nnMs.length);
    map.put("sdnn_ms", Columns.plain(sdnnMs()));
    map.put("rmssd_ms", Columns.plain(rmssdMs()));
    map.put("pnn50_pct", Columns.plain(pnn50Percent()));
    map.put("lf_ms2", Columns.plain(power(spectra, 0.04, 0.15)));
    map.put("hf_ms2", Columns.plain(power(spectra, 0.15, 0.4)));
    return map;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "SDNN %.1f ms, RMSSD %.1f ms, from %d intervals",
        sdnnMs(),
        rmssdMs(),
        nnMs.length);
  }
}
