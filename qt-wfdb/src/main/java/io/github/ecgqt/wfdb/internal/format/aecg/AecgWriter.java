package io.github.ecgqt.wfdb.internal.format.aecg;

import io.github.ecgqt.wfdb.AnnotationSet;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.PendingFile;
import io.github.ecgqt.wfdb.internal.frames.Extent;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes HL7 aECG. It names no subject and no trial: those identifiers are written as unknown, with
 * an extension since BioSig needs one.
 */
public final class AecgWriter {
  static final String SOFTWARE = "ecgqt";
  private static final String MEASURED = "<!-- Measured by " + SOFTWARE + " -->";
  private static final String NO_SUBJECT =
      "<trialSubject><id nullFlavor=\"UNK\" extension=\"unknown\"/>";
  private static final int HEAD_BYTES = 2048;
  private static final int BLOCK = 1 << 14;
  private static final int DIGITS_PER_LINE = 25;
  private static final int MARKS_PER_BEAT = 10;
  private static final double LARGEST_DIGIT = 1e9;
  private static final Pattern CODED_LEAD = Pattern.compile("I{1,3}|aV[RLF]|V[1-9]R?|[XYZ]");
  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss.SSS", Locale.ROOT);
  private static final String HEAD =
      """
      <AnnotatedECG xmlns="urn:hl7-org:v3" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
      <id root="%s"/>
      <code code="93000" codeSystem="2.16.840.1.113883.6.12" codeSystemName="CPT-4"/>
      %s
      <componentOf><timepointEvent><componentOf><subjectAssignment>
      <subject><trialSubject><id nullFlavor="UNK" extension="unknown"/></trialSubject></subject>
      <componentOf><clinicalTrial><id nullFlavor="UNK" extension="unknown"/></clinicalTrial></componentOf>
      </subjectAssignment></componentOf></timepointEvent></componentOf>
      <component><series>
      %s
      %s
      <component><sequenceSet>
      """;

  private final Recording recording;
  private final List<Integer> leads = new ArrayList<>();
  private final List<String> losses = new ArrayList<>();
  private final Channel first;

  private AecgWriter(Recording recording) {
    this.recording = recording;
    List<Channel> channels = recording.channels();
    int[] ecg = recording.leadsToMeasure();
    first = channels.get(ecg.length == 0 ? 0 : ecg[0]);
    for (int c = 0; c < channels.size(); c++) {
      if (channels.get(c).fs() == first.fs()
          && (ecg.length == 0 || Arrays.binarySearch(ecg, c) >= 0)) {
        leads.add(c);
      } else {
        losses.add(channels.get(c).name() + " is left out, since aECG holds ECG leads of one rate");
      }
    }
  }

