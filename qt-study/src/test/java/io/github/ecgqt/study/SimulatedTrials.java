package io.github.ecgqt.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded trials in which the drug's mean effect on QTc is known. */
final class SimulatedTrials {
  static final double[] HOURS = {1, 2, 4};
  private static final double[] SHARE_OF_CMAX = {0.6, 1, 0.3};

  private SimulatedTrials() {}

  /**
   * Subjects differ in level, slope and Cmax, which is about 1. Each period has a shift of its own
   * after the dose, and the day has a rhythm.
   */
  static StudyFindings of(
      Random random, int onDrug, int onPlacebo, boolean crossover, double slope) {
    List<StudyEcg> ecgs = new ArrayList<>();
    for (int subject = 0; subject < (crossover ? onDrug : onDrug + onPlacebo); subject++) {
      double level = 400 + 15 * random.nextGaussian();
      double shift = 4 * random.nextGaussian();
      double ownSlope = slope + 3 * random.nextGaussian();
      double cmax = 1 + 0.5 * (random.nextDouble() - 0.5);
      for (String treatment : List.of("drug", "placebo")) {
        boolean drug = treatment.equals("drug");
        if (crossover || drug == (subject < onDrug)) {
          String name = "s" + subject;
          ecgs.add(new StudyEcg(name, treatment, 0, level, Double.NaN));
          for (int i = 0; i < HOURS.length; i++) {
            double concentration = drug ? cmax * SHARE_OF_CMAX[i] : 0;
            double qtc = level + shift - i + ownSlope * concentration + 5 * random.nextGaussian();
            ecgs.add(new StudyEcg(name, treatment, HOURS[i], qtc, concentration));
          }
        }
      }
    }
    return findings(ecgs);
  }

  static StudyFindings findings(List<StudyEcg> ecgs) {
    return findings(ecgs.stream().map(StudyRow::of).toList(), Baseline.beforeDose(0));
  }

  static StudyFindings findings(List<StudyRow> rows, Baseline baseline) {
    return StudyPlan.withDefaults().withBaseline(baseline).analyze(rows);
  }
}
