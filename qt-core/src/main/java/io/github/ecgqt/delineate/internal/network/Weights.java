package io.github.ecgqt.delineate.internal.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The layers of one trained {@link Network}. */
final class Weights {
  /** The networks lie in the file one after another. */
  static final List<Weights> ENSEMBLE = readAll();

  final Convolution stem;
  final Convolution downMiddle;
  final Convolution downCoarse;
  final List<Convolution> context;
  final Convolution overview;
  final Convolution fromOverview;
  final List<Convolution> lateContext;
  final Convolution summary;
  final Convolution traits;
  final Convolution upMiddle;
  final Convolution mixMiddle;
  final Convolution tHead;
  final Convolution upFine;
  final Convolution mixFine;
  final Convolution sharpHead;

  /** A bias for each channel and step of the coarsest level. */
  final float[] position;

  private Weights(ByteBuffer file) {
    stem = new Convolution(file, 1, 1);
    downMiddle = new Convolution(file, 2, 1);
    downCoarse = new Convolution(file, 2, 1);
    context = List.of(new Convolution(file, 1, 1), new Convolution(file, 1, 3));
    overview = new Convolution(file, 1, 1);
    fromOverview = new Convolution(file, 1, 1);
    lateContext = List.of(new Convolution(file, 1, 7), new Convolution(file, 1, 1));
    summary = new Convolution(file, 1, 1);
    traits = new Convolution(file, 1, 1);
    upMiddle = new Convolution(file, 1, 1);
    mixMiddle = new Convolution(file, 1, 1);
    tHead = new Convolution(file, 1, 1);
    upFine = new Convolution(file, 1, 1);
    mixFine = new Convolution(file, 1, 1);
    sharpHead = new Convolution(file, 1, 1);
    position = new float[downCoarse.outputs * BeatWindows.STEPS / 4];
    Convolution.read(file, position, position.length);
  }

  private static List<Weights> readAll() {
    try (InputStream in =
        Objects.requireNonNull(
            Weights.class.getResourceAsStream("network.bin"),
            "network.bin is missing from the jar")) {
      ByteBuffer file = ByteBuffer.wrap(in.readAllBytes());
      List<Weights> all = new ArrayList<>();
      while (file.hasRemaining()) {
        all.add(new Weights(file));
      }
      return List.copyOf(all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
