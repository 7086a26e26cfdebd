package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandTest {
  @TempDir Path folder;
  private Path record;

  private Path write(String name, SyntheticEcg ecg, String... names) throws IOException {
    double[][] leads = ecg.withLeads(names.length).withNoiseMv(0.005).generate().leads();
    Recordings.write(
        Recordings.of(
            name,
            Stream.of(names).map(lead -> new Channel(lead, "mV", 500, leads[0].length)).toList(),
            leads),
        folder.resolve(name));
    return folder.resolve(name);
  }

  @BeforeEach
  void writeRecord() throws IOException {
    record =
        write(
            "rec.hea",
            SyntheticEcg.withDefaults().withHeartRateBpm(75).withQtMs(400),
            "II",
            "V5",
            "RESP");
  }

  @Test
  void printsTheSummaryInAnyLocale() {
    Locale before = Locale.getDefault();
    String plain = Run.ok("measure", record, "--json");
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertEquals(plain, Run.ok("measure", record, "--json"));
    } finally {
      Locale.setDefault(before);
    }
    String out = Run.ok("measure", folder.resolve("rec"));
    assertTrue(out.startsWith("rec: leads II, V5; 10 s at 500 Hz"), out);
    assertEquals(75, Run.number(out, "Heart rate"));
    assertEquals(447, Run.number(out, "QTc Bazett"), 12);
    assertEquals(Run.number(out, "  QT "), Run.number(plain, "\"qt_ms\":"), 0.5);
  }

  @Test
  void writesThePromisedColumns() throws IOException {
    Path beats = folder.resolve("b.csv");
    Path summary = folder.resolve("s.csv");
    Path trend = folder.resolve("t.csv");
    Run.ok(
        "measure", record, "--beats", beats, "--summary", summary, "--trend", trend, "--window", 5);
    assertTrue(
        Files.readString(beats)
            .startsWith("record,channel,lead,r_peak,qrs_onset,t_peak,t_end,rr_ms,qt_ms,status,"));
    assertTrue(
        Files.readString(summary)
            .startsWith("record,channel,lead,beats,heart_rate_bpm,qt_ms,qtcb_ms,qtcf_ms,"));
    assertEquals(List.of("", "800"), Run.column(beats, "rr_ms").subList(0, 2));
    assertEquals(List.of(""), Run.column(summary, "channel"));
    assertEquals(List.of("0", "5"), Run.column(trend, "start_s"));
    Run.ok(
        "measure",
        record,
        "--per-lead",
        "--lead",
        "v5",
        "--lead",
        0,
        "--method",
        "int",
        "--summary",
        summary);
    assertEquals(List.of("1", "0"), Run.column(summary, "channel"));
  }

  @Test
  void eachFaultIsOneLine() throws IOException {
    Run.of("measure", folder.resolve("none")).assertFailed(1, "none", "no such file");
    Run.of("measure", record, "--lead", "V9").assertFailed(2, "rec.hea", "V9", "II (0)");
    Run.of("measure", record, "--fs", 0).assertFailed(2, "--fs");
    Run.of("measure", record, "--method", "best").assertFailed(2, "best", "neural");
    Run.of("measure", record, "--beats", folder.resolve("no/b.csv")).assertFailed(1, "b.csv");
    Run.of("convert", record, "out.xyz").assertFailed(2, ".edf");
    Run.of().assertFailed(2, "--help");
    Files.write(folder.resolve("rec.dat"), new byte[100]);
    Run.of("info", record).assertFailed(1, "rec.dat", "truncated");
  }

  @Test
  void aFolderFinishesInOrderDespiteABadFile() throws IOException {
    write("z.edf", SyntheticEcg.withDefaults(), "ECG");
    write("a.csv", SyntheticEcg.withDefaults().withSeconds(0.4), "ECG");
    Files.writeString(folder.resolve("bad.csv"), "nothing here");
    for (int run = 0; run < 2; run++) {
      Run.of("measure", folder, "--summary", folder.resolve("s.csv")).assertFailed(1, "bad.csv");
    }
    assertEquals(List.of("a", "rec", "z"), Run.column(folder.resolve("s.csv"), "record"));
    assertEquals(
        "no beats were found", Run.column(folder.resolve("s.csv"), "not_measurable").get(0));
  }

  @Test
  void neverReplacesAnInputOrReferenceMarks() throws IOException {
    Path reference = folder.resolve("rec.atr");
    new AnnotationFile(List.of(), List.of(new Annotation(5, 1, 0, 0, 0, ""))).write(reference);
    for (String name : List.of("rec.hea", "rec.dat", "rec.atr")) {
      Run.of("measure", record, "--beats", folder.resolve(name)).assertFailed(1, "never replaced");
    }
    Run.of("measure", record, "--annotate", "atr", "--summary", folder.resolve("s.csv"))
        .assertFailed(1, "never replaced");
    Run.of("convert", record, record).assertFailed(1, "never replaced");
    assertEquals(1, AnnotationFile.read(reference).annotations().size());
    assertEquals(Set.of("rec.hea", "rec.dat", "rec.atr"), Set.of(folder.toFile().list()));
  }

  @Test
  void annotatesAndEvaluatesItsOwnMarks() throws IOException {
    for (int run = 0; run < 2; run++) {
      Run.ok("measure", record, "--lead", "II", "--annotate", "q1c");
    }
    assertEquals(12, MarkConversion.read(folder.resolve("rec.q1c")).size());
    String json =
        Run.ok("evaluate", folder, "--json", "--noise", "--report", folder.resolve("e.html"));
    assertEquals(0.5, Run.number(json, "\"channel 0\".*?\"mae150\":"), 0.5);
    assertEquals(100, Run.number(json, "mains_50.*?\"measured_pct\":"));
    assertTrue(Files.readString(folder.resolve("e.html")).contains("Bland-Altman"));
  }

  @Test
  void convertingKeepsTheMeasurement() {
    for (String name : List.of("copy.csv", "copy.edf", "copy.hea")) {
      Run.ok("convert", record, folder.resolve(name));
      assertEquals(
          Run.number(Run.ok("measure", record, "--json"), "\"qt_ms\":"),
          Run.number(Run.ok("measure", folder.resolve(name), "--json"), "\"qt_ms\":"),
          0.05);
    }
    assertTrue(
        Run.ok("info", folder.resolve("copy.edf"))
            .matches("(?s)copy: EDF, 10 s.*RESP +mV +no +500 Hz +5000 +0\n"));
  }

  @Test
  void textFromAFileStaysText() throws IOException {
    Run.ok(
        "measure",
        write("x.hea", SyntheticEcg.withDefaults(), "=<b>\"ECG\""),
        "--summary",
        folder.resolve("s.csv"),
        "--report",
        folder.resolve("r.html"));
    assertEquals(List.of("'=<b>\"ECG\""), Run.column(folder.resolve("s.csv"), "lead"));
    String page = Files.readString(folder.resolve("r.html"));
    assertTrue(page.contains("&#x3D;&lt;b&gt;&quot;ECG"));
    assertFalse(
        page.contains("<b>\"ECG")
            || page.contains("http")
            || page.replaceAll("(?s)<script>.*?</script>", "").contains("NaN"));
  }

  @Test
  void aFlatLineIsReadAndNotMeasurable() throws IOException {
    Path flat = Files.writeString(folder.resolve("flat.txt"), "0\n".repeat(3000));
    assertTrue(
        Run.ok("measure", flat, "--fs", 250, "--report", folder.resolve("r.html"))
            .contains("not measurable: no beats"));
    assertTrue(Files.readString(folder.resolve("r.html")).contains("QT is not measurable"));
  }

  @Test
  void theDemoFindsItsTrueQt() throws IOException {
    String out = Run.ok("demo", "--report", folder.resolve("d.html"));
    assertEquals(Run.number(out, "true QT is"), Run.number(out, "  QT "), 8);
    assertTrue(Files.readString(folder.resolve("d.html")).contains("Median beats"));
  }

  @Test
  void studiesRecordingsUnderTheUsersColumnNames() throws IOException {
    StringBuilder table = new StringBuilder("Proband;Arm;Stunde;Datei\n");
    for (int i = 0; i < 12; i++) {
      write(
          i + ".edf",
          SyntheticEcg.withDefaults()
              .withSeed(i)
              .withQtMs(380 + 10 * (i / 4) + (i % 4 == 3 ? 20 : 0)),
          "II");
      table
          .append(i / 4)
          .append(i % 4 < 2 ? ";sugar;" : ";drug;")
          .append(i % 2 == 0 ? "-0,5;" : "2,5;")
          .append(i)
          .append(".edf\n");
    }
    Path file = Files.writeString(folder.resolve("study.csv"), table);
    assertEquals(
        20,
        Run.number(
            Run.ok(
                "study",
                file,
                "--subject",
                "proband",
                "--treatment",
                "Arm",
                "--time",
                "Stunde",
                "--recording",
                "Datei",
                "--placebo",
                "sugar",
                "--report",
                folder.resolve("s.html")),
            "Peak ddQTc"),
        2.5);
    Run.of("study", file).assertFailed(2, "--subject", "Proband");
  }
}
