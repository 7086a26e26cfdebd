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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method on sick hearts, drugs and monitors, in the test split. */
class HardCasesTest {

  private static List<MarkedRecord> records(Database... databases) throws IOException {
    return MarkedRecord.load(RealData.folder(), "test", databases);
  }

  @Test
  void namesRhythmsAndNoise() throws IOException {
    Rhythms rhythms = new Rhythms(RealData.folder(), "test");
    QtNote atrial = QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER;
    assertAll(
        () ->
            Limits.check(
                "RDB fibrillation named so in %", rhythms.percent("rdb fibrillation", atrial)),
        () -> Limits.check("RDB flutter named so in %", rhythms.percent("rdb flutter", atrial)),
        () ->
            Limits.check(
                "RDB other tachycardias named fibrillation in %",
                rhythms.percent("rdb tachycardia", atrial)),
        () ->
            Limits.check(
                "simulated fast sinus named fibrillation in %",
                rhythms.percent("simulated fast sinus", atrial)),
        () ->
            Limits.check("RDB sinus named fibrillation in %", rhythms.percent("rdb sinus", atrial)),
        () ->
            Limits.check(
                "RDB fibrillation with a PR in %",
                rhythms.percent("rdb fibrillation", summary -> summary.prMs() > 0)),
        () ->
            Limits.check(
                "RDB sinus with a PR in %",
                rhythms.percent("rdb sinus", summary -> summary.prMs() > 0)),
        () ->
            Limits.check(
                "handheld fibrillation named so in %",
                rhythms.percent("handheld fibrillation", atrial)),
        () ->
            Limits.check(
                "handheld normal named fibrillation in %",
                rhythms.percent("handheld normal", atrial)),
        () ->
            Limits.check(
                "PTB-XL paced named so in %", rhythms.percent("ptbxl paced", QtNote.PACED)),
        () -> Limits.check("RDB named paced in %", rhythms.percent("rdb", QtNote.PACED)),
        () -> assertEquals(100, rhythms.percent("ptbxl", summary -> summary.beatCount() > 0)),
        () ->
            Limits.check(
                "handheld noisy that are confident in %",
                rhythms.percent("handheld noisy", Rhythms::isConfident)),
        () ->
            Limits.check(
                "handheld normal that are confident in %",
                rhythms.percent("handheld normal", Rhythms::isConfident)));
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
        () ->
            Limits.check(
                "MIT-BIH V beats that count in %",
                counts.percent(RhythmCounts.Figure.VENTRICULAR_COUNTED)),
        () ->
            Limits.check(
                "MIT-BIH N beats that count in %",
                counts.percent(RhythmCounts.Figure.NORMAL_COUNTED)),
        () ->
            Limits.check(
                "MIT-BIH others named fibrillation in %",
                counts.percent(RhythmCounts.Figure.OTHERS_NAMED_FIBRILLATION)),
        () ->
            Limits.check(
                "MIT-BIH fibrillation named so in %",
                counts.percent(RhythmCounts.Figure.FIBRILLATION_NAMED)));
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
    Limits.check("lost packets: second largest move in ms", moves[moves.length - 2]);
    Limits.check("lost packets: largest move in ms", moves[moves.length - 1]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 0})
  void leadsThatAreRecordedThreeAtATimeGiveTheWholeEcgsQt(double filler) throws IOException {
    double[] moves = PaperLayout.movesMs(records(Database.LUDB), filler);
    Limits.check(
        "paper layout: share measured", (double) Stats.finite(moves).length / moves.length);
    Limits.check(
        "paper layout: share within 20 ms",
        (double) Arrays.stream(moves).filter(move -> move <= 20).count() / moves.length);
  }

  @Test
  void theCommandKnowsTheTrainingRecords() throws IOException {
    for (Database database : Database.marked()) {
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
    Limits.check("RDB R peaks found in %", counts.sensitivityPercent());
  }

  @Test
  void endsTheTWavesOfRdb() throws IOException {
    List<RecordScore> scores =
        Figures.scores(
            records(Database.RDB), Database.RDB, Marker.of(NeuralDelineator.withDefaults()));
    Limits.check(
        "RDB T end single in ms", Agreement.of(scores, Measure.T_END, Protocol.SINGLE).mae150Ms());
    Limits.check(
        "RDB T end combined in ms",
        Agreement.of(scores, Measure.T_END, Protocol.COMBINED).mae150Ms());
  }

  @ParameterizedTest
  @EnumSource(names = {"QTDB", "LUDB", "RDB"})
  void theIntervalHoldsAboutNineMarksInTen(Database database) throws IOException {
    List<RecordScore> scores =
        Figures.scores(records(database), database, Marker.of(NeuralDelineator.withDefaults()));
    Limits.check(
        "marks inside the interval in %",
        PointErrors.percentInside(Agreement.of(scores, Measure.T_END, Protocol.SINGLE)));
  }

  @Test
  void bothReadingsFollowDrugs() throws IOException {
    DrugEcgs drugs = new DrugEcgs(RealData.folder());
    assertAll(
        () -> Limits.check("drug ECGs: slope", drugs.slope(QtSummary::qtMs)),
        () -> Limits.check("drug ECGs: error in ms", drugs.maeMs(QtSummary::qtMs)),
        () -> assertEquals(0, drugs.missedLong(QtSummary::qtMs)),
        () -> Limits.check("drug ECGs: slope of the tangent", drugs.slope(QtSummary::qtTangentMs)),
        () ->
            Limits.check(
                "drug ECGs: error of the tangent in ms", drugs.maeMs(QtSummary::qtTangentMs)));
  }

  @Test
  void aBroadWaveOfTwelveLeadsIsNotEndedOnItsTop() throws IOException {
    Limits.check(
        "broad wave of PTB-XL 08032: QTcF in ms",
        Rhythms.summaryOf(RealData.folder().resolve("ptbxl/08032_hr"))
            .qtcMs(QtCorrection.FRIDERICIA));
  }

  @Test
  void falsePeaksOnTWavesGetNoEndAndCostNone() throws IOException {
    FalsePeaks peaks = new FalsePeaks(records(Database.QTDB, Database.LUDB));
    assertAll(
        () -> Limits.check("false peaks with a T end in %", peaks.inventedPercent()),
        () -> Limits.check("false peaks: ends lost in %", peaks.lostPercent()),
        () -> Limits.check("false peaks: ends earlier in %", peaks.earlierPercent()));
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
    Limits.check(
        "RDB leads that are falsely long in %",
        PointErrors.falselyLongPercent(records(Database.RDB)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"neural", "neural-tangent"})
  void qtStaysPutWhereTheHeartDoes(String method) throws IOException {
    Steadiness steadiness =
        new Steadiness(LoadedRecord.mitdb(RealData.folder()), TEndMethods.named(method));
    Limits.check("beats that move with the start in %", steadiness.movedWithStartPercent());
    Limits.check("strips that jump in %", steadiness.stripJumpPercent());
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
    Limits.check("low T wave: strips measured", qts.length);
    Limits.check(
        "low T wave: longest less the median in ms", qts[qts.length - 1] - Stats.median(qts));
  }

  @Test
  void copesWithAMonitorsHighPass() throws IOException {
    List<MarkedRecord> ludb = records(Database.LUDB);
    for (int order = 1; order <= 2; order++) {
      for (double hz : HighPasses.CUT_OFFS_HZ) {
        HighPasses.Result result = HighPasses.of(ludb, order, hz);
        if (hz <= 1) {
          Limits.check("high-pass up to 1 Hz: confident in %", result.confidentPercent());
        }
        Limits.check("high-pass: silently moved", result.silentlyMoved());
      }
    }
  }

  @Test
  void followsAMovedOrStretchedTWave() throws IOException {
    Following following =
        new Following(records(Database.QTDB, Database.LUDB), NeuralDelineator.withDefaults());
    for (int delayMs : Following.DELAYS_MS) {
      Limits.check("delay of " + delayMs + " ms followed in ms", following.moved(delayMs).meanMs());
    }
    Limits.check("alternation followed in %", following.alternationPercent());
    Limits.check("stretch of 60 ms followed in ms", following.stretched(60).meanMs());
  }

  @Test
  void aTrialOnRealEcgsTellsNoEffectFromTenMs() throws IOException {
    List<MarkedRecord> qtdb = records(Database.QTDB);
    assertEquals(E14Result.Verdict.EXCLUDED, Crossover.of(qtdb, 0).verdict());
    assertEquals(E14Result.Verdict.NOT_EXCLUDED, Crossover.of(qtdb, 10).verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "QTDB, T_END, SINGLE",
    "QTDB, T_END, COMBINED",
    "QTDB, QRS_ONSET, SINGLE",
    "LUDB, T_END, SINGLE",
    "LUDB, QRS_ONSET, SINGLE"
  })
  void agreesWithTheCardiologists(Database database, Measure measure, Protocol protocol)
      throws IOException {
    List<RecordScore> scores =
        Figures.scores(records(database), database, Marker.of(NeuralDelineator.withDefaults()));
    Limits.check(
        database + " " + measure + " " + protocol + " in ms",
        Agreement.of(scores, measure, protocol).mae150Ms());
  }

  @Test
  void findsTheBeatsOfMitBih() throws IOException {
    BeatCounts counts = new BeatCounts(0, 0, 0);
    for (ReferenceRecord record : ReferenceRecord.under(RealData.folder().resolve("mitdb"))) {
      LoadedRecord loaded = LoadedRecord.read(record.header());
      counts =
          counts.plus(
              record.countBeats(
                  Arrays.stream(RPeaks.detect(loaded.leads()[0], loaded.fs()))
                      .mapToObj(BeatMarks::at)
                      .toList(),
                  loaded.fs()));
    }
    Limits.check("MIT-BIH R peaks: sensitivity in %", counts.sensitivityPercent());
    Limits.check("MIT-BIH R peaks: PPV in %", counts.ppvPercent());
  }
}
