package io.github.ecgqt.delineate.internal.network;

import io.github.ecgqt.wavelet.internal.Kernels;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A 1-D U-Net at 62.5, 31.25 and 15.6 Hz, layer for layer that of the trainer's {@code Learner}.
 *
 * <p>An instance holds the working memory for one batch, and is not thread-safe.
 */
final class Network {
  static final int STEPS = BeatWindows.LENGTH / BeatWindows.FOLD;

  /**
   * Only the P wave and the QRS complex, which lie in these first steps, are read at the finest
   * rate.
   */
  private static final int SHARP_STEPS = 38;

  // The layers are read in the file's order.
  private static final ByteBuffer FILE = readWeights();
  private static final Convolution STEM = new Convolution(FILE, 1, 1);
  private static final Convolution DOWN_MIDDLE = new Convolution(FILE, 2, 1);
  private static final Convolution DOWN_COARSE = new Convolution(FILE, 2, 1);
  private static final List<Convolution> CONTEXT =
      List.of(new Convolution(FILE, 1, 1), new Convolution(FILE, 1, 3));
  private static final Convolution OVERVIEW = new Convolution(FILE, 1, 1);
  private static final Convolution FROM_OVERVIEW = new Convolution(FILE, 1, 1);
  private static final List<Convolution> LATE_CONTEXT =
      List.of(new Convolution(FILE, 1, 7), new Convolution(FILE, 1, 1));
  private static final Convolution SUMMARY = new Convolution(FILE, 1, 1);
  private static final Convolution TRAITS = new Convolution(FILE, 1, 1);
  private static final Convolution UP_MIDDLE = new Convolution(FILE, 1, 1);
  private static final Convolution MIX_MIDDLE = new Convolution(FILE, 1, 1);
  private static final Convolution T_HEAD = new Convolution(FILE, 1, 1);
  private static final Convolution UP_FINE = new Convolution(FILE, 1, 1);
  private static final Convolution MIX_FINE = new Convolution(FILE, 1, 1);
  private static final Convolution SHARP_HEAD = new Convolution(FILE, 1, 1);
  private static final float[] POSITION = new float[DOWN_COARSE.outputs * STEPS / 4];

  static {
    Convolution.read(FILE, POSITION, POSITION.length);
  }

  private final int batch;
  private final float[][] input;
  private final float[][] position;
  private final float[][] means;
  private final float[] spare;
  private final Map<Convolution, float[][]> outputs = new HashMap<>();
  private final List<float[]> scratch = new ArrayList<>();
  private float[][] sharpLogits = {};
  private float[][] tLogits = {};
  private float[][] traits = {};

  Network(int batch) {
    this.batch = batch;
    input = newChannels(2 * BeatWindows.FOLD + 1, STEPS);
    means = newChannels(DOWN_COARSE.outputs, 1);
    spare = Kernels.newRow(STEPS * batch);
    position = newChannels(DOWN_COARSE.outputs, STEPS / 4);
    for (int i = 0; i < POSITION.length; i++) {
      int step = i % (STEPS / 4);
      Arrays.fill(position[i / (STEPS / 4)], step * batch, (step + 1) * batch, POSITION[i]);
    }
  }

  private float[][] newChannels(int count, int steps) {
    float[][] channels = new float[count][];
    Arrays.setAll(channels, channel -> Kernels.newRow(steps * batch));
    return channels;
  }

