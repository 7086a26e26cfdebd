package io.github.ecgqt.bench.training;

import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import java.util.List;

/** What the network is charged for, and the gradient of that. */
final class Loss {
  private static final float[] POINT_WEIGHTS = {
    0.2f, 0.15f, 0.2f, 1.4f, 0.3f, 0.2f, 0.3f, 2, 0.8f, 0.8f
  };

  /** The SD in bins of the bell that stands for a mark. */
  private static final float[] TARGET_WIDTHS = {
    0.8f, 0.7f, 0.8f, 0.45f, 0.6f, 1, 0.8f, 0.7f, 0.7f, 0.7f
  };

  private static final float[] TRAIT_WEIGHTS = {1, 1.5f, 1, 2, 1.5f};
  private static final float[] STEADINESS = {0, 0, 0, 0.1f, 0, 0, 0, 0.15f, 0.15f, 0.15f};
  static final float DISTANCE_WEIGHT = 1.2f;
  private static final float SMOOTH_BINS = 0.1f;

  /** The rest of the weight of a real T end or trait goes to the teachers, if there are any. */
  private static final float LABEL_SHARE = 0.25f;

  private final Learner learner;
  private final Teachers teachers;

  Loss(Learner learner, Teachers teachers) {
    this.learner = learner;
    this.teachers = teachers;
  }

  /**
   * After a forward pass, sets the outputs' gradients and returns the sum of the losses. If they
   * are paired, lanes 2i and 2i + 1 are views of one beat.
   */
  double charge(List<Example> examples, boolean paired) {
    double total = 0;
    for (int lane = 0; lane < examples.size(); lane += 2) {
      for (Fiducial point : Fiducial.ALL) {
        total += chargePair(point, examples, lane, paired);
      }
      total +=
          chargeTraits(examples.get(lane), lane) + chargeTraits(examples.get(lane + 1), lane + 1);
    }
    return total;
  }

  /** A mark in bins from the first of its range; NaN if it is absent or out of range. */
  static float mark(Example example, Fiducial point) {
    float bin = (example.positions()[point.index()] - 0.5f) / 2 - point.firstBin;
    return bin >= 0 && bin <= point.endBin - point.firstBin - 1 ? bin : Float.NaN;
  }

  /**
   * Besides the cross-entropy, the two points of QT are charged for their distance from the mark,
   * and for errors that differ between the views. The reader's own error is the same in both, so
   * that teaches how noise and a moved T wave should change the result, far more sharply than the
   * marks can.
   */
  private double chargePair(Fiducial point, List<Example> examples, int lane, boolean paired) {
    float[] marks = {mark(examples.get(lane), point), mark(examples.get(lane + 1), point)};
    float[][] p = new float[2][];
    float change = 0;
    for (int view = 0; view < 2; view++) {
      p[view] = Float.isNaN(marks[view]) ? new float[0] : learner.probabilities(point, lane + view);

      change += (1 - 2 * view) * (mean(p[view]) - marks[view]);
    }
    float steadiness = !paired || Float.isNaN(change) ? 0 : 2 * STEADINESS[point.index()];
    float pull = steadiness == 0 ? 0 : steadiness * Math.max(-1, Math.min(1, change / SMOOTH_BINS));
    float size = Math.abs(change);
    double total =
        steadiness == 0
            ? 0
            : steadiness
                * (size < SMOOTH_BINS ? size * size / (2 * SMOOTH_BINS) : size - SMOOTH_BINS / 2);
    float weight = POINT_WEIGHTS[point.index()];
    float[] gradient = learner.head(point).gradient;
    int[] bins = learner.bins(point);
    for (int view = 0; view < 2; view++) {
      if (p[view].length > 0) {
        boolean taught = point.endsTWave() && isTaught(examples.get(lane + view));
        float ownPull = (1 - 2 * view) * pull / (taught ? LABEL_SHARE : 1);
        float[] slopes = new float[p[view].length];
        total += STEADINESS[point.index()] > 0 ? timing(p[view], marks[view], ownPull, slopes) : 0;
        total += crossEntropy(p[view], marks[view], TARGET_WIDTHS[point.index()], slopes);
        if (taught) {
          // The first view is the less altered one, so the teachers judge it better.
          int seen = paired && !Float.isNaN(marks[0]) ? 0 : view;
          float[] target = teachers.distribution(point, lane + seen, marks[view] - marks[seen]);
          float[] toTeachers = imitation(p[view], target);
          for (int i = 0; i < slopes.length; i++) {
            slopes[i] = LABEL_SHARE * slopes[i] + (1 - LABEL_SHARE) * toTeachers[i];
          }
        }
        for (int i = 0; i < slopes.length; i++) {
          gradient[bins[i] + lane + view] = weight * slopes[i];
        }
      }
    }
    return weight * total;
  }

