package io.github.ecgqt.bench.learn;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Tiles of four runs by two vectors, whose sums stay in registers. */
final class VectorProducts implements Products {
  private static final VectorSpecies<Float> HALF_RUN = FloatVector.SPECIES_256;
  private static final int HALF = 8;
  private static final int STEPS_IN_CACHE = 42;

  @Override
  public void addWeighted(float[] weights, Runs in, Runs out, int steps) {
    for (int step = 0; step < steps; step++) {
      for (int m = 0; m < out.starts().length; m += 4) {
        addTile(weights, in, out, step, m);
      }
    }
  }

  private static void addTile(float[] weights, Runs in, Runs out, int step, int m) {
    float[] x = in.values();
    float[] y = out.values();
    int[] starts = in.starts();
    int shift = step * in.stride();
    int tile = m * starts.length;
    int at0 = out.starts()[m] + step * out.stride();
    int at1 = out.starts()[m + 1] + step * out.stride();
    int at2 = out.starts()[m + 2] + step * out.stride();
    int at3 = out.starts()[m + 3] + step * out.stride();
    FloatVector a0 = FloatVector.fromArray(HALF_RUN, y, at0);
    FloatVector b0 = FloatVector.fromArray(HALF_RUN, y, at0 + HALF);
    FloatVector a1 = FloatVector.fromArray(HALF_RUN, y, at1);
    FloatVector b1 = FloatVector.fromArray(HALF_RUN, y, at1 + HALF);
    FloatVector a2 = FloatVector.fromArray(HALF_RUN, y, at2);
    FloatVector b2 = FloatVector.fromArray(HALF_RUN, y, at2 + HALF);
    FloatVector a3 = FloatVector.fromArray(HALF_RUN, y, at3);
    FloatVector b3 = FloatVector.fromArray(HALF_RUN, y, at3 + HALF);
    for (int k = 0; k < starts.length; k++) {
      int w = tile + 4 * k;
      FloatVector a = FloatVector.fromArray(HALF_RUN, x, starts[k] + shift);
      FloatVector b = FloatVector.fromArray(HALF_RUN, x, starts[k] + shift + HALF);
      FloatVector w0 = FloatVector.broadcast(HALF_RUN, weights[w]);
      a0 = a.fma(w0, a0);
      b0 = b.fma(w0, b0);
      FloatVector w1 = FloatVector.broadcast(HALF_RUN, weights[w + 1]);
      a1 = a.fma(w1, a1);
      b1 = b.fma(w1, b1);
      FloatVector w2 = FloatVector.broadcast(HALF_RUN, weights[w + 2]);
      a2 = a.fma(w2, a2);
      b2 = b.fma(w2, b2);
      FloatVector w3 = FloatVector.broadcast(HALF_RUN, weights[w + 3]);
      a3 = a.fma(w3, a3);
      b3 = b.fma(w3, b3);
    }
    a0.intoArray(y, at0);
    b0.intoArray(y, at0 + HALF);
    a1.intoArray(y, at1);
    b1.intoArray(y, at1 + HALF);
    a2.intoArray(y, at2);
    b2.intoArray(y, at2 + HALF);
    a3.intoArray(y, at3);
    b3.intoArray(y, at3 + HALF);
  }

  @Override
  public void addDots(Runs left, Runs right, int steps, float[] sums) {
    for (int first = 0; first < steps; first += STEPS_IN_CACHE) {
      for (int m = 0; m < left.starts().length; m += 4) {
        for (int k = 0; k < right.starts().length; k += 2) {
          addDotTile(left, right, first, Math.min(steps, first + STEPS_IN_CACHE), m, k, sums);
        }
      }
    }
  }

  private static void addDotTile(
      Runs left, Runs right, int first, int end, int m, int k, float[] sums) {
    float[] x = left.values();
    float[] y = right.values();
    int width = right.starts().length;
    int atX = left.starts()[m] + first * left.stride();
    int atA = right.starts()[k] + first * right.stride();
    int toB = right.starts()[Math.min(k + 1, width - 1)] - right.starts()[k];
    int skipX = left.stride() - HALF;
    int skipA = right.stride() - HALF;
    FloatVector a0 = FloatVector.zero(HALF_RUN);
    FloatVector b0 = a0;
    FloatVector a1 = FloatVector.zero(HALF_RUN);
    FloatVector b1 = a1;
    FloatVector a2 = FloatVector.zero(HALF_RUN);
    FloatVector b2 = a2;
    FloatVector a3 = FloatVector.zero(HALF_RUN);
    FloatVector b3 = a3;
    for (int half = 2 * first; half < 2 * end; half++) {
      FloatVector a = FloatVector.fromArray(HALF_RUN, y, atA);
      FloatVector b = FloatVector.fromArray(HALF_RUN, y, atA + toB);
      FloatVector x0 = FloatVector.fromArray(HALF_RUN, x, atX);
      a0 = a.fma(x0, a0);
      b0 = b.fma(x0, b0);
      FloatVector x1 = FloatVector.fromArray(HALF_RUN, x, atX + Tensor.LANES);
      a1 = a.fma(x1, a1);
      b1 = b.fma(x1, b1);
      FloatVector x2 = FloatVector.fromArray(HALF_RUN, x, atX + 2 * Tensor.LANES);
      a2 = a.fma(x2, a2);
      b2 = b.fma(x2, b2);
      FloatVector x3 = FloatVector.fromArray(HALF_RUN, x, atX + 3 * Tensor.LANES);
      a3 = a.fma(x3, a3);
      b3 = b.fma(x3, b3);
      atX += (half & 1) == 0 ? HALF : skipX;
      atA += (half & 1) == 0 ? HALF : skipA;
    }
    sums[m * width + k] += a0.reduceLanes(VectorOperators.ADD);
    sums[(m + 1) * width + k] += a1.reduceLanes(VectorOperators.ADD);
    sums[(m + 2) * width + k] += a2.reduceLanes(VectorOperators.ADD);
    sums[(m + 3) * width + k] += a3.reduceLanes(VectorOperators.ADD);
    if (k + 1 < width) {
      sums[m * width + k + 1] += b0.reduceLanes(VectorOperators.ADD);
      sums[(m + 1) * width + k + 1] += b1.reduceLanes(VectorOperators.ADD);
      sums[(m + 2) * width + k + 1] += b2.reduceLanes(VectorOperators.ADD);
      sums[(m + 3) * width + k + 1] += b3.reduceLanes(VectorOperators.ADD);
    }
  }
}
