package io.github.ecgqt.cli;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.QtStream;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One result: some channels of an open recording, and their analysis. */
record Measurement(
    Recording recording, String path, List<Integer> channels, String method, QtAnalysis analysis) {
  private static final int BLOCK_SAMPLES = 1 << 17;
  private static final double[] USUAL_WINDOWS_SECONDS = {10, 30, 60, 120, 300, 600, 1800, 3600};
  private static final int MOST_USUAL_WINDOWS = 100;

  /** Streams the samples through the analyzer, and tells the share done after each block. */
  static Measurement of(
      Recording recording,
      Object file,
      List<Integer> channels,
      QtAnalyzer analyzer,
      String method,
      DoubleConsumer progress)
      throws RecordingException {
    Channel first = recording.channels().get(channels.get(0));
    QtStream stream;
    try {
      stream = analyzer.stream(channels.size(), first.fs());
    } catch (IllegalArgumentException e) {
      throw CommandFailure.of(
          file,
          first.name()
              + " cannot be analysed: "
              + e.getMessage()
              + "; check the rate and the lead");
    }
    List<Beat> beats = new ArrayList<>();
    double[][] block = new double[channels.size()][];
    int step = Math.max(1, BLOCK_SAMPLES / recording.channels().size());
    for (long from = 0; from < first.length(); from += step) {
      int count = (int) Math.min(step, first.length() - from);
      for (int lead = 0; lead < block.length; lead++) {
        block[lead] = recording.read(channels.get(lead), from, count);
      }
      beats.addAll(stream.push(block));
      progress.accept((double) count / first.length());
    }
    beats.addAll(stream.finish());
    return new Measurement(
        recording,
        file.toString(),
        channels,
        method,
        QtAnalysis.of(beats, first.length() / first.fs()));
  }

  Channel lead(int index) {
    return recording.channels().get(channels.get(index));
  }

  List<String> leadNames() {
    return IntStream.range(0, channels.size()).mapToObj(lead -> lead(lead).name()).toList();
  }

  /** The channel, unless several are combined. */
  Optional<Integer> channel() {
    return channels.size() == 1 ? Optional.of(channels.get(0)) : Optional.empty();
  }

  /** The QT that the cart itself measured, or NaN. */
  double deviceQtMs() {
    return recording.deviceMeasurements().map(Measurements::qtMs).orElse(Double.NaN);
  }

  double fs() {
    return lead(0).fs();
  }

  double seconds() {
    return lead(0).length() / fs();
  }

  QtSummary summary() {
    return analysis.summary();
  }

  /** The trend in windows of a given length, or of one that suits the recording. */
  List<TrendWindow> trend(@Nullable Double windowSeconds) {
    return analysis.trend(
        windowSeconds != null
            ? windowSeconds
            : Arrays.stream(USUAL_WINDOWS_SECONDS)
                .filter(window -> seconds() <= MOST_USUAL_WINDOWS * window)
                .findFirst()
                .orElse(3600));
  }

  /** A range of one lead, with NaN outside the recording. */
  double[] window(int lead, long from, int count) {
    double[] samples = new double[count];
    Arrays.fill(samples, Double.NaN);
    long first = Math.max(0, from);
    int length = (int) (Math.min(lead(lead).length(), from + count) - first);
    try {
      if (length > 0) {
        System.arraycopy(
            recording.read(channels.get(lead), first, length),
            0,
            samples,
            (int) (first - from),
            length);
      }
    } catch (RecordingException e) {
      throw new UncheckedIOException(e);
    }
    return samples;
  }
}
