package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.github.ecgqt.synthetic.SyntheticEcg;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** After seeded edits, the page shows what a report that is made from the saved file shows. */
class NoStaleNumberTest extends PageTest {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
  private static final int ROUNDS = 3;
  private static final int EDITS = 5;

  /**
   * All that claims to follow the reader. The command's notes go on with values that the reason has
   * too.
   */
  private static final String SHOWN =
      """
      (() => {
        const article = document.querySelector('.open');
        const texts = selector => [...article.querySelectorAll(selector)]
          .filter(element => element.getClientRects().length > 0 || element.matches('title'))
          .map(element => element.textContent);
        const row = document.querySelector('.worklist a[href="#result-0"]').closest('tr');
        return [
          ...texts('.tile b, .tile.rate b + span, .tile.qrs b + span, .category, .longest, .trend title'),
          ...texts('.notes .note').map(note => note.replace(/ QT is \\d.*/, '')),
          ...texts('.bracket:not(.automatic *, .review *) .value'),
          ...texts('.values tr:nth-child(n+3):nth-child(-n+6) td'),
          ...[...row.cells].slice(3).map(cell => cell.textContent.replace(/(not measurable): [^;]*/, '$1')),
        ].join('\\n');
      })()
      """;

  @ParameterizedTest
  @CsvSource({
    "1, 10, ''",
    "2, 2.2, ''",
    "3, 150, --window 30",
    "4, 150, --from 40 --to 100 --window 20",
    "5, 10, --age 1 --method neural-tangent"
  })
  void onSyntheticEcgs(long seed, double seconds, String flags) throws Exception {
    compare(
        seed,
        write(
            folder.resolve("s" + seed + "/ecg.hea"),
            SyntheticEcg.withDefaults().withSeconds(seconds).withEctopicEvery(9)),
        flags);
  }

  @ParameterizedTest
  @CsvSource({
    "6, qtdb/sele0114, --window 60",
    "7, ptbxl/08032_hr, ''",
    "8, mitdb/208, --from 600 --to 780 --window 60",
    "9, long-qt/07552_hr, --sex female",
    "10, nstdb/em, --lead 1 --to 40"
  })
  void onRealEcgs(long seed, String record, String flags) throws Exception {
    compare(seed, RealData.folder().resolve(record + ".hea"), flags);
  }

  @Test
  void inAPartThatATemplateReachesFromOutside() throws Exception {
    SyntheticEcg ecg = SyntheticEcg.withDefaults().withSeconds(100);
    opened("outside", ecg);
    double automatic = onPage(3);
    browser.press(Browser.RIGHT.repeat(30));
    Path template = saved();
    double seconds = Double.parseDouble(Run.column(template, "r_peak").get(0)) / 500;
    List<Object> part = seconds < 50 ? List.of("--from", 55) : List.of("--to", 45);

    opened("outside", ecg, part.toArray());
    load(template);
    assertEquals("- ms", browser.text(".tile.qt b"));

    Path record = opened("outside", ecg, part.get(0), part.get(1), "--corrections", template);
    assertEquals(automatic + 30, onPage(3), 2);
    browser.press(Browser.RIGHT.repeat(10));
    assertEquals(automatic + 40, onPage(3), 2);
    Path both = saved();
    assertEquals(List.of("template", "window"), Run.column(both, "scope"));
    assertPageShows(
        Run.ok("measure", record, part.get(0), part.get(1), "--json", "--corrections", both));
  }

  /** Each round goes on from the last one's report. A second ECG makes it a worklist. */
  private static void compare(long seed, Path record, String flags) throws Exception {
    Path other =
        write(
            folder.resolve("other/other.hea"),
            SyntheticEcg.withDefaults().withSeconds(flags.contains("600") ? 610 : 50));
    Path report = folder.resolve("seeded.html");
    List<Object> command = new ArrayList<>(List.of("measure", record, other, "--report", report));
    command.addAll(flags.isEmpty() ? List.of() : List.of(flags.split(" ")));
    SplittableRandom random = new SplittableRandom(seed);
    String before = shownAfter(command, report);
    for (int round = 0; round < ROUNDS; round++) {
      browser.drag(
          "mouse", ".open [data-mark=end]", random.nextInt(20, 90) * (round == 1 ? -1 : 1));
      for (int edit = 0; edit < EDITS; edit++) {
        edit(random);
      }
      String edited = browser.evaluate(SHOWN);
      assertNotEquals(before, edited);
      assertEquals(
          "0",
          browser.evaluate("document.querySelectorAll('.open .automatic h2 .stale:empty').length"));
      before =
          shownAfter(
              Stream.concat(command.stream(), Stream.of("--corrections", saved())).toList(),
              report);
      assertAlike(before, edited);
    }
  }

  private static String shownAfter(List<Object> command, Path report) throws Exception {
    Run.ok(command.toArray());
    browser.open(report);
    browser.evaluate("location.hash = 'result-0'");
    Browser.await(
        () -> browser.evaluate("!!document.querySelector('.open .values tr')").equals("true"));
    return browser.evaluate(SHOWN);
  }

  /** Half of the edits are among the last places, which are any windows. */
  private static void edit(SplittableRandom random) throws Exception {
    browser.evaluate(
        "(list => { list.selectedIndex = "
            + (random.nextBoolean()
                ? "Math.max(0, list.length - 1 - " + random.nextInt(4) + ")"
                : random.nextInt(12) + " % list.length")
            + "; list.dispatchEvent(new Event('change')); })(document.querySelector('.open [name=place]'))");
    if (random.nextInt(4) == 0) {
      browser.evaluate("document.querySelector('.open [name=template]').click()");
    }
    switch (random.nextInt(6)) {
      case 0 -> browser.press("x");
      case 1 -> browser.press("tr");
      case 2 -> browser.drag("mouse", ".open [data-mark=onset]", random.nextInt(-30, 10));
      default -> browser.drag("mouse", ".open [data-mark=end]", random.nextInt(-80, 120));
    }
  }

  /** The page has its marks to a hundredth of a sample, so a number may round the other way. */
  private static void assertAlike(String command, String page) {
    assertEquals(NUMBER.matcher(command).replaceAll("#"), NUMBER.matcher(page).replaceAll("#"));
    List<String> expected = NUMBER.matcher(command).results().map(found -> found.group()).toList();
    List<String> actual = NUMBER.matcher(page).results().map(found -> found.group()).toList();
    for (int i = 0; i < expected.size(); i++) {
      assertEquals(
          Double.parseDouble(expected.get(i)),
          Double.parseDouble(actual.get(i)),
          expected.get(i).contains(".") ? 0.11 : 1,
          command + "\nagainst\n" + page);
    }
  }
}
