package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.RecordedNoise;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Adds noise of random kinds and strengths, relative to the height of the QRS complex. */
final class NoiseMixer {
  private final List<double[]> recorded = new ArrayList<>();
  private final Dice dice;

  NoiseMixer(Path data, Dice dice) throws IOException {
    this.dice = dice;
    for (String kind : RecordedNoise.KINDS) {
      recorded.add(RecordedNoise.load(data, kind, 0, true));
      recorded.add(RecordedNoise.load(data, kind, 1, true));
    }
  }

  /** Returns whether the noise looks like flutter waves. */
  boolean addTo(double[] x, double fs, double height) {
    int kind = dice.below(14);
    switch (kind) {
      case 0, 1, 2, 3, 4, 5 -> addRecorded(x, fs, height);
      case 6, 7 -> addWhite(x, height * dice.logBetween(0.003, 0.06));
      case 8 ->
          addSine(x, (dice.chance(0.5) ? 50 : 60) / fs, 0, height * dice.logBetween(0.03, 0.4));
      case 9, 10, 12 ->
          addSine(x, dice.between(0.6, 2.8) / fs, 0, height * dice.logBetween(0.07, 0.6));
      case 11 -> {
        addSine(
            x,
            dice.between(20, 40) / fs,
            dice.chance(0.5) ? 0 : dice.between(-8, 8) / fs,
            height * dice.logBetween(0.05, 0.7));
        addWhite(x, height * dice.logBetween(0.003, 0.06));
      }
      default -> {
        double cyclesPerSample = dice.between(4, 6) / fs;
        double size = dice.sign() * height * dice.logBetween(0.03, 0.4);
        double phase = dice.between(0, 1);
        Arrays.setAll(x, i -> x[i] + size * ((phase + i * cyclesPerSample) % 1));
      }
    }
    return kind == 13;
  }

  void addWhite(double[] x, double sd) {
    Arrays.setAll(x, i -> x[i] + sd * dice.normal());
  }

  private void addRecorded(double[] x, double fs, double height) {
    int which = dice.below(recorded.size());
    double[] source = recorded.get(which);
    double step = RecordedNoise.FS / fs * dice.logBetween(0.8, 1.25);
    int from = dice.below(source.length - (int) (x.length * step) - 2);
    double[] noise = new double[x.length];
    Arrays.setAll(noise, i -> Samples.at(source, from + i * step));
    boolean wander = which < 2;
    double gain =
        dice.sign()
            * height
            * (wander ? dice.logBetween(0.04, 0.4) : dice.logBetween(0.012, 0.13))
            / (Stats.sd(noise) + 1e-9);
    Arrays.setAll(x, i -> x[i] + gain * noise[i]);
  }

  private void addSine(double[] x, double cyclesPerSample, double sweep, double amplitude) {
    double phase = dice.between(0, 1);
    Arrays.setAll(
        x,
        i ->
            x[i]
                + amplitude
                    * Math.sin(
                        2
                            * Math.PI
                            * ((phase + i * (cyclesPerSample + sweep * i / (2 * x.length))) % 1)));
  }
}
