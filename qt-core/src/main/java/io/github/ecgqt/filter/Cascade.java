package io.github.ecgqt.filter;

import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Runs second-order sections. All their b0 are folded into one gain.
 *
 * <p>A section must wait for its own last output, which leaves the processor idle. So several run
 * in one loop with their state in registers, in forms where that wait is one product and one
 * difference.
 */
final class Cascade {
  /** A section whose b0 is 1. */
  private record Section(double b1, double b2, double a1, double a2) {
    boolean isBandPass() {
      return b1 == 0 && b2 == -1;
    }

    /** As in a low-pass, a high-pass and a notch. */
    boolean isSymmetric() {
      return b2 == 1;
    }
  }

  /** A state below this is set to 0, which keeps it out of the slow subnormal range. */
  private static final double NEGLIGIBLE = 1e-250;

  private static final int BLOCK = 2048;
  private static final int STATE_PER_SECTION = 3;
  private final Section[] sections;
  private final double gain;
  private final double steadyGain;

  Cascade(double[][] rows) {
    sections = new Section[rows.length + rows.length % 2];
    Arrays.fill(sections, new Section(0, 0, 0, 0));
    double product = 1;
    double steady = 1;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      sections[i] = new Section(row[1] / row[0], row[2] / row[0], row[4], row[5]);
      product *= row[0];
      steady *= (row[0] + row[1] + row[2]) / (1 + row[4] + row[5]);
    }
    gain = product;
    steadyGain = steady;
  }

  double steadyGain() {
    return steadyGain;
  }

  double[] restingState() {
    return new double[STATE_PER_SECTION * sections.length];
  }

  /** Filters {@code in - level}. */
  void forward(double[] in, double[] out, double level, double[] state) {
    forward(in, out, 0, level, state);
  }

  void forward(double[] in, double[] out, int first, double level, double[] state) {
    for (int from = first; from < in.length; from += BLOCK) {
      int count = Math.min(BLOCK, in.length - from);
      scale(in, out, from, from + count, level);
      run(out, from, count, 1, state);
    }
  }

  /** Filters {@code x - level} in place from its end, and adds {@code restored}. */
  void backward(double[] x, double level, double restored, double[] state) {
    for (int to = x.length; to > 0; to -= BLOCK) {
      int from = Math.max(0, to - BLOCK);
      scale(x, x, from, to, level);
      run(x, to - 1, to - from, -1, state);
      for (int i = from; i < to && restored != 0; i++) {
        x[i] += restored;
      }
    }
  }

  private void scale(double[] in, double[] out, int from, int to, double level) {
    double factor = gain;
    for (int i = from; i < to; i++) {
      out[i] = (in[i] - level) * factor;
    }
  }

  private void run(double[] x, int start, int count, int step, double[] state) {
    int first = 0;
    for (; fourAre(first, Section::isBandPass); first += 4) {
      runFourBandPasses(x, start, count, step, first, state);
    }
    for (; fourAre(first, Section::isSymmetric); first += 4) {
      runFourSymmetric(x, start, count, step, first, state);
    }
    for (; first < sections.length; first += 2) {
      runTwo(x, start, count, step, first, state);
    }
    for (int i = 0; i < state.length; i++) {
      if (Math.abs(state[i]) < NEGLIGIBLE) {
        state[i] = 0;
      }
    }
  }

  private boolean fourAre(int first, Predicate<Section> kind) {
    int end = first;
    while (end < sections.length && kind.test(sections[end])) {
      end++;
    }
    return end - first >= 4;
  }

  /** Direct form I: u is the input, v and w the outputs, and a digit says how many samples ago. */
  private void runTwo(double[] x, int start, int count, int step, int first, double[] state) {
    Section p = sections[first];
    Section q = sections[first + 1];
    int at = STATE_PER_SECTION * first;
    double u1 = state[at];
    double u2 = state[at + 1];
    double v1 = state[at + 2];
    double v2 = state[at + 3];
    double w1 = state[at + 4];
    double w2 = state[at + 5];
    for (int n = 0, i = start; n < count; n++, i += step) {
      double u = x[i];
      double v = (u + p.b1 * u1 + p.b2 * u2 - p.a2 * v2) - p.a1 * v1;
      double w = (v + q.b1 * v1 + q.b2 * v2 - q.a2 * w2) - q.a1 * w1;
      x[i] = w;
      u2 = u1;
      u1 = u;
      v2 = v1;
      v1 = v;
      w2 = w1;
      w1 = w;
    }
    state[at] = u1;
    state[at + 1] = u2;
    state[at + 2] = v1;
    state[at + 3] = v2;
    state[at + 4] = w1;
    state[at + 5] = w2;
  }

  /**
   * Direct form II for numerators of 1, 0, -1, which need no products. The old terms are summed
   * first, so that a section waits less long for the one before it.
   */
  private void runFourBandPasses(
      double[] x, int start, int count, int step, int first, double[] state) {
    Section p = sections[first];
    Section q = sections[first + 1];
    Section r = sections[first + 2];
    Section s = sections[first + 3];
    int at = STATE_PER_SECTION * first;
    double v1 = state[at];
    double v2 = state[at + 1];
    double w1 = state[at + 2];
    double w2 = state[at + 3];
    double y1 = state[at + 4];
    double y2 = state[at + 5];
    double z1 = state[at + 6];
    double z2 = state[at + 7];
    for (int n = 0, i = start; n < count; n++, i += step) {
      double v = (x[i] - p.a2 * v2) - p.a1 * v1;
      double w = (v - (v2 + q.a2 * w2)) - q.a1 * w1;
      double y = (w - (w2 + r.a2 * y2)) - r.a1 * y1;
      double z = (y - (y2 + s.a2 * z2)) - s.a1 * z1;
      x[i] = z - z2;
      v2 = v1;
      v1 = v;
      w2 = w1;
      w1 = w;
      y2 = y1;
      y1 = y;
      z2 = z1;
      z1 = z;
    }
    state[at] = v1;
    state[at + 1] = v2;
    state[at + 2] = w1;
    state[at + 3] = w2;
    state[at + 4] = y1;
    state[at + 5] = y2;
    state[at + 6] = z1;
    state[at + 7] = z2;
  }

  /** Transposed direct form II, whose eight states leave the registers room for four sections. */
  private void runFourSymmetric(
      double[] x, int start, int count, int step, int first, double[] state) {
    Section p = sections[first];
    Section q = sections[first + 1];
    Section r = sections[first + 2];
    Section s = sections[first + 3];
    int at = STATE_PER_SECTION * first;
    double p1 = state[at];
    double p2 = state[at + 1];
    double q1 = state[at + 2];
    double q2 = state[at + 3];
    double r1 = state[at + 4];
    double r2 = state[at + 5];
    double s1 = state[at + 6];
    double s2 = state[at + 7];
    for (int n = 0, i = start; n < count; n++, i += step) {
      double u = x[i];
      double v = u + p1;
      p1 = (p.b1 * u + p2) - p.a1 * v;
      p2 = u - p.a2 * v;
      double w = v + q1;
      q1 = (q.b1 * v + q2) - q.a1 * w;
      q2 = v - q.a2 * w;
      double y = w + r1;
      r1 = (r.b1 * w + r2) - r.a1 * y;
      r2 = w - r.a2 * y;
      double z = y + s1;
      s1 = (s.b1 * y + s2) - s.a1 * z;
      s2 = y - s.a2 * z;
      x[i] = z;
    }
    state[at] = p1;
    state[at + 1] = p2;
    state[at + 2] = q1;
    state[at + 3] = q2;
    state[at + 4] = r1;
    state[at + 5] = r2;
    state[at + 6] = s1;
    state[at + 7] = s2;
  }
}
