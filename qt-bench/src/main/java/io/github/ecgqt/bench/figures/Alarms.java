package io.github.ecgqt.bench.figures;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.LoadedRecord;
import io.github.ecgqt.bench.data.RecordedNoise;
import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.eval.Noise;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.monitor.MonitorEvent;
import io.github.ecgqt.monitor.MonitorSettings;
import io.github.ecgqt.monitor.QtMonitor;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** When the monitor alarms, on real records and on signals that are joined from them. */
public final class Alarms {
  /** The QT Database's excerpts of the MIT-BIH Normal Sinus Rhythm Database. */
  private static final String HEALTHY = "sel(?:16\\d{3}|17453)";

  private static final int NORMAL_SECONDS = 360;
  private static final int LONG_QT_SECONDS = 240;
  private static final int HOUR_SECONDS = 3600;
  private static final double RISE_SECONDS = 0.08;

  private final Path data;
  private final List<LoadedRecord> healthy;

  public Alarms(Path data) throws IOException {
    this.data = data;
    healthy = LoadedRecord.allIn(data.resolve("qtdb"), HEALTHY);
  }

  static void print(Path data) throws IOException {
    Alarms alarms = new Alarms(data);
    Figures.heading("Signals", "Number", "Without an alarm", "Median delay, s", "Longest, s");
    printDelays("A normal ECG gives way to a drug ECG over 500 ms", alarms.delaysAfterSwitch());
    printDelays("QTc rises by 80 ms in an hour", alarms.delaysAfterSlowRise());
    Figures.heading("Healthy records, first lead", "Alarms");
    Figures.row("As they are", alarms.falseAlarms(""));
    for (String kind : RecordedNoise.KINDS) {
      Figures.row(
          "With `" + kind + "` at 12 dB, and 5 % of the packets lost", alarms.falseAlarms(kind));
    }
    Figures.heading(
        "Both leads",
        "Hours",
        "Alarms per hour",
        "Losses of signal per hour",
        "Time in `cannot_alarm`, %",
        "Records with an alarm");
    for (String folder : List.of("qtdb", "mitdb")) {
      printRates(folder, LoadedRecord.allIn(data.resolve(folder), ".*"));
    }
  }

  private static void printDelays(String name, double[] delays) {
    double[] known = Stats.finite(delays);
    Figures.row(
        name,
        delays.length,
        delays.length - known.length,
        Stats.median(known),
        Arrays.stream(known).max().orElse(Double.NaN));
  }

  private static void printRates(String folder, List<LoadedRecord> records) {
    double hours =
        records.stream()
            .mapToDouble(record -> record.leads()[0].length / record.fs() / HOUR_SECONDS)
            .sum();
    List<String> alarmed = new ArrayList<>();
    int losses = 0;
    double disarmedHours = 0;
    for (LoadedRecord record : records) {
      List<MonitorEvent> events =
          QtMonitor.of(record.leads().length, record.fs()).push(record.leads());
      alarmed.addAll(
          Collections.nCopies(
              times(events, MonitorEvent.Kind.ALARM).length,
              record.path().getFileName().toString()));
      losses += times(events, MonitorEvent.Kind.SIGNAL_LOST).length;
      for (int i = 1; i < events.size(); i++) {
        disarmedHours +=
            events.get(i - 1).state().canAlarm()
                ? 0
                : (events.get(i).timeSeconds() - events.get(i - 1).timeSeconds()) / HOUR_SECONDS;
      }
    }
    Figures.row(
        folder,
        hours,
        alarmed.size() / hours,
        losses / hours,
        100 * disarmedHours / hours,
        String.join(" ", new LinkedHashSet<>(alarmed)));
  }

  private static double[] times(List<MonitorEvent> events, MonitorEvent.Kind kind) {
    return events.stream()
        .filter(event -> event.kind() == kind)
        .mapToDouble(MonitorEvent::timeSeconds)
        .toArray();
  }

  private static double[] alarmTimes(double[] x, double fs) {
    return times(QtMonitor.of(1, fs).push(new double[][] {x}), MonitorEvent.Kind.ALARM);
  }

  /** With a kind of recorded noise and lost packets, or with neither if the kind is empty. */
  public int falseAlarms(String noiseKind) throws IOException {
    int alarms = 0;
    for (LoadedRecord record : healthy) {
      double[] x = record.leads()[0].clone();
      if (!noiseKind.isEmpty()) {
        double[] noise =
            Resampler.of(RecordedNoise.FS, record.fs())
                .withHeldEdges()
                .apply(RecordedNoise.load(data, noiseKind, 0, false));
        double[] added = Noise.scaled(x, thereAndBack(noise, x.length), NoiseShifts.SNR_DB);
        Arrays.setAll(x, i -> x[i] + added[i]);
        PacketLoss.lose(new double[][] {x}, record.fs());
      }
      List<MonitorEvent> events = QtMonitor.of(1, record.fs()).push(new double[][] {x});
      if (times(events, MonitorEvent.Kind.QTC).length == 0) {
        throw new IllegalStateException(
            record.path() + " gave no reading, so its silence proves nothing");
      }
      alarms += times(events, MonitorEvent.Kind.ALARM).length;
    }
    return alarms;
  }

