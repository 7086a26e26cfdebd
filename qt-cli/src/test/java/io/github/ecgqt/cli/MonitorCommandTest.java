package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorCommandTest {
  @TempDir Path folder;

  private Path longQt() throws IOException {
    return Ecgs.write(
        folder.resolve("long.csv"),
        Ecgs.noisy().withFs(250).withSeconds(80).withHeartRateBpm(60).withQtMs(540));
  }

  private static Process monitor(String... flags) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "monitor",
                "-"));
    command.addAll(List.of(flags));
    return new ProcessBuilder(command).start();
  }

  @Test
  void printsOneLineForEachEvent() throws IOException {
    List<String> lines = Run.ok("monitor", longQt(), "--json").lines().toList();
    assertEquals(9, lines.size());
    assertTrue(lines.get(0).startsWith("{\"time_s\":10,\"event\":\"qtc\""), lines.get(0));
    assertEquals(540, Run.number(lines.get(0), "\"qtcf_ms\":"), 20);
    assertTrue(
        lines.get(7).startsWith("{\"time_s\":70,\"event\":\"alarm\",\"reason\""), lines.get(7));
    assertTrue(Run.ok("monitor", longQt(), "--delay", 0).contains("0:00:10  ALARM: QTc is"));
    assertFalse(Run.ok("monitor", longQt(), "--limit", 600).contains("ALARM"));
    assertTrue(
        Run.ok("monitor", longQt(), "--limit", 600, "--baseline", 420)
            .contains("over the baseline of 420"));
    Run.of("monitor", "-", "--rise", 1).assertFailed(2, "--rise is 1");
  }

  @Test
  void answersAPipeAsItsRowsArriveAndEndsQuietlyWhenNobodyListens() throws Exception {
    List<String> rows = new ArrayList<>(Files.readAllLines(longQt()));
    rows.set(700, "oops");
    rows.set(900, "1,2,3");
    Process process = monitor("--fs", "250", "--json");
    try (Writer in = process.outputWriter(StandardCharsets.UTF_8);
        BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
      in.write(String.join("\n", rows.subList(0, 2501)) + "\n");
      in.flush();
      assertTrue(out.readLine().contains("\"qtc\""));
      out.close();
      in.write(String.join("\n", rows.subList(2501, 5001)) + "\n");
      in.flush();
      assertTrue(process.waitFor(1, TimeUnit.MINUTES));
      assertEquals(0, process.exitValue());
      List<String> messages =
          process
              .errorReader(StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.startsWith("Picked up"))
              .toList();
      assertEquals(1, messages.size(), messages.toString());
      assertTrue(messages.get(0).contains("line 701"), messages.get(0));
    } finally {
      process.destroy();
    }
  }

  @Test
  void resumesFromItsStateFileAndRefusesADamagedOne() throws IOException {
    Path state = folder.resolve("state.json");
    assertTrue(Run.ok("monitor", longQt(), "--state", state, "--limit", 520).contains("ALARM"));
    String resumed = Run.ok("monitor", longQt(), "--state", state);
    assertTrue(resumed.startsWith("0:01:30") && resumed.contains("the alarm is on"), resumed);
    assertTrue(Files.readString(state).contains("520"));

    Files.writeString(state, "{\"version\":1,\"corr");
    Run.of("monitor", longQt(), "--state", state).assertFailed(1, "damaged");
    assertEquals("{\"version\":1,\"corr", Files.readString(state));
  }
}
