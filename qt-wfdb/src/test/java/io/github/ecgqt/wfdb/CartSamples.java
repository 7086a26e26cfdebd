package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Crc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Small files of the carts' formats. Each has lead I with the samples 1, -2, 300, 4 at 5 µV and 500
 * Hz.
 */
final class CartSamples {
  static final String PATIENT = "Zyxwvut";
  static final double[] MILLIVOLTS = {0.005, -0.01, 1.5, 0.02};
  private static final byte[] SHORTS = Samples.shorts(1, -2, 300, 4);

  private CartSamples() {}

  /** Collects bits, the high one first. */
  static final class Bits {
    private final StringBuilder bits = new StringBuilder();

    Bits put(long value, int count) {
      for (int bit = count - 1; bit >= 0; bit--) {
        bits.append((value >> bit) & 1);
      }
      return this;
    }

    byte[] bytes() {
      String padded = bits + "0".repeat(-bits.length() & 7);
      return Samples.bytes(
          IntStream.range(0, padded.length() / 8)
              .map(i -> Integer.parseInt(padded, 8 * i, 8 * i + 8, 2))
              .toArray());
    }
  }

  static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] deflated(byte[] bytes, boolean raw) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream packer = new DeflaterOutputStream(out, new Deflater(6, raw))) {
      packer.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static Map<String, byte[]> all() {
    Map<String, byte[]> files = new TreeMap<>();
    files.put("aECG", Samples.latin(aecg()));
    files.put("MUSE", Samples.latin(muse()));
    files.put("CardioSoft", Samples.latin(cardioSoft()));
    files.put("Philips", Samples.latin(philips()));
    files.put("SCP-ECG", scp(0));
    files.put("DICOM", dicom("1.2.840.10008.1.2.1"));
    files.put("DICOM implicit", dicom("1.2.840.10008.1.2"));
    files.put("DICOM big-endian", dicom("1.2.840.10008.1.2.2"));
    files.put("DICOM deflated", dicom("1.2.840.10008.1.2.1.99"));
    return files;
  }

  static String aecg() {
    return """
        <!-- a comment --><AnnotatedECG xmlns="urn:hl7-org:v3"><subject><name>Zyxwvut</name></subject><component><series>
        <code code="RHYTHM"/><component><sequenceSet>
        <component><sequence><code code="TIME_ABSOLUTE"/><value><head value="20240501100000.5"/><increment value="2" unit="ms"/></value></sequence></component>
        <component><sequence><code code="MDC_ECG_LEAD_I"/><value><origin value="0.005" unit="mV"/><scale value="5" unit="uV"/><digits>0 -3
        299 3</digits></value></sequence></component></sequenceSet></component>
        <subjectOf><annotationSet><component><annotation><code code="MDC_ECG_TIME_PD_QT"/><value value="0.4" unit="s"/></annotation></component>
        <component><annotation><code code="MDC_ECG_WAVC"/><value code="MDC_ECG_WAVC_QRSTWAVE"/><support><supportingROI><component><boundary>
        <code code="TIME_ABSOLUTE"/><value><low value="20240501100000.502"/><high value="20240501100000.505"/></value></boundary></component>
        </supportingROI></support></annotation></component></annotationSet></subjectOf></series></component></AnnotatedECG>""";
  }

  static String muse() {
    CRC32 crc = new CRC32();
    crc.update(SHORTS);
    Function<String, String> lead =
        name ->
            "<LeadData><LeadAmplitudeUnitsPerBit>5</LeadAmplitudeUnitsPerBit><LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits><LeadID>"
                + name
                + "</LeadID><LeadDataCRC32>"
                + crc.getValue()
                + "</LeadDataCRC32><WaveFormData>\n"
                + Base64.getEncoder().encodeToString(SHORTS)
                + "\n</WaveFormData></LeadData>";
    return "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><!DOCTYPE RestingECG SYSTEM \"restecg.dtd\"><RestingECG><PatientLastName>Zyxwvut\u00e9</PatientLastName>"
        + "<RestingECGMeasurements><QTInterval>400</QTInterval></RestingECGMeasurements>"
        + "<Waveform><WaveformType>Median</WaveformType><SampleBase>250</SampleBase>"
        + lead.apply("V6")
        + "</Waveform>"
        + "<Waveform><WaveformType>Rhythm</WaveformType><SampleBase>50</SampleBase><SampleExponent>1</SampleExponent>"
        + Stream.of("I", "II", "V1", "V2").map(lead).collect(Collectors.joining())
        + "</Waveform></RestingECG>";
  }

  static String cardioSoft() {
    return """
        <CardiologyXML><FamilyName>Zyxwvut</FamilyName><RestingECGMeasurements><QTInterval units="ms">400</QTInterval>
        <MedianSamples><WaveformData lead="I">9,9</WaveformData></MedianSamples></RestingECGMeasurements>
        <StripData><SampleRate>500</SampleRate><Resolution>5</Resolution><WaveformData lead="I">1,-2,
        300,4</WaveformData></StripData></CardiologyXML>""";
  }

  /**
   * The words are 1, -2, 662 and 0: the seed gives the third sample, and the third word the fourth.
   */
  static String philips() {
    Bits codes = new Bits();
    IntStream.of(0, 255, 2, 0, 1, 254, 662 & 255, 0, 1023).forEach(code -> codes.put(code, 10));
    byte[] chunk = Samples.join(ints(codes.bytes().length), Samples.shorts(1, -305), codes.bytes());
    return "<restingecgdata><patient><lastname>Zyxwvut</lastname></patient><interpretations><interpretation><globalmeasurements><qtint>400</qtint><print>Failed</print>"
        + "</globalmeasurements></interpretation></interpretations><waveforms><parsedwaveforms compression=\"XLI\" leadlabels=\"I\" samplespersecond=\"500\" resolution=\"5\">"
        + Base64.getEncoder().encodeToString(chunk)
        + "</parsedwaveforms></waveforms></restingecgdata>";
  }

  /**
   * Huffman codes of first differences, with a reference beat of 10 µV taken out at the third
   * sample.
   */
  static byte[] scp(int bimodal) {
    byte[] rhythm =
        new Bits()
            .put(0b100, 3)
            .put(0b11101, 5)
            .put(0b1111111110, 10)
            .put(102, 8)
            .put(0b1111111111, 10)
            .put(-96, 16)
            .bytes();
    byte[] reference = new Bits().put(0, 1).put(0b1111111110, 10).put(100, 8).bytes();
    Map<Integer, byte[]> sections = new TreeMap<>();
    sections.put(
        1,
        Samples.join(
            Samples.bytes(0, 8, 0), Samples.latin(PATIENT + "\0"), Samples.bytes(255, 0, 0)));
    sections.put(2, Samples.shorts(19_999));
    sections.put(3, Samples.join(Samples.bytes(1, 1), ints(1, 4), Samples.bytes(1)));
    sections.put(4, Samples.join(Samples.shorts(4, 2, 1, 0), ints(2, 3, 3)));
    sections.put(5, Samples.join(Samples.shorts(10_000, 2000, 0, reference.length), reference));
    sections.put(
        6, Samples.join(Samples.shorts(5000, 2000, 1 | bimodal << 8, rhythm.length), rhythm));
    sections.put(7, Samples.shorts(1, 1000, 1000, 29_999, 29_999, 100, 190, 500, 0, 0, 0));
    int at = 6 + 16 + 10 * (sections.size() + 1);
    byte[] pointers = Samples.join(Samples.shorts(0), ints(at - 6, 7));
    byte[] body = {};
    for (Map.Entry<Integer, byte[]> section : sections.entrySet()) {
      byte[] whole = scpSection(section.getKey(), section.getValue());
      pointers =
          Samples.join(
              pointers, Samples.shorts(section.getKey()), ints(whole.length, at + body.length + 1));
      body = Samples.join(body, whole);
    }
    return withCrc(Samples.join(ints(at + body.length), scpSection(0, pointers), body));
  }

  private static byte[] scpSection(int id, byte[] content) {
    return withCrc(
        Samples.join(Samples.shorts(id), ints(16 + content.length), new byte[8], content));
  }

  private static byte[] withCrc(byte[] content) {
    return Samples.join(Samples.shorts(Crc.CCITT.of(content, 0, content.length)), content);
  }

  /** Writes DICOM elements in one transfer syntax. */
  record Dicom(boolean explicit, ByteOrder order) {
    byte[] element(int tag, String form, byte[] value) {
      return Samples.join(head(tag, form, value.length), value);
    }

    byte[] head(int tag, String form, int length) {
      ByteBuffer head =
          ByteBuffer.allocate(12).order(order).putShort((short) (tag >> 16)).putShort((short) tag);
      if (!explicit || form.isEmpty()) {
        head.putInt(length);
      } else if (form.matches("SQ|OW")) {
        head.put(Samples.latin(form)).putShort((short) 0).putInt(length);
      } else {
        head.put(Samples.latin(form)).putShort((short) length);
      }
      return Arrays.copyOf(head.array(), head.position());
    }

    byte[] text(int tag, String value) {
      return element(tag, "LO", Samples.latin(value + " ".repeat(value.length() % 2)));
    }

    byte[] shorts(int tag, String form, int... values) {
      ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(order);
      IntStream.of(values).forEach(value -> bytes.putShort((short) value));
      return element(tag, form, bytes.array());
    }

    /** Of undefined length, with items of defined length. */
    byte[] sequence(int tag, byte[]... items) {
      byte[][] wrapped =
          Stream.of(items).map(item -> element(0xFFFE_E000, "", item)).toArray(byte[][]::new);
      return Samples.join(head(tag, "SQ", -1), Samples.join(wrapped), head(0xFFFE_E0DD, "", 0));
    }

    byte[] group(String label, int... samples) {
      byte[] channel =
          Samples.join(
              sequence(0x003A_0208, text(0x0008_0100, "5.6.3-9-1")),
              text(0x003A_0210, "2.5"),
              sequence(0x003A_0211, text(0x0008_0100, "uV")),
              text(0x003A_0212, "2"),
              text(0x003A_0213, "5"));
      return Samples.join(
          shorts(0x003A_0005, "US", 1),
          text(0x003A_001A, "500"),
          text(0x003A_0020, label),
          sequence(0x003A_0200, channel),
          text(0x5400_1006, "SS"),
          shorts(0x5400_100A, "OW", 0),
          shorts(0x5400_1010, "OW", samples));
    }
  }

  static byte[] dicom(String syntax) {
    Dicom out =
        new Dicom(
            !syntax.endsWith("10008.1.2"),
            syntax.endsWith(".2.2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return dicom(
        syntax,
        Samples.join(
            out.text(0x0010_0010, PATIENT),
            out.sequence(
                0x0040_B020,
                Samples.join(
                    out.sequence(0x0040_A043, out.text(0x0008_0100, "5.13.5-11")),
                    out.text(0x0040_A30A, "400"))),
            out.sequence(
                0x5400_0100,
                out.group("MEDIAN BEAT", 7, 7, 7, 7, 7, 7),
                out.group("RHYTHM", 0, -3, 299, 3))));
  }

  static byte[] dicom(String syntax, byte[] body) {
    return Samples.join(
        new byte[128],
        Samples.latin("DICM"),
        new Dicom(true, ByteOrder.LITTLE_ENDIAN).text(0x0002_0010, syntax),
        syntax.endsWith("99") ? deflated(body, true) : body);
  }
}
