package io.github.ecgqt.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.common.internal.Line;
import io.github.ecgqt.common.internal.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final double[] HOURS = {-0.5, 1, 2, 4, 8, 24};

  private static StudyRow row(
      int subject, String treatment, double hours, double qtcMs, double concentration) {
    return StudyRow.of(new StudyEcg("s" + subject, treatment, hours, qtcMs, concentration));
  }

  /** One arm of a crossover, whose effect follows the concentration and peaks at 2 h. */
  private static List<StudyRow> arm(
      String treatment, int from, int to, double peakMs, double cmax, long seed) {
    Random random = new Random(seed);
    List<StudyRow> rows = new ArrayList<>();
    for (int subject = from; subject < to; subject++) {
      for (double hours : HOURS) {
        double share = hours < 0 ? 0 : hours / 2 * Math.exp(1 - hours / 2);
        rows.add(
            row(
                subject,
                treatment,
                hours,
                400 + subject % 7 + peakMs * share + 2 * random.nextGaussian(),
                cmax * share * (1 + 0.02 * (subject % 5))));
      }
    }
    return rows;
  }

  private static List<StudyRow> crossover(double peakMs) {
    List<StudyRow> rows = arm("placebo", 0, 16, 0, Double.NaN, 1);
    rows.addAll(arm("drug", 0, 16, peakMs, 100, 2));
    return rows;
  }

  private static void assertVerdict(
      E14Result.Verdict verdict, String reason, StudyPlan plan, List<StudyRow> rows) {
    E14Result reading = plan.analyze(rows).e14("drug").orElseThrow();
    assertEquals(verdict, reading.verdict(), reading.reason());
    assertTrue(reading.reason().contains(reason), reading.reason());
    assertEquals(verdict == E14Result.Verdict.NO_CONCLUSION, reading.doubt().isPresent());
  }

  private static void assertNoConclusion(String reason, List<StudyRow> rows) {
    assertVerdict(E14Result.Verdict.NO_CONCLUSION, reason, StudyPlan.withDefaults(), rows);
  }

  private static List<StudyRow> without(List<StudyRow> rows, Predicate<StudyEcg> test) {
    return rows.stream().filter(row -> !test.test(row.ecg())).toList();
  }

  @Test
  void tellsAQuietDrugFromAStrongOne() {
    assertVerdict(
        E14Result.Verdict.EXCLUDED, "upper bound", StudyPlan.withDefaults(), crossover(2));
    assertVerdict(
        E14Result.Verdict.NOT_EXCLUDED, "upper bound", StudyPlan.withDefaults(), crossover(13));
  }

  @Test
  void tooLittleComparedGivesNoConclusion() {
    assertNoConclusion(
        "1 of the study's 5 times",
        without(
            crossover(80),
            ecg ->
                ecg.treatment().equals("placebo") && ecg.timeHours() > 0 && ecg.timeHours() < 24));
    assertNoConclusion(
        "peaks at 2 h",
        without(crossover(11), ecg -> ecg.treatment().equals("placebo") && ecg.timeHours() == 2));
    assertNoConclusion(
        "0 of the study's", without(crossover(0), ecg -> !ecg.subject().matches("s[0-2]")));
    assertNoConclusion(
        "visits",
        crossover(0).stream()
            .map(
                row ->
                    row.ecg().treatment().equals("drug") && row.ecg().subject().matches("s[0-7]")
                        ? row.withValue(Double.NaN)
                        : row)
            .toList());
  }

  @Test
  void aFailedPositiveControlQualifiesIt() {
    for (double controlMs : new double[] {2, 12}) {
      List<StudyRow> rows = crossover(0);
      rows.addAll(arm("moxi", 0, 16, controlMs, Double.NaN, 3));
      assertVerdict(
          controlMs > 5 ? E14Result.Verdict.EXCLUDED : E14Result.Verdict.NO_CONCLUSION,
          controlMs > 5 ? "upper bound" : "positive control",
          StudyPlan.withDefaults().withPositiveControl("MOXI"),
          rows);
    }
  }

  @Test
  void aControlOfFiveMsPassesOneTrialInTwenty() {
    int passed = 0;
    for (int trial = 0; trial < 400; trial++) {
      List<StudyRow> rows = arm("placebo", 0, 12, 0, Double.NaN, 2 * trial);
      arm("moxi", 0, 12, 0, Double.NaN, 2 * trial + 1)
          .forEach(
              row ->
                  rows.add(row.withValue(row.ecg().qtcMs() + (row.ecg().timeHours() > 0 ? 5 : 0))));
      passed +=
          SimulatedTrials.findings(rows, Baseline.beforeDose(0))
                  .e14("moxi")
                  .orElseThrow()
                  .showsAssaySensitivity()
              ? 1
              : 0;
    }
    assertTrue(passed > 0 && passed <= 28, passed + " of 400");
  }

  @Test
  void anImpossibleValueOrARareTimeDoesNotDecideButALongQtStays() {
    List<StudyRow> rows = crossover(0);
    int first = rows.size();
    rows.addAll(
        List.of(
            row(0, "drug", 2, 999, 100),
            row(1, "drug", 2, 40.5, 100),
            row(0, "drug", 13, 425, 5),
            row(0, "placebo", 13, 400, 0)));
    assertEquals(
        Map.of(
            first,
            Omission.IMPOSSIBLE,
            first + 1,
            Omission.IMPOSSIBLE,
            first + 2,
            Omission.RARE_TIME,
            first + 3,
            Omission.RARE_TIME),
        StudyPlan.withDefaults().analyze(rows).leftOut());
    assertVerdict(E14Result.Verdict.EXCLUDED, "", StudyPlan.withDefaults(), rows);

    rows.add(row(2, "drug", 13, 560, 5));
    assertNoConclusion("highest limit", rows);
    rows.add(row(3, "drug", 2, 760, 100));
    StudyFindings findings = StudyPlan.withDefaults().analyze(rows);
    assertEquals(2, findings.study().subjectsAbove("drug", 500));
    assertEquals(rows.size() - 1, findings.disagreeingReplicates().get(0).get(1));
  }

  @Test
  void theHighestDoseDecides() {
    List<StudyRow> rows = arm("placebo", 100, 110, 0, Double.NaN, 1);
    int subject = 0;
    for (int dose : new int[] {1000, 10, 30, 100, 300}) {
      arm("drug", subject, subject + 6, 0.014 * dose, dose, dose)
          .forEach(row -> rows.add(row.withDose(dose + " mg")));
      subject += 6;
    }
    assertVerdict(E14Result.Verdict.NOT_EXCLUDED, "at Cmax is 1", StudyPlan.withDefaults(), rows);
    assertEquals(
        List.of("10 mg", "30 mg", "100 mg", "300 mg", "1000 mg"),
        List.copyOf(StudyPlan.withDefaults().analyze(rows).study().byDose("drug").keySet()));
    assertNoConclusion("several doses", rows.stream().map(row -> row.withDose("")).toList());
  }

  @Test
  void daysMayCountFromTheStudysFirstDose() {
    List<StudyRow> plain = crossover(13);
    List<StudyRow> dated = new ArrayList<>();
    for (StudyRow row : plain) {
      int doseDay =
          row.ecg().treatment().equals("drug") == row.ecg().subject().matches(".*[02468]") ? 1 : 8;
      dated.add(row.withDay(doseDay + (row.ecg().timeHours() == 24 ? 1 : 0)));
      if (row.ecg().timeHours() < 8) {
        dated.add(row.withValue(450).withDay(doseDay == 1 ? -1 : 7));
      }
    }
    assertEquals(
        SimulatedTrials.findings(plain, Baseline.beforeDose(0))
            .study()
            .placeboCorrected("drug", "placebo"),
        SimulatedTrials.findings(dated, Baseline.beforeDose(0))
            .study()
            .placeboCorrected("drug", "placebo"));
  }

  @Test
  void aModelOfManyTimesGivesTheLeastSquaresOfThePairs() {
    // With each time's rows balanced, the fixed effects follow from the differences between the
    // treatments.
    List<StudyRow> rows = new ArrayList<>();
    Random random = new Random(1);
    double[] levels = IntStream.range(0, 60).mapToDouble(i -> 50 + 40 * Math.sin(i)).toArray();
    double[] differences = new double[levels.length];
    for (int time = 0; time < levels.length; time++) {
      double circadian = 5 * random.nextGaussian();
      double noise = random.nextGaussian();
      for (int subject = 0; subject < 4; subject++) {
        double own =
            400 + 6 * subject + circadian + (subject % 2 == 0 ? 1 : -1) * Math.cos(3.0 * time);
        rows.add(row(subject, "placebo", time, own, 0));
        rows.add(row(subject, "drug", time, own + 2 + 0.1 * levels[time] + noise, levels[time]));
      }
      differences[time] = 2 + 0.1 * levels[time] + noise;
    }
    ExposureModel model =
        SimulatedTrials.findings(rows, Baseline.none())
            .study()
            .exposureModel("drug", "placebo")
            .orElseThrow();
    assertEquals(Line.fit(levels, differences).slope(), model.slope().value(), 1e-6);
    assertEquals(Line.fit(levels, differences).intercept(), model.at(0).value(), 1e-4);
    assertEquals(0, Stats.mean(model.residualsMs()), 1e-6);
  }
}
