package io.github.ecgqt.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import java.util.Collections;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeatSelectionTest {
  @ParameterizedTest(name = "QT {0} ± {1} ms")
  @CsvSource({"300,125,5", "300,135,0", "600,190,5", "600,205,0"})
  void aLongQtMayBeMoreUncertainBeforeItIsAGuess(double qtMs, double uncertaintyMs, int counted) {
    BeatMarks marks =
        new BeatMarks(
            Wave.ABSENT,
            new Wave(0, 40, 90),
            new Wave(150, qtMs - 80, qtMs),
            TPolarity.POSITIVE,
            uncertaintyMs);
    Beat beat = Beats.of(marks, 1000, BeatStatus.UNCERTAIN);
    assertEquals(counted, QtSummary.of(Collections.nCopies(5, beat), 5).countedBeats().size());
  }
}
