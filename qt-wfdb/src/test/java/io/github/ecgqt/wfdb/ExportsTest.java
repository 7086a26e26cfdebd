package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The layouts of watches, straps and lab software. Each holds one ECG at 250 Hz among other
 * columns.
 */
class ExportsTest {
  private static final int ROWS = 1000;

  private static int value(int row) {
    return (int) Math.round(300 * Math.sin(row / 7.0));
  }

  private static String rows(String head, IntFunction<String> row) {
    return head
        + IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String list(String delimiter) {
    return IntStream.range(0, 3 * ROWS)
        .mapToObj(i -> "" + value(i))
        .collect(Collectors.joining(delimiter));
  }

  private static Recording open(String text) throws RecordingException {
    return Samples.open("r.txt", text.getBytes(StandardCharsets.UTF_8));
  }

  static final String LAB_CHART =
      "Interval=\t0,004 s\nDateFormat=\t\nChannelTitle=\tPulse\tLead\nRange=\t10,000 V\t2,000 mV\nUnitName=\tmmHg\t*\n";

  static Stream<Arguments> layouts() {
    return Stream.of(
        Arguments.of(
            "Lead",
            rows(
                LAB_CHART,
                i -> i + "\t" + i % 13 + "\t" + value(i) + (i == 700 ? "\t#* dose" : ""))),
        Arguments.of(
            "EKG 100C",
            rows(
                "a.acq\n4 msec/sample\n2 channels\nEKG 100C\nmV\nGSR\nmicrosiemens\nmin,CH1,CH9,\n,1000,1000,\n",
                i -> i / 15_000.0 + "," + value(i) + "," + i % 9 + ",")),
        Arguments.of(
            "A2",
            rows(
                "# OpenSignals Text File Format\n# {\"d\": {\"sensor\": [\"RAW\", \"ECGBIT\"], \"column\": [\"nSeq\", \"A1\", \"A2\"], \"comments\": \""
                    + "x".repeat(900)
                    + "\", \"sampling rate\": 250}}\n# EndOfHeader\n",
                i -> i % 16 + "\t" + i * i % 17 + "\t" + value(i) + "\t")),
        Arguments.of(
            "Отведение I",
            rows(
                "Имя\nЧастота,250 герц\n\nОтведение,Отведение I\nЕдиница,µV\n\n",
                i -> value(i) + ",0")),
        Arguments.of(
            "Data",
            rows(
                "---\nFs: 250\nChannels:\n  - type: electrography\n    name: Data\n---\n",
                i -> "" + value(i))));
  }

  static Stream<Arguments> plainTables() {
    return Stream.of(
        Arguments.of(
            "ECG",
            rows(
                "# Simple Text Format\n# Sampling Rate (Hz):= 250.00\n# Labels:= ECG\n",
                i -> "" + value(i))),
        Arguments.of("channel 0", rows("Name\nfs: 250\nNote,none\n", i -> "" + value(i))),
        Arguments.of(
            "b",
            rows(
                "fs=250\na,b,c,d,e\n",
                i -> i % 256 + "," + value(i) + "," + i / 400 + ",-187500," + (5 + 3 * i))),
        Arguments.of(
            "EEG EKG1-REF",
            rows(
                "fs=250\nEEG EKG1-REF,X,ECG_Status1,ECG HR\n",
                i -> value(i) + "," + value(2 * i) + ",128," + value(3 * i))),
        Arguments.of("v", rows("time (min),v\n", i -> i / 15_000.0 + "," + value(i))),
        Arguments.of(
            "v",
            rows(
                "timestamp,v\n",
                i -> 1_704_103_200_000_000_000L + 4_000_000L * i + "," + value(i))),
        Arguments.of(
            "v",
            rows(
                "micros,v\n",
                i -> 4000 * i + Math.round(12_000 * Math.sin(i * Math.PI / 250)) + "," + value(i))),
        Arguments.of("v", rows("time,v\n", i -> 100 * ((i + 7) / 25) + "," + value(i))),
        Arguments.of(
            "v",
            rows(
                "phone time;sensor time [ns];v\n",
                i -> i / 73 * 300 + ";" + 4_000_000L * i + ";" + value(i))),
        Arguments.of(
            "channel 0", rows("", i -> (i % 300 == 0 ? "NaN" : "" + i / 250.0) + "," + value(i))),
        Arguments.of(
            "ecg",
            rows(
                "time_ms,ecg,hr,rr\n",
                i -> 4 * i + "," + value(i) + (i % 200 == 99 ? ",73,824" : ""))),
        Arguments.of(
            "ecg",
            rows("time_ms\tecg\t\n", i -> 4 * i + "\t" + value(i) + (i == ROWS - 1 ? "" : "\t"))),
        Arguments.of("II", "fs: 250\nII," + list(",")),
        Arguments.of("channel 0", "fs: 250\n[" + list(", ") + "]\n"),
        Arguments.of(
            "signal", "date,frequency,signal\n\"2024-01-01 10:00\",250,\"" + list(",") + "\"\n"));
  }

  @ParameterizedTest(name = "{index} {0}")
  @MethodSource({"layouts", "plainTables"})
  void findsTheEcgAndItsRate(String name, String text) throws IOException {
    Recording recording = open(text);
    assertEquals(
        List.of(name),
        Arrays.stream(recording.leadsToMeasure())
            .mapToObj(lead -> recording.channels().get(lead).name())
            .toList());
    int lead = recording.leadsToMeasure()[0];
    assertEquals(250, recording.channels().get(lead).fs());
    assertArrayEquals(
        IntStream.range(0, ROWS).mapToDouble(ExportsTest::value).toArray(),
        recording.read(lead, 0, ROWS));
  }

  @Test
  void lostTimeIsAGap() throws IOException {
    String block = rows(LAB_CHART, i -> i % 13 + "\t" + value(i));
    assertArrayEquals(
        new double[] {Double.NaN, value(0), value(1)}, open(block + block).read(1, ROWS + 249, 3));
    Samples.assertRefused(
        "line 1006: this block has another rate",
        () -> open(block + block.replace("0,004", "0,002")));
    assertArrayEquals(
        new double[] {value(4), Double.NaN, value(6)},
        open(rows("fs=250\n", i -> i == 5 ? "!" : "" + value(i))).read(0, 4, 3));
    assertEquals(
        ROWS + 500,
        open(rows("time,v\n", i -> 100 * (i / 25) + (i < 500 ? 0 : 2000) + "," + value(i)))
            .channels()
            .get(0)
            .length());
  }

  @Test
  void aClockThatChangesItsRateGivesNone() {
    Samples.assertRefused(
        "--fs",
        () -> open(rows("time_ms,v\n", i -> (i < 500 ? 4 * i : 5 * i - 500) + "," + value(i))));
  }

  @Test
  void readsHeadersThatStrayFromTheirStandard() throws IOException {
    byte[] edf =
        Samples.join(
            Samples.edfHeader("0\u00a0", "", "1", "1", "ECG,uV,-100,100,-100,100,2"),
            Samples.shorts(3, 4));
    assertArrayEquals(new double[] {3, 4}, Samples.open("r", edf).read(0));
    assertArrayEquals(
        new double[] {3, 4},
        Samples.open(
                "r", Samples.latin(new String(edf, StandardCharsets.ISO_8859_1).replace(' ', '\0')))
            .read(0));
    Recording wfdb =
        Samples.wfdb("r 1 250 2\nr.dat 16 1 16 0 3 0 0 I\nother.dat 16\n", Samples.shorts(3, 4));
    assertArrayEquals(new double[] {3, 4}, wfdb.read(0));
    assertEquals(List.of(), wfdb.warnings());
  }
}
