package io.github.ecgqt.bench.learn;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.train.Example;
import io.github.ecgqt.bench.train.Examples;
import io.github.ecgqt.bench.train.Variety;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Trains the ensemble: {@code Train DATA SPLIT OUT.bin NETWORKS WIDE_STEPS MILD_STEPS}. A split
 * such as {@code fit0} leaves a fold out, which {@code Figures} can then score as {@code holdout0}.
 */
public final class Train {
  private enum Stage {
    WIDE(Variety.WIDE, 0.02, 0.05f),
    MILD(Variety.MILD, 0.005, 0.0125f);
    final Variety variety;
    final double rate;
    final float dropout;

    Stage(Variety variety, double rate, float dropout) {
      this.variety = variety;
      this.rate = rate;
      this.dropout = dropout;
    }
  }

  private static final int FRESH_PER_STEP = 10;
  private static final int POOL_PAIRS = 30_000;
  private static final int WARM_UP_STEPS = 100;

  private Train() {}

  public static void main(String[] args) throws IOException {
    Path data = Path.of(args[0]);
    List<MarkedRecord> records = MarkedRecord.load(data, args[1], Database.values());
    SplittableRandom random = new SplittableRandom(1);
    List<Student> students =
        Stream.generate(() -> new Student(random.split()))
            .limit(Integer.parseInt(args[3]))
            .toList();
    int nextArgument = 4;
    for (Stage stage : Stage.values()) {
      students.forEach(student -> student.begin(stage.rate, stage.dropout));
      teach(
          students,
          new Examples(data, records, stage.variety, random.nextLong()),
          Integer.parseInt(args[nextArgument++]));
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(args[2]))))) {
        for (Student student : students) {
          student.learner.save(out);
        }
      }
    }
  }

  /**
   * All draw from one pool that keeps being renewed, as making an example costs more than learning
   * from it.
   */
  private static void teach(List<Student> students, Examples examples, int steps) {
    List<List<Example>> pool =
        new ArrayList<>(
            Stream.generate(examples::nextPair).limit(Math.min(POOL_PAIRS, 5L * steps)).toList());
    int stepsPerLine = Math.max(1, steps / 5);
    double sum = 0;
    for (int step = 1; step <= steps; step++) {
      for (int i = 0; i < FRESH_PER_STEP; i++) {
        pool.set((step * FRESH_PER_STEP + i) % pool.size(), examples.nextPair());
      }
      double share = Math.min((double) step / WARM_UP_STEPS, 1.005 - (double) step / steps);
      for (Student student : students) {
        sum += student.step(pool, share) / students.size();
      }
      if (step % stepsPerLine == 0) {
        System.out.printf(Locale.ROOT, "step %d: loss %.3f%n", step, sum / stepsPerLine);
        sum = 0;
      }
    }
  }
}
