package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.common.internal.Stretch;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges the atria at each beat, by the ten seconds around it. Fibrillation needs an irregular
 * rhythm, and flutter needs flutter waves; for both, the network must see no ordinary atrial waves.
 */
final class AtrialRhythm {
  static final double WINDOW_SECONDS = 10;

  /** What the atria do. */
  enum Kind {
    ORDINARY,
    NO_P_WAVE,
    FIBRILLATION_OR_FLUTTER
  }

  private static final int FEWEST_BEATS = 4;
  private static final double LEAST_SHARE_WITH_P = 1.0 / 3;

  /** Beats less alike than this are noisy, and noise looks like fibrillation. */
  private static final double CLEAN_LIKENESS = 0.5;

  // The limits and weights were chosen on held-out RDB train records and on MIT-BIH.
  private static final double IRREGULAR = 0.025;
  private static final double PLAINLY_IRREGULAR = 0.07;
  private static final double FIBRILLATION_BIAS = 2;
  private static final double PER_SHARE_WITH_P = -2;
  private static final double PER_UNLIKENESS = -10;
  private static final double LEAST_FLUTTER_CORRELATION = 0.25;
  private static final double FLUTTER_BIAS = -0.75;
  private static final double PER_FLUTTER_CORRELATION = 8;

  /**
   * The faster the heart, the more other tachycardias look like both, and the more proof it takes.
   */
  private static final double RESTING_RR_SECONDS = 0.75;

  private static final double PER_LOG_HASTE = -8;

  private final BeatRun run;
  private final FlutterWaves flutterWaves;

  /**
   * By beat, the least relative change of RR from one of the two intervals before. Ectopy repeats
   * itself, and fibrillation does not.
   */
  private final double[] novelty;

  private AtrialRhythm(BeatRun run, Stretch stretch) {
    this.run = run;
    flutterWaves = new FlutterWaves(run, stretch);
    double[] rr = run.rrMs();
    novelty = new double[run.size()];
    for (int i = 0; i < novelty.length; i++) {
      novelty[i] =
          i < 2
              ? Double.NaN
              : Math.min(Math.abs(rr[i] - rr[i - 1]), Math.abs(rr[i] - rr[i - 2])) / rr[i];
    }
  }

  /** At an end of the signal the window moves inward, so a resting ECG is judged as a whole. */
  static List<Kind> find(BeatRun run, Stretch stretch) {
    AtrialRhythm rhythm = new AtrialRhythm(run, stretch);
    double latestStart = stretch.length() / stretch.fs() - WINDOW_SECONDS;
    List<Kind> kinds = new ArrayList<>();
    for (int beat = 0, from = 0, to = 0; beat < run.size(); beat++) {
      double start = Math.max(0, Math.min(run.seconds(beat) - WINDOW_SECONDS / 2, latestStart));
      while (run.seconds(from) < start) {
        from++;
      }
      while (to < run.size() && run.seconds(to) <= start + WINDOW_SECONDS) {
        to++;
      }
      kinds.add(rhythm.judge(from, to));
    }
    return kinds;
  }

  private Kind judge(int from, int to) {
    int count = 0;
    double logOdds = 0;
    double withP = 0;
    double likeness = 0;
    for (int beat = from; beat < to; beat++) {
      if (!Double.isNaN(run.marks(beat).qrs().onset())) {
        count++;
        logOdds += run.beat(beat).atrialLogOdds();
        likeness += run.beat(beat).likeness();
        withP += run.marks(beat).p().isPresent() ? 1 : 0;
      }
    }
    if (count < FEWEST_BEATS) {
      return Kind.ORDINARY;
    }
    double rrSeconds = (run.seconds(to - 1) - run.seconds(from)) / (to - 1 - from);
    double haste = Math.max(1, RESTING_RR_SECONDS / rrSeconds);
    double waves = (logOdds + PER_SHARE_WITH_P * withP) / count + PER_LOG_HASTE * Math.log(haste);
    double noise = PER_UNLIKENESS * Math.max(0, CLEAN_LIKENESS - likeness / count);
    // The clinical definition holds even where the atrial waves are too fine to see.
    boolean byDefinition =
        withP == 0
            && noise == 0
            && count >= 2 * FEWEST_BEATS
            && irregularity(from, to) >= PLAINLY_IRREGULAR;
    boolean byWaves = FIBRILLATION_BIAS + waves + noise > 0 && irregularity(from, to) >= IRREGULAR;
    if (byDefinition || byWaves || flutters(waves, from, to)) {
      return Kind.FIBRILLATION_OR_FLUTTER;
    }
    return withP < LEAST_SHARE_WITH_P * count ? Kind.NO_P_WAVE : Kind.ORDINARY;
  }

  private double irregularity(int from, int to) {
    double[] changes = BeatRun.known(novelty, from, to - 1);
    return changes.length == 0
        ? 0
        : Stats.select(changes, changes.length, (changes.length - 1) / 2);
  }

  private boolean flutters(double waves, int from, int to) {
    double needed =
        Math.max(LEAST_FLUTTER_CORRELATION, -(FLUTTER_BIAS + waves) / PER_FLUTTER_CORRELATION);
    // No correlation exceeds 1, which spares a sinus rhythm the work.
    return needed < 1 && flutterWaves.correlation(from, to) > needed;
  }
}
