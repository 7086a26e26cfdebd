package io.github.ecgqt.delineate.internal.neural.model;

import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.wavelet.internal.Resources;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;

/**
 * The trained network and its calibration. Thread-safe.
 *
 * <p>The file is big-endian. It holds the {@link Calibration}, the {@link RhythmWeights}, and then
 * the {@link Weights}.
 */
public final class Model {
  public static final String RESOURCE = "/ecgqt-core/network.bin";

  /** Enough for long rows, and few enough for the second-level cache. */
  private static final int LARGEST_BATCH = 32;

  /** Holds the shipped model apart, so that the trainer can run where there is none yet. */
  private static final class Shipped {
    static final Model MODEL = new Model(Resources.read(Model.class, RESOURCE));
  }

  private final Calibration calibration;
  private final RhythmWeights rhythm;
  private final Weights weights;

  /** Working memory, of a few MB each. Making it anew would take a fifth of the time. */
  private final Queue<SoftReference<Network>> idle = new ConcurrentLinkedQueue<>();

  public Model(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    calibration = new Calibration(bytes);
    rhythm = new RhythmWeights(bytes);
    weights = new Weights(bytes);
  }

  public static Model shipped() {
    return Shipped.MODEL;
  }

  public Calibration calibration() {
    return calibration;
  }

  public RhythmWeights rhythm() {
    return rhythm;
  }

  /** Returns a prediction for each input, in order. */
  public List<Prediction> predict(List<NetworkInput> inputs, Executor executor) {
    return Job.inRuns(
        executor,
        inputs.size(),
        LARGEST_BATCH,
        (from, to) -> predict(to - from, slot -> inputs.get(from + slot).channels()));
  }

  List<Prediction> predict(int batch, IntFunction<float[]> channels) {
    SoftReference<Network> kept = idle.poll();
    Network network = kept == null ? null : kept.get();
    if (network == null || network.capacity < batch) {
      network = new Network(batch);
    }
    List<Prediction> predictions = network.predict(weights, batch, channels);
    idle.add(new SoftReference<>(network));
    return predictions;
  }
}
