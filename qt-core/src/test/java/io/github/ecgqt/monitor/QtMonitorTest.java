package io.github.ecgqt.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.synthetic.QrsShape;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.TShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class QtMonitorTest {
  private static final int FS = 250;

  /** At 60 bpm, so that QTc is QT. */
  private static double[] ecg(int seconds, double qtMs) {
    return heart(seconds, qtMs).generate().lead(0);
  }

  private static SyntheticEcg heart(int seconds, double qtMs) {
    return SyntheticEcg.withDefaults()
        .withFs(FS)
        .withSeconds(seconds)
        .withHeartRateBpm(60)
        .withQtMs(qtMs)
        .withNoiseMv(0.005);
  }

  private static double[][] joined(double[]... parts) {
    return new double[][] {Stream.of(parts).flatMapToDouble(Arrays::stream).toArray()};
  }

  private static List<Double> times(List<MonitorEvent> events, MonitorEvent.Kind kind) {
    return events.stream()
        .filter(event -> event.kind() == kind)
        .map(MonitorEvent::timeSeconds)
        .toList();
  }

  private static void assertOnce(
      List<MonitorEvent> events, MonitorEvent.Kind kind, double from, double to) {
    List<Double> times = times(events, kind);
    assertTrue(times.size() == 1 && times.get(0) >= from && times.get(0) <= to, kind + " " + times);
  }

  @Test
  void givesAReadingEveryTenSecondsWithItsBeat() {
    List<MonitorEvent> events = QtMonitor.of(1, FS).push(joined(ecg(30, 400)));
    assertEquals(List.of(10.0, 20.0, 30.0), times(events, MonitorEvent.Kind.QTC));
    QtReading reading = events.get(2).reading().orElseThrow();
    assertEquals(400, reading.qtcMs(), 10);
    assertEquals(60, reading.summary().heartRateBpm(), 0.5);
    assertEquals(reading.summary().qtMs(), reading.medianBeats().get(0).marks().qtMs(FS), 2);
  }

  @Test
  void alarmsAtALongQtAndClearsOnlyWellBelowIt() {
    QtMonitor monitor = QtMonitor.of(1, FS, MonitorSettings.withDefaults().withRiseMs(1000));
    List<MonitorEvent> events = monitor.push(joined(ecg(60, 400), ecg(150, 540)));
    assertOnce(events, MonitorEvent.Kind.ALARM, 60 + 60, 60 + 120);
    double justUnder =
        QtMonitor.of(1, FS).push(joined(ecg(20, 500))).get(1).reading().orElseThrow().qtcMs();
    assertEquals(
        List.of(),
        times(monitor.push(joined(ecg(150, 500 - (justUnder - 495)))), MonitorEvent.Kind.CLEARED));
    assertOnce(monitor.push(joined(ecg(150, 440))), MonitorEvent.Kind.CLEARED, 360 + 60, 360 + 120);
  }

  @Test
  void alarmsAtARiseOverTheFirstFiveMinutesAndNotAtABriefOne() {
    QtMonitor monitor = QtMonitor.of(1, FS);
    List<MonitorEvent> events =
        monitor.push(joined(ecg(300, 380), ecg(40, 470), ecg(100, 380), ecg(130, 470)));
    assertEquals(380, monitor.state().baselineMs(), 10);
    assertOnce(events, MonitorEvent.Kind.ALARM, 440 + 60, 440 + 120);
  }

  @Test
  void aRestartKeepsTheBaselineAndTheAlarm() {
    QtMonitor monitor = QtMonitor.of(1, FS);
    MonitorState state = MonitorState.of(QtCorrection.FRIDERICIA, 380, true);
    monitor.restore(state);
    List<MonitorEvent> events = monitor.push(joined(ecg(100, 470)));
    assertEquals(
        Set.of(MonitorEvent.Kind.QTC),
        events.stream().map(MonitorEvent::kind).collect(Collectors.toSet()));
    assertEquals(380, monitor.state().baselineMs());
    assertTrue(monitor.state().isAlarming());
    assertThrows(
        IllegalArgumentException.class,
        () -> monitor.restore(MonitorState.of(QtCorrection.BAZETT, 380, false)));
  }

  @Test
  void aRestartKeepsTheLimitsThatWereNotGivenAgainAndTheClock() {
    QtMonitor first =
        QtMonitor.of(
            1,
            FS,
            MonitorSettings.withDefaults().withLimitMs(450).withCorrection(QtCorrection.BAZETT));
    first.push(joined(ecg(40, 480)));
    MonitorState stored = MonitorState.fromMap(first.state().toMap());
    assertEquals(first.state(), stored);

    QtMonitor second = QtMonitor.of(1, FS, MonitorSettings.withDefaults().withBridgeMs(0));
    second.restore(stored);
    List<MonitorEvent> events = second.push(joined(ecg(120, 480)));
    assertOnce(events, MonitorEvent.Kind.ALARM, 70, 70);
    assertTrue(second.state().isAlarming());

    QtMonitor withOwn = QtMonitor.of(1, FS, MonitorSettings.withDefaults().withLimitMs(520));
    withOwn.restore(second.state());
    assertOnce(withOwn.push(joined(ecg(80, 480))), MonitorEvent.Kind.CLEARED, 230, 230);
  }

  @ParameterizedTest
  @ValueSource(strings = {"version", "correction", "alarming", "limit_ms", "time_s", "watched_s"})
  void aStateThatLacksAValueIsRefused(String name) {
    Map<String, Object> map = QtMonitor.of(1, FS).state().toMap();
    map.remove(name);
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> MonitorState.fromMap(map))
            .getMessage()
            .contains(name));
  }

  @Test
  void aRiseInTheFirstMinutesIsNotHiddenInTheBaseline() {
    assertOnce(
        QtMonitor.of(1, FS).push(joined(ecg(70, 380), ecg(150, 460))),
        MonitorEvent.Kind.ALARM,
        130,
        190);
  }

  @Test
  void saysThatItCannotAlarmUntilItCanAgain() {
    QtMonitor monitor = QtMonitor.of(1, FS);
    assertEquals(
        List.of(180.0, 480.0), times(monitor.skip(500 * FS), MonitorEvent.Kind.CANNOT_ALARM));
    assertFalse(monitor.state().canAlarm());
    assertOnce(monitor.push(joined(ecg(50, 400))), MonitorEvent.Kind.CAN_ALARM, 510, 550);
  }

  @Test
  void doubtfulReadingsAlarmAfterThreeMinutesAndNeverClear() {
    QtMonitor monitor = QtMonitor.of(2, FS);
    IntFunction<double[][]> withStranger =
        qtMs ->
            new double[][] {
              ecg(200, qtMs), heart(200, 400).withHeartRateBpm(77).generate().lead(0)
            };
    List<MonitorEvent> events = monitor.push(withStranger.apply(560));
    assertOnce(events, MonitorEvent.Kind.ALARM, 190, 200);
    assertTrue(
        events.stream().anyMatch(event -> event.reason().orElse("").contains("unconfirmed")));
    assertEquals(
        List.of(), times(monitor.push(withStranger.apply(400)), MonitorEvent.Kind.CLEARED));
  }

  /** A long QT, cut up by every kind of trouble, is alarmed of or owned up to. */
  @Property(tries = 8, seed = "1")
  void itIsNeverSilentlyDisarmed(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    QtMonitor monitor = QtMonitor.of(1, FS);
    double couldAlarm = 0;
    boolean saidItCannot = false;
    for (int part = 0; part < 6; part++) {
      int seconds = random.nextInt(10, 120);
      SyntheticEcg heart = heart(seconds, random.nextDouble(380, 800)).withSeed(part);
      double[] x =
          switch (random.nextInt(6)) {
            case 0 -> new double[seconds * FS];
            case 1 -> Ecgs.gaussian(seconds * FS, part);
            case 2 -> heart.withNoiseMv(0.3).generate().lead(0);
            case 3 -> heart.withT(TShape.NONE, 1).generate().lead(0);
            case 4 ->
                heart.withQrs(QrsShape.BUNDLE_BRANCH_BLOCK).withNoiseMv(0.1).generate().lead(0);
            default -> heart.generate().lead(0);
          };
      for (MonitorEvent event : monitor.push(joined(x))) {
        assertTrue(
            event.state().isAlarming() || saidItCannot || event.timeSeconds() - couldAlarm <= 180,
            event.toString());
        if (event
            .reading()
            .filter(reading -> reading.summary().isConfident() || reading.qtcMs() >= 500)
            .isPresent()) {
          couldAlarm = event.timeSeconds();
        }
        saidItCannot =
            event.kind() == MonitorEvent.Kind.CANNOT_ALARM
                || (saidItCannot && event.kind() != MonitorEvent.Kind.CAN_ALARM);
      }
    }
  }

  @Test
  void allowsForAWideQrs() {
    double[] wide = heart(100, 505).withQrs(QrsShape.BUNDLE_BRANCH_BLOCK).generate().lead(0);
    List<MonitorEvent> events = QtMonitor.of(1, FS).push(joined(wide));
    QtReading reading = events.get(9).reading().orElseThrow();
    assertEquals(
        reading.summary().qtMs() - (reading.summary().median(Beat::qrsMs) - 120),
        reading.qtcMs(),
        1);
    assertEquals(List.of(), times(events, MonitorEvent.Kind.ALARM));
  }

  static Stream<double[]> losses() {
    double[] missing = new double[25 * FS];
    Arrays.fill(missing, Double.NaN);
    return Stream.of(
        missing,
        new double[25 * FS],
        Ecgs.gaussian(25 * FS, 1),
        IntStream.range(0, 25 * FS)
            .mapToDouble(i -> Math.sin(2 * Math.PI * 50.1 * i / FS))
            .toArray());
  }

  @ParameterizedTest
  @MethodSource("losses")
  void tellsOfALostSignalAndNeitherAlarmsNorClearsMeanwhile(double[] loss) {
    QtMonitor monitor = QtMonitor.of(1, FS, MonitorSettings.withDefaults().withDelaySeconds(0));
    List<MonitorEvent> events = monitor.push(joined(ecg(23, 540), loss, ecg(22, 540)));
    assertOnce(events, MonitorEvent.Kind.SIGNAL_LOST, 23, 33);
    assertOnce(events, MonitorEvent.Kind.SIGNAL_BACK, 48, 60);
    assertTrue(times(events, MonitorEvent.Kind.NOT_MEASURABLE).contains(40.0));
    assertOnce(events, MonitorEvent.Kind.ALARM, 10, 10);
    assertTrue(monitor.state().isAlarming());
  }

  @Test
  void skippedSamplesMoveTheClock() {
    QtMonitor monitor = QtMonitor.of(2, FS);
    List<MonitorEvent> events = monitor.skip(20 * FS);
    assertOnce(events, MonitorEvent.Kind.SIGNAL_LOST, 0, 3);
    assertEquals(List.of(10.0, 20.0), times(events, MonitorEvent.Kind.NOT_MEASURABLE));
    assertThrows(IllegalArgumentException.class, () -> monitor.push(new double[1][5]));
  }

  @Test
  void bridgesShortGapsUnlessToldNotTo() {
    double[] x = ecg(20, 400);
    for (int i = 0; i < x.length; i += FS / 4) {
      x[i] = Double.NaN;
    }
    assertEquals(2, times(QtMonitor.of(1, FS).push(joined(x)), MonitorEvent.Kind.QTC).size());
    assertEquals(
        List.of(),
        times(
            QtMonitor.of(1, FS, MonitorSettings.withDefaults().withBridgeMs(0)).push(joined(x)),
            MonitorEvent.Kind.QTC));
  }

  @Property(tries = 6, seed = "1")
  void theEventsDoNotDependOnThePackets(@ForAll @IntRange(min = 1, max = 3000) int size) {
    double[] x = joined(ecg(15, 400), new double[4 * FS], ecg(15, 400))[0];
    QtMonitor monitor = QtMonitor.of(1, 250.5);
    List<MonitorEvent> events = new ArrayList<>();
    for (int from = 0; from < x.length; from += size) {
      events.addAll(
          monitor.push(
              new double[][] {Arrays.copyOfRange(x, from, Math.min(x.length, from + size))}));
    }
    assertEquals(QtMonitor.of(1, 250.5).push(new double[][] {x}), events);
    assertEquals(5, events.size());
  }
}
