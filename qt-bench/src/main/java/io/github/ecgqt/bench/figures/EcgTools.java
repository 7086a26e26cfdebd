package io.github.ecgqt.bench.figures;

import io.github.ecgqt.Ecg;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.interval.Hrv;
import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The live R peaks and the heart rate's variability against MIT-BIH's labels, and how far cleaning
 * moves a T end.
 */
public final class EcgTools {
  /** N, L and R. */
  private static final Set<Integer> NORMAL_CODES = Set.of(1, 2, 3);

  private final List<LoadedRecord> records;

  public EcgTools(Path data) throws IOException {
    records = LoadedRecord.allIn(data.resolve("mitdb"), ".*");
  }

  private static List<Annotation> labels(LoadedRecord record) {
    try {
      return AnnotationFile.read(Path.of(record.path() + ".atr")).annotations();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Annotation> beats(LoadedRecord record) {
    return labels(record).stream().filter(Annotation::isBeat).toList();
  }

  /** The sensitivity and the positive predictive value in the first lead, in %. */
  public double[] livePeaks() {
    long[] counts =
        records.parallelStream()
            .map(
                record -> {
                  long[] found = RPeaks.stream(record.fs()).push(record.leads()[0]);
                  List<Annotation> beats = beats(record);
                  int hits = 0;
                  for (int i = 0, k = 0; i < found.length && k < beats.size(); ) {
                    double seconds = (found[i] - beats.get(k).sample()) / record.fs();
                    hits += Math.abs(seconds) <= 0.15 ? 1 : 0;
                    i += seconds <= 0.15 ? 1 : 0;
                    k += seconds >= -0.15 ? 1 : 0;
                  }
                  return new long[] {hits, beats.size(), found.length};
                })
            .reduce(new long[3], (a, b) -> new long[] {a[0] + b[0], a[1] + b[1], a[2] + b[2]});
    return new double[] {100.0 * counts[0] / counts[1], 100.0 * counts[0] / counts[2]};
  }

  /**
   * Of the records in sinus rhythm, the shares with SDNN within 10 % and RMSSD within 15 %, and
   * their number.
   */
  public double[] hrvAgreement() {
    List<double[]> errors =
        records.parallelStream()
            .filter(
                record ->
                    labels(record).stream()
                        .noneMatch(label -> label.aux().matches("(?s)\\((?:AF|P|VFL).*")))
            .map(EcgTools::hrvErrors)
            .toList();
    return new double[] {
      100.0 * errors.stream().filter(error -> error[0] <= 0.1).count() / errors.size(),
      100.0 * errors.stream().filter(error -> error[1] <= 0.15).count() / errors.size(),
      errors.size()
    };
  }

  private static double[] hrvErrors(LoadedRecord record) {
    List<Annotation> beats = beats(record);
    double[] nnMs =
        IntStream.range(1, beats.size())
            .mapToDouble(
                i ->
                    NORMAL_CODES.contains(beats.get(i).code())
                            && NORMAL_CODES.contains(beats.get(i - 1).code())
                        ? 1000 * (beats.get(i).sample() - beats.get(i - 1).sample()) / record.fs()
                        : Double.NaN)
            .toArray();
    double rmssd =
        Stats.rms(
            Stats.finite(
                IntStream.range(1, nnMs.length).mapToDouble(i -> nnMs[i] - nnMs[i - 1]).toArray()));
    Hrv hrv = QtAnalyzer.withDefaults().analyze(record.leads(), record.fs()).hrv();
    return new double[] {
      Math.abs(hrv.sdnnMs() / Stats.sd(Stats.finite(nnMs)) - 1), Math.abs(hrv.rmssdMs() / rmssd - 1)
    };
  }

  /** The median over all beats of the first two minutes of the first leads. */
  public double cleaningShiftMs() {
    return Stats.median(
        records.stream()
            .flatMapToDouble(
                record -> {
                  double[] x = Arrays.copyOf(record.leads()[0], Samples.count(120, record.fs()));
                  int[] rPeaks = RPeaks.detect(x, record.fs());
                  List<BeatMarks> before =
                      NeuralDelineator.withDefaults().delineate(x, record.fs(), rPeaks);
                  List<BeatMarks> after =
                      NeuralDelineator.withDefaults()
                          .delineate(Ecg.clean(x, record.fs()), record.fs(), rPeaks);
                  return IntStream.range(0, rPeaks.length)
                      .mapToDouble(
                          i ->
                              1000
                                  * Math.abs(after.get(i).t().end() - before.get(i).t().end())
                                  / record.fs());
                })
            .filter(Double::isFinite)
            .toArray());
  }

  void print() {
    double[] peaks = livePeaks();
    double[] hrv = hrvAgreement();
    Figures.heading("On MIT-BIH", "Value");
    Figures.row(
        "`RPeaks.stream`: sensitivity and positive predictive value, %",
        String.format(Locale.ROOT, "%.2f, %.2f", peaks[0], peaks[1]));
    Figures.row(
        "Of "
            + (int) hrv[2]
            + " records in sinus rhythm, those with SDNN within 10 % of the labels', %",
        hrv[0]);
    Figures.row("Those with RMSSD within 15 %, %", hrv[1]);
    Figures.row("Median move of a T end by `Ecg.clean`, ms", cleaningShiftMs());
  }
}
