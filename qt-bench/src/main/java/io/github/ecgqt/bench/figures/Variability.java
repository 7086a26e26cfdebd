package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.RecordedNoise;
import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtVariability;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How much of a known change of QT from beat to beat comes back, in loops of real median beats
 * under recorded muscle noise.
 */
public final class Variability {
  private static final double SD_SECONDS = 0.008;
  private static final double NOISE_MV = 0.025;
  private static final int BEATS = 200;
  private static final double RR_JITTER_SECONDS = 0.02;

  /**
   * By record: the gain for a shift and for a stretch, the SD of a constant QT, and the estimate of
   * that floor.
   */
  private final List<double[]> results = new ArrayList<>();

  /**
   * Takes the first lead of each QT Database record that has a confident QT and room after its T
   * wave.
   */
  public Variability(Path data, List<MarkedRecord> records) throws IOException {
    double[] recorded = RecordedNoise.load(data, "ma", 0, false);
    for (MarkedRecord record : records.stream().filter(MarkedRecord::isQtdb).toList()) {
      double[] x = new Excerpt(record, 0, 60).leads[0];
      QtAnalysis analysis = QtAnalyzer.withDefaults().analyze(new double[][] {x}, record.fs);
      QtSummary summary = analysis.summary();
      if (summary.isConfident() && summary.rrMs() - summary.qtMs() > 300) {
        add(
            summary,
            analysis.medianBeat(0, x).orElseThrow(),
            Resampler.of(RecordedNoise.FS, record.fs).withHeldEdges().apply(recorded),
            record.fs);
      }
    }
  }

  private void add(QtSummary summary, MedianBeat median, double[] recorded, double fs) {
    Random random = new Random(results.size());
    int[] rPeaks = new int[BEATS];
    for (int i = 0; i < BEATS; i++) {
      rPeaks[i] =
          (i == 0 ? 0 : rPeaks[i - 1])
              + Samples.count(summary.rrMs() / 1000 + RR_JITTER_SECONDS * random.nextDouble(), fs);
    }
    double[] clean = looped(median, rPeaks, fs);
    double[] noise = Arrays.copyOf(recorded, clean.length);
    double scale = NOISE_MV / Stats.sd(noise);
    double[] delays =
        DoubleStream.generate(() -> SD_SECONDS * random.nextGaussian()).limit(BEATS).toArray();
    double j = summary.median(beat -> beat.marks().qrs().end() - beat.marks().rPeak()) / fs;
    double end = (median.marks().t().end() - median.marks().rPeak()) / fs;
    Function<double[], QtAnalysis> analyze =
        x ->
            QtAnalyzer.withDefaults()
                .analyze(
                    new double[][] {
                      IntStream.range(0, x.length)
                          .mapToDouble(i -> x[i] + scale * noise[i])
                          .toArray()
                    },
                    fs,
                    rPeaks);
    QtAnalysis constant = analyze.apply(clean);
    results.add(
        new double[] {
          gain(
              analyze.apply(
                  new TWaveShift(j, j + 0.04, end + 0.06, 0.2).apply(clean, fs, rPeaks, delays)),
              delays),
          gain(
              analyze.apply(
                  new TWaveShift(j, end, end + 0.06, 0.2).apply(clean, fs, rPeaks, delays)),
              delays),
          constant.variability().sdqtMs(),
          QtVariability.noiseFloorMs(constant.beats())
        });
  }

  /** Each beat fades in before its P wave, and out after its T wave. */
  private static double[] looped(MedianBeat median, int[] rPeaks, double fs) {
    double[] beat = median.samples();
    int length = (int) Math.min(beat.length, median.marks().t().end() + 0.15 * fs);
    double[] x = new double[rPeaks[BEATS - 1] + length];
    for (int r : rPeaks) {
      for (int i = 0; i < length; i++) {
        double fade = Math.min(1, Math.min(i, length - i) / (0.07 * fs));
        x[r - (int) median.marks().rPeak() + i] += fade * beat[i];
      }
    }
    return x;
  }

  private static double gain(QtAnalysis analysis, double[] delays) {
    int[] usable =
        IntStream.range(0, BEATS)
            .filter(
                i ->
                    analysis.beats().get(i).status() == BeatStatus.OK
                        && analysis.beats().get(i).unshrunkQtMs() > 0)
            .toArray();
    return Line.fit(
            Arrays.stream(usable).mapToDouble(i -> 1000 * delays[i]).toArray(),
            Arrays.stream(usable)
                .mapToDouble(i -> analysis.beats().get(i).unshrunkQtMs())
                .toArray())
        .slope();
  }

  private double quantile(int column, double share) {
    return Stats.quantile(
        Stats.finite(results.stream().mapToDouble(result -> result[column]).toArray()), share);
  }

  public double shiftGain() {
    return quantile(0, 0.5);
  }

  public double stretchGain() {
    return quantile(1, 0.5);
  }

  public double floorMs() {
    return quantile(2, 0.5);
  }

  void print() {
    Figures.heading(
        "Over " + results.size() + " records", "Lower quartile", "Median", "Upper quartile");
    List<String> names =
        List.of(
            "Gain for a shift",
            "Gain for a stretch",
            "SD of a constant QT, ms",
            "Its stated floor, ms");
    for (int i = 0; i < names.size(); i++) {
      Figures.row(
          names.get(i),
          String.format(
              Locale.ROOT,
              "%.2f | %.2f | %.2f",
              quantile(i, 0.25),
              quantile(i, 0.5),
              quantile(i, 0.75)));
    }
  }
}
