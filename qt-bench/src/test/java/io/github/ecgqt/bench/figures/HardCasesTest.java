package io.github.ecgqt.bench.figures;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.Split;
import io.github.ecgqt.cli.internal.result.ReferenceRecord;
import io.github.ecgqt.cli.internal.result.RhythmCounts;
import io.github.ecgqt.cli.internal.result.TrainingRecords;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.internal.neural.grouping.BeatWindows;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.eval.internal.BeatCounts;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The default method on sick hearts, drugs and monitors, in the test split. Where a goal is not
 * met, a comment gives it, and the limit only keeps the figure from getting worse.
 */
class HardCasesTest {
  private static void assertWithin(double least, double most, double value) {
    assertTrue(value >= least && value <= most, value + " is not from " + least + " to " + most);
  }

  private static List<MarkedRecord> records(Database... databases) throws IOException {
    return MarkedRecord.load(RealData.folder(), "test", databases);
  }

  @Test
  void namesRhythmsAndNoise() throws IOException {
    Rhythms rhythms = new Rhythms(RealData.folder(), "test");
    QtNote atrial = QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER;
    assertAll(
        () -> assertWithin(90, 100, rhythms.percent("rdb fibrillation", atrial)),
        () -> assertWithin(60, 100, rhythms.percent("rdb flutter", atrial)),
        () -> assertWithin(0, 20, rhythms.percent("rdb tachycardia", atrial)),
        () -> assertWithin(0, 6, rhythms.percent("simulated fast sinus", atrial)),
        () -> assertWithin(0, 2, rhythms.percent("rdb sinus", atrial)),
        () ->
            assertWithin(0, 10, rhythms.percent("rdb fibrillation", summary -> summary.prMs() > 0)),
        () -> assertWithin(97, 100, rhythms.percent("rdb sinus", summary -> summary.prMs() > 0)),
        () -> assertWithin(80, 100, rhythms.percent("handheld fibrillation", atrial)),
        () -> assertWithin(0, 3, rhythms.percent("handheld normal", atrial)),
        () -> assertWithin(60, 100, rhythms.percent("ptbxl paced", QtNote.PACED)),
        () -> assertWithin(0, 1, rhythms.percent("rdb", QtNote.PACED)),
        () -> assertEquals(100, rhythms.percent("ptbxl", summary -> summary.beatCount() > 0)),
        () -> assertWithin(0, 20, rhythms.percent("handheld noisy", Rhythms::isConfident)),
        () -> assertWithin(91, 100, rhythms.percent("handheld normal", Rhythms::isConfident)));
  }

  @Test
  void countsTheRightBeatsOfAHolter() throws IOException {
    RhythmCounts counts = new RhythmCounts();
    for (LoadedRecord record : LoadedRecord.mitdb(RealData.folder())) {
      QtAnalysis analysis = QtAnalyzer.withDefaults().analyze(record.leads(), record.fs());
      counts.addAll(
          RhythmCounts.of(
              analysis.beats(),
              AnnotationFile.read(Path.of(record.path() + ".atr")).annotations()));
      assertEquals(
          record.path().endsWith("102") || record.path().endsWith("107"),
          analysis.summary().notes().contains(QtNote.PACED),
          record.path().toString());
    }
    assertAll(
        () -> assertWithin(0, 5, counts.percent(RhythmCounts.Figure.VENTRICULAR_COUNTED)),
        () -> assertWithin(92, 100, counts.percent(RhythmCounts.Figure.NORMAL_COUNTED)),
        () -> assertWithin(0, 1.5, counts.percent(RhythmCounts.Figure.OTHERS_NAMED_FIBRILLATION)),
        () -> assertWithin(90, 100, counts.percent(RhythmCounts.Figure.FIBRILLATION_NAMED)));
  }

  @Test
  void takesNoRingingForPacingAndNoSteadyRhythmForFibrillation() throws IOException {
    double[][] leadI = {LoadedRecord.read(RealData.folder().resolve("ludb/2")).leads()[0]};
    assertFalse(
        QtAnalyzer.withDefaults().analyze(leadI, 500).summary().notes().contains(QtNote.PACED));
    assertFalse(
        Rhythms.summaryOf(RealData.folder().resolve("qtdb/sel310"))
            .notes()
            .contains(QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER));
  }

