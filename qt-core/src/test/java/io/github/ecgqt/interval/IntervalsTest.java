package io.github.ecgqt.interval;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalsTest {
  /** At 1 kHz, with P from -200, QRS from -40 to 50, and the T peak 80 ms before its end. */
  private static Beat beat(double r, double rrMs, double qtMs, BeatStatus status) {
    return Beats.of(
        new BeatMarks(
                new Wave(-200, -150, -100),
                new Wave(-40, 0, 50),
                new Wave(150, qtMs - 120, qtMs - 40),
                TPolarity.POSITIVE,
                20)
            .shifted(r),
        rrMs,
        status);
  }

  @ParameterizedTest
  @CsvSource({
    "BAZETT,447.21",
    "FRIDERICIA,430.89",
    "FRAMINGHAM,430.80",
    "HODGES,426.25",
    "RAUTAHARJU,433.33"
  })
  void correctsAsPublished(QtCorrection correction, double expected) {
    assertEquals(expected, beat(0, 800, 400, BeatStatus.OK).qtcMs(correction), 0.005);
  }

  @Test
  void givesEachInterval() {
    Beat beat = beat(500, 800, 400, BeatStatus.OK);
    assertArrayEquals(
        new double[] {160, 90, 400, 310, 230, 80},
        new double[] {
          beat.prMs(), beat.qrsMs(), beat.qtMs(), beat.jtMs(), beat.jTPeakMs(), beat.tPeakTEndMs()
        });
  }

  @Test
  void variabilityEqualsItsClosedForm() {
    QtVariability variability =
        QtVariability.of(
            IntStream.range(0, 200)
                .mapToObj(
                    i ->
                        beat(
                            1000 * i,
                            60_000.0 / (i % 2 == 0 ? 54 : 66),
                            i % 2 == 0 ? 404 : 396,
                            BeatStatus.OK))
                .toList());
    // The straight trend takes 3 / (n² - 1) of an alternation's variance.
    assertEquals(4 * Math.sqrt(200.0 / 199 * (1 - 3.0 / 39_999)), variability.sdqtMs(), 1e-9);
    assertEquals(8 / Math.sqrt(2), variability.shortTermMs(), 1e-4);
    assertEquals(-2, variability.qtvi(), 1e-9);
  }

  @Test
  void aSubjectsOwnFitRemovesTheRate() {
    double[] rr = IntStream.range(0, 50).mapToDouble(i -> 600 + 10 * i).toArray();
    QtRrFit fit =
        QtRrFit.of(Arrays.stream(rr).map(x -> 410 * Math.pow(x / 1000, 0.28)).toArray(), rr)
            .orElseThrow();
    assertEquals(410, fit.correct(410 * Math.pow(0.5, 0.28), 500), 1e-9);
    assertEquals(
        0.15,
        QtRrFit.of(Arrays.stream(rr).map(x -> 250 + 0.15 * x).toArray(), rr).orElseThrow().slope(),
        1e-12);
    assertEquals(Optional.empty(), QtRrFit.of(rr, Arrays.stream(rr).map(x -> 800).toArray()));
  }

  @Test
  void trendsByTheHour() {
    List<Beat> beats =
        IntStream.range(0, 9000)
            .mapToObj(
                i ->
                    beat(
                        1000.0 * i,
                        1000,
                        400 + 10 * (i / 3600),
                        i < 7200 ? BeatStatus.OK : BeatStatus.NO_T_WAVE))
            .toList();
    assertArrayEquals(
        new double[] {400, 410, Double.NaN},
        TrendWindow.split(beats, 3600).stream()
            .mapToDouble(window -> window.summary().qtcMs(QtCorrection.BAZETT))
            .toArray());
  }

  @Test
  void doubtfulBeatsCountOnlyIfTheyAgree() {
    IntFunction<QtSummary> scattered =
        step ->
            QtSummary.of(
                IntStream.range(0, 9)
                    .mapToObj(i -> beat(1000 * i, 1000, 300 + step * i, BeatStatus.UNCERTAIN))
                    .toList(),
                9);
    assertEquals(Set.of(QtNote.LOW_CONFIDENCE), scattered.apply(2).notes());
    assertEquals(
        Optional.of("0 of 9 beats can be used, and 3 are needed (9 uncertain)"),
        scattered.apply(30).whyNotMeasurable());
  }

  @Test
  void dispersionSpansTheLeads() {
    List<Beat> beats =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    Beats.of(
                        beat(1000 * i, 1000, 400, BeatStatus.OK).marks(),
                        List.of(
                            beat(1000 * i, 1000, 390, BeatStatus.OK).marks(),
                            beat(1000 * i, 1000, 425, BeatStatus.OK).marks(),
                            BeatMarks.at(1000 * i)),
                        1000,
                        BeatStatus.OK,
                        Set.of()))
            .toList();
    assertArrayEquals(new double[] {390, 425, Double.NaN}, QtSummary.of(beats, 5).qtByLeadMs());
    assertEquals(35, QtSummary.of(beats, 5).dispersionMs());
  }
}