  private static double[] thereAndBack(double[] x, int length) {
    return IntStream.range(0, length)
        .mapToDouble(i -> x[x.length - 1 - Math.abs(x.length - 1 - i % (2 * x.length - 2))])
        .toArray();
  }

  /**
   * From the switch, for each drug ECG whose QTcF by the study's QT is 500 ms or more, after each
   * healthy record. NaN without an alarm.
   */
  public double[] delaysAfterSwitch() throws IOException {
    Table table = Table.read(data.resolve("drug-ecgs.csv"), ReadOptions.withDefaults());
    DoubleStream.Builder delays = DoubleStream.builder();
    for (int row = 0; row < table.rowCount(); row++) {
      LoadedRecord drug =
          LoadedRecord.read(data.resolve("drug-ecgs").resolve(table.text(row, 0) + ".csv"));
      double rrMs = QtAnalyzer.withDefaults().analyze(drug.leads(), drug.fs()).summary().rrMs();
      if (QtCorrection.FRIDERICIA.correct(table.number(row, table.columns().indexOf("qt_ms")), rrMs)
          >= 500) {
        for (LoadedRecord normal : healthy) {
          double fs = normal.fs();
          int at = Samples.count(NORMAL_SECONDS, fs);
          double[] x = Arrays.copyOf(normal.leads()[0], at + Samples.count(LONG_QT_SECONDS, fs));
          System.arraycopy(
              looped(
                  Resampler.of(drug.fs(), fs).withHeldEdges().apply(drug.leads()[0]),
                  fs,
                  LONG_QT_SECONDS),
              0,
              x,
              at,
              x.length - at);
          delays.add(
              Arrays.stream(alarmTimes(x, fs)).findFirst().orElse(Double.NaN) - NORMAL_SECONDS);
        }
      }
    }
    return delays.build().toArray();
  }

  /** Whole cycles over and over, cut and levelled just before a QRS complex. */
  private static double[] looped(double[] x, double fs, int seconds) {
    int[] rPeaks = RPeaks.detect(x, fs);
    int from = rPeaks[1] - Samples.count(0.07, fs);
    int length = rPeaks[rPeaks.length - 1] - rPeaks[1];
    double drift = (x[from + length] - x[from]) / length;
    return IntStream.range(0, Samples.count(seconds, fs))
        .mapToDouble(i -> x[from + i % length] - drift * (i % length))
        .toArray();
  }

  /**
   * From the time at which the added QTc passes 60 ms, for each healthy record's first five minutes
   * in a loop. NaN without an alarm.
   */
  public double[] delaysAfterSlowRise() {
    return healthy.stream().mapToDouble(Alarms::delayAfterSlowRise).toArray();
  }

  private static double delayAfterSlowRise(LoadedRecord record) {
    double fs = record.fs();
    double[] start = Arrays.copyOf(record.leads()[0], Samples.count(300, fs));
    QtSummary before = QtAnalyzer.withDefaults().analyze(new double[][] {start}, fs).summary();
    double[] x = looped(start, fs, NORMAL_SECONDS + HOUR_SECONDS);
    int[] rPeaks = RPeaks.detect(x, fs);
    double st = before.median(beat -> beat.marks().qrs().end() - beat.marks().rPeak()) / fs + 0.02;
    double end = before.median(beat -> beat.marks().t().end() - beat.marks().rPeak()) / fs;
    double perSecond = RISE_SECONDS * Math.cbrt(before.rrMs() / 1000) / HOUR_SECONDS;
    double[] delays =
        Arrays.stream(rPeaks)
            .mapToDouble(r -> perSecond * Math.max(0, r / fs - NORMAL_SECONDS))
            .toArray();
    double[] risen =
        new TWaveShift(st, (st + end) / 2, end + 0.05, 0.22).apply(x, fs, rPeaks, delays);
    double limitSeconds =
        NORMAL_SECONDS
            + HOUR_SECONDS * MonitorSettings.withDefaults().riseMs() / (1000 * RISE_SECONDS);
    return Arrays.stream(alarmTimes(risen, fs)).findFirst().orElse(Double.NaN) - limitSeconds;
  }
}
