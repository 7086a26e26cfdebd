package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FhirAndExcelTest {
  private static final String SAMPLED =
      """
      {"code": {"coding": [{"code": "131330"}]}, "valueSampledData": {"origin": {"value": 10, "code": "uV"},
       "factor": 2, "period": 4, "dimensions": 1, "data": "%s"}}""";
  static final String FHIR =
      """
      {"entry": [{"resource": {"subject": {"display": "%s"}, "effectiveDateTime": "2020-01-02T03:04:05+01:00",
       "component": [%s, %s], "resourceType": "Observation"}}], "resourceType": "Bundle"}"""
          .formatted(CartSamples.PATIENT, SAMPLED.formatted("0 5 E"), SAMPLED.formatted("-5 495"));

  /** Its parts are stored as they are, so that a mutation reaches the XML. */
  static byte[] workbook(String rows) throws IOException {
    Map<String, String> parts =
        new TreeMap<>(
            Map.of(
                "xl/workbook.xml",
                    "<workbook xmlns:r='r'><sheets><sheet r:id='a'/><sheet r:id='b'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                    "<Relationships><Relationship Id='a' Target='notes.xml'/><Relationship Id='b' Target='/xl/s.xml'/></Relationships>",
                "xl/notes.xml", "<worksheet/>",
                "xl/sharedStrings.xml",
                    "<sst><si><t>time</t></si><si><r><t>V</t></r><r><t>5</t></r></si></sst>",
                "xl/styles.xml",
                    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='hh:mm:ss.000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/s.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(rows.length() > 10_000 ? 9 : 0);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(Samples.latin(part.getValue()));
      }
    }
    return bytes.toByteArray();
  }

  static byte[] workbook() throws IOException {
    return workbook(
        "<row r='2'><c r='A2' t='s'><v>0</v></c><c r='B2' t='s'><v>1</v></c></row>"
            + IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        "<row><c s='1'><v>"
                            + (0.5 + i * 0.004 / 86_400)
                            + "</v></c>"
                            + (i == 2 ? "" : "<c><v>1.00" + i + "</v></c>")
                            + "</row>")
                .collect(Collectors.joining()));
  }

  @Test
  void aLeadMaySpanSeveralComponentsOfABundlesObservation() throws IOException {
    try (Recording recording = Samples.open("r", Samples.latin(FHIR))) {
      assertEquals(List.of(new Channel("II", "mV", 250, 5)), recording.channels());
      assertArrayEquals(new double[] {0.01, 0.02, Double.NaN, 0, 1}, recording.read(0), 1e-12);
      assertEquals(Optional.of(LocalDateTime.of(2020, 1, 2, 3, 4, 5)), recording.start());
    }
  }

  @Test
  void fhirMayBeXmlWithInterleavedLeads() throws IOException {
    String xml =
        "<Observation xmlns='http://hl7.org/fhir'><valueSampledData><origin><value value='0'/></origin><interval value='0.002'/><intervalUnit value='s'/><dimensions value='2'/><data value='1 2 3 4'/></valueSampledData></Observation>";
    try (Recording recording = Samples.open("r", Samples.latin(xml))) {
      assertEquals(500, recording.channels().get(1).fs());
      assertArrayEquals(new double[] {2, 4}, recording.read(1));
    }
  }

  @Test
  void theLargestSheetIsARecordingOrATable(@TempDir Path folder) throws IOException {
    try (Recording recording = Samples.open("r", workbook())) {
      assertEquals(List.of(new Channel("V5", "", 250, 4)), recording.channels());
      assertArrayEquals(new double[] {1, 1.001, Double.NaN, 1.003}, recording.read(0));
    }
    Table table =
        Table.read(Files.write(folder.resolve("t.xlsx"), workbook()), ReadOptions.withDefaults());
    assertEquals(List.of("time", "V5"), table.columns());
    assertEquals(1.001, table.number(1, 1));
    assertEquals(4, table.line(1));
  }

  @Test
  void eachHasItsLimits() {
    Samples.assertRefused(
        "nesting",
        () -> Samples.open("r", Samples.latin("{\"valueSampledData\":" + "[".repeat(9999))));
    Samples.assertRefused("nesting", () -> Samples.open("r", workbook("<a>".repeat(99))));
    Samples.assertRefused("rows", () -> Samples.open("r", workbook("<row r='99999999'/>")));
    Samples.assertRefused(
        "inflated",
        () -> Samples.open("r", workbook(("<!--" + " ".repeat(1 << 20) + "-->").repeat(30))));
  }

  @Test
  void otherJsonIsToldWhatItIs() {
    Samples.assertRefused(
        "JSON, but no FHIR", () -> Samples.open("r", Samples.latin("{\"ecg\": [1, 2, 3]}")));
    Samples.assertRefused(
        "no sampled data",
        () -> Samples.open("r", Samples.latin("{\"resourceType\": \"Patient\"}")));
  }
}
