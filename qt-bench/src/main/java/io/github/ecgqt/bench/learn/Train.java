package io.github.ecgqt.bench.learn;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.train.Example;
import io.github.ecgqt.bench.train.Examples;
import io.github.ecgqt.bench.train.Variety;
import io.github.ecgqt.delineate.internal.network.Fiducial;
import io.github.ecgqt.internal.Stats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Trains the network: {@code Train DATA SPLIT OUT.bin WIDE_STEPS MILD_STEPS POLISH_STEPS
 * [START.bin]}. With a split such as {@code fit0}, it prints the error on the records that the
 * split leaves out.
 */
public final class Train {
  private enum Stage {
    WIDE(Variety.WIDE, 0.02),
    MILD(Variety.MILD, 0.005),
    POLISH(Variety.MILD, 0.01);
    final Variety variety;
    final double rate;

    Stage(Variety variety, double rate) {
      this.variety = variety;
      this.rate = rate;
    }
  }

  private static final int PAIRS_PER_STEP = 96;
  private static final int FRESH_PER_STEP = 24;
  private static final int POOL_PAIRS = 36_000;
  private static final int WARM_UP_STEPS = 100;
  private static final float DROPOUT = 0.05f;
  private static final double MS_PER_BIN = 8;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Learner learner = new Learner(random.split());
  private final Loss loss = new Loss(learner);

  private Train() {}

  public static void main(String[] args) throws IOException {
    Path data = Path.of(args[0]);
    List<MarkedRecord> records = MarkedRecord.load(data, args[1], Database.values());
    Train train = new Train();
    if (args.length > 6) {
      train.learner.load(Path.of(args[6]));
    }
    int nextArgument = 3;
    for (Stage stage : Stage.values()) {
      int steps = Integer.parseInt(args[nextArgument++]);
      if (steps > 0) {
        train.learner.graph.dropout = stage == Stage.WIDE ? DROPOUT : DROPOUT / 4;
        train.loss.polishes = stage == Stage.POLISH;
        train.run(
            new Examples(data, records, stage.variety, train.random.nextLong()), steps, stage.rate);
        train.learner.save(Path.of(args[2]));
        if (args[1].startsWith("fit")) {
          train.describe(data, args[1].replace("fit", "holdout"));
        }
      }
    }
  }

  /** Draws pairs from a pool that keeps being renewed, as beats arrive strip by strip. */
  private void run(Examples examples, int steps, double rate) {
    List<List<Example>> pool =
        new ArrayList<>(Stream.generate(examples::nextPair).limit(POOL_PAIRS).toList());
    Optimizer optimizer = new Optimizer(learner.graph.parameters, rate);
    int stepsPerLine = Math.max(1, steps / 5);
    double sum = 0;
    for (int step = 1; step <= steps; step++) {
      for (int i = 0; i < FRESH_PER_STEP; i++) {
        pool.set((step * FRESH_PER_STEP + i) % POOL_PAIRS, examples.nextPair());
      }
      for (int done = 0; done < 2 * PAIRS_PER_STEP; done += Tensor.LANES) {
        List<Example> views = new ArrayList<>();
        while (views.size() < Tensor.LANES) {
          views.addAll(pool.get(random.nextInt(POOL_PAIRS)));
        }
        learner.forward(views);
        sum += loss.charge(views);
        learner.graph.backward();
      }
      optimizer.step(
          2 * PAIRS_PER_STEP,
          Math.min((double) step / WARM_UP_STEPS, 1.005 - (double) step / steps));
      learner.refresh();
      if (step % stepsPerLine == 0) {
        System.out.printf(
            Locale.ROOT, "step %d: loss %.3f%n", step, sum / (2.0 * PAIRS_PER_STEP * stepsPerLine));
        sum = 0;
      }
    }
  }

  /**
   * Prints the mean absolute error in ms of the beats that were detected, with the mean in
   * brackets.
   */
  private void describe(Path data, String split) throws IOException {
    learner.graph.dropout = 0;
    StringBuilder line = new StringBuilder();
    for (Database database : Database.values()) {
      List<Example> beats = Examples.plain(MarkedRecord.load(data, split, database));
      for (Fiducial point : List.of(Fiducial.T_END, Fiducial.QRS_ONSET)) {
        double[] errors = Stats.finite(errorsMs(beats, point));
        double mae = Stats.mean(Arrays.stream(errors).map(Math::abs).toArray());
        line.append(
            String.format(
                Locale.ROOT, "%s %s %.2f (%+.1f)  ", database, point, mae, Stats.mean(errors)));
      }
    }
    System.out.println(line);
  }

  private double[] errorsMs(List<Example> beats, Fiducial point) {
    double[] errors = new double[beats.size()];
    for (int i = 0; i < errors.length; i++) {
      if (i % Tensor.LANES == 0) {
        learner.forward(beats.subList(i, Math.min(errors.length, i + Tensor.LANES)));
      }
      double median = -0.5;
      double below = 0;
      for (float p : loss.probabilities(point, i % Tensor.LANES)) {
        median += Math.max(0, Math.min(1, (0.5 - below) / (p + 1e-12)));
        below += p;
      }
      errors[i] =
          Math.max(-150, Math.min(150, MS_PER_BIN * (median - Loss.mark(beats.get(i), point))));
    }
    return errors;
  }
}
