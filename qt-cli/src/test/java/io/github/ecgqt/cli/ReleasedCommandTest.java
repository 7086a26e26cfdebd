package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What 0.1.0 promised. It wrote the files beside this test, from a synthetic ECG. */
class ReleasedCommandTest {
  private static final Path OLD =
      Path.of(System.getProperty("ecgqt.root"), "qt-cli/src/test/resources/release-0.1.0");
  @TempDir Path scratch;

  @Test
  void everyFlagIsStillThere() throws IOException {
    for (String line : Files.readAllLines(OLD.resolve("flags.txt"))) {
      List<String> words = List.of(line.split(" ", -1));
      Set<String> flags =
          Pattern.compile("--[a-z-]+")
              .matcher(Run.ok(words.get(0), "--help"))
              .results()
              .map(MatchResult::group)
              .collect(Collectors.toSet());
      assertTrue(flags.containsAll(words.subList(1, words.size())), line);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"beats", "summary", "trend"})
  void newColumnsFollowTheOldOnes(String table) throws IOException {
    Path old = OLD.resolve(table + ".csv");
    Path now = scratch.resolve("now.csv");
    Run.ok("measure", OLD.resolve("ecg.hea"), "--" + table, now);
    assertTrue(Files.readAllLines(now).get(0).startsWith(Files.readAllLines(old).get(0) + ","));
    assertEquals(Run.column(old, "lead"), Run.column(now, "lead"));
  }

  /** Each field with those that enclose it, as the indentation shows. */
  private static Set<String> fields(String json) {
    NavigableMap<Integer, String> open = new TreeMap<>();
    return Pattern.compile("(?m)^( *)\"(\\w+)\":")
        .matcher(json)
        .results()
        .map(
            field -> {
              open.tailMap(field.group(1).length()).clear();
              open.put(field.group(1).length(), field.group(2));
              return String.join(".", open.values());
            })
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static void assertKeepsFields(String old, Object... args) throws IOException {
    Set<String> lost = fields(Files.readString(OLD.resolve(old)));
    assertTrue(lost.size() > 10);
    lost.removeAll(fields(Run.ok(args)));
    assertEquals(Set.of(), lost);
  }

  @Test
  void everyJsonFieldIsStillThere() throws IOException {
    assertKeepsFields("measure.json", "measure", OLD.resolve("ecg.hea"), "--json");
    assertKeepsFields("study.json", "study", OLD.resolve("visits.csv"), "--json");
    Map<String, String> copies =
        Map.of("ecg.hea", "ecg.hea", "ecg.dat", "ecg.dat", "ecg.qt", "ecg.q1c");
    for (Map.Entry<String, String> copy : copies.entrySet()) {
      Files.copy(OLD.resolve(copy.getKey()), scratch.resolve(copy.getValue()));
    }
    assertKeepsFields("evaluate.json", "evaluate", scratch, "--json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf", "csv"})
  void itsRecordingsOpenWhole(String extension) throws IOException {
    List<String[]> rows =
        Files.readAllLines(OLD.resolve("ecg.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    try (Recording recording = Recordings.open(OLD.resolve("ecg." + extension))) {
      assertEquals(250, recording.channels().get(1).fs(), 1e-6);
      assertArrayEquals(
          rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray(),
          recording.read(1),
          1e-4);
    }
  }

  @Test
  void itsAnnotationsOpenWhole() throws IOException {
    assertArrayEquals(
        Run.column(OLD.resolve("beats.csv"), "r_peak").stream()
            .mapToDouble(Double::parseDouble)
            .toArray(),
        WfdbMarks.read(OLD.resolve("ecg.qt")).stream().mapToDouble(BeatMarks::rPeak).toArray(),
        0.5);
  }
}
