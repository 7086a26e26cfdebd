package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.samskivert.mustache.Escapers;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The small files and study tables on which a release went wrong. */
class RealCasesTest {
  @TempDir Path scratch;

  private static Path file(String name) {
    return RealData.folder().resolve("cases").resolve(name);
  }

  @Test
  void eachFileGivesItsRateQtAndLeadsAndNamesNoPatient() throws IOException {
    Table cases = Table.read(RealData.folder().resolve("cases.csv"), ReadOptions.withDefaults());
    for (int row = 0; row < cases.rowCount(); row++) {
      String name = cases.text(row, 0);
      List<Object> args = new ArrayList<>(List.of("measure", file(name), "--json"));
      Stream.of(cases.text(row, 1).split(" ", -1))
          .filter(flag -> !flag.isEmpty())
          .forEach(args::add);
      Run run = Run.of(args.toArray());
      assertEquals(0, run.exitCode(), run.err());
      assertEquals(cases.number(row, 2), Run.number(run.out(), "\"heart_rate_bpm\":"), 1, name);
      assertEquals(cases.number(row, 3), Run.number(run.out(), "\"qt_ms\":"), 15, name);
      assertEquals(
          cases.number(row, 4),
          run.out().replaceFirst("(?s).*?\"leads\":\\[(.*?)\\].*", "$1").split(",", -1).length,
          name);
      assertFalse(run.toString().matches("(?s).*(?:SURNAME|1961-).*"), name);
    }
  }

  @Test
  void aFilesOwnMarksAndMeasurementsAreRead() {
    assertTrue(Run.ok("info", file("device-lead-first.dcm")).contains("QT 400 ms"));
    assertTrue(Run.ok("info", file("device-qtc-codes.dcm")).contains("QTc 431 ms"));
    for (String name :
        List.of("marks-global-onset.xml", "marks-head-unit.xml", "marks-median-beat.xml")) {
      Run.ok("convert", file(name), scratch.resolve(name));
      for (Path path : List.of(file(name), scratch.resolve(name))) {
        String info = Run.ok("info", path);
        assertTrue(
            info.matches("(?s).*by a person: (?:1 beats in lead II, median )?QT 400 ms\\n"), info);
      }
    }
  }

  private static Run study(String table, Object... flags) {
    return Run.of(
        Stream.concat(
                Stream.of("study", RealData.folder().resolve("study-cases/" + table + ".csv")),
                Stream.of(flags))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "control, not_excluded, 13.54, ''", "ady-checkin, not_excluded, 13.54, ''",
        "ady-24h, not_excluded, 13.54, ''",
    "ascending-dose, no_conclusion, 4.60, --dose", "quiet-drug, excluded, 2.27, ''",
        "quiet-drug-typo, excluded, 2.45, line 170",
    "quiet-drug-unscheduled, excluded, 2.27, lines 578-581", "quiet-drug-words, excluded, 2.27, ''",
        "quiet-drug-actual-times, no_conclusion, 9.03, nominal",
    "strong-drug-sparse-placebo, no_conclusion, 2.85, no placebo",
        "day-date, not_excluded, 73.69, ignored", "day-weekday, not_excluded, 73.69, ignored",
    "day-blank, not_excluded, 73.69, ignored", "period-phase, not_excluded, 73.69, ignored"
  })
  void eachStudyGetsItsVerdictAndItsWarningsReachTheReport(
      String table, String verdict, double peakMs, String warning) throws IOException {
    Path report = scratch.resolve("report.html");
    Run run = study(table, "--report", report);
    assertEquals(peakMs, Run.number(run.out(), "Peak ddQTc"), 0.005);
    assertTrue(run.err().contains(warning), run.err());
    assertTrue(study(table, "--json").out().contains("\"verdict\":\"" + verdict));
    for (String line : run.err().lines().toList()) {
      assertTrue(
          Files.readString(report)
              .contains(Escapers.HTML.escape(line.replace("ecgqt: warning: ", ""))),
          line);
    }
  }

  @Test
  void oneModelServesAllDosesAsInLmerTest() {
    String out = study("ascending-dose", "--dose", "dose_arm").out();
    assertTrue(
        out.contains(
            "13.25 ms (90 % CI 10.03 to 16.47) at the highest dose's geometric mean Cmax of 930"),
        out);
    assertEquals(0, study("hr-text", "--qtc", "QTc").exitCode());
  }

  @ParameterizedTest
  @CsvSource({"j-tpeakc, 39.39, 29.31, 3.29, 0.43", "tpeak-tend, 39.89, 49.98, 8.83, 4.89"})
  void theRealStudysOtherEndpoints(
      String endpoint, double dofetilide, double quinidine, double ranolazine, double verapamil) {
    String out =
        Run.ok(
            "study",
            RealData.folder().resolve("drug-study/SCR-002.Clinical.Data.csv"),
            "--endpoint",
            endpoint);
    Map.of(
            "Dofetilide",
            dofetilide,
            "Quinidine",
            quinidine,
            "Ranolazine",
            ranolazine,
            "Verapamil",
            verapamil)
        .forEach(
            (drug, peakMs) ->
                assertEquals(peakMs, Run.number(out, drug + "[^\\n]*?Peak dd\\S+"), 0.1));
    assertFalse(out.contains("E14"));
  }

  private static Stream<List<String>> casesIn(String table) throws IOException {
    return Files.readAllLines(RealData.folder().resolve(table)).stream()
        .skip(1)
        .map(line -> Cells.split(line, ','));
  }

  private static Run run(String command, String folder, List<String> row) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    command,
                    "--json",
                    RealData.folder().resolve(folder).resolve(row.get(0)).toString()),
                Stream.of(row.get(1).split(" ", -1)).filter(flag -> !flag.isEmpty()))
            .toArray());
  }

  @Test
  void eachHardFileGivesItsLeadsAndItsQtAndNoName() throws IOException {
    for (List<String> row : casesIn("hard-files.csv").toList()) {
      Run run = run("measure", "hard-files", row);
      assertFalse((run.out() + run.err()).contains("SURNAME"), row.get(0));
      if (!row.get(2).isEmpty()) {
        assertEquals(
            Double.parseDouble(row.get(3)), Run.number(run.out(), "\"qt_ms\":"), 15, row.get(0));
        assertEquals(
            Integer.parseInt(row.get(2)),
            run.out().replaceFirst("(?s).*?\"leads\":\\[(.*?)].*", "$1").split(",", -1).length,
            row.get(0));
      }
    }
  }

  @Test
  void noHardStudyIsExcluded() throws IOException {
    for (List<String> row : casesIn("hard-studies.csv").toList()) {
      String verdict =
          run("study", "hard-studies", row)
              .out()
              .replaceFirst("(?s).*?\"verdict\":\"(\\w+).*", "$1");
      assertTrue(
          verdict.matches("not_excluded|no_conclusion")
              && row.get(2).matches("Never.*|" + verdict + ".*"),
          row.get(0) + ": " + verdict);
    }
  }
}
