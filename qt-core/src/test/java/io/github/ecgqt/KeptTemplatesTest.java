package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.MartinezDelineator;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.synthetic.SyntheticEcg;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeptTemplatesTest {
  private static final SyntheticEcg MINUTE =
      Ecgs.PLAIN.withFs(250).withSeconds(60).withHeartRateBpm(60).withRrSdMs(0);

  private static double[][] ecg(double... qtsMs) {
    return new double[][] {
      DoubleStream.of(qtsMs)
          .flatMap(qt -> Arrays.stream(MINUTE.withQtMs(qt).generate().lead(0)))
          .toArray()
    };
  }

  private static QtAnalyzer analyzer(String name) {
    return QtAnalyzer.withDefaults().withMethod(TEndMethods.named(name)).withChunkSeconds(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"semi", "corm", "pcam"})
  void theFirstTemplateServesTheWholeStream(String name) {
    double[][] leads = ecg(400, 410, 420);
    QtAnalysis analysis = analyzer(name).analyze(leads, 250);
    double[][] firstChunk = {Arrays.copyOf(leads[0], 36 * 250)};
    assertEquals(
        analyzer(name).withTemplatesOf(firstChunk, 250).analyze(leads, 250).beats(),
        analysis.beats());
    assertEquals(
        analysis.beats(),
        analyzer(name).withExecutor(ForkJoinPool.commonPool()).analyze(leads, 250).beats());
    List<TrendWindow> minutes = analysis.trend(60);
    assertEquals(20, minutes.get(2).summary().qtMs() - minutes.get(0).summary().qtMs(), 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"semi", "corm", "pcam"})
  void aTemplateServesAnotherRecordingAtAnotherRate(String name) {
    QtAnalyzer kept = analyzer(name).withTemplatesOf(ecg(400), 250);
    double other =
        kept.analyze(MINUTE.withFs(500).withQtMs(415).generate().leads(), 500).summary().qtMs();
    assertEquals(15, other - kept.analyze(ecg(400), 250).summary().qtMs(), 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"semi", "corm", "pcam"})
  void aQtBeyondTheTemplatesReachIsNotReadShort(String name) {
    QtSummary summary =
        analyzer(name).withTemplatesOf(ecg(400), 250).analyze(ecg(490), 250).summary();
    assertFalse(summary.qtMs() < 470, summary.toString());
  }

  @Test
  void aDelineatorGivesItsOwnOnsetsOnlyIfAsked() {
    double[][] leads = Ecgs.PLAIN.generate().leads();
    MartinezDelineator method = MartinezDelineator.withDefaults();
    BeatMarks own = method.delineate(leads[0], 500, RPeaks.detect(leads[0], 500)).get(3);
    Function<QtAnalyzer, BeatMarks> beat =
        analyzer -> analyzer.analyze(leads, 500).beats().get(3).marks();
    assertEquals(
        own.qtMs(500),
        beat.apply(QtAnalyzer.withDefaults().withDelineator(method)).qtMs(500),
        1e-9);
    assertEquals(
        beat.apply(QtAnalyzer.withDefaults()).qrs().onset(),
        beat.apply(QtAnalyzer.withDefaults().withMethod(method)).qrs().onset());
  }
}
