package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;

  private Path ecg(String name, double qtMs, int leads) throws IOException {
    return Ecgs.write(
        folder.resolve(name + ".csv"),
        Ecgs.noisy().withHeartRateBpm(60).withQtMs(qtMs).withLeads(leads));
  }

  @Test
  void givesEachLaterEcgsChangeInTheSharedLeads() throws IOException {
    Path report = folder.resolve("change.html");
    String json =
        Run.ok(
            "compare", ecg("before", 400, 3), ecg("after", 475, 2), "--json", "--report", report);
    assertEquals(75, Run.number(json, "\"qtcf_change_ms\":"), 10);
    assertFalse(json.contains("III"));
    assertTrue(Files.readString(report).contains("a rise of 60 ms or more"));
  }

  @Test
  void theCategoryAndTheVersionReachTheOutputs() throws IOException {
    Path ecg = ecg("long", 475, 1);
    assertTrue(Run.ok("measure", ecg, "--sex", "female").contains("from 460 ms in women"));
    String json = Run.ok("measure", ecg, "--json");
    assertTrue(json.contains("\"qtc_category\":\"prolonged\""));
    assertTrue(
        Files.readString(Path.of(System.getProperty("ecgqt.root"), "pom.xml"))
            .contains(
                "\n  <version>"
                    + json.replaceFirst("(?s).*\"version\":\"([^\"]*).*", "$1")
                    + "</version>"));
    Run.of("measure", ecg, "--age", -1).assertFailed(2, "--age");
  }
}
