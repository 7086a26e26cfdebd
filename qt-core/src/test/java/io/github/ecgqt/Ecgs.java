package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Builds the inputs that the tests share. */
public final class Ecgs {
  /** Ten seconds with a little noise, as every real signal has. */
  public static final SyntheticEcg PLAIN = SyntheticEcg.withDefaults().withNoiseMv(0.004);

  private Ecgs() {}

  public static double[] with(double[] x, int from, int to, IntToDoubleFunction value) {
    double[] out = x.clone();
    for (int i = from; i < to; i++) {
      out[i] = value.applyAsDouble(i);
    }
    return out;
  }

  public static double[] gaussian(int length, long seed) {
    Random random = new Random(seed);
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  public static double[] tEnds(SyntheticRecording ecg) {
    return ecg.beats().stream().mapToDouble(beat -> beat.t().end()).toArray();
  }

  public static void assertNear(double[] expected, int[] actual, double tolerance) {
    assertArrayEquals(
        expected,
        Arrays.stream(actual).asDoubleStream().toArray(),
        tolerance,
        () -> Arrays.toString(actual));
  }

  public static void assertNear(int[] expected, int[] actual, double tolerance) {
    assertNear(Arrays.stream(expected).asDoubleStream().toArray(), actual, tolerance);
  }

  /** The T ends of all leads in one stretch, without the chunker. */
  public static double[] uncutTEnds(double[][] leads, double fs, int[] rPeaks) {
    return NeuralDelineation.DEFAULT
        .mark(
            new Delineation.Task(Stretch.of(leads, fs), rPeaks, 0, rPeaks.length, Job.SAME_THREAD))
        .stream()
        .mapToDouble(beat -> beat.marks().t().end())
        .toArray();
  }
}