  private boolean isTaught(Example example) {
    return !teachers.isEmpty() && example.isReal();
  }

  /** The logits' slopes of both scores, where the target is a distribution and not a mark. */
  static float[] imitation(float[] p, float[] target) {
    float[] slopes = new float[p.length];
    float excess = 0;
    for (int i = 0; i < p.length; i++) {
      excess += p[i] - target[i];
      slopes[i] = excess;
    }
    toLogits(p, 0, 0, slopes);
    for (int i = 0; i < p.length; i++) {
      slopes[i] += p[i] - target[i];
    }
    return slopes;
  }

  private static float mean(float[] p) {
    float sum = 0;
    for (int i = 0; i < p.length; i++) {
      sum += i * p[i];
    }
    return sum;
  }

  /**
   * Returns the ranked probability score, and sets the logits' slopes for it and a pull on the
   * mean.
   */
  static double timing(float[] p, float mark, float pull, float[] slopes) {
    float below = 0;
    float score = 0;
    for (int i = 0; i < p.length; i++) {
      below += p[i];
      // A mark fills one bin's width, so at this bin's middle it is wholly past.
      float past = i - mark + 1;
      slopes[i] = below - (past < 0 ? 0 : past > 1 ? 1 : past);
      score += slopes[i] * slopes[i];
    }
    toLogits(p, mark, pull, slopes);
    return DISTANCE_WEIGHT * score;
  }

  /** Turns the excess of the cumulative distribution in each bin into the logits' slopes. */
  private static void toLogits(float[] p, float mark, float pull, float[] slopes) {
    float later = 0;
    float expected = 0;
    for (int i = p.length - 1; i >= 0; i--) {
      later += 2 * DISTANCE_WEIGHT * slopes[i];
      slopes[i] = later + pull * (i - mark);
      expected += p[i] * slopes[i];
    }
    for (int i = 0; i < p.length; i++) {
      slopes[i] = p[i] * (slopes[i] - expected);
    }
  }

  private static double crossEntropy(float[] p, float mark, float width, float[] slopes) {
    int first = Math.max(0, Math.round(mark) - 3);
    double[] bell = new double[Math.min(p.length, Math.round(mark) + 4) - first];
    double sum = 0;
    for (int k = 0; k < bell.length; k++) {
      double away = (first + k - mark) / width;
      bell[k] = Math.exp(-0.5 * away * away);
      sum += bell[k];
    }
    for (int i = 0; i < p.length; i++) {
      slopes[i] += p[i];
    }
    double loss = 0;
    for (int k = 0; k < bell.length; k++) {
      slopes[first + k] -= (float) (bell[k] / sum);
      loss -= bell[k] / sum * Math.log(p[first + k] + Float.MIN_NORMAL);
    }
    return loss;
  }

  private double chargeTraits(Example example, int lane) {
    double total = 0;
    for (int trait = 0; trait < TRAIT_WEIGHTS.length; trait++) {
      float truth = example.traits()[trait];
      if (!Float.isNaN(truth)) {
        int at = learner.traits.at(0, trait) + lane;
        if (isTaught(example)) {
          truth = LABEL_SHARE * truth + (1 - LABEL_SHARE) * teachers.probability(at);
        }
        double odds = Math.exp(-learner.traits.value[at]);
        learner.traits.gradient[at] = (float) (TRAIT_WEIGHTS[trait] * (1 / (1 + odds) - truth));
        total += TRAIT_WEIGHTS[trait] * (Math.log1p(odds) + (1 - truth) * learner.traits.value[at]);
      }
    }
    return total;
  }
}
