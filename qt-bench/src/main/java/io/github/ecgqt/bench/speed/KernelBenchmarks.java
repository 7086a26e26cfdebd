package io.github.ecgqt.bench.speed;

import io.github.ecgqt.wavelet.internal.Kernels;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** The matrix product under the network and CORM, at the size of the network's deepest layers. */
public class KernelBenchmarks extends Timed {
  private static final int OUTPUTS = 24;
  private static final int TERMS = 72;
  private static final int COLUMNS = 1008;
  private final float[][] weights = new float[OUTPUTS][TERMS];
  private final float[] bias = new float[OUTPUTS];
  private final float[][] x = rows(TERMS);
  private final float[][] out = rows(OUTPUTS);

  private static float[][] rows(int count) {
    return Stream.generate(() -> Kernels.newRow(COLUMNS)).limit(count).toArray(float[][]::new);
  }

  @Benchmark
  public float[][] multiply() {
    Kernels.BEST.multiply(weights, bias, x, out, COLUMNS);
    return out;
  }
}
