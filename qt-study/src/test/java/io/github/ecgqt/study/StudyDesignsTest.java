package io.github.ecgqt.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyDesignsTest {
  private static StudyRow row(String subject, String treatment, double hours, double qtcMs) {
    return StudyRow.of(new StudyEcg(subject, treatment, hours, qtcMs, Double.NaN));
  }

  private static List<Double> changes(DrugStudy study) {
    return study.changeFromBaseline("drug").stream()
        .map(effect -> effect.changeMs().value())
        .toList();
  }

  @Test
  void eachPeriodHasItsOwnBaseline() {
    StudyFindings findings =
        SimulatedTrials.findings(
            List.of(
                row("a", "drug", 0, 400).withPeriod("1"), row("a", "drug", 1, 410).withPeriod("1"),
                row("a", "drug", 0, 430).withPeriod("2"), row("a", "drug", 2, 450).withPeriod("2")),
            Baseline.beforeDose(0));
    assertEquals(List.of(10.0, 20.0), changes(findings.study()));
  }

  @Test
  void anotherDayIsAnotherTime() {
    StudyFindings findings =
        SimulatedTrials.findings(
            List.of(
                row("a", "drug", 0, 400), row("a", "drug", 1, 410),
                row("a", "drug", 0, 415).withDay(3), row("a", "drug", 1, 430).withDay(3)),
            Baseline.beforeDose(0));
    assertEquals(List.of(10.0, 15.0, 30.0), changes(findings.study()));
    assertEquals(49, findings.study().changeFromBaseline("drug").get(2).timeHours());
  }

  @Test
  void aTimeMatchedBaselineRemovesTheDaysRhythm() {
    StudyFindings findings =
        SimulatedTrials.findings(
            List.of(
                row("a", "drug", 1, 400).withDay(-1),
                row("a", "drug", 12, 420).withDay(-1),
                row("a", "drug", 1, 407),
                row("a", "drug", 12, 427),
                row("a", "drug", 13, 427)),
            Baseline.timeMatched());
    assertEquals(List.of(7.0, 7.0), changes(findings.study()));
    assertEquals(Map.of(4, Omission.NO_BASELINE), findings.leftOut());
  }

  @Test
  void namesEachRowThatIsLeftOut() {
    StudyFindings findings =
        SimulatedTrials.findings(
            List.of(
                row("a", "drug", 0, 400),
                row("a", "drug", 1, 410),
                row("a", "drug", 2, Double.NaN),
                row("b", "drug", 1, 410),
                row("c", "drug", 0, 410)),
            Baseline.beforeDose(0));
    assertEquals(
        Map.of(2, Omission.NO_VALUE, 3, Omission.NO_BASELINE, 4, Omission.UNUSED_BASELINE),
        findings.leftOut());
  }

  @Test
  void oneSharedNumberDoesNotMakeACrossover() {
    List<StudyRow> rows = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      String subject = "s" + (i == 29 ? 0 : i);
      String treatment = i < 24 ? "drug" : "placebo";
      rows.add(row(subject, treatment, 0, 400));
      rows.add(row(subject, treatment, 1, 400 + i % 5));
    }
    StudyFindings findings = SimulatedTrials.findings(rows, Baseline.beforeDose(0));
    assertFalse(findings.study().isCrossover("drug", "placebo"));
    assertEquals(List.of("s0"), findings.study().sharedSubjects("drug", "placebo"));
    assertTrue(findings.study().placeboCorrected("drug", "placebo").get(0).subjects() >= 24);
  }

  @Test
  void countsSubjectsAndNotEcgsOverALimit() {
    StudyFindings findings =
        SimulatedTrials.findings(
            List.of(
                row("a", "drug", 0, 420),
                row("a", "drug", 1, 485),
                row("a", "drug", 2, 490),
                row("b", "drug", 0, 420),
                row("b", "drug", 1, 450)),
            Baseline.beforeDose(0));
    assertEquals(
        List.of(1, 1, 0),
        Stream.of(450, 480, 500).map(ms -> findings.study().subjectsAbove("drug", ms)).toList());
    assertEquals(
        List.of(2, 1, 1),
        Stream.of(29, 30, 60).map(ms -> findings.study().subjectsRisingAbove("drug", ms)).toList());
  }

  @ParameterizedTest
  @CsvSource({"0,true", "12,false"})
  void readsATrialAsE14Does(double slope, boolean negative) {
    E14Result reading =
        SimulatedTrials.of(new Random(2), 40, 40, true, slope).e14("drug").orElseThrow();
    assertEquals(negative, reading.verdict() == E14Result.Verdict.EXCLUDED);
    assertEquals(negative, reading.largestUpperBound().orElseThrow().changeMs().upper() < 10);
    assertEquals(!negative, reading.showsAssaySensitivity());
  }

  @Test
  void aSingularModelFallsBackAndSaysSo() {
    // Every subject has the same slope and the same mean change.
    List<StudyEcg> ecgs = new ArrayList<>();
    for (int subject = 0; subject < 8; subject++) {
      for (int hour = 0; hour <= 4; hour++) {
        double noise = hour == 0 ? 0 : (subject + hour / 2) % 2 == 0 ? 2 : -2;
        ecgs.add(new StudyEcg("s" + subject, "drug", hour, 400 + subject + 3 * hour + noise, hour));
        ecgs.add(new StudyEcg("s" + subject, "placebo", hour, 400 + subject - noise, 0));
      }
    }
    ExposureModel model =
        SimulatedTrials.findings(ecgs).study().exposureModel("drug", "placebo").orElseThrow();
    assertNotEquals(ExposureModel.RandomEffects.CORRELATED, model.randomEffects());
    assertEquals(12, model.at(model.cmax()).value(), 1e-6);
  }
}
