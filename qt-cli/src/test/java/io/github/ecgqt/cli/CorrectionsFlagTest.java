package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.AnnotationSet;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectionsFlagTest {
  private static final String HEADER = "record,r_peak,qrs_onset,t_end,scope,reader";
  private static final SyntheticRecording ECG =
      SyntheticEcg.withDefaults().withNoiseMv(0.005).withQtMs(400).generate();
  private static final int R = ECG.rPeaks()[4];
  @TempDir Path folder;

  private Path write(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Recordings.write(
        Recordings.of(
            "rec", List.of(new Channel("II", "mV", 500, ECG.lead(0).length)), ECG.leads()),
        file);
    return file;
  }

  private Path corrections(String... lines) throws IOException {
    return Files.write(folder.resolve("marks.csv"), List.of(lines));
  }

  /** It makes QT 430 ms. */
  private static String template(String record) {
    return record + "," + R + "," + (R - 20) + "," + (R + 195) + ",template,R1";
  }

  @Test
  void everyOutputSaysWhatChanged() throws IOException {
    Path beats = folder.resolve("beats.csv");
    Path summary = folder.resolve("summary.csv");
    String out =
        Run.ok(
            "measure",
            write("rec.hea"),
            "--corrections",
            corrections(HEADER, template("rec"), "rec," + ECG.rPeaks()[2] + ",,,reject,R2"),
            "--beats",
            beats,
            "--summary",
            summary,
            "--annotate",
            "qt",
            "--aecg",
            folder);
    assertTrue(out.contains("by R1, R2") && out.contains("1 rejected by a reader"), out);
    assertEquals(430, Double.parseDouble(Run.column(summary, "qt_ms").get(0)), 3);
    assertEquals(400, Double.parseDouble(Run.column(summary, "qt_automatic_ms").get(0)), 12);
    assertEquals(
        List.of("qrs_onset t_end rejected", "qrs_onset t_end"),
        Run.column(beats, "corrected").subList(2, 4));
    assertTrue(
        AnnotationFile.read(folder.resolve("rec.qt")).annotations().stream()
            .anyMatch(mark -> mark.aux().equals("reader: qrs_onset t_end")));
    try (Recording aecg = Recordings.open(folder.resolve("rec.xml"))) {
      assertEquals(
          List.of(AnnotationSet.Author.DEVICE, AnnotationSet.Author.PERSON),
          aecg.annotationSets().stream().map(AnnotationSet::author).toList());
      assertEquals(430, aecg.annotationSets().get(1).measurements().qtMs(), 3);
    }
  }

  @Test
  void aBadLineIsNamed() throws IOException {
    Path record = write("rec.hea");
    for (String bad :
        List.of(
            template("other"),
            template("rec") + "another reader",
            "rec," + (R + 200) + ",,,reject,",
            "rec," + R + "," + (R + 195) + "," + (R - 20) + ",beat,",
            "rec," + R + ",," + (R + 900) + ",beat,",
            "rec," + R + ",,,beat,",
            "rec," + R + ",,,drop,",
            "rec," + R + ",," + (R + 195) + ",window,",
            "rec," + R + ",,late,beat,")) {
      Run.of("measure", record, "--corrections", corrections(HEADER, template("rec"), bad))
          .assertFailed(1, "marks.csv", "line 3");
    }
  }

  @Test
  void anOutputNeverReplacesTheCorrections() throws IOException {
    Path marks = corrections(HEADER, template("rec"));
    Run.of("measure", write("rec.hea"), "--corrections", marks, "--summary", marks)
        .assertFailed(1, "never replaced");
  }

  @Test
  void aStudyTellsRecordingsOfOneNameApartByPath() throws IOException {
    write("before/rec.hea");
    write("after/rec.hea");
    Path table =
        Files.write(
            folder.resolve("study.csv"),
            List.of(
                "subject,treatment,time,recording",
                "a,placebo,0,before/rec.hea",
                "a,placebo,1,after/rec.hea"));
    Run.of("study", table, "--corrections", corrections(HEADER, template("rec")))
        .assertFailed(1, "line 2", "path");
    String out =
        Run.ok(
            "study",
            table,
            "--corrections",
            corrections(HEADER + ",path", template("rec") + ",after/rec.hea"));
    assertTrue(out.contains("was corrected by R1") && Run.number(out, "Peak dQTc") > 20, out);
  }

  @Test
  void theJsonRecordsTheMethodsSettingsAndOnsets() throws IOException {
    Path record = write("rec.hea");
    String json = Run.ok("measure", record, "--delineator", "martinez", "--json");
    assertTrue(json.contains("\"t_end_share\":0.4") && json.contains("\"own_onsets\":true"), json);
    assertNotEquals(
        Run.number(Run.ok("measure", record, "--method", "martinez", "--json"), "\"qt_ms\":"),
        Run.number(json, "\"qt_ms\":"));
    Run.of("measure", record, "--delineator", "tan").assertFailed(2, "martinez");
  }
}
