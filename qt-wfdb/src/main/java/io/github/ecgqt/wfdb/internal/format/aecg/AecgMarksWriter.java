package io.github.ecgqt.wfdb.internal.format.aecg;

import io.github.ecgqt.wfdb.AnnotatedBeat;
import io.github.ecgqt.wfdb.AnnotationSet;
import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.io.IOException;
import java.io.Writer;

/** Writes annotation sets in aECG's XML. */
final class AecgMarksWriter {
  private final Writer out;
  private final double fs;

  AecgMarksWriter(Writer out, double fs) {
    this.out = out;
    this.fs = fs;
  }

  /**
   * Writes one set.
   *
   * @param lead the code element of its lead, or empty for all
   * @param software the device's name for it, or empty
   */
  void write(AnnotationSet set, String lead, String software) throws IOException {
    String author =
        switch (set.author()) {
          case DEVICE ->
              software.isEmpty()
                  ? "<assignedDevice/>"
                  : "<assignedDevice><softwareName>"
                      + software
                      + "</softwareName></assignedDevice>";
          case PERSON -> "<assignedPerson/>";
          case UNKNOWN -> "";
        };
    out.write("<subjectOf><annotationSet>\n");
    if (!author.isEmpty()) {
      out.write(
          "<author><assignedEntity><assignedAuthorType>"
              + author
              + "</assignedAuthorType></assignedEntity></author>\n");
    }
    Measurements stated = set.measurements();
    out.write(quantity("HEART_RATE", stated.heartRateBpm(), "/min"));
    out.write(quantity("TIME_PD_QT", stated.qtMs(), "ms"));
    out.write(quantity(software.isEmpty() ? "TIME_PD_QTc" : "TIME_PD_QTcB", stated.qtcMs(), "ms"));
    out.write(quantity("TIME_PD_QRS", stated.qrsMs(), "ms"));
    out.write(quantity("TIME_PD_PR", stated.prMs(), "ms"));
    for (int i = 0; i < set.beats().size(); i++) {
      AnnotatedBeat beat = set.beats().get(i);
      String type = set.beatTypes().get(i);
      String waves =
          wave("PWAVE", beat.p(), lead)
              + wave("QRSWAVE", beat.qrs(), lead)
              + wave("TWAVE", beat.t(), lead);
      out.write(
          annotation(
              "BEAT",
              AecgWriter.code(
                      "value xsi:type=\"CE\"",
                      "MDC_ECG_BEAT" + (type.isEmpty() ? "" : "_" + type),
                      "")
                  + "\n"
                  + waves
                  + quantity("TIME_PD_QT", ms(beat.t().end() - beat.qrs().onset()), "ms")));
    }
    out.write("</annotationSet></subjectOf>\n");
  }

  private double ms(double samples) {
    return 1000 * samples / fs;
  }

  private static String annotation(String code, String content) {
    return "<component><annotation>"
        + AecgWriter.code("code", "MDC_ECG_" + code, "")
        + content
        + "</annotation></component>\n";
  }

  private static String quantity(String code, double value, String unit) {
    return Double.isNaN(value)
        ? ""
        : annotation(code, amount("value xsi:type=\"PQ\"", value, unit));
  }

  private static String amount(String element, double value, String unit) {
    return Double.isNaN(value)
        ? ""
        : "<" + element + " value=\"" + CsvCells.number(value, 3) + "\" unit=\"" + unit + "\"/>";
  }

  private String wave(String kind, AnnotatedBeat.Span span, String lead) {
    String bounds = amount("low", ms(span.onset()), "ms") + amount("high", ms(span.end()), "ms");
    String content =
        bounds.isEmpty() ? "" : region("<value xsi:type=\"IVL_PQ\">" + bounds + "</value>", lead);
    if (!Double.isNaN(span.peak())) {
      content +=
          annotation(
              "WAVC_TYPE",
              waveValue("PEAK")
                  + region(amount("value xsi:type=\"PQ\"", ms(span.peak()), "ms"), lead));
    }
    return content.isEmpty() ? "" : annotation("WAVC", waveValue(kind) + content);
  }

  private static String waveValue(String kind) {
    return AecgWriter.code("value xsi:type=\"CE\"", "MDC_ECG_WAVC_" + kind, "");
  }

  private static String region(String times, String lead) {
    return "<support><supportingROI>"
        + AecgWriter.code("code", "ROIPS", "")
        + "<component><boundary>"
        + AecgWriter.code("code", "TIME_RELATIVE", "")
        + times
        + "</boundary></component>"
        + (lead.isEmpty() ? "" : "<component><boundary>" + lead + "</boundary></component>")
        + "</supportingROI></support>";
  }
}