  @Test
  void bridgedPacketLossLeavesQtWithin5Ms() throws IOException {
    double[] moves = PacketLoss.movesMs(records(Database.QTDB)).sorted().toArray();
    assertWithin(0, 5, moves[moves.length - 2]);
    // The goal is 5 for the worst record too.
    assertWithin(0, 7.2, moves[moves.length - 1]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 0})
  void leadsThatAreRecordedThreeAtATimeGiveTheWholeEcgsQt(double filler) throws IOException {
    double[] moves = PaperLayout.movesMs(records(Database.LUDB), filler);
    assertWithin(0.95, 1, (double) Stats.finite(moves).length / moves.length);
    assertWithin(
        0.85, 1, (double) Arrays.stream(moves).filter(move -> move <= 20).count() / moves.length);
  }

  @Test
  void theCommandKnowsTheTrainingRecords() throws IOException {
    for (Database database : Database.values()) {
      Set<String> train =
          new Split("train")
              .entries(RealData.folder(), database).stream()
                  .map(Split.Entry::record)
                  .collect(Collectors.toSet());
      for (ReferenceRecord record :
          ReferenceRecord.under(RealData.folder().resolve(database.folder()))) {
        String name = TrainingRecords.nameOf(record);
        assertEquals(train.contains(name), TrainingRecords.contains(record), name);
      }
    }
  }

  @Test
  void findsTheBeatsOfRdb() throws IOException {
    BeatCounts counts = BeatCounts.of(new double[0], 500, new double[0]);
    for (String split : List.of("train", "test")) {
      for (MarkedRecord record : MarkedRecord.load(RealData.folder(), split, Database.RDB)) {
        assertTrue(RPeaks.detect(record.leads, record.fs).length > 0, record.path.toString());
        double[] marked = record.marks.get(0).stream().mapToDouble(BeatMarks::rPeak).toArray();
        for (double[] lead : record.leads) {
          counts =
              counts.plus(
                  BeatCounts.of(
                      Arrays.stream(RPeaks.detect(lead, record.fs)).asDoubleStream().toArray(),
                      record.fs,
                      marked));
        }
      }
    }
    assertWithin(99.6, 100, counts.sensitivityPercent());
  }

  @Test
  void endsTheTWavesOfRdb() throws IOException {
    List<RecordScore> scores =
        Figures.scores(
            records(Database.RDB), Database.RDB, Marker.of(NeuralDelineator.withDefaults()));
    assertWithin(0, 16.9, Agreement.of(scores, Measure.T_END, Protocol.SINGLE).mae150Ms());
    assertWithin(0, 11.2, Agreement.of(scores, Measure.T_END, Protocol.COMBINED).mae150Ms());
  }

  @ParameterizedTest
  @EnumSource(Database.class)
  void theIntervalHoldsAboutNineMarksInTen(Database database) throws IOException {
    List<RecordScore> scores =
        Figures.scores(records(database), database, Marker.of(NeuralDelineator.withDefaults()));
    assertWithin(
        85, 95, PointErrors.percentInside(Agreement.of(scores, Measure.T_END, Protocol.SINGLE)));
  }

  @Test
  void bothReadingsFollowDrugs() throws IOException {
    DrugEcgs drugs = new DrugEcgs(RealData.folder());
    assertAll(
        () -> assertWithin(0.88, 1.1, drugs.slope(QtSummary::qtMs)),
        () -> assertWithin(0, 14, drugs.maeMs(QtSummary::qtMs)),
        () -> assertEquals(0, drugs.missedLong(QtSummary::qtMs)),
        () -> assertWithin(0.9, 1.1, drugs.slope(QtSummary::qtTangentMs)),
        () -> assertWithin(0, 13, drugs.maeMs(QtSummary::qtTangentMs)));
  }

  @Test
  void aBroadWaveOfTwelveLeadsIsNotEndedOnItsTop() throws IOException {
    assertWithin(
        500,
        600,
        Rhythms.summaryOf(RealData.folder().resolve("ptbxl/08032_hr"))
            .qtcMs(QtCorrection.FRIDERICIA));
  }

