package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  private static final int ROWS = 400;

  private static double value(int row) {
    return (row * 37 % 200 - 80) / 100.0;
  }

  private static String table(String head, IntFunction<String> row) {
    return head
        + IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String cells(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private static final String CLEAN =
      table("time_s,I,II\n", i -> cells("%.3f,%s,%s", i / 250.0, value(i), -value(i) + 0.0));

  private static Recording open(String text) throws RecordingException {
    return Samples.open("r.csv", text.getBytes(StandardCharsets.UTF_8));
  }

  private static void assertClean(Recording recording, double fs) throws IOException {
    assertEquals(fs, recording.channels().get(0).fs());
    assertArrayEquals(
        IntStream.range(0, ROWS).mapToDouble(TextTest::value).toArray(), recording.read(0));
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", ", "),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', ' ').replace('.', ','),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
        "My ECG, ward 3\n\nDate,2024-05-01\n" + CLEAN,
        "sep=,\n# a comment\n" + CLEAN + ",,\n",
        "# " + CLEAN,
        CLEAN.replace("time_s,I,II", "Time,I,II\n(s),(mV),(mV)"),
        CLEAN.replace("time_s,I,II", "Time [s],\"I\n(mV)\",II (mV)"),
        table(",time_ms,I\n", i -> i + "," + 4 * i + "," + value(i)),
        table("Sampling rate: 250 Hz\nsample;I\n", i -> i + 1 + ";" + value(i)),
        table(
            "I,event,timestamp\n",
            i -> cells("%s,ok,2024-05-01T23:59:%06.3fZ", value(i), 50 + i / 250.0)),
        table(
            "'Elapsed time','I'\n'hh:mm:ss.mmm','mV'\n",
            i -> cells("'0:%06.3f',%s", i / 250.0, value(i))),
        table(
            "time,I\n",
            i ->
                (i < 250
                        ? cells("23:59:%06.3f,", 59 + i / 250.0)
                        : cells("00:00:%06.3f,", i / 250.0 - 1))
                    + value(i)),
        table("timestamp,I\n", i -> 1_714_550_400_000L + 4 * i + "," + value(i)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("spellings")
  void readsAnySpellingAlike(String text) throws IOException {
    Recording recording = open(text);
    assertClean(recording, 250);
    assertEquals("I", recording.channels().get(0).name());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsAnyEncoding(String charset, boolean marked) throws IOException {
    Recording recording =
        Samples.open(
            "r.txt",
            ((marked ? "\ufeff" : "") + CLEAN.replace(",I,", ",I (µV),"))
                .getBytes(Charset.forName(charset)));
    assertClean(recording, 250);
    assertEquals(1e-3, recording.channels().get(0).millivoltsPerUnit());
  }

  @Test
  void readsAWatchsExport() throws IOException {
    for (String text :
        List.of(
            table(
                "Name,A Wearer\n"
                    + "Date of Birth,1 Jan 1980\n"
                    + "Sample Rate,512 hertz\n\n\n"
                    + "Lead,Lead I\n"
                    + "Unit,µV\n\n",
                i -> "" + value(i)),
            table(
                "Messrate,\"512 Hertz\"\nAbleitung,Lead I\nEinheit,µV\n\n",
                i -> ("" + value(i)).replace('.', ',')))) {
      assertClean(open(text), 512);
      assertEquals(List.of(new Channel("Lead I", "µV", 512, ROWS)), open(text).channels());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {128, 360, 512, 1000})
  void findsTheRateUnderRoundedTimes(double fs) throws IOException {
    assertClean(open(table("", i -> cells("%.3f,%s", i / fs, value(i)))), fs);
  }

  @Test
  void emptyCellsAndMissingRowsAreGaps() throws IOException {
    double[] samples =
        open(CLEAN.replaceAll("\n0\\.008,[^,]*", "\n0.008,").replaceAll("\n0\\.016,.*", ""))
            .read(0);
    assertArrayEquals(
        new double[] {value(1), Double.NaN, value(3), Double.NaN, value(5)},
        Arrays.copyOfRange(samples, 1, 6));
    assertEquals(ROWS, samples.length);
  }

  @Test
  void neverGuessesARate() throws IOException {
    for (String text :
        List.of(
            table("", i -> "" + value(i)),
            table("", i -> i + "," + value(i)),
            table("time,I\n", i -> i + "," + value(i)),
            table("time_s,I\n", i -> i / 100 + "," + value(i)))) {
      Samples.assertRefused("--fs", () -> open(text));
      assertClean(
          Recordings.open(
              "r", Map.of("r", Samples.latin(text)), ReadOptions.withDefaults().withFs(300)),
          300);
    }
    Samples.assertRefused(
        "states 500.0 Hz, but its times give 250.0 Hz", () -> open("fs = 500\n" + CLEAN));
  }

  @Test
  void namesWhatIsAmbiguousOrDamaged() {
    Samples.assertRefused(
        "--decimal", () -> open(table("", i -> (1 + i % 7) + "," + (10 + i % 13))));
    Samples.assertRefused(
        "--decimal",
        () -> open(table("time_ms;I\n", i -> 4 * i + ";" + (i % 2 == 0 ? "987" : "1.024"))));

    Samples.assertRefused("line 1: the line is longer", () -> open("1".repeat(100_000)));
    Samples.assertRefused("no rows of samples", () -> open(""));
  }

  @Test
  void readsMoreThanItKeepsInMemory() throws IOException {
    try (Recording recording = open("fs=250\n" + "1\n2\n3\n".repeat(400_000))) {
      assertArrayEquals(new double[] {3, 1, 2}, recording.read(0, 1_114_109, 3));
      assertEquals(2_400_000, Arrays.stream(recording.read(0)).sum());
    }
  }

  @Test
  void readsAStudysTable(@TempDir Path folder) throws IOException {
    Table table =
        Table.read(
            Files.writeString(
                folder.resolve("t.csv"),
                "Study 7\n\nid;\"drug; dose\";QT\n1;A;401,5\n2;B;NA\n",
                StandardCharsets.UTF_16),
            ReadOptions.withDefaults());
    assertEquals(List.of("id", "drug; dose", "QT"), table.columns());
    assertEquals(401.5, table.number(0, 2));
    assertEquals(Double.NaN, table.number(1, 2));
    Samples.assertRefused("line 5: 'B'", () -> table.number(1, 1));
  }

  @Test
  void aDamagedRowIsNamedInAWarning() throws IOException {
    for (Map.Entry<String, String> damaged :
        Map.of(
                CLEAN.replaceAll("\n0\\.008,[^,]*", "\n0.008,x1"),
                "line 4",
                CLEAN.replaceAll("\n0\\.000,[^,]*", "\n0.000,x1"),
                "line 2",
                CLEAN.replace("\n0.000,", "\n\"#REF\","),
                "line 2",
                CLEAN + "1.600,0.",
                "line 402")
            .entrySet()) {
      try (Recording recording = open(damaged.getKey())) {
        assertTrue(
            recording.warnings().toString().contains(damaged.getValue()),
            damaged.getValue() + recording.warnings());
      }
    }
    Samples.assertRefused("line 2", () -> open(CLEAN.replaceAll("\n(0\\.0\\d0),[^,]*", "\n$1,x1")));
  }
}
