package io.github.ecgqt.wfdb.internal.format.muse;

import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.SampleStore;
import io.github.ecgqt.wfdb.internal.Units;
import io.github.ecgqt.wfdb.internal.cart.CartEcg;
import io.github.ecgqt.wfdb.internal.cart.Element;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import java.util.Optional;
import java.util.zip.CRC32;

/** Reads GE MUSE's {@code RestingECG}. */
public final class MuseReader {
  private MuseReader() {}

  public static boolean recognizes(Input input) throws RecordingException {
    return Xml.rootOf(input).equals("RestingECG");
  }

  public static SampleSource open(Input input) throws RecordingException {
    return SampleStore.decode(input, store -> read(input, store));
  }

  private static SampleSource read(Input input, SampleStore store) throws RecordingException {
    Element root = Xml.read(input, store, new Xml.Plan() {});
    CartEcg ecg = new CartEcg(input, store);
    Element rhythm =
        root.all("Waveform").stream()
            .filter(waveform -> waveform.first("WaveformType").text().equalsIgnoreCase("Rhythm"))
            .findFirst()
            .orElse(Element.MISSING);
    for (Element lead : rhythm.all("LeadData")) {
      addLead(lead, input, store, ecg);
    }
    Element stated = root.first("RestingECGMeasurements", "OriginalRestingECGMeasurements");
    ecg.setMeasurements(
        Measurements.none()
            .withHeartRateBpm(stated.first("VentricularRate").number())
            .withQtMs(stated.first("QTInterval").number())
            .withQtcMs(stated.first("QTCorrected").number())
            .withQrsMs(stated.first("QRSDuration").number())
            .withPrMs(stated.first("PRInterval").number()));
    double[] when =
        Numbers.parts(
            root.first("TestDemographics/AcquisitionDate").text()
                + " "
                + root.first("TestDemographics/AcquisitionTime").text());
    ecg.setStart(
        when.length == 6
            ? Numbers.validDateTime(when[2], when[0], when[1], when[3], when[4], when[5])
            : Optional.empty());
    double exponent = rhythm.first("SampleExponent").number();
    return ecg.finish(
        rhythm.first("SampleBase").number() * Math.pow(10, Double.isNaN(exponent) ? 0 : exponent));
  }

  private static void addLead(Element lead, Input input, SampleStore store, CartEcg ecg)
      throws RecordingException {
    byte[] bytes = lead.first("WaveFormData").base64(input.file());
    double size = lead.first("LeadSampleSize").number();
    if (!Double.isNaN(size) && size != 2) {
      throw new RecordingException(
          input.file(),
          "this MUSE file's samples are not of 16 bits; export it as HL7 aECG or DICOM");
    }
    Element unit = lead.first("LeadAmplitudeUnits");
    double step =
        lead.first("LeadAmplitudeUnitsPerBit").number()
            * Units.millivoltsPer(unit.exists() ? unit.text() : "uV");
    String name =
        ecg.add(
            lead.first("LeadID").text(),
            0,
            store.addShorts(bytes, 0, bytes.length / 2),
            new CartEcg.Scale(step, 0, "mV"));
    CRC32 crc = new CRC32();
    crc.update(bytes);
    double stated = lead.first("LeadDataCRC32").number();
    if (!Double.isNaN(stated) && stated != 0 && (int) (long) stated != (int) crc.getValue()) {
      input.warn(
          "the checksum of lead "
              + (ecg.indexOf(name) + 1)
              + " does not match; its samples may be damaged");
    }
  }
}
