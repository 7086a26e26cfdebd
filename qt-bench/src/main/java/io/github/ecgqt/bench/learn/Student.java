package io.github.ecgqt.bench.learn;

import io.github.ecgqt.bench.train.Example;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One network of the ensemble in training. Each starts from its own weights, and draws its own
 * batches.
 */
final class Student {
  private static final int PAIRS_PER_STEP = 96;
  final Learner learner;
  private final SplittableRandom random;
  private final Loss loss;
  private Optimizer optimizer;

  Student(SplittableRandom random) {
    this.random = random;
    learner = new Learner(random.split());
    loss = new Loss(learner);
    optimizer = new Optimizer(learner.graph.parameters, 0);
  }

  /** Starts a stage, with no momentum. */
  void begin(double rate, float dropout) {
    optimizer = new Optimizer(learner.graph.parameters, rate);
    learner.graph.dropout = dropout;
  }

  /** Learns from one batch of pairs at a share of the stage's rate, and returns its mean loss. */
  double step(List<List<Example>> pool, double share) {
    double sum = 0;
    for (int done = 0; done < 2 * PAIRS_PER_STEP; done += Tensor.LANES) {
      List<Example> views = new ArrayList<>();
      while (views.size() < Tensor.LANES) {
        views.addAll(pool.get(random.nextInt(pool.size())));
      }
      learner.forward(views);
      sum += loss.charge(views);
      learner.graph.backward();
    }
    optimizer.step(2 * PAIRS_PER_STEP, share);
    learner.refresh();
    return sum / (2 * PAIRS_PER_STEP);
  }
}
