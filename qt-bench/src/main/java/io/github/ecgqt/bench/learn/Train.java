package io.github.ecgqt.bench.learn;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.train.Example;
import io.github.ecgqt.bench.train.Examples;
import io.github.ecgqt.bench.train.Pool;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains the ensemble: {@code Train DATA SPLIT OUT.bin NETWORKS STEPS [START.bin]}. A split such as
 * {@code fit0} leaves a fold out, which {@code Figures} can then score as {@code holdout0}.
 */
public final class Train {
  private static final int FIRST_PAIRS = 5000;

  /** The students work side by side, and new examples join the pool between rounds. */
  private static final int STEPS_PER_ROUND = 50;

  private static final int FRESH_PER_ROUND = 600;
  private static final int WARM_UP_STEPS = 100;
  private static final int STEPS_PER_LINE = 500;

  private Train() {}

  public static void main(String[] args) throws IOException {
    Path data = Path.of(args[0]);
    SplittableRandom random = new SplittableRandom(1);
    List<Student> students =
        Stream.generate(() -> new Student(random.split()))
            .limit(Integer.parseInt(args[3]))
            .toList();
    if (args.length > 5) {
      ByteBuffer start = ByteBuffer.wrap(Files.readAllBytes(Path.of(args[5])));
      students.forEach(student -> student.learner.load(start));
    }
    List<MarkedRecord> records = MarkedRecord.load(data, args[1], Database.values());
    Examples examples = new Examples(data, records, random.nextLong());
    ExecutorService threads = Executors.newFixedThreadPool(students.size());
    try {
      teach(students, examples, Integer.parseInt(args[4]), threads);
    } finally {
      threads.shutdownNow();
    }
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(args[2]))))) {
      for (Student student : students) {
        student.learner.save(out);
      }
    }
  }

  private static void teach(
      List<Student> students, Examples examples, int steps, Executor threads) {
    Pool pool = new Pool();
    Stream.generate(examples::nextPair).limit(FIRST_PAIRS).forEachOrdered(pool::add);
    for (int done = 0; done < steps; done += STEPS_PER_ROUND) {
      int first = done + 1;
      List<CompletableFuture<Double>> losses =
          students.stream()
              .map(
                  student ->
                      CompletableFuture.supplyAsync(
                          () -> round(student, pool, first, steps), threads))
              .toList();
      List<List<Example>> fresh =
          Stream.generate(examples::nextPair).limit(FRESH_PER_ROUND).toList();
      double loss = losses.stream().mapToDouble(CompletableFuture::join).sum() / students.size();
      fresh.forEach(pool::add);
      if (done % STEPS_PER_LINE == 0) {
        System.out.printf(Locale.ROOT, "step %d: loss %.3f%n", done, loss);
      }
    }
  }

  /** Returns the mean loss. The rate rises at first, and then falls evenly to nearly 0. */
  private static double round(Student student, Pool pool, int first, int steps) {
    return IntStream.rangeClosed(first, Math.min(steps, first + STEPS_PER_ROUND - 1))
        .mapToDouble(
            step ->
                student.step(
                    pool, Math.min((double) step / WARM_UP_STEPS, 1.005 - (double) step / steps)))
        .average()
        .orElseThrow();
  }
}
