package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.TEnd;
import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Single real ECGs whose right result is known. */
class RealEcgTest {
  private Path data;

  @BeforeEach
  void findData() {
    data = RealData.folder();
  }

  private double[] lead(String record, int channel) throws IOException {
    try (Recording recording = Recordings.open(data.resolve(record))) {
      return recording.read(channel);
    }
  }

  @Test
  void endsAnInvertedTWave() throws IOException {
    List<RecordScore> score =
        List.of(
            RecordScore.of(
                Marker.of(NeuralDelineator.withDefaults()),
                new double[][] {lead("ludb/11", 1)},
                500,
                List.of(MarkConversion.read(data.resolve("ludb/11.ii")))));
    for (Measure measure : List.of(Measure.T_PEAK, Measure.T_END)) {
      assertTrue(Agreement.of(score, measure, Protocol.SINGLE).mae150Ms() < 20);
    }
  }

  @Test
  void takesNoTallTWaveForABeat() throws IOException {
    double[] marked =
        MarkConversion.read(data.resolve("ludb/132.avf")).stream()
            .mapToDouble(BeatMarks::rPeak)
            .toArray();
    double[] found =
        Arrays.stream(RPeaks.detect(lead("ludb/132", 5), 500))
            .filter(r -> r > marked[0] - 50 && r < marked[marked.length - 1] + 50)
            .asDoubleStream()
            .toArray();
    assertArrayEquals(marked, found, 25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"102", "107", "109"})
  void keepsWideAndPacedBeatsInOrder(String record) throws IOException {
    List<Beat> beats =
        QtAnalyzer.withDefaults().analyze(new double[][] {lead("mitdb/" + record, 0)}, 360).beats();
    assertTrue(
        beats.stream()
                .map(Beat::marks)
                .filter(
                    m ->
                        !(m.p().end() > m.qrs().onset())
                            && m.qrs().onset() < m.rPeak()
                            && m.rPeak() < m.qrs().end()
                            && m.qrs().end() < m.t().peak()
                            && m.t().peak() < m.t().end())
                .count()
            > 0.98 * beats.size());
    // These records have no manual onsets. A wide complex lasts 120 ms or more, and a P wave would
    // add 150.
    assertEquals(
        180, Stats.median(Stats.finite(beats.stream().mapToDouble(Beat::qrsMs).toArray())), 60);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mitdb/203", "mitdb/108", "qtdb/sel100"})
  void aStreamAgreesWithTheWholeArray(String record) throws IOException {
    double[] x = lead(record, 0);
    double fs = record.startsWith("qtdb") ? 250 : 360;
    int[] r = RPeaks.detect(x, fs);
    int[] ends = TEnd.detect(x, fs, r);
    NavigableMap<Double, Double> streamed = new TreeMap<>();
    QtAnalyzer.withDefaults()
        .analyze(new double[][] {x}, fs)
        .beats()
        .forEach(beat -> streamed.put(beat.marks().rPeak(), beat.marks().t().end()));
    int found = 0;
    int agreeing = 0;
    for (int i = 0; i < r.length; i++) {
      double end =
          streamed.subMap(r[i] - 0.1 * fs, r[i] + 0.1 * fs).values().stream()
              .findFirst()
              .orElse(Double.NaN);
      found += ends[i] == TEnd.NOT_FOUND ? 0 : 1;
      agreeing +=
          (ends[i] == TEnd.NOT_FOUND ? Double.isNaN(end) : Math.abs(end - ends[i]) <= 1.5) ? 1 : 0;
    }
    assertTrue(found >= 0.9 * r.length, found + " T ends for " + r.length + " beats");
    // A beat at a limit of similarity can take another template.
    assertTrue(
        agreeing >= 0.998 * r.length && streamed.size() == r.length, agreeing + " of " + r.length);
  }
}
