package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatType;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.QtChange;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtcCategory;
import io.github.ecgqt.interval.QtcLimits;
import io.github.ecgqt.monitor.QtMonitor;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClinicalAnswersTest {
  private static final QtAnalyzer ANALYZER = QtAnalyzer.withDefaults();

  private static QtSummary summary(double bpm, double qtMs) {
    SyntheticRecording ecg = Ecgs.PLAIN.withHeartRateBpm(bpm).withQtMs(qtMs).generate();
    return ANALYZER.analyze(ecg.leads(), ecg.fs()).summary();
  }

  @ParameterizedTest
  @CsvSource({"315,SHORT", "395,NORMAL", "440,BORDERLINE", "475,PROLONGED", "540,VERY_LONG"})
  void aQtcGetsItsCategory(double qtMs, QtcCategory category) {
    assertEquals(Optional.of(category), summary(60, qtMs).category());
  }

  @Test
  void sexAndAgeChooseTheLimitAndTheFormula() {
    QtcLimits limits = QtcLimits.withDefaults();
    assertEquals(
        List.of(450.0, 460.0),
        List.of(limits.limitMs(), limits.withSex(QtcLimits.Sex.FEMALE).limitMs()));
    QtSummary infant = summary(140, 312);
    assertEquals(Optional.of(QtcCategory.NORMAL), limits.categoryOf(infant));
    assertEquals(Optional.of(QtcCategory.PROLONGED), limits.withAgeYears(0.5).categoryOf(infant));
    assertTrue(limits.withAgeYears(0.5).text(infant).contains("Bazett"));
  }

  @Test
  void aDoubtfulQtIsNotCalledNormal() {
    double[][] strangers = {
      Ecgs.PLAIN.withHeartRateBpm(60).generate().lead(0),
      Ecgs.PLAIN.withHeartRateBpm(83).generate().lead(0)
    };
    QtSummary summary = ANALYZER.analyze(strangers, 500).summary();
    assertEquals(Optional.empty(), summary.category());
    assertTrue(QtcLimits.withDefaults().text(summary).contains("in doubt"));
  }

  @Test
  void aChangeNamesItsRiseAndWhatSpeaksAgainstIt() {
    List<QtChange> changes =
        QtChange.of(
            List.of(summary(60, 400), summary(60, 405), summary(60, 445), summary(100, 410)));
    assertEquals(List.of(0, 30, 60), changes.stream().map(QtChange::riseMs).toList());
    assertEquals(45, changes.get(1).changeMs().value(), 6);
    assertEquals(
        List.of(0, 0, 1), changes.stream().map(change -> change.cautions().size()).toList());
    assertEquals(
        List.of(List.of(1, 2), List.of(1, 0)),
        QtChange.sharedLeads(List.of(List.of("I", "II", "V5"), List.of("v5", "MLII"))));
  }

  @Test
  void aBeatThatTheCallerCallsAbnormalNeverCounts() {
    SyntheticRecording ecg = Ecgs.PLAIN.withSeconds(20).generate();
    QtAnalysis plain = ANALYZER.analyze(ecg.leads(), ecg.fs(), ecg.rPeaks());
    BeatType[] types =
        IntStream.range(0, ecg.rPeaks().length)
            .mapToObj(i -> i == 5 ? BeatType.SUPRAVENTRICULAR : BeatType.NORMAL)
            .toArray(BeatType[]::new);
    QtAnalysis typed = plain.withBeatTypes(types);
    assertEquals(plain.summary().countedBeats().size() - 2, typed.summary().countedBeats().size());
    assertEquals(plain.hrv().nnMs().length - 2, typed.hrv().nnMs().length);
  }

  @Test
  void viewsGiveWhatArraysGive() {
    SyntheticRecording ecg = Ecgs.PLAIN.withSeconds(150).generate();
    int[] counts = Arrays.stream(ecg.lead(0)).mapToInt(mv -> (int) (1000 * mv)).toArray();
    double[][] doubles = {Arrays.stream(counts).asDoubleStream().toArray()};
    SampleView[] views = {SampleView.of(counts)};
    assertEquals(ANALYZER.analyze(doubles, 500), ANALYZER.analyze(views, 500));
    assertEquals(
        ANALYZER.analyze(doubles, 500, ecg.rPeaks()), ANALYZER.analyze(views, 500, ecg.rPeaks()));
    assertEquals(QtMonitor.of(1, 500).push(doubles), QtMonitor.of(1, 500).push(views));
  }

  @Test
  void storedBeatsComeBackWholeAndSayWhatMadeThem() {
    SyntheticRecording ecg = Ecgs.PLAIN.withLeads(2).withEctopicEvery(5).generate();
    BeatMarks marks = ecg.beats().get(2);
    QtAnalysis analysis =
        ANALYZER
            .withRrLagSeconds(60)
            .analyze(
                LeadSource.of(ecg.leads(), 500),
                List.of(
                    Correction.of(
                            Correction.Scope.TEMPLATE,
                            marks.rPeak(),
                            Double.NaN,
                            marks.t().end() + 9)
                        .withReader("A")));
    assertEquals(
        analysis,
        QtAnalysis.of(analysis.beats().stream().map(Beat::toMap).map(Beat::fromMap).toList(), 10));
    Map<String, Object> map =
        ANALYZER.withMethod(TEndMethods.named("tan")).analyze(ecg.leads(), 500).summary().toMap();
    assertEquals(List.of("tan", 500.0), List.of(map.get("method"), map.get("fs_hz")));
    assertThrows(IllegalArgumentException.class, () -> Beat.fromMap(map));
  }
}
