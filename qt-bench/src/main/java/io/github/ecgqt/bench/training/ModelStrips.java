package io.github.ecgqt.bench.training;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.synthetic.QrsShape;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.synthetic.TShape;
import java.util.ArrayList;
import java.util.List;

/** Synthetic strips, for the rates and QT intervals that the databases lack. */
final class ModelStrips {
  private static final double FS = 250;

  /** A Gaussian wave is marked where it has fallen to 6 % of its height. */
  private static final double GAUSSIAN_SIGMAS = 2.35;

  private static final double WIDE_SAMPLES = 0.12 * FS;
  private static final double SPIKE_CHANCE = 0.35;

  private final Dice dice;

  ModelStrips(Dice dice) {
    this.dice = dice;
  }

  Strip next() {
    double rr = dice.logBetween(0.29, 2.05);
    double qt =
        dice.chance(0.4) ? 0.4 * Math.sqrt(rr) * dice.between(0.9, 1.15) : dice.between(0.22, 0.85);
    qt = qt > rr - 0.05 ? Math.max(0.2, rr - dice.between(0.05, 0.2)) : qt;
    return of(rr, qt);
  }

  /** A heart that is slow enough to be one in 2:1 block. */
  Strip slow() {
    return of(dice.between(0.85, 2), dice.between(0.33, 0.66));
  }

  private Strip of(double rr, double qt) {
    double seconds = dice.chance(0.2) ? dice.between(1.5, 3) : 1.5 + 7 * rr;
    Strip strip = described(dice.chance(0.4) ? generated(rr, qt, seconds) : drawn(rr, qt, seconds));
    Wave qrs = strip.marks.isEmpty() ? Wave.ABSENT : strip.marks.get(0).qrs();
    if (qrs.end() - qrs.onset() > WIDE_SAMPLES && dice.chance(SPIKE_CHANCE)) {
      addPacingSpikes(strip);
    }
    return strip;
  }

  /** Fills in what follows from a synthetic strip's marks. */
  static Strip described(Strip strip) {
    strip.unmarkedP = Strip.ABSENT;
    strip.unmarkedT = Strip.ABSENT;
    if (strip.marks.stream().anyMatch(beat -> beat.p().isPresent())) {
      strip.atrialArrhythmia = Strip.ABSENT;
    }

    if (!strip.marks.isEmpty()) {
      BeatMarks first = strip.marks.get(0);
      strip.qrsEnd = (first.qrs().end() - first.rPeak()) / FS;
      strip.tPeak = (first.t().peak() - first.rPeak()) / FS;
      strip.tEnd = (first.t().end() - first.rPeak()) / FS;
    }
    return strip;
  }

  /** A tall spike draws the window's centre to itself, and the complex still ends where it did. */
  private void addPacingSpikes(Strip strip) {
    double height = dice.sign() * dice.logBetween(0.3, 4);
    for (BeatMarks beat : strip.marks) {
      int onset = (int) beat.qrs().onset();
      if (onset >= 0 && onset < strip.x.length) {
        strip.x[onset] += height;
      }
    }
  }

  private Strip generated(double rr, double qt, double seconds) {
    SyntheticRecording ecg =
        SyntheticEcg.withDefaults()
            .withFs(FS)
            .withSeconds(seconds)
            .withHeartRateBpm(60 / rr)
            .withQtMs(1000 * qt)
            .withSeed(dice.below(1 << 30))
            .withRrSdMs(dice.chance(0.5) ? 0 : 40 * rr)
            .withQrs(
                dice.chance(0.4) || qt < 0.3
                    ? QrsShape.NORMAL
                    : dice.oneOf(List.of(QrsShape.values())))
            .withT(dice.oneOf(List.of(TShape.values())), dice.logBetween(0.1, 1.2))
            .withUHeightMv(dice.chance(0.25) && rr > qt + 0.25 ? dice.between(0.01, 0.05) : 0)
            .withPHeightMv(dice.chance(0.2) ? 0 : dice.between(0.06, 0.22))
            .withEctopicEvery(dice.chance(0.15) && qt > 0.3 ? 2 + dice.below(4) : 0)
            .withLeads(6)
            .generate();
    return new Strip(ecg.lead(dice.below(6)), FS, ecg.rPeaks(), ecg.beats());
  }

