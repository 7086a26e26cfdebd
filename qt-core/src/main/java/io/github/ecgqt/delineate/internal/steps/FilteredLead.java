package io.github.ecgqt.delineate.internal.steps;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.MainDeflection;
import io.github.ecgqt.common.internal.QrsCentre;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.qrs.internal.BeatFinder;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A filtered lead with its R peaks, as the published methods work on it. It keeps the promises that
 * their papers do not speak of: odd rates, displaced R peaks, gaps, cut beats and missing T waves.
 */
public final class FilteredLead {
  /** A method's own filter, which does not shift the signal in time. */
  public interface Filter {
    double[] apply(double[] signal, double fs);
  }

  /** The rate of the papers' database, for the methods whose filters or searches count samples. */
  public static final double PAPER_FS = 250;

  private static final double RR_OF_A_LONE_BEAT_SECONDS = 0.8;
  private static final double LONGEST_RR_SECONDS = 2.5;
  private static final double LONGEST_RT_SECONDS = 0.8;
  private static final double MARGIN_SECONDS = 0.03;

  /** The filtered samples, at the working rate. */
  public final double[] x;

  public final double fs;

  /** The R peaks in {@link #x}, each on its complex's main deflection. */
  public final int[] r;

  private final Lead lead;
  private final int[] given;
  private final double[] unfiltered;

  private FilteredLead(Lead lead, int[] given, Filter prefilter, double fs) {
    this.lead = lead;
    this.given = given;
    this.fs = fs;
    unfiltered = resampled(lead, fs);
    x = given.length == 0 ? unfiltered : prefilter.apply(unfiltered.clone(), fs);
    Require.within(
        "the length of the prefilter's result", x.length, unfiltered.length, unfiltered.length);
    r =
        MainDeflection.locate(
            beat -> x,
            fs,
            Arrays.stream(given)
                .map(peak -> QrsCentre.near(x, fs, peak * fs / lead.fs()))
                .toArray());
  }

  public static FilteredLead atOwnRate(double[] signal, double fs, int[] rPeaks, Filter prefilter) {
    EcgChecks.beats(signal, fs, rPeaks);
    return new FilteredLead(new Lead(signal, fs), rPeaks, prefilter, fs);
  }

  public static FilteredLead atPaperRate(
      double[] signal, double fs, int[] rPeaks, Filter prefilter) {
    EcgChecks.beats(signal, fs, rPeaks);
    return new FilteredLead(new Lead(signal, fs), rPeaks, prefilter, PAPER_FS);
  }

  public static double[] resampled(Lead lead, double fs) {
    return fs == lead.fs()
        ? lead.samples()
        : Resampler.of(lead.fs(), fs).withHeldEdges().apply(lead.samples());
  }

  /** Runs a paper's own R-peak search on the filtered lead at the papers' rate. */
  public static int[] findRPeaks(
      double[] signal, double fs, Filter prefilter, Function<double[], IntStream> search) {
    Lead lead = new Lead(Require.notNull("signal", signal), EcgChecks.rate(fs));
    // The papers' thresholds are relative, and would find beats in any noise.
    if (BeatFinder.find(Stretch.of(new double[][] {signal}, fs)).rPeaks().length == 0) {
      return new int[0];
    }
    return search
        .apply(prefilter.apply(resampled(lead, PAPER_FS).clone(), PAPER_FS))
        .map(peak -> (int) Math.round(peak * fs / PAPER_FS))
        .filter(peak -> lead.covers(peak - 2 * MARGIN_SECONDS * fs, peak + 2 * MARGIN_SECONDS * fs))
        .sorted()
        .distinct()
        .toArray();
  }

  public int count() {
    return r.length;
  }

  public int samples(double seconds) {
    return Samples.count(seconds, fs);
  }

  /**
   * The interval after a beat in seconds; for the last, the one before it. Two peaks of one complex
   * are 0 apart.
   */
  public double rr(int beat) {
    int from = Math.min(beat, r.length - 2);
    return from < 0
        ? RR_OF_A_LONE_BEAT_SECONDS
        : Math.min(LONGEST_RR_SECONDS, Math.max(0, r[from + 1] - r[from]) / fs);
  }

  public double medianRr() {
    return Stats.median(IntStream.range(0, count()).mapToDouble(this::rr).toArray());
  }

  /**
   * The beats that lie in the signal without a gap for so long after R; all of them if none does.
   */
  public int[] whole(double seconds) {
    int[] whole =
        IntStream.range(0, count())
            .filter(beat -> lead.covers(given[beat], given[beat] + seconds * lead.fs()))
            .toArray();
    return whole.length > 0 ? whole : IntStream.range(0, count()).toArray();
  }

  /**
   * Asks a method for each T end, and returns those that can be trusted, in the caller's samples.
   */
  public double[] tEnds(IntToDoubleFunction method) {
    double[] ends = new double[count()];
    Arrays.setAll(
        ends,
        beat ->
            TWavePresence.isVisible(unfiltered, fs, r[beat], rr(beat))
                ? method.applyAsDouble(beat) * lead.fs() / fs
                : Double.NaN);
    // In a cut wave a method still finds some end, so a beat must have room for the usual one.
    double usual =
        Stats.median(
            Stats.finite(
                IntStream.range(0, count())
                    .filter(this::isUncut)
                    .mapToDouble(beat -> ends[beat] - own(r[beat]))
                    .toArray()));
    for (int beat = 0; beat < ends.length; beat++) {
      double peak = own(r[beat]);
      double expected = Double.isNaN(usual) ? 0.42 * Math.sqrt(rr(beat)) * lead.fs() : usual;
      double needed =
          Math.max(ends[beat], isUncut(beat) ? 0 : peak + expected) + MARGIN_SECONDS * lead.fs();
      boolean inOrder =
          ends[beat] > Math.max(peak, given[beat]) + 1
              && (beat + 1 == ends.length || ends[beat] < given[beat + 1] - 1);
      ends[beat] =
          inOrder && lead.covers(Math.max(0, peak - 2 * MARGIN_SECONDS * lead.fs()), needed)
              ? ends[beat]
              : Double.NaN;
    }
    return ends;
  }

  private boolean isUncut(int beat) {
    return lead.covers(
        given[beat],
        Math.min(
            given[beat] + LONGEST_RT_SECONDS * lead.fs(),
            beat + 1 < count() ? given[beat + 1] : Double.POSITIVE_INFINITY));
  }

  /** Whether a range of the caller's samples lies in the signal and touches no gap. */
  public boolean covers(double from, double to) {
    return lead.covers(from, to);
  }

  /** The beat that a reader's T end belongs to. */
  public int beatOf(double tEnd) {
    int beat = (int) Arrays.stream(given).filter(peak -> peak < tEnd).count() - 1;
    Require.that(
        beat >= 0 && tEnd < lead.samples().length,
        "tEnd",
        tEnd,
        "after an R peak and inside the signal");
    return beat;
  }

  /** The time from a beat's main deflection to a sample of the caller's signal. */
  public double secondsAfter(int beat, double sample) {
    return (sample - own(r[beat])) / lead.fs();
  }

  /** A beat's R peak as the caller gave it. */
  public int givenRPeak(int beat) {
    return given[beat];
  }

  /** A position at the working rate as a sample of the caller's signal. */
  public double own(double position) {
    return position * lead.fs() / fs;
  }
}
