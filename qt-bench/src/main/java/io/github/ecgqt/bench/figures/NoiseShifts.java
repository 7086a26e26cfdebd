package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.RecordedNoise;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Noise;
import io.github.ecgqt.eval.NoiseTest;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.filter.Resampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** How far noise moves the QT, in one lead of each record. */
final class NoiseShifts {
  static final double SNR_DB = 12;

  private NoiseShifts() {}

  static void print(Path data, List<MarkedRecord> records) throws IOException {
    List<Excerpt> excerpts = records.stream().map(Excerpt::new).toList();
    Marker marker = Marker.of(NeuralDelineator.withDefaults());
    Figures.heading(
        "Noise",
        "Change of mean QT, ms",
        "SD over beats, ms",
        "RMS over records, ms",
        "Beats still measured, %");
    for (Noise noise : Noise.values()) {
      printRow(
          noise,
          shift(
              marker,
              excerpts,
              (excerpt, index) -> noise.generate(excerpt.leads[0].length, excerpt.fs, index)));
    }
    for (String kind : RecordedNoise.KINDS) {
      double[] recorded = RecordedNoise.load(data, kind, 0, false);
      printRow(
          "Recorded `" + kind + "`, 12 dB",
          shift(
              marker,
              excerpts,
              (excerpt, index) -> {
                int from = index * 2500 % (recorded.length - 20_000);
                return Noise.scaled(
                    excerpt.leads[excerpt.mainLead()],
                    Resampler.of(RecordedNoise.FS, excerpt.fs)
                        .withHeldEdges()
                        .apply(Arrays.copyOfRange(recorded, from, from + 20_000)),
                    SNR_DB);
              }));
    }
  }

  static Agreement shift(
      Marker marker, List<Excerpt> excerpts, BiFunction<Excerpt, Integer, double[]> noise) {
    List<RecordScore> scores =
        IntStream.range(0, excerpts.size())
            .mapToObj(
                i -> {
                  Excerpt excerpt = excerpts.get(i);
                  return NoiseTest.run(
                      marker,
                      excerpt.leads[excerpt.mainLead()],
                      excerpt.fs,
                      noise.apply(excerpt, i));
                })
            .toList();
    return Agreement.of(scores, Measure.QT, Protocol.SINGLE)
        .withToleranceMs(Double.POSITIVE_INFINITY);
  }

  private static void printRow(Object name, Agreement shift) {
    Figures.row(
        name,
        shift.recordMeanMs(),
        shift.sdMs(),
        shift.recordRmsMs(),
        shift.foundPercent(Double.POSITIVE_INFINITY));
  }
}
