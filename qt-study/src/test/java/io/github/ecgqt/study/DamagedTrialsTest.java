package io.github.ecgqt.study;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** "Excluded" is earned: seeded trials of three designs, with a known peak effect. */
class DamagedTrialsTest {
  private static final double[] HOURS = {-0.5, 0.5, 1, 2, 3, 4, 6, 8, 12, 24};
  private static final int SUBJECTS = 24;
  private static final int TRIALS = 100;

  enum Design {
    CROSSOVER,
    PARALLEL,
    TWO_DOSES
  }

  /** From 0 to 1, with its peak at 2 h. */
  private static double level(double hours) {
    return hours <= 0 ? 0 : (Math.exp(-hours / 5) - Math.exp(-hours)) / 0.535;
  }

  private static List<StudyRow> trial(
      Design design, double peakMs, double delayHours, Random random) {
    List<StudyRow> rows = new ArrayList<>();
    for (int subject = 0; subject < SUBJECTS; subject++) {
      double usualMs = 405 + 12 * random.nextGaussian();
      for (double dose :
          design == Design.TWO_DOSES ? new double[] {0, 0.3, 1} : new double[] {0, 1}) {
        double exposure = dose * Math.exp(0.2 * random.nextGaussian());
        String name = design == Design.PARALLEL ? dose + "-" + subject : "s" + subject;
        for (double hours : HOURS) {
          double qtcMs =
              usualMs
                  + 3 * Math.sin(hours / 4)
                  + peakMs * exposure * level(hours - delayHours)
                  + 5 * random.nextGaussian();
          rows.add(
              StudyRow.of(
                      new StudyEcg(
                          name,
                          dose == 0 ? "placebo" : "drug",
                          hours,
                          qtcMs,
                          800 * exposure * level(hours)))
                  .withPeriod("at " + dose)
                  .withDose(dose == 0 ? "" : dose == 1 ? "high" : "low"));
        }
      }
    }
    return rows;
  }

  private static StudyRow with(StudyRow row, String treatment, double hours, double concentration) {
    return StudyRow.of(
            new StudyEcg(row.ecg().subject(), treatment, hours, row.ecg().qtcMs(), concentration))
        .withPeriod(row.period())
        .withDose(row.dose());
  }

  /** One kind of damage to a share of the rows: of the drug near its peak, or of whole subjects. */
  private static List<StudyRow> damaged(List<StudyRow> rows, Random random) {
    int kind = random.nextInt(12);
    double share = random.nextBoolean() ? 1 : random.nextDouble();
    double lastHours = 2 + 8 * random.nextDouble();
    List<StudyRow> left = new ArrayList<>();
    for (StudyRow row : rows) {
      StudyEcg ecg = row.ecg();
      boolean onDrug = ecg.treatment().equals("drug");
      boolean hit =
          kind >= 9
              ? Math.floorMod(ecg.subject().hashCode(), SUBJECTS) < share * SUBJECTS
              : onDrug
                  && ecg.timeHours() > 0
                  && ecg.timeHours() <= lastHours
                  && random.nextDouble() < share;
      if (!hit || kind > 0) {
        left.add(hit ? damaged(row, kind, onDrug) : row);
      }
    }
    return left;
  }

  private static StudyRow damaged(StudyRow row, int kind, boolean onDrug) {
    StudyEcg ecg = row.ecg();
    return switch (kind) {
      case 1 -> row.withValue(Double.NaN);
      case 2 -> row.withValue(ecg.qtcMs() / 1000);
      case 3 -> with(row, "drug", ecg.timeHours(), Double.NaN);
      case 4 -> with(row, "drug", ecg.timeHours(), ecg.concentration() / 1000);
      case 5 -> with(row, "drug ", ecg.timeHours(), ecg.concentration());
      case 6 -> with(row, "drug", 60 * ecg.timeHours(), ecg.concentration());
      case 7 -> row.withDose("hihg");
      case 8 -> row.withPeriod("");
      case 9 -> with(row, onDrug ? "placebo" : "drug", ecg.timeHours(), ecg.concentration());
      case 10 -> row.withDose(row.dose().equals("high") ? "" : row.dose());
      default -> with(row, ecg.treatment(), ecg.timeHours() - 2, ecg.concentration());
    };
  }

  private static double percentExcluded(Function<Random, List<StudyRow>> trial) {
    return IntStream.range(0, TRIALS)
        .parallel()
        .mapToObj(
            seed ->
                StudyPlan.withDefaults()
                    .analyze(trial.apply(new Random(new SplittableRandom(seed).nextLong())))
                    .e14("drug"))
        .mapToInt(
            e14 ->
                e14.filter(result -> result.verdict() == E14Result.Verdict.EXCLUDED).isPresent()
                    ? 100
                    : 0)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource
  void aStrongDrugIsNotExcludedByDamage(Design design) {
    double percent = percentExcluded(random -> damaged(trial(design, 15, 0, random), random));
    assertTrue(percent <= 1, percent + " %");
  }

  @ParameterizedTest
  @EnumSource
  void aDelayedEffectIsSeldomExcluded(Design design) {
    double percent = percentExcluded(random -> trial(design, 10.5, 6, random));
    assertTrue(percent <= 8, percent + " %");
  }

  @ParameterizedTest
  @EnumSource
  void aQuietDrugIsExcludedWithSomeRowsMissing(Design design) {
    double percent =
        percentExcluded(
            random ->
                trial(design, 2, 0, random).stream()
                    .filter(row -> random.nextDouble() > 0.04)
                    .toList());
    assertTrue(percent >= 90, percent + " %");
  }
}
