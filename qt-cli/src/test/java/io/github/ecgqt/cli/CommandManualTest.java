package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command has the flags, columns and fields that its manual names, and no others. */
class CommandManualTest {
  private static final Path DOCS = Path.of(System.getProperty("ecgqt.root"), "docs");

  @TempDir Path scratch;

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String between(String text, String start, String end) {
    int from = text.indexOf(start) + start.length();
    return text.substring(from, text.indexOf(end, from));
  }

  private static String manual() throws IOException {
    return Files.readString(DOCS.resolve("command.md"));
  }

  private static Set<String> flags(String text) {
    return new TreeSet<>(matches("(?<![\\w-])(--[a-z][a-z-]*)", text));
  }

  @Test
  void theCommandsAreThoseOfTheFirstTable() throws IOException {
    assertEquals(
        matches("(?m)^  ([a-z]+)  ", Run.ok("--help")),
        matches("(?m)^\\| `([a-z]+) ", between(manual(), "| Command |", "\n\n")));
  }

  @ParameterizedTest
  @CsvSource({
    "measure, command.md",
    "evaluate, command.md",
    "study, study.md",
    "monitor, monitor.md"
  })
  void theFlagsAreThoseOfItsTables(String command, String page) throws IOException {
    String text = Files.readString(DOCS.resolve(page));
    String own =
        page.equals("command.md") ? between(text + "\n## ", "## " + command, "\n## ") : text;
    Set<String> offered = flags(Run.ok(command, "--help"));
    Set<String> missing = flags(String.join(" ", matches("(?m)^\\| (`--[^|]*)", own)));
    assertTrue(missing.size() >= 5);
    missing.removeAll(offered);
    assertEquals(Set.of(), missing, "the manual has these, and the command does not");
    offered.removeAll(
        flags(own + between(manual(), "# The command", "## measure") + " --help --version"));
    assertEquals(Set.of(), offered, "the command has these, and the manual does not");
  }

  /** A table's row in the manual, with its words for several columns spelt out. */
  private static List<String> columns(String table) throws IOException {
    String text = manual();
    String shapes = Files.readString(DOCS.resolve("repolarization.md"));
    String shape =
        matches(
                "`(\\w+)`",
                String.join(
                    "", matches("(?m)^\\| ([^|]*)", between(shapes, "after `twave_` |", "\n\n"))))
            .stream()
            .map(name -> "`twave_" + name + "`")
            .collect(Collectors.joining());
    String row =
        between(text.substring(text.indexOf("| Table |")), "| `--" + table + "` |", "\n")
            .replace("the intervals", between(text, "The intervals are", ". "))
            .replace("the QTcs", between(text, "The QTcs are", ". "))
            .replaceAll(
                "the \\[variability]",
                String.join(
                    "",
                    matches("(?m)^\\| ([^|]*)", between(shapes, "| Value | Definition |", "\n\n"))))
            .replace("the `twave_` columns", shape + "`twave_source`");
    List<String> columns = new ArrayList<>(List.of("record", "channel", "lead"));
    columns.addAll(matches("`(\\w+)`", row));
    if (row.contains("the summary's columns up to")) {
      List<String> summary = columns("summary");
      int last = columns.indexOf("qtc_wide_qrs_ms");
      columns.addAll(last, summary.subList(3, summary.indexOf(columns.get(last))));
    }
    return columns;
  }

  @ParameterizedTest
  @ValueSource(strings = {"beats", "summary", "trend"})
  void theColumnsComeInTheManualsOrder(String table) throws IOException {
    Path out = scratch.resolve("table.csv");
    Run.ok("measure", Ecgs.write(scratch.resolve("ecg.hea"), Ecgs.noisy()), "--" + table, out);
    assertEquals(String.join(",", columns(table)), Files.readAllLines(out).get(0));
  }

  @Test
  void theJsonHasTheSummarysFieldsAndThoseNamed() throws IOException, JsonParserException {
    Set<String> named = new TreeSet<>(columns("summary"));
    named.addAll(matches("`(\\w+)`", between(manual(), "The JSON has", "What is absent")));
    named.remove("lead");
    JsonObject json =
        JsonParser.array()
            .from(Run.ok("measure", Ecgs.write(scratch.resolve("ecg.hea"), Ecgs.noisy()), "--json"))
            .getObject(0);
    assertEquals(named, new TreeSet<>(json.keySet()));
  }

  @Test
  void aStudysJsonAndListingAreThoseOfItsPage() throws IOException {
    String page = Files.readString(DOCS.resolve("study.md"));
    Path listing = scratch.resolve("listing.csv");
    String json =
        Run.ok(
            "study",
            StoredFilesTest.filesOf("0.3.0").resolve("visits.csv"),
            "--json",
            "--listing",
            listing);
    List<String> fields = matches("`(\\w+)`", between(page, "| Result |", "[Accuracy]"));
    assertTrue(fields.size() > 10);
    assertEquals(
        List.of(), fields.stream().filter(name -> !json.contains('"' + name + "\":")).toList());
    assertEquals(
        String.join(
            ",",
            matches(
                "`(\\w+)`", between(page, "with the columns", "\n\n").replaceAll("\\(.*\\)", ""))),
        Files.readAllLines(listing).get(0));
  }
}
