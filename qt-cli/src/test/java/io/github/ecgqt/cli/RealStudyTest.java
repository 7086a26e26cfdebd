package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealStudyTest {
  private static final String TABLE = "drug-study/SCR-002.Clinical.Data.csv";

  private static Path table(String name) {
    return RealData.folder().resolve("study-tables").resolve(name);
  }

  @ParameterizedTest
  @CsvSource({
    "Dofetilide,79.10,2.5",
    "Quinidine,78.37,2",
    "Ranolazine,12.57,7",
    "Verapamil,4.97,1"
  })
  void reproducesThePublishedPeaks(String drug, double peakMs, double hours) {
    String out = Run.ok("study", RealData.folder().resolve(TABLE));
    assertEquals(peakMs, Run.number(out, drug + ".*?Peak ddQTc"), 0.05);
    assertEquals(hours, Run.number(out, drug + ".*? ms at"));
  }

  @Test
  void theMixedModelAgreesWithLme4() throws IOException {
    String json = Run.ok("study", RealData.folder().resolve(TABLE), "--json");
    Path expected = RealData.folder().resolve("drug-study/expected-mixed-model.csv");
    List<String> drugs = Run.column(expected, "treatment");
    assertEquals(4, drugs.size());
    Map<String, String> fields =
        Map.of(
            "rows",
            "rows",
            "at_cmax_ms",
            "at_cmax_ms.*?value",
            "low_ms",
            "at_cmax_ms.*?lower_90",
            "high_ms",
            "at_cmax_ms.*?upper_90",
            "residual_sd_ms",
            "residual_sd_ms",
            "treatment_effect_ms",
            "treatment_effect_ms.*?value");
    for (Map.Entry<String, String> field : fields.entrySet()) {
      for (int i = 0; i < drugs.size(); i++) {
        assertEquals(
            Double.parseDouble(Run.column(expected, field.getKey()).get(i)),
            Run.number(json, drugs.get(i) + ".*?mixed_model.*?" + field.getValue() + "\":"),
            0.1,
            drugs.get(i) + " " + field.getKey());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"thousands.csv", "thousands-german.csv", "letter-case.csv"})
  void anotherFormOfATableGivesTheSameResult(String name) {
    assertEquals(
        Run.ok("study", table("clean.csv")).toLowerCase(Locale.ROOT),
        Run.ok("study", table(name)).toLowerCase(Locale.ROOT));
  }

  @Test
  void namesAnArmThatHasNoBaseline() {
    String err = Run.of("study", table("arm-without-baseline.csv")).err();
    assertTrue(
        err.contains("lines 7-9, 11-13") && err.contains("whole treatment 'Dofetilide'"), err);
  }

  @Test
  void asksForTheCodePage() {
    Path table = table("cyrillic-code-page.csv");
    assertTrue(Run.of("study", table).err().contains("--encoding"));
    assertTrue(
        Run.ok("study", table, "--encoding", "windows-1251")
            .codePoints()
            .anyMatch(c -> Character.UnicodeScript.of(c) == Character.UnicodeScript.CYRILLIC));
  }
}
