package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.internal.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/** Has the networks read templates, in batches that mix the leads. */
final class Ensemble {
  /** Enough for long rows, and few enough for the second-level cache. */
  private static final int LARGEST_BATCH = 32;

  /**
   * A smaller group gets only the first network, so that noise, which parts the beats, costs no
   * more than that.
   */
  private static final int FEWEST_BEATS_FOR_ALL = 3;

  private record Batch(List<BeatGroup> groups, List<Weights> networks) {
    Batch read() {
      Network network = new Network(groups.size());
      for (int slot = 0; slot < groups.size(); slot++) {
        network.setInput(slot, groups.get(slot).template.input.channels());
      }
      Opinion[] opinions = network.opinionsOf(networks);
      for (int slot = 0; slot < opinions.length; slot++) {
        groups.get(slot).take(opinions[slot]);
      }
      return this;
    }
  }

  private Ensemble() {}

  /** Hands each group the opinion of its template. */
  static void read(List<BeatGroup> groups, Executor executor) {
    List<BeatGroup> large = new ArrayList<>();
    List<BeatGroup> small = new ArrayList<>();
    for (BeatGroup group : groups) {
      (group.template.beats.length < FEWEST_BEATS_FOR_ALL ? small : large).add(group);
    }
    List<Batch> batches = new ArrayList<>();
    divide(large, Weights.ENSEMBLE, batches);
    divide(small, Weights.ENSEMBLE.subList(0, 1), batches);
    Job.forEachIndex(executor, batches.size(), batch -> batches.get(batch).read());
  }

  private static void divide(List<BeatGroup> groups, List<Weights> networks, List<Batch> batches) {
    long size = groups.size();
    long count = (size + LARGEST_BATCH - 1) / LARGEST_BATCH;
    for (int i = 0; i < count; i++) {
      batches.add(
          new Batch(
              groups.subList((int) (i * size / count), (int) ((i + 1) * size / count)), networks));
    }
  }
}
