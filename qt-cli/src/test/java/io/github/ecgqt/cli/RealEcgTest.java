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
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Accuracy on real ECGs. A limit is the goal, or where that is not met, a guard against a step
 * back.
 */
class RealEcgTest {
  private Path data;
  @TempDir Path scratch;

  @BeforeEach
  void findData() {
    data = RealData.folder();
  }

  private double[] lead(String record, int channel) throws IOException {
    try (Recording recording = Recordings.open(data.resolve(record))) {
      return recording.read(channel);
    }
  }

  /** A folder of links to the test split of a database. */
  private Path testSplit(String database) throws IOException {
    Set<String> names =
        Files.readAllLines(data.resolve("splits.csv")).stream()
            .map(line -> line.strip().split(","))
            .filter(row -> row[0].equals(database) && row[2].equals("test"))
            .map(row -> row[1])
            .collect(Collectors.toSet());
    for (File file :
        data.resolve(database)
            .toFile()
            .listFiles(file -> names.contains(file.getName().split("\\.")[0]))) {
      Files.createSymbolicLink(scratch.resolve(file.getName()), file.toPath().toAbsolutePath());
    }
    return scratch;
  }

  private static void assertAtMost(double limit, String json, String measure, String leads) {
    double mae =
        Run.number(json, "\"" + measure + "\",\\s*\"leads\": \"" + leads + "\".*?\"mae150\":");
    assertTrue(mae <= limit, measure + " " + leads + " " + mae);
  }

  @Test
  void findsTheBeatsOfMitBih() {
    String json = Run.ok("evaluate", data.resolve("mitdb"), "--json");
    assertTrue(
        Math.min(Run.number(json, "\"sensitivity_pct\":"), Run.number(json, "\"ppv_pct\":"))
            >= 99.8,
        json);
  }

  @Test
  void delineatesTheQtDatabase() throws IOException {
    String json = Run.ok("evaluate", testSplit("qtdb"), "--json");
    // The goals are 20.8 and 17.4. These limits only keep the errors from growing.
    assertAtMost(21.4, json, "t_end", "single");
    assertAtMost(18.5, json, "t_end", "combined");
    assertAtMost(11.0, json, "qrs_onset", "single");
  }

  @Test
  void semiFollowsTheQtDatabaseWithoutAnOperator() throws IOException {
    assertAtMost(
        32, Run.ok("evaluate", testSplit("qtdb"), "--method", "semi", "--json"), "t_end", "single");
  }

  @Test
  void delineatesLudb() throws IOException {
    String json = Run.ok("evaluate", testSplit("ludb"), "--json");
    // The goal is 14.5.
    assertAtMost(14.7, json, "t_end", "single");
    assertAtMost(6.5, json, "qrs_onset", "single");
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
    Set<Long> streamed =
        QtAnalyzer.withDefaults().analyze(new double[][] {x}, fs).beats().stream()
            .filter(beat -> !Double.isNaN(beat.marks().t().end()))
            .map(beat -> Math.round(beat.marks().t().end()))
            .collect(Collectors.toSet());
    long agreeing =
        Arrays.stream(ends)
            .filter(
                end ->
                    end < 0
                        || LongStream.rangeClosed(end - 1, end + 1).anyMatch(streamed::contains))
            .count();
    // A beat at a limit of similarity can take another template.
    assertTrue(
        agreeing >= 0.998 * r.length && streamed.size() <= r.length, agreeing + " of " + r.length);
  }
}
