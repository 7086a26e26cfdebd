package io.github.ecgqt.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.interval.Estimate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DrugStudyTest {
  /** A baseline in duplicate around 400, and one ECG after the dose. */
  private static Stream<StudyEcg> period(
      String subject, String treatment, double change, double concentration) {
    return Stream.of(
        new StudyEcg(subject, treatment, -0.5, 398, Double.NaN),
        new StudyEcg(subject, treatment, -0.5, 402, Double.NaN),
        new StudyEcg(subject, treatment, 2, 400 + change, concentration));
  }

  private static DrugStudy study(String placeboSubjects) {
    double[] drug = {12, 17, 13, 22};
    double[] placebo = {2, 3, -3, 2};
    return SimulatedTrials.findings(
            IntStream.range(0, 4)
                .boxed()
                .flatMap(
                    i ->
                        Stream.concat(
                            period("s" + i, "drug", drug[i], i + 1),
                            period(placeboSubjects + i, "placebo", placebo[i], Double.NaN)))
                .toList())
        .study();
  }

  @Test
  void aCrossoverIsPaired() {
    Estimate effect = study("s").placeboCorrected("drug", "placebo").get(0).changeMs();
    // The differences are 10, 14, 16 and 20, and t(0.95, 3) is 2.353363.
    assertEquals(15, effect.value(), 1e-9);
    assertEquals(15 + 2.353363 * Math.sqrt(52.0 / 3 / 4), effect.upper(), 1e-5);
    assertEquals(16, study("s").changeFromBaseline("drug").get(0).changeMs().value(), 1e-9);
  }

  @Test
  void parallelGroupsTakeWelchsInterval() {
    // The variances are 62/3 and 22/3, which give 4.891 degrees of freedom and, by SciPy, a t of
    // 2.0250.
    assertEquals(
        15 - 2.0250 * Math.sqrt(7),
        study("other").placeboCorrected("drug", "placebo").get(0).changeMs().lower(),
        1e-3);
  }

  @Test
  void regressesOnConcentration() {
    ConcentrationFit fit = study("s").concentrationFit("drug", "placebo").orElseThrow();
    assertEquals(3.2, fit.slope().value(), 1e-9);
    assertEquals(7, fit.at(0).value(), 1e-9);
    // Each residual times its distance from the mean is ±0.3, and the small-sample factor is 2.
    assertEquals(3.2 + 2.353363 * Math.sqrt(2 * 4 * 0.09) / 5, fit.slope().upper(), 1e-5);
  }

  @Test
  void refusesAnUnknownTreatment() {
    assertTrue(
        assertThrows(
                IllegalArgumentException.class, () -> study("s").placeboCorrected("drug", "sugar"))
            .getMessage()
            .contains("[drug, placebo]"));
  }
}
