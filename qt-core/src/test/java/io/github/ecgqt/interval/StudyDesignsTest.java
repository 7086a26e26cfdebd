package io.github.ecgqt.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    DrugStudy study =
        DrugStudy.of(
            List.of(
                row("a", "drug", 0, 400).withPeriod("1"), row("a", "drug", 1, 410).withPeriod("1"),
                row("a", "drug", 0, 430).withPeriod("2"), row("a", "drug", 2, 450).withPeriod("2")),
            Baseline.beforeDose(0));
    assertEquals(List.of(10.0, 20.0), changes(study));
  }

  @Test
  void anotherDayIsAnotherTime() {
    DrugStudy study =
        DrugStudy.of(
            List.of(
                row("a", "drug", 0, 400), row("a", "drug", 1, 410),
                row("a", "drug", 0, 415).withDay(3), row("a", "drug", 1, 430).withDay(3)),
            Baseline.beforeDose(0));
    assertEquals(List.of(10.0, 15.0, 30.0), changes(study));
    assertEquals(49, study.changeFromBaseline("drug").get(2).timeHours());
  }

  @Test
  void aTimeMatchedBaselineRemovesTheDaysRhythm() {
    DrugStudy study =
        DrugStudy.of(
            List.of(
                row("a", "drug", 1, 400).withDay(-1),
                row("a", "drug", 12, 420).withDay(-1),
                row("a", "drug", 1, 407),
                row("a", "drug", 12, 427),
                row("a", "drug", 13, 427)),
            Baseline.timeMatched());
    assertEquals(List.of(7.0, 7.0), changes(study));
    assertEquals(Map.of(4, Omission.NO_BASELINE), study.leftOut());
  }

  @Test
  void namesEachRowThatIsLeftOut() {
    DrugStudy study =
        DrugStudy.of(
            List.of(
                row("a", "drug", 0, 400),
                row("a", "drug", 1, 410),
                row("a", "drug", 2, Double.NaN),
                row("b", "drug", 1, 410),
                row("c", "drug", 0, 410)),
            Baseline.beforeDose(0));
    assertEquals(
        Map.of(2, Omission.NO_VALUE, 3, Omission.NO_BASELINE, 4, Omission.UNUSED_BASELINE),
        study.leftOut());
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
    DrugStudy study = DrugStudy.of(rows, Baseline.beforeDose(0));
    assertFalse(study.isCrossover("drug", "placebo"));
    assertEquals(List.of("s0"), study.sharedSubjects("drug", "placebo"));
    assertTrue(study.placeboCorrected("drug", "placebo").get(0).subjects() >= 24);
  }

  @Test
  void countsSubjectsAndNotEcgsOverALimit() {
    DrugStudy study =
        DrugStudy.of(
            List.of(
                row("a", "drug", 0, 420),
                row("a", "drug", 1, 485),
                row("a", "drug", 2, 490),
                row("b", "drug", 0, 420),
                row("b", "drug", 1, 450)),
            Baseline.beforeDose(0));
    assertEquals(
        List.of(1, 1, 0),
        Stream.of(450, 480, 500).map(ms -> study.subjectsAbove("drug", ms)).toList());
    assertEquals(
        List.of(2, 1, 1),
        Stream.of(29, 30, 60).map(ms -> study.subjectsRisingAbove("drug", ms)).toList());
  }

  @ParameterizedTest
  @CsvSource({"0,true", "12,false"})
  void readsATrialAsE14Does(double slope, boolean negative) {
    E14Reading reading =
        SimulatedTrials.of(new Random(2), 40, 40, true, slope).e14("drug", "placebo");
    assertEquals(negative, reading.isNegativeByTime());
    assertEquals(negative, reading.isNegativeByModel());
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
    ExposureModel model = DrugStudy.of(ecgs, 0).exposureModel("drug", "placebo").orElseThrow();
    assertNotEquals(ExposureModel.RandomEffects.CORRELATED, model.randomEffects());
    assertEquals(12, model.at(model.cmax()).value(), 1e-6);
  }

  private static Optional<QtRrFit> fitOfLaggingHeart(double swingMs) {
    Random random = new Random(3);
    List<Beat> beats = new ArrayList<>();
    double laggedMs = 900;
    for (double ms = 1000; ms < 3_600_000; ) {
      double rrMs = 900 + swingMs * Math.sin(ms / 200_000) + 60 * random.nextGaussian();
      ms += rrMs;
      laggedMs += (rrMs - laggedMs) * (1 - Math.exp(-rrMs / 40_000));
      double end = ms - 40 + 400 * Math.cbrt(laggedMs / 1000);
      BeatMarks marks =
          new BeatMarks(
              Wave.ABSENT,
              new Wave(ms - 40, ms, ms + 40),
              new Wave(ms + 100, end - 80, end),
              TPolarity.POSITIVE,
              10);
      beats.add(Beat.of(marks, 1000, rrMs, BeatStatus.OK));
    }
    return QtRrFit.of(beats);
  }

  @Test
  void aSubjectsFitUsesLaggedRrAndNeedsARangeOfRates() {
    assertEquals(1 / 3.0, fitOfLaggingHeart(150).orElseThrow().exponent(), 0.01);
    assertTrue(fitOfLaggingHeart(0).isEmpty());
  }
}