  @Test
  void falsePeaksOnTWavesGetNoEndAndCostNone() throws IOException {
    FalsePeaks peaks = new FalsePeaks(records(Database.QTDB, Database.LUDB));
    assertAll(
        () -> assertWithin(0, 1, peaks.inventedPercent()),
        () -> assertWithin(0, 2, peaks.lostPercent()),
        () -> assertWithin(0, 2, peaks.earlierPercent()));
  }

  /** This record's ventricular beats are early and have smooth tops. */
  @Test
  void ventricularBeatsAreNotTakenForTWaves() throws IOException {
    LoadedRecord record = LoadedRecord.read(RealData.folder().resolve("mitdb/208"));
    int[] beats =
        AnnotationFile.read(Path.of(record.path() + ".atr")).annotations().stream()
            .filter(Annotation::isBeat)
            .mapToInt(beat -> (int) beat.sample())
            .toArray();
    BeatWindows windows = new BeatWindows(new Lead(record.leads()[0], record.fs()), beats);
    assertEquals(2955, windows.beatCount());
    assertEquals(0, IntStream.range(0, beats.length).filter(windows::isBlunt).count());
  }

  @Test
  void aNormalQtRarelyReadsLong() throws IOException {
    // The goal is 0.7.
    assertWithin(0, 0.83, PointErrors.falselyLongPercent(records(Database.RDB)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"neural", "neural-tangent"})
  void qtStaysPutWhereTheHeartDoes(String method) throws IOException {
    Steadiness steadiness =
        new Steadiness(LoadedRecord.mitdb(RealData.folder()), TEndMethods.named(method));
    assertWithin(0, 1, steadiness.movedWithStartPercent());
    assertWithin(0, 2, steadiness.stripJumpPercent());
  }

  @ParameterizedTest
  @ValueSource(strings = {"neural", "neural-tangent"})
  void aHealthySubjectWithALowTWaveGetsNoLongQt(String method) throws IOException {
    double[] x = LoadedRecord.read(RealData.folder().resolve("qtdb/sel16272")).leads()[1];
    QtAnalyzer analyzer = QtAnalyzer.withDefaults().withMethod(TEndMethods.named(method));
    double[] qts =
        IntStream.range(0, x.length / 2500)
            .mapToObj(
                i ->
                    analyzer
                        .analyze(
                            new double[][] {Arrays.copyOfRange(x, 2500 * i, 2500 * (i + 1))}, 250)
                        .summary())
            .filter(QtSummary::isMeasurable)
            .mapToDouble(QtSummary::qtMs)
            .sorted()
            .toArray();
    assertWithin(45, 90, qts.length);
    assertWithin(0, 20, qts[qts.length - 1] - Stats.median(qts));
  }

  @Test
  void copesWithAMonitorsHighPass() throws IOException {
    List<MarkedRecord> ludb = records(Database.LUDB);
    for (int order = 1; order <= 2; order++) {
      for (double hz : HighPasses.CUT_OFFS_HZ) {
        HighPasses.Result result = HighPasses.of(ludb, order, hz);
        if (hz <= 1) {
          assertWithin(80, 100, result.confidentPercent());
        }
        assertWithin(0, 1, result.silentlyMoved());
      }
    }
  }

  @Test
  void followsAMovedOrStretchedTWave() throws IOException {
    Following following =
        new Following(records(Database.QTDB, Database.LUDB), NeuralDelineator.withDefaults());
    for (int delayMs : Following.DELAYS_MS) {
      // The goal is 6 % for an earlier wave too.
      double mostErrorMs = delayMs < 0 ? 5 : Math.min(4.5, Math.max(0.5, 0.06 * delayMs));
      assertEquals(delayMs, following.moved(delayMs).meanMs(), mostErrorMs);
    }
    assertWithin(94, 106, following.alternationPercent());
    assertWithin(55, 65, following.stretched(60).meanMs());
  }

  @Test
  void aTrialOnRealEcgsTellsNoEffectFromTenMs() throws IOException {
    List<MarkedRecord> qtdb = records(Database.QTDB);
    assertEquals(E14Result.Verdict.EXCLUDED, Crossover.of(qtdb, 0).verdict());
    assertEquals(E14Result.Verdict.NOT_EXCLUDED, Crossover.of(qtdb, 10).verdict());
  }
}
