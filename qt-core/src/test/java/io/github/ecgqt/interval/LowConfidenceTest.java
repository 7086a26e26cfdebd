package io.github.ecgqt.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each cause of {@link QtNote#LOW_CONFIDENCE} alone, just short of its limit and just past it. */
class LowConfidenceTest {
  private static Beat beat(int second, double qtMs, double uncertaintyMs, BeatStatus status) {
    double r = 1000.0 * second + 500;
    return Beats.of(
        new BeatMarks(
            Wave.ABSENT,
            new Wave(r - 40, r, r + 50),
            new Wave(r + 100, r + 200, r - 40 + qtMs),
            TPolarity.POSITIVE,
            uncertaintyMs),
        1000,
        status);
  }

  private static boolean isDoubted(int beats, IntFunction<Beat> beat) {
    QtSummary summary = QtSummary.of(IntStream.range(0, beats).mapToObj(beat).toList(), beats);
    assertTrue(summary.isMeasurable());
    return summary.notes().contains(QtNote.LOW_CONFIDENCE);
  }

  @ParameterizedTest
  @CsvSource({
    "NOISY,3,false",
    "NOISY,4,true",
    "ECTOPIC,6,false",
    "ECTOPIC,7,true",
    "NO_T_WAVE,8,false",
    "NO_T_WAVE,9,true",
    "UNCERTAIN,12,true"
  })
  void beatsThatAreLeftOut(BeatStatus status, int ofTwelve, boolean doubted) {
    assertEquals(
        doubted, isDoubted(12, i -> beat(i, 400, 20, i < ofTwelve ? status : BeatStatus.OK)));
  }

  @ParameterizedTest
  @CsvSource({"380,77,false", "380,79,true", "500,97,false", "500,98,true"})
  void theUncertaintyInProportionToALongQt(double qtMs, double uncertaintyMs, boolean doubted) {
    assertEquals(doubted, isDoubted(12, i -> beat(i, qtMs, uncertaintyMs, BeatStatus.OK)));
  }

  @ParameterizedTest
  @CsvSource({"12,19,false", "12,21,true", "40,34,false", "40,36,true"})
  void theScatterOfQt(int beats, double stepMs, boolean doubted) {
    assertEquals(doubted, isDoubted(beats, i -> beat(i, 390 + i % 2 * stepMs, 20, BeatStatus.OK)));
  }

  @ParameterizedTest
  @CsvSource({"6,false", "7,true"})
  void aHighPassAtMostBeats(int ofTwelve, boolean doubted) {
    assertEquals(
        doubted,
        isDoubted(
            12,
            i ->
                Beats.of(
                    beat(i, 400, 20, BeatStatus.OK).marks(),
                    List.of(),
                    1000,
                    BeatStatus.OK,
                    i < ofTwelve ? Set.of(QtNote.HIGH_PASS) : Set.of())));
  }
}