  /** Writes the recording with the annotations that it has, and then further ones. */
  public static List<String> write(Recording recording, List<AnnotationSet> added, Path target)
      throws IOException {
    AecgWriter writer = new AecgWriter(recording);
    if (!added.isEmpty() && Files.isRegularFile(target)) {
      writer.requireOwnEarlierResult(target);
    }
    if (recording.start().isEmpty()) {
      writer.losses.add(
          "the recording has no start time, which the FDA's reader needs; give one with --start (ReadOptions.withStart)");
    }
    long beats =
        Stream.concat(recording.annotationSets().stream(), added.stream())
            .mapToLong(set -> set.beats().size())
            .sum();
    if (writer.first.length() * writer.leads.size() > Limits.DECODED_SAMPLES
        || beats > Limits.MARKS / MARKS_PER_BEAT) {
      throw new RecordingException(
          target,
          "an aECG file holds at most "
              + Limits.DECODED_SAMPLES
              + " samples and "
              + Limits.MARKS / MARKS_PER_BEAT
              + " marked beats; write WFDB instead");
    }
    try (PendingFile file = new PendingFile(target, recording.files())) {
      file.writer()
          .write(
              "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  + (added.isEmpty() ? "" : MEASURED + "\n"));
      writer.writeSamples(file.writer());
      writer.writeAnnotations(file.writer(), added);
      file.writer().write("</series></component>\n</AnnotatedECG>\n");
      file.commit();
    }
    return writer.losses;
  }

  private void requireOwnEarlierResult(Path target) throws IOException {
    String head;
    try (InputStream in = Files.newInputStream(target)) {
      head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
    if (!head.contains(MEASURED)) {
      throw new RecordingException(
          target,
          "this file was not written by ecgqt and is never replaced; choose another folder or name");
    }
    // The start may have been given since.
    if (!head.contains(identity(recording.start()).toString())
        && !head.contains(identity(Optional.empty()).toString())) {
      throw new RecordingException(
          target,
          "this file holds another recording and is never replaced; choose another folder, or remove it");
    }
  }

  /** Whether a file starts as those of this writer do, which name no subject. */
  public static boolean couldHaveWritten(String start) {
    return start.contains(NO_SUBJECT);
  }

  static String code(String element, String code, String displayName) {
    String system = code.startsWith("MDC_") ? "2.16.840.1.113883.6.24" : "2.16.840.1.113883.5.4";
    String escaped =
        displayName
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace("\"", "&quot;")
            .replaceAll("[\\p{Cc}\\ufffe\\uffff]", " ");
    return "<"
        + element
        + " code=\""
        + code
        + "\" codeSystem=\""
        + system
        + (escaped.isEmpty() ? "" : "\" displayName=\"" + escaped)
        + "\"/>";
  }

  private String leadCode(int channel) {
    String name = LeadNames.standard(recording.channels().get(channel).name());
    return CODED_LEAD.matcher(name).matches()
        ? code("code", AecgReader.LEAD + name.toUpperCase(Locale.ROOT), "")
        : code("code", AecgReader.OTHER_LEAD, name);
  }

  private void writeSamples(Writer out) throws IOException {
    List<Extent> extents = Extent.of(recording);
    Optional<LocalDateTime> start = recording.start();
    String span =
        start
            .map(
                time ->
                    "<low value=\""
                        + TIMESTAMP.format(time)
                        + "\"/><high value=\""
                        + TIMESTAMP.format(
                            time.plusNanos(Math.round(1e9 * first.length() / first.fs())))
                        + "\"/>")
            .orElse("<low nullFlavor=\"UNK\"/>");
    String effective = "<effectiveTime>" + span + "</effectiveTime>";
    out.write(HEAD.formatted(identity(start), effective, code("code", "RHYTHM", ""), effective));
    String head =
        start
            .map(
                time ->
                    code("code", "TIME_ABSOLUTE", "")
                        + "<value xsi:type=\"GLIST_TS\"><head value=\""
                        + TIMESTAMP.format(time)
                        + "\"/>")
            .orElse(
                code("code", "TIME_RELATIVE", "")
                    + "<value xsi:type=\"GLIST_PQ\"><head value=\"0\" unit=\"s\"/>");
    out.write(
        "<component><sequence>"
            + head
            + "<increment value=\""
            + decimal(1 / first.fs())
            + "\" unit=\"s\"/></value></sequence></component>\n");
    for (int channel : leads) {
      writeLead(out, channel, extents.get(channel));
    }
    out.write("</sequenceSet></component>\n");
  }

  /**
   * From the content, so that the same recording gives the same file, and another one another id.
   */
  private UUID identity(Optional<LocalDateTime> start) throws RecordingException {
    double[] opening = recording.read(leads.get(0), 0, (int) Math.min(BLOCK, first.length()));
    return UUID.nameUUIDFromBytes(
        (recording.channels() + " " + start + Arrays.toString(opening))
            .getBytes(StandardCharsets.UTF_8));
  }

  private static String decimal(double value) {
    return new BigDecimal(value, new MathContext(15)).stripTrailingZeros().toPlainString();
  }

  private void writeLead(Writer out, int index, Extent extent) throws IOException {
    Channel channel = recording.channels().get(index);
    double gain = extent.gainWithin(LARGEST_DIGIT);
    if (gain != extent.exactGain()) {
      losses.add(channel.name() + " is rounded to nine digits");
    }
    boolean voltage = !Double.isNaN(channel.millivoltsPerUnit());
    if (!voltage) {
      losses.add(channel.name() + " has no unit of voltage, which other readers of aECG expect");
    }
    String unit = "\" unit=\"" + (voltage ? "uV" : "1") + "\"/>";
    out.write(
        "<component><sequence>"
            + leadCode(index)
            + "<value xsi:type=\"SLIST_PQ\"><origin value=\"0"
            + unit);
    out.write(
        "<scale value=\""
            + decimal((voltage ? 1000 * channel.millivoltsPerUnit() : 1) / gain)
            + unit
            + "<digits>");
    long digit = 0;
    boolean anyInvalid = false;
    for (long from = 0; from < first.length(); from += BLOCK) {
      double[] block =
          Extent.readPadded(recording, index, from, (int) Math.min(BLOCK, first.length() - from));
      for (int i = 0; i < block.length; i++) {
        anyInvalid |= !Double.isFinite(block[i]);
        digit = Double.isFinite(block[i]) ? Math.round(block[i] * gain) : digit;
        out.write((from + i == 0 ? "" : (from + i) % DIGITS_PER_LINE == 0 ? " \n" : " ") + digit);
      }
    }
    out.write("</digits></value></sequence></component>\n");
    if (anyInvalid) {
      losses.add(
          channel.name()
              + " has invalid samples, which aECG cannot mark, so the last valid one is repeated");
    }
  }

  private void writeAnnotations(Writer out, List<AnnotationSet> added) throws IOException {
    AecgMarksWriter marks = new AecgMarksWriter(out, first.fs());
    Optional<Measurements> device = recording.deviceMeasurements();
    if (device.isPresent()
        && recording.annotationSets().stream()
            .noneMatch(set -> set.measurements().equals(device.get()))) {
      marks.write(AnnotationSet.of(AnnotationSet.Author.DEVICE, List.of(), device.get()), "", "");
    }
    for (AnnotationSet set :
        Stream.concat(recording.annotationSets().stream(), added.stream()).toList()) {
      if (set.channel().isPresent() && !leads.contains(set.channel().getAsInt())) {
        losses.add(
            "the marks of channel "
                + set.channel().getAsInt()
                + " are left out, as that channel is");
      } else {
        boolean ours =
            added.contains(set)
                || (device.isEmpty()
                    && set.author() == AnnotationSet.Author.DEVICE
                    && set.measurements().qtMs() > 0);
        marks.write(
            set,
            set.channel().isPresent() ? leadCode(set.channel().getAsInt()) : "",
            ours ? SOFTWARE : "");
      }
    }
  }
}
