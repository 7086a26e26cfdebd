package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.Split;
import io.github.ecgqt.delineate.internal.neural.model.Calibration;
import io.github.ecgqt.delineate.internal.neural.model.Model;
import io.github.ecgqt.delineate.internal.neural.model.RhythmWeights;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Trains and calibrates the model: {@code Train DATA WORK STEPS OUT.bin}.
 *
 * <p>It trains one network on all train records, and one for half as many steps with each fold left
 * out. The calibration and the weights of the rhythm are fitted on those folds. For half as many
 * steps again, the first network then learns from all five together, and from the {@link
 * RareCases}. The first five networks are trained side by side.
 *
 * <p>Weights that are already in the folder WORK are used as they are. That folder also gets each
 * fold's calibrated model, in a class-path folder with which {@code Figures} can score it.
 */
public final class Train {
  private static final int FIRST_PAIRS = 5000;
  private static final int FRESH_PAIRS_PER_STEP = 12;
  private static final int WARM_UP_STEPS = 100;
  private static final int STEPS_PER_LINE = 1000;
  private static final int PAIRS_PER_RARE_ONE = 8;
  private static final double RATE_OF_DISTILLING = 0.4;

  private interface Training {
    Learner run() throws IOException;
  }

  private final Path data;
  private final Path work;

  private Train(Path data, Path work) {
    this.data = data;
    this.work = work;
  }

  public static void main(String[] args) throws IOException {
    new Train(Path.of(args[0]), Files.createDirectories(Path.of(args[1])))
        .write(Path.of(args[3]), Integer.parseInt(args[2]));
  }

  private void write(Path model, int steps) throws IOException {
    List<byte[]> networks =
        Stream.of("train", "fit0", "fit1", "fit2", "fit3")
            .parallel()
            .map(split -> trained(split, split.equals("train") ? steps : steps / 2))
            .toList();
    Calibrator calibrator = new Calibrator();
    for (int fold = 0; fold < Split.FOLDS; fold++) {
      calibrator.add(unfitted(networks.get(1 + fold)), heldOut(fold));
    }
    float[] calibration = calibrator.coefficients();
    RhythmFitter rhythms = new RhythmFitter();
    for (int fold = 0; fold < Split.FOLDS; fold++) {
      rhythms.add(fold, unfitted(networks.get(1 + fold)), data, heldOut(fold));
    }
    for (int fold = 0; fold < Split.FOLDS; fold++) {
      Path resource = Path.of(work.resolve("fit" + fold) + Model.RESOURCE);
      Files.createDirectories(resource.getParent());
      Files.write(
          resource, file(calibration, rhythms.weightsWithout(fold), networks.get(1 + fold)));
    }

    Files.write(
        model,
        file(calibration, rhythms.weightsWithout(Split.FOLDS), distilled(networks, steps / 2)));
  }

  private List<MarkedRecord> heldOut(int fold) throws IOException {
    return MarkedRecord.load(data, "holdout" + fold, Database.marked());
  }

  private static Model unfitted(byte[] network) {
    return new Model(
        file(
            new float[Calibration.ENDS.size() * Calibration.TERMS],
            new float[RhythmWeights.COUNT],
            network));
  }

  static byte[] file(float[] calibration, float[] rhythm, byte[] network) {
    ByteBuffer file =
        ByteBuffer.allocate(Float.BYTES * (calibration.length + rhythm.length) + network.length);
    file.asFloatBuffer().put(calibration).put(rhythm);
    return file.position(file.capacity() - network.length).put(network).array();
  }

  private byte[] trained(String split, int steps) {
    return kept(
        split,
        () -> {
          SplittableRandom random = new SplittableRandom(1);
          Student student = new Student(random.split(), List.of());
          Examples examples = examples(split, random);
          return train(student, count -> examples.nextPair(), steps, 1);
        });
  }

  /** Goes on from the first of the networks. */
  private byte[] distilled(List<byte[]> networks, int steps) {
    return kept(
        "distilled",
        () -> {
          SplittableRandom random = new SplittableRandom(2);
          List<Learner> teachers =
              networks.stream().map(file -> new Learner(random.split()).load(file)).toList();
          Student student = new Student(random.split(), teachers);
          student.learner.load(networks.get(0));
          Examples examples = examples("train", random);
          return train(
              student,
              count ->
                  count % PAIRS_PER_RARE_ONE == 0 ? examples.nextRarePair() : examples.nextPair(),
              steps,
              RATE_OF_DISTILLING);
        });
  }

  private Examples examples(String split, SplittableRandom random) throws IOException {
    return new Examples(data, MarkedRecord.load(data, split, Database.values()), random.nextLong());
  }

  private byte[] kept(String name, Training training) {
    Path file = work.resolve(name + ".bin");
    try {
      if (!Files.exists(file)) {
        System.out.println("Training " + name);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        training.run().save(new DataOutputStream(bytes));
        Files.write(file, bytes.toByteArray());
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rate rises at first to a share of the optimizer's, and then falls evenly to nearly 0. */
  private static Learner train(
      Student student, IntFunction<List<Example>> pairs, int steps, double share) {
    Pool pool = new Pool();
    double loss = 0;
    for (int step = 1, count = 0; step <= steps; step++) {
      for (int i = 0; i < (step == 1 ? FIRST_PAIRS : FRESH_PAIRS_PER_STEP); i++) {
        pool.add(pairs.apply(count++));
      }
      loss +=
          student.step(
              pool, share * Math.min((double) step / WARM_UP_STEPS, 1.005 - (double) step / steps));
      if (step % STEPS_PER_LINE == 0) {
        System.out.printf(Locale.ROOT, "step %d: loss %.3f%n", step, loss / STEPS_PER_LINE);
        loss = 0;
      }
    }
    return student.learner;
  }
}