  private static ByteBuffer readWeights() {
    try (InputStream in =
        Objects.requireNonNull(
            Network.class.getResourceAsStream("network.bin"),
            "network.bin is missing from the jar")) {
      return ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sets the inputs of one beat of the batch. Each run of four samples becomes four channels. */
  void setInput(int slot, float[] own, float[] mean, float[] marker) {
    for (int phase = 0; phase < BeatWindows.FOLD; phase++) {
      spread(own, phase, BeatWindows.FOLD, input[phase], slot);
      spread(mean, phase, BeatWindows.FOLD, input[BeatWindows.FOLD + phase], slot);
    }
    spread(marker, 0, 1, input[2 * BeatWindows.FOLD], slot);
  }

  private void spread(float[] values, int from, int stride, float[] channel, int slot) {
    for (int step = 0; step < STEPS; step++) {
      channel[step * batch + slot] = values[from + step * stride];
    }
  }

  void run() {
    float[][] fine = relu(apply(STEM, input, STEPS));
    float[][] middle = relu(apply(DOWN_MIDDLE, fine, STEPS / 2));
    float[][] coarse = addPositionAndRelu(apply(DOWN_COARSE, middle, STEPS / 4));
    for (Convolution layer : CONTEXT) {
      addRelu(apply(layer, coarse, STEPS / 4), coarse);
    }
    addToEachStep(apply(FROM_OVERVIEW, relu(apply(OVERVIEW, meanOverSteps(coarse), 1)), 1), coarse);
    for (Convolution layer : LATE_CONTEXT) {
      addRelu(apply(layer, coarse, STEPS / 4), coarse);
    }
    traits = apply(TRAITS, relu(apply(SUMMARY, meanOverSteps(coarse), 1)), 1);
    addDoubledAndRelu(apply(UP_MIDDLE, coarse, STEPS / 4), STEPS / 4, middle);
    middle = relu(apply(MIX_MIDDLE, middle, STEPS / 2));
    tLogits = apply(T_HEAD, middle, STEPS / 2);
    addDoubledAndRelu(apply(UP_FINE, middle, SHARP_STEPS / 2), SHARP_STEPS / 2, fine);
    sharpLogits = apply(SHARP_HEAD, relu(apply(MIX_FINE, fine, SHARP_STEPS)), SHARP_STEPS);
  }

  /** Copies a point's logits by bin, and returns the highest. Each bin of a step is a channel. */
  float logits(int slot, Fiducial point, float[] out) {
    int tPoint = point.index() - Fiducial.T_ONSET.index();
    int binsPerStep = tPoint < 0 ? 2 : 4;
    float highest = Float.NEGATIVE_INFINITY;
    for (int first = point.firstBin; first < point.firstBin + binsPerStep; first++) {
      float[] channel =
          tPoint < 0 ? sharpLogits[2 * point.index() + first % 2] : tLogits[4 * tPoint + first % 4];
      for (int bin = first, at = first / binsPerStep * batch + slot;
          bin < point.endBin;
          bin += binsPerStep, at += batch) {
        out[bin] = channel[at];
        highest = channel[at] > highest ? channel[at] : highest;
      }
    }
    return highest;
  }

  double logOdds(int slot, Trait trait) {
    return traits[trait.index()][slot];
  }

  private float[][] meanOverSteps(float[][] coarse) {
    for (int channel = 0; channel < means.length; channel++) {
      float[] x = coarse[channel];
      float[] mean = means[channel];
      Arrays.fill(mean, 0);
      for (int at = 0; at < STEPS / 4 * batch; at += batch) {
        for (int slot = 0; slot < batch; slot++) {
          mean[slot] += x[at + slot] * (4f / STEPS);
        }
      }
    }
    return means;
  }

  private void addToEachStep(float[][] whole, float[][] coarse) {
    for (int channel = 0; channel < coarse.length; channel++) {
      for (int at = 0; at < STEPS / 4 * batch; at += batch) {
        System.arraycopy(whole[channel], 0, spare, at, batch);
      }
      float[] sum = coarse[channel];
      for (int i = 0; i < STEPS / 4 * batch; i++) {
        sum[i] += spare[i];
      }
    }
  }

  /** The residual layers share one output, which keeps the batch in the second-level cache. */
  private float[][] apply(Convolution layer, float[][] in, int steps) {
    float[][] out =
        outputs.computeIfAbsent(
            CONTEXT.contains(layer) || LATE_CONTEXT.contains(layer) ? CONTEXT.get(0) : layer,
            key -> newChannels(key.outputs, steps));
    layer.apply(in, out, steps, batch, scratch);
    return out;
  }

  /** Unlike Math.max, this needs no test for NaN or minus zero, and vectorizes well. */
  private static float relu(float x) {
    return 0.5f * (x + Math.abs(x));
  }

  private static float[][] relu(float[][] channels) {
    for (float[] x : channels) {
      for (int i = 0; i < x.length; i++) {
        x[i] = relu(x[i]);
      }
    }
    return channels;
  }

  private static void addRelu(float[][] from, float[][] to) {
    for (int channel = 0; channel < to.length; channel++) {
      float[] x = from[channel];
      float[] sum = to[channel];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += relu(x[i]);
      }
    }
  }

  private static void addAndRelu(float[] from, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = relu(to[i] + from[i]);
    }
  }

  private float[][] addPositionAndRelu(float[][] channels) {
    for (int channel = 0; channel < channels.length; channel++) {
      addAndRelu(position[channel], channels[channel], STEPS / 4 * batch);
    }
    return channels;
  }

  /** Brings a coarser level to this one's rate by taking each step twice. */
  private void addDoubledAndRelu(float[][] coarser, int steps, float[][] to) {
    for (int channel = 0; channel < to.length; channel++) {
      for (int at = 0; at < steps * batch; at += batch) {
        System.arraycopy(coarser[channel], at, spare, 2 * at, batch);
        System.arraycopy(coarser[channel], at, spare, 2 * at + batch, batch);
      }
      addAndRelu(spare, to[channel], 2 * steps * batch);
    }
  }
}