  /** Waves of other families than the library's generator has, so that no one form is learned. */
  private Strip drawn(double rr, double qt, double seconds) {
    double roundness = dice.chance(0.5) ? 0 : dice.between(1, 2);
    double qrs =
        Math.min(0.45 * qt, dice.chance(0.8) ? dice.between(0.06, 0.11) : dice.between(0.11, 0.17));
    double pr = Math.min(dice.between(0.12, 0.22), dice.between(0.3, 0.55) * rr);
    double pWidth = pr * dice.between(0.45, 0.72);
    double tWidth = Math.min(qt - qrs + 0.02, dice.logBetween(0.11, 0.34));
    double tPeak = qt - tWidth * (dice.chance(0.5) ? 0.5 : dice.between(0.33, 0.5));
    double pHeight =
        dice.chance(0.15) ? 0 : dice.between(0.06, 0.25) * (dice.chance(0.12) ? -1 : 1);
    double tHeight =
        dice.chance(0.12) ? 0 : dice.logBetween(0.08, 1.1) * (dice.chance(0.3) ? -1 : 1);
    double uHeight = dice.chance(0.25) && rr > qt + 0.3 ? tHeight * dice.between(0.06, 0.3) : 0;
    double uStart = qt + dice.between(-0.01, 0.06);
    // An earlier lobe makes the wave biphasic, or notched.
    double firstPhase =
        dice.chance(0.3)
            ? tHeight * (dice.chance(0.4) ? -dice.between(0.4, 1) : dice.between(0.6, 1.4))
            : 0;
    double q = dice.chance(0.25) ? 0 : -dice.logBetween(0.06, 0.5);
    double s = dice.chance(0.2) ? 0 : -dice.logBetween(0.1, 1.2);
    double rStart = q == 0 ? 0 : qrs * dice.between(0.12, 0.3);
    double rEnd = s == 0 ? qrs : qrs * dice.between(0.68, 0.85);
    double r = (rStart + rEnd) / 2;
    double jitter = dice.chance(0.5) ? 0 : 0.04;
    double[] x = new double[(int) (seconds * FS)];
    List<BeatMarks> marks = new ArrayList<>();
    for (double at = dice.between(0.1, 0.6);
        at + r < seconds - 0.02;
        at += rr * (1 + jitter * dice.between(-1, 1))) {
      Wave p = draw(x, at - pr, at - pr + pWidth / 2, at - pr + pWidth, pHeight, roundness);
      draw(x, at, at + 0.19 * qrs, at + 0.38 * qrs, q, roundness);
      draw(x, at + rStart, at + r, at + rEnd, 1, roundness);
      draw(x, at + 0.58 * qrs, at + 0.79 * qrs, at + qrs, s, roundness);
      Wave t = draw(x, at + qt - tWidth, at + tPeak, at + qt, tHeight, roundness);
      if (firstPhase != 0 && qt - 1.5 * tWidth > qrs) {
        t =
            new Wave(
                draw(
                        x,
                        at + qt - 1.5 * tWidth,
                        at + qt - tWidth,
                        at + qt - 0.5 * tWidth,
                        firstPhase,
                        roundness)
                    .onset(),
                t.peak(),
                t.end());
      }
      draw(x, at + uStart, at + uStart + 0.07, at + uStart + 0.15, uHeight, roundness);
      marks.add(Strip.beat(p, new Wave(at * FS, (at + r) * FS, (at + qrs) * FS), t));
    }
    return new Strip(x, FS, marks.stream().mapToInt(beat -> (int) beat.rPeak()).toArray(), marks);
  }

  private static Wave draw(
      double[] x, double start, double peak, double end, double height, double roundness) {
    return draw(x, new Wave(start * FS, peak * FS, end * FS), height, roundness);
  }

  /** Adds a power of a sine, or for a roundness of 0 a Gaussian. */
  static Wave draw(double[] x, Wave wave, double height, double roundness) {
    if (height == 0) {
      return Wave.ABSENT;
    }
    double peak = wave.peak();
    for (int i = Math.max(0, (int) (2 * wave.onset() - peak));
        i < Math.min(x.length, 2 * wave.end() - peak);
        i++) {
      double away = (i - peak) / ((i < peak ? wave.onset() : wave.end()) - peak);
      x[i] +=
          height
              * (roundness == 0
                  ? Math.exp(-0.5 * Math.pow(GAUSSIAN_SIGMAS * away, 2))
                  : away < 1 ? Math.pow(Math.cos(Math.PI / 2 * away), roundness) : 0);
    }
    return wave;
  }
}
