package io.github.ecgqt.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.interval.Estimate;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageTest {
  private static final int TRIALS = 1000;
  private static final double SLOPE = 10;

  @ParameterizedTest
  @CsvSource({"20,20,true", "24,6,false", "12,24,false"})
  void eachIntervalCoversNineInTen(int onDrug, int onPlacebo, boolean crossover) {
    Random random = new Random(1);
    Map<String, Integer> covered = new TreeMap<>();
    BiConsumer<String, Estimate> count =
        (name, estimate) ->
            covered.merge(
                name, estimate.lower() <= SLOPE && SLOPE <= estimate.upper() ? 1 : 0, Integer::sum);
    for (int trial = 0; trial < TRIALS; trial++) {
      StudyFindings findings = SimulatedTrials.of(random, onDrug, onPlacebo, crossover, SLOPE);
      DrugStudy study = findings.study();
      // At 2 h the mean concentration is 1, so every true value equals the slope.
      count.accept("by time", study.placeboCorrected("drug", "placebo").get(1).changeMs());
      ConcentrationFit line = study.concentrationFit("drug", "placebo").orElseThrow();
      count.accept("line", line.at(1));
      count.accept("line's slope", line.slope());
      ExposureModel model = findings.e14("drug").flatMap(E14Result::model).orElseThrow();
      count.accept("model", model.at(1));
      count.accept("model's slope", model.slope());
    }
    covered.forEach((name, hits) -> assertEquals(90, 100.0 * hits / TRIALS, 3, name));
  }
}
