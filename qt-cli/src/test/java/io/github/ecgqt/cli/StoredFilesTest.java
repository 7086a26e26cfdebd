package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.wfdb.AnnotationSet;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that each release stored still open. It wrote them from a synthetic ECG. */
class StoredFilesTest {
  @TempDir Path scratch;

  static Path filesOf(String version) {
    return Path.of(
        System.getProperty("ecgqt.root"), "qt-cli/src/test/resources/release-" + version);
  }

  static Stream<Path> releases() {
    return Stream.of("0.1.0", "0.2.0", "0.3.0").map(StoredFilesTest::filesOf);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1.0, ecg.hea",
    "0.1.0, ecg.edf",
    "0.1.0, ecg.csv",
    "0.2.0, ecg.hea",
    "0.2.0, ecg.edf",
    "0.2.0, ecg.csv",
    "0.2.0, ecg.xml",
    "0.2.0, marked.xml",
    "0.3.0, ecg.hea",
    "0.3.0, ecg.edf",
    "0.3.0, ecg.csv",
    "0.3.0, ecg.xml",
    "0.3.0, marked.xml"
  })
  void itsRecordingsOpenWhole(String version, String file) throws IOException {
    Path release = filesOf(version);
    List<String[]> rows =
        Files.readAllLines(release.resolve("ecg.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    try (Recording recording = Recordings.open(release.resolve(file))) {
      assertEquals(250, recording.channels().get(1).fs(), 1e-6);
      assertArrayEquals(
          rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray(),
          recording.read(1),
          1e-4);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsAnnotationsOpenWhole(Path release) throws IOException {
    assertArrayEquals(
        Run.column(release.resolve("beats.csv"), "r_peak").stream()
            .mapToDouble(Double::parseDouble)
            .toArray(),
        MarkConversion.read(release.resolve("ecg.qt")).stream()
            .mapToDouble(BeatMarks::rPeak)
            .toArray(),
        0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.2.0", "0.3.0"})
  void itsAecgKeepsTheAutomaticMarksAndTheReaders(String version) throws IOException {
    Path release = filesOf(version);
    try (Recording recording = Recordings.open(release.resolve("marked.xml"))) {
      List<AnnotationSet> sets = recording.annotationSets();
      assertEquals(
          List.of(AnnotationSet.Author.DEVICE, AnnotationSet.Author.PERSON),
          sets.stream().map(AnnotationSet::author).toList());
      assertArrayEquals(
          Run.column(release.resolve("beats.csv"), "t_end").stream()
              .mapToDouble(Double::parseDouble)
              .toArray(),
          sets.get(0).beats().stream()
              .mapToDouble(beat -> BeatMarks.of(beat.points()).t().end())
              .toArray(),
          0.5);
      assertEquals(609.96, BeatMarks.of(sets.get(1).beats().get(2).points()).t().end(), 0.5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.2.0", "0.3.0"})
  void itsCorrectionsStillApply(String version) throws IOException {
    Path release = filesOf(version);
    Path beats = scratch.resolve("beats.csv");
    Run.ok(
        "measure",
        release.resolve("ecg.hea"),
        "--corrections",
        release.resolve("corrections.csv"),
        "--beats",
        beats);
    assertEquals(List.of("410.07", "609.96"), Run.column(beats, "t_end").subList(1, 3));
    assertEquals("rejected", Run.column(beats, "status").get(3));
    assertEquals(Set.of("R1"), Set.copyOf(Run.column(beats, "reader")));
  }

  @Test
  void aWindowStillApplies() throws IOException {
    Path corrections = filesOf("0.4.0").resolve("corrections.csv");
    Path beats = scratch.resolve("beats.csv");
    Run.ok(
        "measure",
        filesOf("0.3.0").resolve("ecg.hea"),
        "--corrections",
        corrections,
        "--beats",
        beats);
    assertEquals(List.of("", "", "R1", "R1"), Run.column(beats, "reader").subList(0, 4));
    assertTrue(Run.column(beats, "t_end").contains(Run.column(corrections, "t_end").get(0)));
  }

  @Test
  void aFingerprintStillFindsARenamedRecordingAndAnAcceptanceCounts() throws IOException {
    Path release = filesOf("0.3.0");
    Path renamed = scratch.resolve("renamed.hea");
    Path summary = scratch.resolve("summary.csv");
    Run.ok("convert", release.resolve("ecg.hea"), renamed);
    Run.ok(
        "measure",
        renamed,
        "--corrections",
        release.resolve("corrections.csv"),
        "--summary",
        summary);
    assertEquals(List.of("qrs_onset rejected t_end accepted"), Run.column(summary, "corrected"));
    assertEquals(List.of("R1; R2"), Run.column(summary, "reader"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsTablesOpenWholeAndAreReplacedAsOurOwn(Path release) throws IOException {
    for (String table : List.of("beats", "summary", "trend")) {
      Path old = Files.copy(release.resolve(table + ".csv"), scratch.resolve(table + ".csv"));
      List<String> leads = Run.column(old, "lead");
      assertEquals(Files.readAllLines(old).size() - 1, leads.size());
      Run.ok("measure", release.resolve("ecg.hea"), "--" + table, old);
      assertEquals(leads, Run.column(old, "lead"));
    }
  }
}
