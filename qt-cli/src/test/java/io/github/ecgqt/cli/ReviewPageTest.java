package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report in a real browser, against the command. */
class ReviewPageTest {
  private static final String NAME = "=a,\"b<img src=x onerror=alert(1)><!--<script>";
  @TempDir static Path folder;
  private static Browser browser;

  @BeforeEach
  void start() throws Exception {
    browser = browser == null ? new Browser(folder) : browser;
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static Path write(Path file, SyntheticEcg ecg) throws IOException {
    double[][] leads = ecg.withLeads(2).withRrSdMs(30).withNoiseMv(0.02).generate().leads();
    Files.createDirectories(file.getParent());
    Recordings.write(
        Recordings.of(
            "ecg",
            Stream.of("I", "II")
                .map(name -> new Channel(name, "mV", 500, leads[0].length))
                .toList(),
            leads),
        file);
    return file;
  }

  private static double onPage(int row) throws Exception {
    return Double.parseDouble(browser.text(".values tr:nth-child(" + row + ") td:last-child"));
  }

  private static void assertPageShows(String json) throws Exception {
    assertEquals(Run.number(json, "\"qt_ms\":"), onPage(3), 0.1);
    assertEquals(Run.number(json, "\"qtcf_ms\":"), onPage(4), 0.1);
    assertEquals(Run.number(json, "\"qtcb_ms\":"), onPage(5), 0.1);
    assertEquals(Run.number(json, "\"beats_counted\":"), onPage(6));
  }

  private static boolean asksBeforeLeaving() throws Exception {
    return browser
        .evaluate("window.dispatchEvent(new Event('beforeunload', {cancelable: true}))")
        .equals("false");
  }

  private static Path saved() throws Exception {
    browser.click("[name=save]");
    Callable<Optional<Path>> download =
        () -> {
          try (Stream<Path> files = Files.list(folder)) {
            return files
                .filter(
                    file ->
                        file.toString().endsWith("corrections.csv") && file.toFile().length() > 0)
                .findFirst();
          }
        };
    Browser.await(() -> download.call().isPresent());
    return Files.move(
        download.call().orElseThrow(),
        Files.createTempDirectory(folder, "saved").resolve("marks.csv"));
  }

  private static String load(Path file) throws Exception {
    browser.evaluate("document.querySelector('.message').textContent = ''");
    browser.type("[name=file]", file.toString());
    Browser.await(() -> !browser.text(".message").isEmpty());
    return browser.text(".message");
  }

  @Test
  void whatAReaderSavesGivesTheSameQtInTheCommand() throws Exception {
    Path record =
        write(
            folder.resolve("in").resolve(NAME + ".csv"),
            SyntheticEcg.withDefaults().withSeconds(20).withEctopicEvery(6));
    Path report = folder.resolve("report.html");
    String automatic = Run.ok("measure", record, "--json", "--report", report);
    browser.open(report);
    assertPageShows(automatic);
    assertEquals("QT report: " + NAME, browser.text("h1"));
    assertFalse(asksBeforeLeaving());

    browser.type("[name=reader]", "R1, <b>");
    browser.drag("[data-mark=end]", 30);
    double dragged = onPage(2);
    assertTrue(onPage(3) > Run.number(automatic, "\"qt_ms\":") + 20);
    browser.press(Browser.RIGHT + Browser.RIGHT + "o" + Browser.RIGHT);
    assertEquals(dragged + 1, onPage(2), 0.11);
    double counted = onPage(6);
    browser.press("nxnxunt" + Browser.RIGHT.repeat(8));
    assertEquals(counted - 1, onPage(6));
    assertTrue(asksBeforeLeaving());

    Path corrections = saved();
    assertFalse(asksBeforeLeaving());
    assertEquals(List.of("template", "reject", "beat"), Run.column(corrections, "scope"));
    String corrected =
        Run.ok(
            "measure",
            record,
            "--json",
            "--corrections",
            corrections,
            "--report",
            folder.resolve("again.html"));
    assertPageShows(corrected);
    assertTrue(corrected.contains("\"reader\": \"R1, <b>\""), corrected);

    browser.open(folder.resolve("again.html"));
    assertPageShows(corrected);
    browser.open(report);
    Path broken =
        Files.writeString(
            folder.resolve("broken.csv"), Files.readString(corrections).replace("reject", "drop"));
    assertTrue(load(broken).contains("line 3"));
    assertPageShows(automatic);
    load(corrections);
    assertPageShows(corrected);
  }

  @Test
  void manyRecordingsOpenOnAWorklistThatSorts() throws Exception {
    for (int i = 0; i < 21; i++) {
      write(
          folder.resolve("many/r" + i + ".hea"),
          SyntheticEcg.withDefaults().withSeconds(6).withQtMs(i == 7 ? 520 : 380));
    }
    Path report = folder.resolve("work list.html");
    Run.ok("measure", folder.resolve("many"), "--report", report);
    browser.open(report);
    assertTrue(
        browser.text("tbody tr").matches("1r7.*QTcF over 500 ms.*"), browser.text("tbody tr"));
    browser.click("th:nth-child(2) button");
    browser.click("th:nth-child(2) button");
    browser.click("tbody a");
    assertEquals("QT report: r20", browser.text("h1"));
    browser.click("nav a");
    assertEquals("Worklist", browser.text("h1"));
  }
}
