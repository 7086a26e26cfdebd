package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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
    return Ecgs.write(file, ecg.withLeads(2).withRrSdMs(30).withNoiseMv(0.02));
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
    browser.drag("mouse", "[data-mark=end]", 30);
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
    assertTrue(corrected.contains("\"reader\":\"R1, <b>\""), corrected);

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
    awaitOpen("r20");
    browser.press("a");
    awaitOpen("r19");
    browser.press(Browser.RIGHT.repeat(30) + ".");
    awaitOpen("r18");
    browser.click("nav a");
    assertEquals("2 read, 19 to go", browser.text(".progress"));
    String worked = browser.text(".worklist tbody");
    assertTrue(worked.matches("(?s).*r20.*accepted.*r19.*corrected.*r18.*"), worked);

    Path corrections = saved();
    Path summary = folder.resolve("summary.csv");
    Run.ok(
        "measure",
        folder.resolve("many/r19.hea"),
        folder.resolve("many/r20.hea"),
        "--corrections",
        corrections,
        "--summary",
        summary);
    assertEquals(List.of("t_end", "accepted"), Run.column(summary, "corrected"));
    assertEquals(
        Double.parseDouble(Run.column(summary, "qt_ms").get(0)),
        Double.parseDouble(browser.text(".changed td:nth-child(5)")),
        0.51);
    browser.open(report);
    load(corrections);
    browser.click("th:nth-child(2) button");
    browser.click("th:nth-child(2) button");
    assertEquals(worked, browser.text(".worklist tbody"));
  }

  private static void awaitOpen(String name) throws Exception {
    Browser.await(
        () ->
            browser
                .evaluate("(document.querySelector('.open h1') || {}).textContent")
                .equals("QT report: " + name));
  }

  private static Path opened(String name, SyntheticEcg ecg, Object... flags) throws Exception {
    Path record = write(folder.resolve(name).resolve(name + ".hea"), ecg);
    Path report = folder.resolve(name + ".html");
    Run.ok(
        Stream.concat(Stream.of("measure", record, "--report", report), Stream.of(flags))
            .toArray());
    browser.open(report);
    awaitOpen(name);
    return record;
  }

  @Test
  void aTouchDragsAndTheHeadlineAndBracketsFollow() throws Exception {
    opened("touch", SyntheticEcg.withDefaults());
    double automatic = onPage(3);
    double bracket = Double.parseDouble(browser.text(".bracket:nth-of-type(3) .value"));
    browser.drag("touch", "[data-mark=end]", 60);
    browser.click("[name=later]");
    double moved = onPage(3) - automatic;
    assertTrue(moved > 50, "moved by " + moved);
    assertEquals(onPage(3), Run.number(browser.text(".tile.qt b"), ""), 0.51);
    assertEquals(
        bracket + moved, Double.parseDouble(browser.text(".bracket:nth-of-type(3) .value")), 1.1);
    browser.press("l");
    assertEquals(
        "1",
        browser.evaluate(
            "[...document.querySelectorAll('.stage .faint, .stage .bold')].filter(path => getComputedStyle(path).display !== 'none').length"));
    browser.press("r");
    assertEquals(automatic, onPage(3));
    assertFalse(asksBeforeLeaving());
  }

  @Test
  void aBeatsOwnCorrectionNeverBecomesTheTemplateAndNamesStayWithTheirLines() throws Exception {
    Path record = opened("own", SyntheticEcg.withDefaults());
    double automatic = onPage(3);
    browser.click("[name=template]");
    browser.press(Browser.RIGHT.repeat(20));
    Path unnamed = saved();
    browser.click("[name=template]");
    browser.press(Browser.RIGHT);
    assertEquals("", browser.text(".message"));
    assertEquals(automatic + 1, onPage(3), 1);

    opened("own", SyntheticEcg.withDefaults());
    load(unnamed);
    browser.press("nx");
    browser.type("[name=reader]", "R2");
    Path both = saved();
    assertEquals(List.of("", "R2"), Run.column(both, "reader"));
    assertPageShows(Run.ok("measure", record, "--json", "--corrections", both));
  }

  @Test
  void anUnmeasurableEcgCanBeMarkedByHand() throws Exception {
    Path record = opened("brief", SyntheticEcg.withDefaults().withSeconds(2.2));
    assertEquals("-", browser.text(".values tr:nth-child(3) td:last-child"));
    browser.press(Browser.RIGHT);
    assertPageShows(Run.ok("measure", record, "--json", "--corrections", saved()));
    assertEquals(
        "none", browser.evaluate("getComputedStyle(document.querySelector('.grave')).display"));
  }

  @Test
  void aPointOfTheTrendOpensItsWindow() throws Exception {
    opened("holter", SyntheticEcg.withDefaults().withSeconds(150), "--window", 30);
    assertTrue(
        browser.text(".longest").matches("The longest QTcF is \\d+ ms, in the window from 0:0.*"));
    browser.click("g.target:nth-of-type(4) path");
    assertEquals("The window from 0:01:30", browser.text(".review h2"));
    assertTrue(browser.text(".stage .lead").matches("0:01:[345]\\d"));
    assertTrue(
        Integer.parseInt(browser.evaluate("document.querySelectorAll('.context .bracket').length"))
            > 5);
  }

  @Test
  void thePageAgreesWithTheCommandOnEveryNoisyHandheldRecord() throws Exception {
    Path labels = RealData.folder().resolve("handheld.csv");
    Table table = Table.read(labels, ReadOptions.withDefaults());
    List<Object> args =
        new ArrayList<>(
            List.of(
                "measure",
                "--report",
                folder.resolve("noisy.html"),
                "--summary",
                folder.resolve("noisy.csv")));
    IntStream.range(0, table.rowCount())
        .filter(row -> table.text(row, 1).equals("noisy"))
        .forEach(row -> args.add(labels.resolveSibling("handheld").resolve(table.text(row, 0))));
    Run.ok(args.toArray());
    browser.open(folder.resolve("noisy.html"));
    List<String> names = Run.column(folder.resolve("noisy.csv"), "record");
    List<String> qtcs = Run.column(folder.resolve("noisy.csv"), "qtcf_ms");
    for (int i = 0; i < names.size(); i++) {
      browser.evaluate("location.hash = 'result-" + i + "'");
      awaitOpen(names.get(i));
      String shown =
          browser.evaluate(
              "(document.querySelector('.values tr:nth-child(4) td:last-child') || {textContent: '-'}).textContent");
      assertEquals(
          qtcs.get(i).isEmpty() ? Double.NaN : Double.parseDouble(qtcs.get(i)),
          shown.equals("-") ? Double.NaN : Double.parseDouble(shown),
          0.06,
          names.get(i));
    }
  }
}
