package io.github.ecgqt.wavelet.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final List<Kernels> VERSIONS = List.of(new PlainKernels(), Kernels.BEST);

  /** On x86 this needs AVX2, without which the plain version is taken. */
  @Test
  void takesTheVectorVersionExactlyWhenItsModuleIsThere() {
    assertEquals(
        ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
            ? "VectorKernels"
            : "PlainKernels",
        Kernels.BEST.getClass().getSimpleName());
  }

  @Property(seed = "2", tries = 150)
  void correlates(
      @ForAll @IntRange(min = 1, max = 37) int length,
      @ForAll @IntRange(min = 0, max = 1700) int count) {
    Random random = new Random(count);
    double[] taps = random.doubles(length).toArray();
    double[] x = random.doubles(count + length + 2).toArray();
    double[] expected = new double[count + 2];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < length; k++) {
        expected[1 + i] += taps[k] * x[3 + i + k];
      }
    }
    for (Kernels kernels : VERSIONS) {
      double[] out = new double[count + 2];
      kernels.correlate(x, 3, taps, out, 1, count);
      assertArrayEquals(expected, out, 1e-12);
    }
  }

  @Property(seed = "3", tries = 100)
  void multiplies(
      @ForAll @IntRange(min = 1, max = 4) int fours,
      @ForAll @IntRange(min = 0, max = 200) int count) {
    Random random = new Random(count);
    float[][] weights = matrix(random, 4 * fours, 12);
    float[] bias = matrix(random, 1, 4 * fours)[0];
    float[][] x = matrix(random, 12, count + 1);
    for (Kernels kernels : VERSIONS) {
      float[][] out = new float[4 * fours][count + 1];
      kernels.multiply(weights, bias, x, out, count);
      for (int row = 0; row < out.length; row++) {
        float[] expected = new float[count + 1];
        for (int i = 0; i < count; i++) {
          expected[i] = bias[row];
          for (int k = 0; k < 12; k++) {
            expected[i] += weights[row][k] * x[k][i];
          }
        }
        assertArrayEquals(expected, out[row], 1e-5f);
      }
    }
  }

  private static float[][] matrix(Random random, int rows, int columns) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int i = 0; i < columns; i++) {
        row[i] = random.nextFloat();
      }
    }
    return matrix;
  }
}
