package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.CorrectionException;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionsTest {
  private static final double FS = 500;
  private static final double NONE = Double.NaN;
  private static final double[][] LEADS =
      Ecgs.PLAIN.withSeconds(30).withLeads(2).withEctopicEvery(7).generate().leads();
  private static final QtAnalysis AUTOMATIC = QtAnalyzer.withDefaults().analyze(LEADS, FS);

  private static QtAnalysis corrected(Correction... corrections) {
    return QtAnalyzer.withDefaults().analyze(LeadSource.of(LEADS, FS), List.of(corrections));
  }

  private static Correction moved(Correction.Scope scope, Beat beat, double onsetMs, double endMs) {
    BeatMarks marks = beat.marks();
    return Correction.of(
        scope,
        marks.rPeak() + 3,
        marks.qrs().onset() + onsetMs * FS / 1000,
        marks.t().end() + endMs * FS / 1000);
  }

  private static Beat beat(int index) {
    return AUTOMATIC.beats().get(index);
  }

  @Test
  void noCorrectionChangesNothing() {
    assertEquals(AUTOMATIC.beats(), corrected().beats());
  }

  @Test
  void aTemplateMovesItsOwnShapeAlone() {
    QtAnalysis read = corrected(moved(Correction.Scope.TEMPLATE, beat(3), -4, 20).withReader("R1"));
    assertEquals(AUTOMATIC.summary().qtMs() + 24, read.summary().qtMs(), 1e-6);
    assertEquals(BeatStatus.ECTOPIC, beat(6).status());
    assertEquals(beat(6), read.beats().get(6));
    assertEquals("R1", read.beats().get(9).correction().orElseThrow().reader());
    assertTrue(read.summary().notes().contains(QtNote.CORRECTED));
    assertEquals(AUTOMATIC.beats(), read.automatic().beats());
  }

  @Test
  void aBeatsOwnCorrectionOverridesTheTemplate() {
    QtAnalysis read =
        corrected(
            moved(Correction.Scope.BEAT, beat(2), 0, -120),
            moved(Correction.Scope.REJECT, beat(4), NONE, NONE),
            moved(Correction.Scope.TEMPLATE, beat(3), NONE, 20));
    assertEquals(beat(2).qtMs() - 120, read.beats().get(2).qtMs(), 1e-6);
    assertTrue(
        Double.isNaN(read.beats().get(2).marks().t().peak()), "a peak after the end is dropped");
    assertEquals(1, read.summary().leftOut().get(BeatStatus.REJECTED));
    assertEquals(
        AUTOMATIC.summary().countedBeats().size() - 1, read.summary().countedBeats().size());
  }

  @Test
  void eachBeatFollowsTheNearestTemplate() {
    List<Beat> read =
        corrected(
                moved(Correction.Scope.TEMPLATE, beat(1), NONE, 10),
                moved(Correction.Scope.TEMPLATE, beat(25), NONE, 30))
            .beats();
    assertEquals(beat(9).qtMs() + 10, read.get(9).qtMs(), 1e-6);
    assertEquals(beat(17).qtMs() + 30, read.get(17).qtMs(), 1e-6);
  }

  private static Correction window(int beat, int first, int end, double endMs) {
    return moved(Correction.Scope.WINDOW, beat(beat), NONE, endMs)
        .withWindow(beat(first).marks().rPeak() - 9, beat(end).marks().rPeak() - 9);
  }

  @Test
  void theNarrowestWindowOverridesATemplateMarkByMark() {
    List<Beat> read =
        corrected(
                window(11, 10, 13, 50),
                window(9, 8, 18, 30),
                moved(Correction.Scope.TEMPLATE, beat(1), -4, 10))
            .beats();
    Map.of(7, 14, 8, 34, 10, 54, 12, 54, 13, 0, 17, 34, 18, 14)
        .forEach(
            (beat, longerMs) ->
                assertEquals(
                    beat(beat).qtMs() + longerMs, read.get(beat).qtMs(), 1e-6, "beat " + beat));
    assertEquals(read.get(8), Beat.fromMap(read.get(8).toMap()));
    assertThrows(IllegalArgumentException.class, () -> window(3, 8, 18, 30));
  }

  @ParameterizedTest
  @ValueSource(strings = {"neural", "semi"})
  void aPartHasTheMarksOfTheWhole(String method) {
    double fs = 128.5;
    LeadSource source =
        LeadSource.of(
            Ecgs.PLAIN.withFs(fs).withSeconds(1900).withNoiseMv(0.02).generate().leads(), fs);
    QtAnalyzer analyzer = QtAnalyzer.withDefaults().withMethod(TEndMethods.named(method));
    List<Beat> automatic = analyzer.analyze(source, List.of()).beats();
    BeatMarks early = automatic.get(5).marks();
    Correction template =
        Correction.of(Correction.Scope.TEMPLATE, early.rPeak(), NONE, early.t().end() + 3);
    for (List<Correction> corrections :
        List.of(
            List.of(Correction.of(Correction.Scope.REJECT, early.rPeak(), NONE, NONE)),
            List.of(template))) {
      List<Beat> part = analyzer.analyze(source, 210_011, 220_007, corrections).beats();
      assertTrue(part.size() > 70);
      assertEquals(
          analyzer.analyze(source, corrections).beats().stream()
              .map(Beat::marks)
              .filter(marks -> marks.rPeak() >= 210_011 && marks.rPeak() < 220_007)
              .toList(),
          part.stream().map(Beat::marks).toList());
    }
  }

  @Test
  void namesACorrectionThatDoesNotFit() {
    Correction good = moved(Correction.Scope.BEAT, beat(2), 0, 5);
    for (Correction bad :
        List.of(
            Correction.of(Correction.Scope.REJECT, beat(3).marks().rPeak() + 150, NONE, NONE),
            moved(Correction.Scope.BEAT, beat(3), 0, 900),
            good)) {
      assertEquals(1, assertThrows(CorrectionException.class, () -> corrected(good, bad)).index());
    }
    assertThrows(
        IllegalArgumentException.class, () -> Correction.of(Correction.Scope.BEAT, 100, 300, 80));
  }

  @ParameterizedTest
  @ValueSource(strings = {"semi", "corm", "pcam", "chesnokov"})
  void aMethodLearnsFromTheTemplate(String name) {
    QtAnalyzer analyzer = QtAnalyzer.withDefaults().withMethod(TEndMethods.named(name));
    List<Beat> before = analyzer.analyze(LEADS, FS).beats();
    List<Beat> after =
        analyzer
            .analyze(
                LeadSource.of(LEADS, FS),
                List.of(moved(Correction.Scope.TEMPLATE, before.get(3), 0, 16)))
            .beats();
    assertEquals(before.get(3).qtMs() + 16, QtSummary.of(after, 30).qtMs(), 5);
    assertNotEquals(
        before.get(9).qtMs() + 16,
        after.get(9).qtMs(),
        1e-6,
        "it is fitted anew, and not just shifted");
  }

  @Test
  void beatsKnowTheirFamilyAndTheRepresentativeIsOfTheCommonest() {
    assertEquals(beat(3).family(), beat(25).family());
    assertEquals(beat(6).family(), beat(13).family());
    assertNotEquals(beat(3).family(), beat(6).family());
    assertEquals(beat(3).family(), AUTOMATIC.summary().representativeBeat().orElseThrow().family());
  }
}
