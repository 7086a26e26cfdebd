package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What ten seconds of beats show of the atria, as the terms that {@link AtrialRhythm} weighs. */
public final class AtrialWindow {
  static final double SECONDS = 10;

  private static final int FEWEST_BEATS = 4;

  /** Beats less alike than this are noisy, and noise looks like fibrillation. */
  private static final double CLEAN_LIKENESS = 0.5;

  private static final double RESTING_RR_MS = 750;

  /** The least change of RR that the logarithm tells from none. */
  private static final double FINEST_CHANGE = 0.01;

  private static final double LARGEST_CHANGE = 0.1;
  private static final double LEAST_IRREGULARITY = 0.025;

  private final FlutterWaves flutterWaves;
  private final int from;
  private final int to;
  private final double shareWithP;
  private final boolean isIrregular;
  private final double[] terms;

  private AtrialWindow(BeatRun run, FlutterWaves flutterWaves, int from, int to) {
    this.flutterWaves = flutterWaves;
    this.from = from;
    this.to = to;
    int count = 0;
    double weights = 0;
    double logOdds = 0;
    double withP = 0;
    for (int index = from; index < to; index++) {
      MarkedBeat beat = run.beat(index);
      if (beat.hasComplex()) {
        // A ventricular beat hides the atria, so the usual shape has the say.
        double weight = beat.likeness() > 0 ? beat.likeness() : 0;
        count++;
        weights += weight;
        logOdds += weight * beat.atrialLogOdds();
        withP += beat.marks().p().isPresent() ? weight : 0;
      }
    }
    double[] rrMs = BeatRun.known(run.rrMs(), from + 1, to - 1);
    boolean enough = count >= FEWEST_BEATS && weights > 0 && rrMs.length >= FEWEST_BEATS - 1;
    shareWithP = enough ? withP / weights : Double.NaN;
    isIrregular = enough && novelty(rrMs) >= LEAST_IRREGULARITY;
    terms = enough ? terms(logOdds / weights, weights / count, rrMs) : new double[0];
  }

  private double[] terms(double logOdds, double likeness, double[] rrMs) {
    double haste = Math.max(0, Math.log(RESTING_RR_MS / Stats.mean(rrMs)));
    double novelty = Math.log(1 + Math.min(LARGEST_CHANGE, novelty(rrMs)) / FINEST_CHANGE);
    return new double[] {
      1,
      logOdds,
      shareWithP,
      1 - likeness,
      Math.max(0, CLEAN_LIKENESS - likeness),
      haste,
      novelty,
      novelty * haste,
      shareRepeated(rrMs)
    };
  }

  /**
   * The usual change of RR from the nearer of the two intervals before. Ectopy repeats itself, and
   * fibrillation does not.
   */
  private static double novelty(double[] rr) {
    double[] changes = new double[rr.length - 2];
    Arrays.setAll(
        changes,
        i -> Math.min(Math.abs(rr[i + 2] - rr[i + 1]), Math.abs(rr[i + 2] - rr[i])) / rr[i + 2]);
    return Stats.select(changes, changes.length, (changes.length - 1) / 2);
  }

  /** The share of the pairs of intervals that are alike, as those between sinus beats are. */
  private static double shareRepeated(double[] rr) {
    int alike = 0;
    for (int i = 1; i < rr.length; i++) {
      for (int k = 0; k < i; k++) {
        alike += Math.abs(rr[i] - rr[k]) < 3 * FINEST_CHANGE * rr[i] ? 1 : 0;
      }
    }
    return 2.0 * alike / (rr.length * (rr.length - 1));
  }

  /**
   * The window around each beat. At an end of the signal it moves inward, so a resting ECG is
   * judged as a whole.
   */
  public static List<AtrialWindow> around(List<MarkedBeat> beats, double[] rrMs, Stretch stretch) {
    BeatRun run = new BeatRun(beats, rrMs, stretch.fs());
    FlutterWaves flutterWaves = new FlutterWaves(run, stretch);
    double latestStart = stretch.length() / stretch.fs() - SECONDS;
    List<AtrialWindow> windows = new ArrayList<>();
    for (int beat = 0, from = 0, to = 0; beat < run.size(); beat++) {
      double start = Math.max(0, Math.min(run.seconds(beat) - SECONDS / 2, latestStart));
      while (run.seconds(from) < start) {
        from++;
      }
      while (to < run.size() && run.seconds(to) <= start + SECONDS) {
        to++;
      }
      boolean same =
          beat > 0 && windows.get(beat - 1).from == from && windows.get(beat - 1).to == to;
      windows.add(same ? windows.get(beat - 1) : new AtrialWindow(run, flutterWaves, from, to));
    }
    return windows;
  }

  /** Whether it holds enough beats to be judged. */
  public boolean isKnown() {
    return terms.length > 0;
  }

  /** They start with a constant, and are not to be changed. */
  public double[] terms() {
    return terms;
  }

  /** From 0 to 1. It takes far longer than the terms. */
  public double flutterCorrelation() {
    return flutterWaves.correlation(from, to);
  }

  boolean isIrregular() {
    return isIrregular;
  }

  double shareWithP() {
    return shareWithP;
  }
}
