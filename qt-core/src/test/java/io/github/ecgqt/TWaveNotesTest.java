package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.ecgqt.interval.QtNote;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TWaveNotesTest {
  private static final int FS = 250;

  /** Of Gaussian waves at 60 bpm. The functions take the number of the beat. */
  private static Set<QtNote> notes(
      IntToDoubleFunction rHeight, IntToDoubleFunction tHeight, double uHeight) {
    double[] x = Ecgs.gaussian(20 * FS, 1);
    Arrays.setAll(
        x,
        i -> {
          double t = i % FS / (double) FS - 0.25;
          return 0.01 * x[i]
              + 0.12 * bell(t + 0.16, 0.025)
              + rHeight.applyAsDouble(i / FS) * (bell(t, 0.01) - 0.2 * bell(t - 0.028, 0.009))
              + tHeight.applyAsDouble(i / FS) * bell(t - 0.27, 0.045)
              + uHeight * bell(t - 0.47, 0.04);
        });
    return QtAnalyzer.withDefaults().analyze(new double[][] {x}, FS).summary().notes();
  }

  private static double bell(double seconds, double sd) {
    return Math.exp(-0.5 * Math.pow(seconds / sd, 2));
  }

  @ParameterizedTest
  @CsvSource({"0.3,false", "0.29,false", "0.18,true", "-0.3,true"})
  void visibleAlternansIsNoted(double everySecondHeight, boolean noted) {
    assertEquals(
        noted,
        notes(beat -> 1, beat -> beat % 2 == 0 ? 0.3 : everySecondHeight, 0)
            .contains(QtNote.ALTERNANS));
  }

  @Test
  void anAlternationOfTheWholeBeatIsNone() {
    assertFalse(
        notes(beat -> 1 - 0.3 * (beat % 2), beat -> 0.3 - 0.09 * (beat % 2), 0)
            .contains(QtNote.ALTERNANS));
  }

  @ParameterizedTest
  @CsvSource({"0,false", "0.03,false", "0.12,true"})
  void aLargeUWaveIsNoted(double height, boolean noted) {
    assertEquals(noted, notes(beat -> 1, beat -> 0.3, height).contains(QtNote.U_WAVE));
  }
}
