package io.github.ecgqt.bench.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.monitor.MonitorEvent;
import io.github.ecgqt.monitor.QtMonitor;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs that once gave a confident wrong answer, with the right ones. */
class HardSignalsTest {
  private static LoadedRecord read(String file) throws IOException {
    return LoadedRecord.read(RealData.folder().resolve(file));
  }

  private static QtAnalysis analysis(String file) throws IOException {
    LoadedRecord record = read(file);
    return QtAnalyzer.withDefaults().analyze(record.leads(), record.fs());
  }

  private static List<MonitorEvent> events(String file) throws IOException {
    LoadedRecord record = read(file);
    return QtMonitor.of(record.leads().length, record.fs()).push(record.leads());
  }

  private static DoubleStream times(List<MonitorEvent> events, MonitorEvent.Kind kind) {
    return events.stream()
        .filter(event -> event.kind() == kind)
        .mapToDouble(MonitorEvent::timeSeconds);
  }

  @Test
  void aBlockedPWaveIsNoTWave() throws IOException {
    assertEquals(480, analysis("hard-signals/two-to-one-block.csv").summary().qtMs(), 35);
  }

  @Test
  void aBroadLateWaveIsFollowedToItsEnd() throws IOException {
    Limits.check(
        "broad wave of PTB-XL 08733: QT in ms", analysis("ptbxl/08733_hr").summary().qtMs());
  }

  @Test
  void twoRecordingsAreNotFused() throws IOException {
    QtSummary summary = analysis("hard-signals/two-recordings.csv").summary();
    assertEquals(61, summary.heartRateBpm(), 1);
    assertTrue(summary.notes().contains(QtNote.LEADS_DISAGREE));
  }

  @Test
  void noTWaveEndsInsideTheNextComplex() throws IOException {
    List<Beat> beats = analysis("hard-signals/t-end-in-next-qrs.csv").beats();
    assertEquals(7, beats.size());
    for (int i = 1; i < beats.size(); i++) {
      assertFalse(beats.get(i - 1).marks().t().end() > beats.get(i).marks().qrs().onset());
    }
  }

  @Test
  void bigeminyFromTheStartCountsNoWideBeat() throws IOException {
    List<Beat> counted =
        analysis("hard-signals/bigeminy-from-the-start.csv").summary().countedBeats();
    assertTrue(counted.stream().mapToDouble(Beat::qrsMs).max().orElseThrow() < 120);
  }

  @ParameterizedTest
  @ValueSource(strings = {"qtc-780", "slow-wide-long", "slow-paced-long"})
  void aSickHeartIsNotBlamedOnTheSamplingRate(String name) throws IOException {
    assertFalse(
        analysis("hard-signals/" + name + ".csv").summary().notes().contains(QtNote.IMPLAUSIBLE));
  }

  @ParameterizedTest
  @CsvSource({
    "hard-signals/qtc-780.csv,90",
    "hard-signals/quinidine-in-noise.csv,240",
    "qtdb/sel44,240"
  })
  void aLongQtAlarms(String file, double seconds) throws IOException {
    assertTrue(times(events(file), MonitorEvent.Kind.ALARM).anyMatch(time -> time <= seconds));
  }

  @ParameterizedTest
  @ValueSource(strings = {"standstill", "no-capture"})
  void readingsEndWithTheBeats(String name) throws IOException {
    List<MonitorEvent> events = events("hard-signals/" + name + ".csv");
    assertTrue(times(events, MonitorEvent.Kind.QTC).max().orElseThrow() <= 45);
    assertTrue(
        times(events, MonitorEvent.Kind.NOT_MEASURABLE).anyMatch(time -> time > 30 && time <= 50));
  }

  @Test
  void pWavesAloneAreNoBeats() throws IOException {
    QtAnalysis analysis = analysis("hard-signals/standstill.csv");
    assertEquals(30, analysis.beats().stream().filter(beat -> beat.qrsMs() > 0).count());
    assertTrue(analysis.summary().category().isEmpty());
    assertEquals(
        0, times(events("hard-signals/standstill.csv"), MonitorEvent.Kind.SIGNAL_BACK).count());

    LoadedRecord record = read("hard-signals/standstill.csv");
    double[] late =
        Arrays.copyOfRange(record.leads()[0], (int) (32 * record.fs()), record.leads()[0].length);
    QtSummary alone =
        QtAnalyzer.withDefaults().analyze(new double[][] {late}, record.fs()).summary();
    assertEquals(Double.NaN, alone.heartRateBpm());
    assertTrue(alone.whyNotMeasurable().orElseThrow().contains("no QRS complex"));
  }

  @Test
  void realPWavesAloneSeldomGiveARate() throws IOException {
    RebuiltAtria atria =
        new RebuiltAtria(MarkedRecord.load(RealData.folder(), "test", Database.LUDB));
    for (int leads : new int[] {1, 12}) {
      List<QtSummary> summaries = atria.inStandstill(leads);
      assertTrue(summaries.stream().noneMatch(QtSummary::isConfident));
      Limits.check(
          "P waves alone with a rate in %",
          RebuiltAtria.percent(summaries, summary -> summary.rrMs() > 0));
    }
  }

  @Test
  void realTWavesUnderFlutterAreSeldomConfidentlyShort() throws IOException {
    RebuiltAtria atria =
        new RebuiltAtria(MarkedRecord.load(RealData.folder(), "test", Database.LUDB));
    Limits.check(
        "flutter confidently 40 ms short in %",
        atria.under(RebuiltAtria.Overlay.FLUTTER, 1).farShort());
  }

  @Test
  void ectopyIsNoLostSignal() throws IOException {
    assertEquals(0, times(events("mitdb/106"), MonitorEvent.Kind.SIGNAL_LOST).count());
  }

  @Test
  void singleLeadsAreMostlyConfidentAndThenSeldomFarOff() throws IOException {
    GrossErrors errors =
        new GrossErrors(MarkedRecord.load(RealData.folder(), "test", Database.RDB));
    Limits.check("RDB single leads that are confident in %", errors.confidentPercent());
    Limits.check("RDB confident leads 50 ms off in %", errors.grossPercent());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, 2})
  void blocksAreSeldomConfidentlyWrong(double heightOfP) {
    Limits.check("2:1 blocks confidently off in %", Blocks.grossPercent(heightOfP));
  }
}
