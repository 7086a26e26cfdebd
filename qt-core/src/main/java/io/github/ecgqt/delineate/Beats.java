package io.github.ecgqt.delineate;

import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.internal.EcgChecks;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.internal.MainDeflection;
import io.github.ecgqt.internal.QrsCentre;
import io.github.ecgqt.internal.Samples;
import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.qrs.QrsDetector;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A filtered lead with its R peaks, as the published methods work on it. It keeps the promises that
 * their papers do not speak of: odd rates, displaced R peaks, gaps, cut beats and missing T waves.
 */
final class Beats {
  /** The rate of the papers' database, for the methods whose filters or searches count samples. */
  static final double PAPER_FS = 250;

  private static final double RR_OF_A_LONE_BEAT_SECONDS = 0.8;
  private static final double LONGEST_RR_SECONDS = 2.5;
  private static final double LONGEST_RT_SECONDS = 0.8;
  private static final double MARGIN_SECONDS = 0.03;

  /** The filtered samples, at the working rate. */
  final double[] x;

  final double fs;

  /** The R peaks in {@link #x}, each on its complex's main deflection. */
  final int[] r;

  private final Lead lead;
  private final int[] given;
  private final double[] unfiltered;

  private Beats(Lead lead, int[] given, Prefilter prefilter, double fs) {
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

  static Beats atOwnRate(double[] signal, double fs, int[] rPeaks, Prefilter prefilter) {
    EcgChecks.beats(signal, fs, rPeaks);
    return new Beats(new Lead(signal, fs), rPeaks, prefilter, fs);
  }

  static Beats atPaperRate(double[] signal, double fs, int[] rPeaks, Prefilter prefilter) {
    EcgChecks.beats(signal, fs, rPeaks);
    return new Beats(new Lead(signal, fs), rPeaks, prefilter, PAPER_FS);
  }

  static double[] resampled(Lead lead, double fs) {
    return fs == lead.fs()
        ? lead.samples()
        : Resampler.of(lead.fs(), fs).withHeldEdges().apply(lead.samples());
  }

  /** Runs a paper's own R-peak search on the filtered lead at the papers' rate. */
  static int[] findRPeaks(
      double[] signal, double fs, Prefilter prefilter, Function<double[], IntStream> search) {
    Lead lead = new Lead(Require.notNull("signal", signal), EcgChecks.rate(fs));
    // The papers' thresholds are relative, and would find beats in any noise.
    if (QrsDetector.withDefaults().findRPeaks(signal, fs).length == 0) {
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

  int count() {
    return r.length;
  }

  int samples(double seconds) {
    return Samples.count(seconds, fs);
  }

  /** The interval after a beat in seconds; for the last, the one before it. */
  double rr(int beat) {
    int from = Math.min(beat, r.length - 2);
    return from < 0
        ? RR_OF_A_LONE_BEAT_SECONDS
        : Math.min(LONGEST_RR_SECONDS, (r[from + 1] - r[from]) / fs);
  }

  double medianRr() {
    return Stats.median(IntStream.range(0, count()).mapToDouble(this::rr).toArray());
  }

  /**
   * The beats that lie in the signal without a gap for so long after R; all of them if none does.
   */
  int[] whole(double seconds) {
    int[] whole =
        IntStream.range(0, count())
            .filter(beat -> lead.covers(given[beat], given[beat] + seconds * lead.fs()))
            .toArray();
    return whole.length > 0 ? whole : IntStream.range(0, count()).toArray();
  }

  /**
   * Asks a method for each T end, and returns those that can be trusted, in the caller's samples.
   */
  double[] tEnds(IntToDoubleFunction method) {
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

  /** As {@link #tEnds}, for a method that gives all its marks. */
  List<BeatMarks> marks(IntFunction<BeatMarks> method) {
    List<BeatMarks> found = IntStream.range(0, count()).mapToObj(method).toList();
    double[] ends = tEnds(beat -> found.get(beat).t().end());
    List<BeatMarks> marks = new ArrayList<>();
    for (int beat = 0; beat < count(); beat++) {
      BeatMarks m = found.get(beat);
      Wave qrs = own(m.qrs());
      Wave p = own(m.p());
      boolean hasT = !Double.isNaN(ends[beat]);
      boolean seen =
          lead.covers(qrs.onset(), Double.isNaN(qrs.end()) ? qrs.peak() : qrs.end())
              && qrs.onset() < qrs.peak()
              && !(qrs.end() <= qrs.peak());
      marks.add(
          seen
              ? new BeatMarks(
                  lead.covers(p.onset(), qrs.onset()) ? p : Wave.ABSENT,
                  qrs,
                  hasT ? own(m.t()) : Wave.ABSENT,
                  hasT ? m.tPolarity() : TPolarity.UNKNOWN,
                  Double.NaN)
              : BeatMarks.at(given[beat]));
    }
    return List.copyOf(marks);
  }

  /** A position at the working rate as a sample of the caller's signal. */
  double own(double position) {
    return position * lead.fs() / fs;
  }

  private Wave own(Wave wave) {
    return new Wave(own(wave.onset()), own(wave.peak()), own(wave.end()));
  }
}
