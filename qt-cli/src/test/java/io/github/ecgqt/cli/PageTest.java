package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.synthetic.SyntheticEcg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the report in a real browser share. */
abstract class PageTest {
  @TempDir static Path folder;
  static Browser browser;

  @BeforeEach
  void start() throws Exception {
    browser = browser == null ? new Browser(folder) : browser;
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      browser = null;
    }
  }

  static Path write(Path file, SyntheticEcg ecg) throws IOException {
    return Ecgs.write(file, ecg.withLeads(2).withRrSdMs(30).withNoiseMv(0.02));
  }

  static double onPage(int row) throws Exception {
    return Double.parseDouble(browser.text(".values tr:nth-child(" + row + ") td:last-child"));
  }

  static void assertPageShows(String json) throws Exception {
    assertEquals(Run.number(json, "\"qt_ms\":"), onPage(3), 0.1);
    assertEquals(Run.number(json, "\"qtcf_ms\":"), onPage(4), 0.1);
    assertEquals(Run.number(json, "\"qtcb_ms\":"), onPage(5), 0.1);
    assertEquals(Run.number(json, "\"beats_counted\":"), onPage(6));
  }

  static boolean asksBeforeLeaving() throws Exception {
    return browser
        .evaluate("window.dispatchEvent(new Event('beforeunload', {cancelable: true}))")
        .equals("false");
  }

  static Path saved() throws Exception {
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

  static String load(Path file) throws Exception {
    browser.evaluate("document.querySelector('.message').textContent = ''");
    browser.type("[name=file]", file.toString());
    Browser.await(() -> !browser.text(".message").isEmpty());
    return browser.text(".message");
  }

  static void awaitOpen(String name) throws Exception {
    Browser.await(
        () ->
            browser
                .evaluate("(document.querySelector('.open h1') || {}).textContent")
                .equals("QT report: " + name));
  }

  static Path opened(String name, SyntheticEcg ecg, Object... flags) throws Exception {
    Path record = write(folder.resolve(name).resolve(name + ".hea"), ecg);
    Path report = folder.resolve(name + ".html");
    Run.ok(
        Stream.concat(Stream.of("measure", record, "--report", report), Stream.of(flags))
            .toArray());
    browser.open(report);
    awaitOpen(name);
    return record;
  }
}
