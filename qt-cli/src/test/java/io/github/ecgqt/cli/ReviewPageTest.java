package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in a real browser, against the command. */
class ReviewPageTest extends PageTest {
  private static final String NAME = "=a,\"b<img src=x onerror=alert(1)><!--<script>";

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

    double window = onPage(7);
    double whole = onPage(3);
    browser.press(Browser.RIGHT.repeat(40));
    assertEquals(window + 40, onPage(7), 0.11);
    assertEquals(whole, onPage(3), 5);
    assertTrue(browser.text(".longest").contains("from 0:01:30"), browser.text(".longest"));
    Path corrections = saved();
    assertEquals(List.of("window"), Run.column(corrections, "scope"));
    assertEquals(List.of("45000"), Run.column(corrections, "from"));
    assertEquals(List.of("60000"), Run.column(corrections, "to"));

    browser.evaluate("document.querySelector('g.target').focus()");
    browser.press(Browser.RIGHT + "\uE007");
    assertEquals("The window from 0:00:30", browser.text(".review h2"));
  }

  @Test
  void aLineKeepsItsReaderUntilItsMarkChanges() throws Exception {
    opened("two", SyntheticEcg.withDefaults().withFs(257));
    browser.press(Browser.RIGHT.repeat(7) + Browser.LEFT.repeat(7));
    assertFalse(asksBeforeLeaving());
    browser.press(Browser.RIGHT.repeat(5));
    browser.type("[name=reader]", "R1");
    browser.click("h1");
    browser.press("n" + Browser.RIGHT + "a");
    browser.type("[name=reader]", "\uE0032");
    browser.click("h1");
    browser.press("p" + Browser.RIGHT + Browser.LEFT + "n" + Browser.RIGHT + "a");
    Path corrections = saved();
    assertEquals(List.of("template", "beat", "accept", "accept"), Run.column(corrections, "scope"));
    assertEquals(List.of("R1", "R2", "R1", "R2"), Run.column(corrections, "reader"));
    assertEquals("Corrected by R1, R2. Accepted by R1, R2.", browser.text(".running .readers"));
  }

  @Test
  void aCorrectedTwelveLeadEcgPrintsOnTwoSheets() throws Exception {
    Run.ok(
        "measure",
        RealData.folder().resolve("ptbxl/07967_hr.hea"),
        "--report",
        folder.resolve("print.html"));
    browser.open(folder.resolve("print.html"));
    awaitOpen("07967_hr");
    browser.press(Browser.RIGHT);
    assertEquals(2, browser.printedSheets());
  }

  @Test
  void onlyAnEcgThatWasSeenIsAccepted() throws Exception {
    for (String name : List.of("a", "b", "c")) {
      write(folder.resolve("three/" + name + ".hea"), SyntheticEcg.withDefaults().withSeconds(6));
    }
    Run.ok("measure", folder.resolve("three"), "--report", folder.resolve("three.html"));
    browser.open(folder.resolve("three.html"));
    browser.click("tbody a");
    awaitOpen("a");
    browser.type(".open [name=lead]", "aVR");
    assertEquals("0 read, 3 to go", browser.text(".progress"));
    browser.doubleClick("[name=accept]");
    awaitOpen("b");
    assertEquals("1 read, 2 to go", browser.text(".progress"));
    browser.press("a");
    awaitOpen("c");
    browser.press("u");
    awaitOpen("b");
    browser.press("u");
    awaitOpen("a");
    assertEquals("0 read, 3 to go", browser.text(".progress"));
  }

  @Test
  void loadRefusesLinesThatContradictEachOther() throws Exception {
    Path record = opened("clash", SyntheticEcg.withDefaults());
    browser.press(Browser.RIGHT);
    Path first = saved();
    browser.press(Browser.RIGHT);
    double shown = onPage(3);
    assertTrue(load(first).contains("line 2: it contradicts a correction on this page"));
    assertEquals(shown, onPage(3));

    Path both =
        Files.writeString(
            folder.resolve("both.csv"),
            Files.readString(first) + Files.readAllLines(saved()).get(1));
    Run.of("measure", record, "--corrections", both).assertFailed(1, "line 3");
    opened("clash", SyntheticEcg.withDefaults());
    assertTrue(load(both).contains("line 3: it contradicts line 2"));
    assertEquals("0 read, 1 to go", browser.text(".progress"));
  }

  @Test
  void aReportThatIsMadeAgainOffersEveryCorrectedBeat() throws Exception {
    SyntheticEcg ecg = SyntheticEcg.withDefaults().withSeconds(400);
    Path record = write(folder.resolve("long/long.hea"), ecg);
    Path beats = folder.resolve("long-beats.csv");
    Run.ok("measure", record, "--beats", beats);
    List<String> lines = new ArrayList<>(List.of("record,r_peak,qrs_onset,t_end,scope"));
    for (int beat : new int[] {50, 250}) {
      double end = Double.parseDouble(Run.column(beats, "t_end").get(beat));
      lines.add("long," + Run.column(beats, "r_peak").get(beat) + ",," + (end + 10) + ",template");
    }
    opened("long", ecg, "--corrections", Files.write(folder.resolve("two.csv"), lines));
    browser.press("n");
    assertEquals("Corrected beats: 1 of 2 (template)", browser.text(".review h2"));
    assertEquals(151, Run.number(browser.text(".place"), ""), 1);
    browser.press("rnr");
    assertEquals(List.of(), Files.readAllLines(saved()).stream().skip(1).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"semi", "corm", "pcam", "chesnokov"})
  void aMethodThatLearnsShowsNoQtUntilTheCommandHasRun(String method) throws Exception {
    SyntheticEcg ecg = SyntheticEcg.withDefaults().withSeconds(20);
    Path record = opened(method, ecg, "--method", method);
    browser.press(Browser.RIGHT.repeat(10));
    assertEquals("- ms", browser.text(".tile.qtcf b"));
    assertEquals("-", browser.text(".values tr:nth-child(3) td:last-child"));
    Path corrections = saved();
    opened(method, ecg, "--method", method, "--corrections", corrections);
    assertPageShows(
        Run.ok("measure", record, "--method", method, "--json", "--corrections", corrections));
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
